import contextlib
import os
import pty
import signal
import subprocess

from support import (DAMAGED, METADATA_FAULT, PNGVET, ROOT, UNDECIDED, VALID, ProgramTest, case,
                     rules_of)


def all_shown_on(terminal):
    """Linux ends the reading of a terminal whose other side is closed with an error."""
    shown = b""
    with open(terminal, "rb", buffering=0) as stream, contextlib.suppress(OSError):
        while piece := stream.read(4096):
            shown += piece
    return shown


class Output(ProgramTest):
    def test_text_reads_like_a_compilers(self):
        self.place(METADATA_FAULT, "a.png")
        self.assertEqual(
            self.pngvet("check", "a.png", VALID, status=1),
            "a.png:51: error: 3 alpha values, but the palette has 2 entries"
            " [trns.too-many-entries]\na.png: try pngvet fix\n"
            "2 files: 1 valid, 1 invalid; 1 passed, 1 failed\n")

    def test_text_marks_what_the_policy_overrules(self):
        output = self.pngvet("check", "--policy", "upload", METADATA_FAULT, case("idat/spare-text"),
                             status=1)
        self.assertIn("error (allowed):", output)
        self.assertIn("warning (fails):", output)

    def test_another_edition_is_cited(self):
        output = self.pngvet("check", "--spec", "png1", METADATA_FAULT, status=1)
        self.assertIn("(RFC 2083, 4.2.9)", output)

    def test_quiet_prints_only_what_fails(self):
        self.assertEqual(self.pngvet("check", "-q", case("gama/zero")), "")
        self.assertRegex(self.pngvet("check", "-q", DAMAGED, status=1), r"\A.*crc-mismatch]\n\Z")

    def on_terminal(self, **environment):
        ours, theirs = pty.openpty()
        self.environment.pop("NO_COLOR", None)
        self.pngvet("check", DAMAGED, status=1, stdout=theirs,
                    env={**self.environment, "TERM": "xterm", **environment})
        os.close(theirs)
        return all_shown_on(ours)

    def test_colour_needs_a_terminal_and_no_objection(self):
        self.assertIn(b"\x1b[1;31merror:", self.on_terminal())
        self.assertNotIn(b"\x1b", self.on_terminal(NO_COLOR="1"))

    def test_a_long_run_shows_progress_on_a_terminal_and_clears_it(self):
        ours, theirs = pty.openpty()
        script = f"(sleep 1; cat {VALID}) | pngvet check -j 1 - {VALID}"
        subprocess.run(["sh", "-c", script], stdout=subprocess.DEVNULL, stderr=theirs, check=True,
                       env={**self.environment, "TERM": "xterm"})
        os.close(theirs)
        self.assertRegex(all_shown_on(ours), rb"(?s)\[#{15}\.{15}] 1/2.*\r\x1b\[K\Z")

    def test_order_and_content_do_not_depend_on_jobs(self):
        one, many = (self.pngvet("check", "--format", "jsonl", "-j", jobs, ROOT / "corpus/cases",
                                 status=1) for jobs in ("1", "7"))
        self.assertEqual(one, many)


class Status(ProgramTest):
    def test_ranks(self):
        self.pngvet("check", VALID, status=0)
        self.pngvet("check", VALID, UNDECIDED, status=3)
        self.pngvet("check", DAMAGED, UNDECIDED, status=1)
        self.pngvet("check", "absent.png", DAMAGED, UNDECIDED, status=2)

    def test_flags_override_the_policy(self):
        self.pngvet("check", "--fail-on", "warning", case("gama/zero"), status=1)
        self.pngvet("check", "--ignore", "trns.*", "--ignore", "gama.zero,srgb.*", METADATA_FAULT)
        self.pngvet("check", "--policy", "upload", "--max-pixels", "63", VALID, status=3)
        self.pngvet("check", "--max-file-size", "1KiB", VALID)

    def test_a_policy_file_exempts_a_path_however_it_is_spelled(self):
        old = self.place(METADATA_FAULT, "old/a.png")
        self.place(METADATA_FAULT, "new/a.png")
        (self.folder / "p.toml").write_text(
            "version = 1\n[[exemptions]]\npaths = ['old/*']\nrules = ['trns.*']\n")
        reports = self.reports("--policy", "p.toml", ".", old, status=1)
        self.assertEqual([report["pass"] for report in reports], [False, True, True])

    def test_exemptions_hold_when_the_working_folder_is_the_root(self):
        old = self.place(METADATA_FAULT, "a.png")
        policy = self.folder / "p.toml"
        policy.write_text(
            f"version = 1\n[[exemptions]]\npaths = ['{old.relative_to('/')}']\nrules = ['trns.*']")
        self.pngvet("check", "--policy", policy, old, cwd="/")

    def test_a_named_descriptor_is_written_and_not_replaced(self):
        for name in ["/dev/stdout", "/dev/fd/1"]:
            (self.folder / "log").write_bytes(b"earlier")
            with (self.folder / "log").open("ab") as log:
                self.pngvet("clean", VALID, "-o", name, stdout=log)
            self.assertEqual((self.folder / "log").read_bytes(), b"earlier" + VALID.read_bytes())

    def test_each_mistake_says_what_to_do(self):
        for arguments, advice in [
            ([], "pngvet --help"),
            (["chekc", VALID], "start with check, fix, inspect, explain, decode, clean or repair"),
            (["check", "--format", "xml", VALID], "choices are text, json, jsonl, sarif"),
            (["explain", "trns.too-many"], "did you mean 'trns.too-many-entries'"),
            (["check", "--ignore", "zlib", VALID], "did you mean 'zlib."),
            (["inspect", "."], "name a file"),
            (["decode", VALID, "-o", "."], "name a file"),
            (["decode", VALID, "-o", ""], "name a file"),
            (["decode", VALID, "-o", "absent/a.pam"], "make its folder first"),
            (["check"], "name files or folders"),
            (["check", "."], "--allow-empty"),
            (["check", "--colour", VALID], "pngvet check --help"),
            (["check", "--format", "sarfi", VALID], "did you mean 'sarif'"),
            (["check", "--spec", "png5", VALID], "did you mean 'png3'"),
            (["check", "--ignore", "gama.zeor", VALID], "did you mean 'gama.zero'"),
            (["check", "--policy", "uplaod", VALID], "strict, upload or a policy file"),
            (["check", "--max-memory", "lots", VALID], "like 4096, 64MiB"),
            (["check", "-j", "0", VALID], "1 to 1024"),
            (["check", "-", "--files-from", "-"], "only once"),
            (["decode", VALID], "--output is required"),
        ]:
            with self.subTest(arguments):
                self.assertEqual(self.pngvet(*arguments, status=2), "")
                self.assertIn(advice, self.errors)


