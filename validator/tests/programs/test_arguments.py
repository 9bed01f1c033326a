"""Every path, glob and word of a subject's command arrives as it was typed."""

import json

from support import DAMAGED, METADATA_FAULT, SUITE, VALID, ProgramTest

AWKWARD = ["[slug]", "[a,b]", "[]", "++", "%%", "{}", "check", "clean", "a=b", "@file", "'q'"]
DASHED = ["-bad.PNG", "--", "--help", "-j", "-5"]


class Literal(ProgramTest):
    def test_folders_given_to_check(self):
        self.place(VALID, "slug/a.png")
        self.place(VALID, "ok.png")
        for name in AWKWARD + DASHED:
            self.place(DAMAGED, f"{name}/a.png")
            lines = [["--", name, "ok.png"], ["ok.png", "--", name]]
            for line in lines + ([] if name in DASHED else [[name, "ok.png"], ["ok.png", name]]):
                paths = {report["path"] for report in self.reports(*line, status=1)}
                self.assertEqual(paths, {f"{name}/a.png", "ok.png"}, line)

    def test_files_and_outputs_of_the_other_commands(self):
        for name in AWKWARD + DASHED:
            self.place(METADATA_FAULT, name)
            self.assertIn(f"{name}: 8 x 8", self.pngvet("inspect", "--", name, status=1))
            for output in (["-o", name], [f"--output={name}"], [f"-o{name}"], ["-qo", name]):
                (self.folder / name).unlink()
                self.pngvet("clean", *output, VALID)
                self.assertEqual((self.folder / name).read_bytes(), VALID.read_bytes(), output)
            self.pngvet("decode", "-o", "out.pam", "--", name)

    def test_lists_and_policies(self):
        for name in AWKWARD + DASHED:
            (self.folder / name).write_text(f"{DAMAGED}\n")
            self.assertEqual(len(self.reports("--files-from", name, status=1)), 1)
            (self.folder / name).write_text("version = 1\nextends = 'upload'")
            self.pngvet("check", "--policy", name, METADATA_FAULT)

    def test_a_glob_in_brackets_is_no_list(self):
        self.pngvet("check", "--ignore", "[trns.*]", METADATA_FAULT, status=2)
        self.assertIn("unknown rule '[trns.*]'", self.errors)
        self.certify("--only", "[basic/*]", "--", "true", status=2)
        self.assertIn("'[basic/*]' matches no case", self.errors)

    def test_an_empty_or_surplus_word_is_named(self):
        self.assertEqual(self.reports("", status=2)[0]["verdict"], "unreadable")
        self.pngvet("inspect", VALID, "[b]", status=2)
        self.assertIn("'[b]' was not expected", self.errors)

    def test_the_words_of_a_subject(self):
        words = [*AWKWARD, *DASHED, "[1,2]", "", "report"]
        script = "import json, sys; json.dump(sys.argv[1:], open('words', 'w'))"
        self.certify("--role=validator", "--only=basic/simplest", "-o", "[out]", "--",
                     "python3", "-c", script, *words)
        self.assertEqual(json.loads((self.folder / "words").read_text()), words)
        self.run_program(SUITE, "report", "[out]", "-o", "++")
        self.assertIn("python3", (self.folder / "++").read_text())
