"""Each declaration has an honest program that passes, and a faulty one that fails."""

import json
import os
import sys
from pathlib import Path

from support import MANIFEST, ROOT, SUITE, ProgramTest, judged
from test_certify import DECODE, names
from test_runner import causes

HERE = Path(__file__).parent
ADAPTERS = ROOT / "testsuite/adapters"
KINDS = ["ancillary", "truncation", "checksums", "animation"]
RECOVERABLE = {case["file"][:-4]: case["recovery"] for case in MANIFEST["cases"]
               if "recovery" in case}
ONLY_RECOVERABLE = [f"--only={name}" for name in RECOVERABLE]
RECOVERING = ["--no-animation", "--batch", "--", sys.executable, HERE / "recovering_decoder.py"]
ENCODER = ["--batch", "--", "env", f"PYTHONPATH={ADAPTERS}", sys.executable, "-B",
           HERE / "plain_encoder.py", "--batch"]
WRITES_ALL = ["--role=encoder", "--writes=palette,animation"]


class Recovers(ProgramTest):
    def test_an_honest_decoder_passes_every_kind(self):
        results = self.certify(f"--recovers={','.join(KINDS)}", *ONLY_RECOVERABLE, *RECOVERING)
        self.assertEqual(results["recovery"], dict.fromkeys(["passed", "total"], len(RECOVERABLE)))

    def test_a_refusal_fails_only_where_its_kind_is_declared(self):
        examples = ["gama/length-3", "cut/rgb8", "zlib/IDAT-adler-one-bit", "fdat/block-cut"]
        for kind, name in zip(KINDS, examples):
            others = ",".join(other for other in KINDS if other != kind)
            self.certify(f"--recovers={others}", f"--only={name}", *RECOVERING, kind)
            results = self.certify(f"--recovers={kind}", f"--only={name}", *RECOVERING, kind,
                                   status=1)
            self.assertEqual((names(results), causes(results)), ([name], {"rejected"}))

    def test_the_rows_before_a_cut_must_be_right(self):
        black = ["--", "sh", "-c", "printf 'P5 64 24 255 %01536d' 0"]
        results = self.certify("--recovers=truncation", "--only=cut/rgb8", *black, status=1)
        self.assertEqual(causes(results), {"wrong-pixels"})

    @judged
    def test_chromium_gives_the_expected_pixels(self):
        self.run_program(sys.executable, ADAPTERS / "chromium.py", ROOT / "corpus/cases", "answers",
                         env={**os.environ, "PNGVET_RECOVERY": "1"})
        results = self.certify(f"--recovers={','.join(KINDS)}", *ONLY_RECOVERABLE, "--from=answers",
                               status=None)
        # Chromium shows these in high precision, or refuses the one. Firefox gives them all.
        self.assertEqual([name for name in names(results) if not name.endswith(("16", "-PLTE"))
                          and not name.startswith(("cicp/", "clli/", "mdcv/"))], [])
        self.assertGreater(results["recovery"]["passed"], 500)


class Keeps(ProgramTest):
    STRIP = ["--", "pngvet", "clean", "--strip", "-", "-o", "-"]

    def test_a_lost_member_fails_only_where_it_is_declared(self):
        only = ["--role=editor", "--only=metadata/*"]
        self.certify(*only, "--keeps=iCCP,gAMA,delays,plays,frames", *self.STRIP)
        results = self.certify(*only, "--keeps=text,tIME", *self.STRIP, status=1)
        self.assertEqual({failure["detail"] for failure in results["failures"]},
                         {"text is lost", "tIME is lost"})

    def test_a_changed_value_fails(self):
        slower = ("import sys, zlib; png = bytearray(sys.stdin.buffer.read()); "
                  "at = png.find(b'fcTL'); png[at + 25] += at > 0; "
                  "png[at + 30:at + 34] = zlib.crc32(png[at:at + 30]).to_bytes(4, 'big'); "
                  "sys.stdout.buffer.write(png)")
        editor = ["--role=editor", "--only=metadata/plays-1", "--", sys.executable, "-c", slower]
        self.certify("--keeps=plays", *editor)
        [failure] = self.certify("--keeps=delays", *editor, status=1)["failures"]
        self.assertEqual(failure["detail"], "delays is [1,0.5,0.5] instead of [0.5,0.5,0.5]")