class Inputs(ProgramTest):
    def test_folders_are_searched_in_order_and_in_any_case(self):
        for name in ["d/b.PNG", "d/a/z.apng", "d/c.txt", "d/e.png/f.png"]:
            self.place(VALID, name)
        self.assertEqual([report["path"] for report in self.reports("d/", "d/c.txt")],
                         ["d/a/z.apng", "d/b.PNG", "d/e.png/f.png", "d/c.txt"])

    def test_a_named_folder_is_searched_although_it_is_called_png(self):
        for name in ["a.png", "b.png/c.png", "b.png/d/e.png", "f.png"]:
            self.place(VALID, name)
        self.assertEqual([report["path"] for report in self.reports("a.png", "b.png", "f.png")],
                         ["a.png", "b.png/c.png", "b.png/d/e.png", "f.png"])
        (self.folder / "empty.png").mkdir()
        self.assertEqual(self.pngvet("check", "--format", "sarif", "empty.png", status=2), "")

    def test_standard_input(self):
        [report] = self.reports("-", stdin=DAMAGED.read_bytes(), status=1)
        self.assertEqual((report["path"], rules_of(report)), ("-", ["chunk.crc-mismatch"]))

    def test_lists_from_a_file_a_pipe_and_standard_input(self):
        self.place(VALID, "a\nb.png")
        self.place(VALID, "c.png")
        (self.folder / "list").write_text("c.png\r\n", encoding="utf-16")
        reports = self.reports("--files-from", "-", "--files-from", "list", stdin=b"a\nb.png\0")
        self.assertEqual([report["path"] for report in reports], ["a\nb.png", "c.png"])
        output = self.run_program("bash", "-c", "pngvet check --files-from <(sleep .2; echo c.png)")
        self.assertIn("1 valid", output)

    def test_finding_nothing_passes_only_on_request(self):
        self.pngvet("check", "--files-from", "-", status=2)
        self.assertEqual(self.pngvet("check", "--allow-empty", "--format", "json", "."), "[\n]\n")

    def test_unreadable_paths_do_not_stop_the_batch(self):
        os.mkfifo(self.folder / "fifo.png")
        (self.folder / "gone.png").symlink_to("vanished")
        (self.folder / "loop.png").symlink_to("loop.png")
        (self.folder / "up").symlink_to(".")
        self.place(VALID, "z.png")
        *unreadable, last = self.reports(".", status=2)
        causes = ["FIFO", "No such file", "symbolic links"]
        for report, cause in zip(unreadable, causes, strict=True):
            self.assertEqual((report["verdict"], rules_of(report)),
                             ("unreadable", ["input.unreadable"]))
            self.assertIn(cause, report["findings"][0]["message"])
        self.assertEqual(last["verdict"], "valid")

    def test_a_closed_pipe_ends_quietly(self):
        command = [PNGVET, "check", "--format", "jsonl", ROOT / "corpus/cases"]
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
            process.stdout.close()
            self.assertEqual(process.stderr.read(), b"")
            self.assertEqual(process.wait(), -signal.SIGPIPE)

    def test_a_full_disk_is_an_error(self):
        for path in [VALID, ROOT / "corpus/cases"]:
            with open("/dev/full", "wb") as full:
                self.pngvet("check", path, stdout=full, status=2)
            self.assertIn("No space left", self.errors)