class Writes(ProgramTest):
    def test_an_honest_encoder_passes(self):
        folders = self.certify(*WRITES_ALL, "--huge", *ENCODER)["folders"]
        self.assertEqual(sorted(folders), ["encoder", *(f"encoder-{name}" for name in (
            "animation", "colors", "huge", "large", "palette"))])

    def test_faults_in_animations(self):
        for fault, cause, name in [("first-palette", "wrong-pixels", "indexed8-all-new"),
                                   ("hundredths", "wrong-metadata", "rgb8-short-delays")]:
            results = self.certify(*WRITES_ALL, "--only=*animation/*", *ENCODER, fault, status=1)
            self.assertEqual(causes(results), {cause})
            self.assertIn(f"encoder-animation/{name}", names(results))

    def test_each_option_runs_in_one_certificate(self):
        arguments = ["--role=encoder", "--option=good", "--option=very flipped",
                     "--only=encoder/rgb8-*", *ENCODER, "{option}"]
        [fault] = self.certify(*arguments, status=1)["faults"]
        self.assertIn("the option very flipped", fault["description"])
        self.assertIn("encoder/rgb8-8x8@very_flipped", fault["cases"])
        self.certify("--known-failures=certificate/failures.txt", *arguments)

    def test_fuzzing_an_encoder_and_an_editor(self):
        def fuzz(out, *arguments, status=1):
            self.run_program(SUITE, "fuzz", "--seed=1", "--runs=120", "-o", out, *arguments,
                             status=status)
            return json.loads((self.folder / out / "fuzz.json").read_text())["findings"]

        fuzz("a", *WRITES_ALL, *ENCODER, status=0)
        finding = min(fuzz("b", "--role=encoder", *ENCODER, "flipped"), key=lambda one: one["size"])
        self.assertRegex((self.folder / finding["path"]).read_bytes(), b"^P7\nWIDTH 1\nHEIGHT 2\n")
        fuzz("c", "--role=editor", "--keeps=text", "--", "pngvet", "clean", "-", "-o", "-",
             status=0)
        self.assertIn("text is lost", [one["detail"] for one in fuzz(
            "d", "--role=editor", "--keeps=text", *Keeps.STRIP)])
        fuzz("d", "--merge=b", status=2)
        self.assertIn("cannot share a folder", self.errors)


class Huge(ProgramTest):
    GREY = ["--huge", "--only=huge/grey8*", "--max-memory=4GiB"]
    LIMITS = ["--max-pixels=1G", "--max-inflated=1G", "--max-memory=3G"]

    def test_every_row_is_checked(self):
        self.certify(*self.GREY, *DECODE, *self.LIMITS)
        spoil = "{ head -c 900000000; head -c 4 >/dev/null; printf oops; cat; }"
        [failure] = self.certify(*self.GREY, "--", "sh", "-c", " ".join(
            [*DECODE[1:], *self.LIMITS, "|", spoil]), status=1)["failures"]
        self.assertEqual(failure["detail"], "row 13710 is the first that differs")


class Mistakes(ProgramTest):
    def test_a_declaration_that_cannot_apply_is_refused(self):
        for arguments, advice in [
                (["--keeps=text"], "--keeps is for --role editor"),
                (["--role=editor", "--keeps=txet"], "txet"),
                (["--role=editor", "--keeps=delays", "--no-animation"], "names animation"),
                (["--huge", "--batch"], "cannot go with --batch"),
                (["--option=x"], "needs {option}")]:
            self.certify(*arguments, "--", "cat", status=2)
            self.assertIn(advice, self.errors)
