"""Root causes, levels, versions, long-lived subjects and the metadata role."""

import json
import re
import sys
import xml.etree.ElementTree as ElementTree
from pathlib import Path

import yaml

import planted
from support import ROOT, ProgramTest
from test_runner import causes

HERE = Path(__file__).parent
PILLOW = [sys.executable, ROOT / "testsuite/adapters/pillow.py"]
PICTURES = ["--no-animation", *(f"--only={glob}" for glob in (
    "formats/*rgb8*", "large/*8-*", "straddle/*k", "many/*chunks", "matches/every-*"))]


def batch(fault):
    return ["--batch", "--", sys.executable, HERE / "batch_subject.py", fault]


class RootCauses(ProgramTest):
    def first_line(self, *arguments):
        self.results = self.certify(*arguments, status=1)
        return self.output.splitlines()[0]

    def test_large_files(self):
        self.assertRegex(self.first_line(*PICTURES, *batch("refuses_large_files")),
                         r"^must   file size over 100000: fails (\d+) of \1$")
        self.assertIn("it printed: too large", self.output)
        self.assertEqual(len(self.results["faults"]), 1)

    def test_two_traits_together(self):
        self.assertRegex(self.first_line("--only=sizes/*", "--only=formats/*8-*",
                                         *batch("refuses_shallow_interlacing")),
                         r"(interlaced and depth below 8|depth below 8 and interlaced): "
                         r"fails (\d+) of \2$")

    def test_a_lost_window(self):
        subject = planted.build(self.folder, "windowless", planted.LOST_WINDOW)
        self.assertIn("32 KiB slide of the window",
                      self.first_line(*PICTURES, "--batch", "--", subject))

    def test_few_cases_keep_unrelated_faults_apart_and_say_so(self):
        self.run_program("cc", ROOT / "testsuite/adapters/libspng.c", "-lspng", "-o", "libspng")
        self.first_line("--no-animation", "--only=codes/3*", "--only=trns/unused*",
                        "--", "./libspng")
        self.assertEqual([fault["description"] for fault in self.results["faults"]],
                         ["the finding trns.unused-bits and greyscale",
                          "the finding deflate.many-distance-codes"])
        self.assertIn("too few cases ran", self.output)

    def test_garbled_latin1(self):
        line = self.first_line("--role", "metadata", "--reads", "text", *batch("garbles_latin1"))
        self.assertEqual(line, "must   Latin-1 text beyond ASCII: fails 7 of 7")


class Metadata(ProgramTest):
    def test_pillow_agrees_with_the_recipes(self):
        reads = ["--reads", "text,iCCP,eXIf,gAMA,cHRM,sRGB,pHYs,delays,plays"]
        results = self.certify("--role", "metadata", *reads, "--batch", "--", *PILLOW, "--batch",
                               "--metadata", status=1)
        # Pillow keeps text in a dictionary.
        self.assertEqual([fault["cases"] for fault in results["faults"]],
                         [["metadata/text-repeated-keyword"]])

    def test_what_is_missing_or_no_json_fails(self):
        for output, cause in [("{}", "wrong-metadata"), ('{"gAMA": 1}', "wrong-metadata"),
                              ('{"gAMA": [{}]}', "wrong-metadata"), ("gamma", "bad-output")]:
            self.assertEqual(causes(self.certify("--role=metadata", "--reads=gAMA", "--", "echo",
                                                 output, status=1)), {cause})


class Batch(ProgramTest):
    def test_a_crash_fails_only_its_case(self):
        results = self.certify("--only=gama/zero", "--only=formats/*rgb8*", "--only=srgb/intent-0",
                               "-j1", *batch("crashes_on_gamma"), status=1)
        self.assertEqual([(failure["name"], failure["cause"]) for failure in results["failures"]],
                         [("gama/zero", "crash")])

    def test_a_broken_protocol_is_named(self):
        for subject, cause in [(batch("chatters"), "bad-output"),
                               (["--batch", "--", "true"], "crash"),
                               (["--batch", "--timeout=0.2", "--", "sleep", "9"], "timeout")]:
            self.assertEqual(causes(self.certify("--only=basic/*", *subject, status=1)), {cause})

    def test_the_reproducing_command_runs(self):
        results = self.certify("--only=sizes/grey1-1x*-adam7",
                               *batch("refuses_shallow_interlacing"), status=1)
        self.run_program("sh", "-c", results["failures"][0]["reproduce"])
        self.assertEqual((self.folder / "answer").read_text(), "error 11\nunsupported")

    def test_pieces_arrive_one_by_one(self):
        script = "import os; exit(str({len(b) for b in iter(lambda: os.read(0, 99), b'')}))"
        results = self.certify("--only=basic/*", "--pieces=4", "--", sys.executable, "-c", script,
                               status=1)
        self.assertEqual(results["failures"][0]["message"], "{4}")


class Grading(ProgramTest):
    def badge(self):
        return ElementTree.parse(self.folder / "certificate/badge.svg").getroot()[0].text

    def test_a_corner_fails_only_the_full_level(self):
        only = ["--only=codes/31-*", "--only=basic/*"]
        self.certify(*only, "--", *PILLOW, status=1)
        self.assertIn("core: conforms; full: 1 fault in 1 case\n", self.output)
        self.assertEqual(self.badge(), "PNG decoder: core (in part)")
        self.certify("--level=core", "--only=*/*31*", "--only=basic/*", "--", *PILLOW)

    def test_a_cap_on_a_resource_case_is_no_must(self):
        hog = ["--max-memory=30MiB", "--", "sh", "-c", "cat > in; "
               "[ $(wc -c < in) = 268 ] && exec pngvet decode in -o -; exec tail /dev/zero"]
        results = self.certify("--only=resources/widest", *hog)
        self.assertEqual((causes(results), results["conforms"]), ({"memory"}, True))
        self.certify("--only=crc/IDAT", *hog, status=1)

    def test_newer_cases_do_not_break_an_older_list(self):
        subject = ["--only=many/bytes-in-text", "--known-failures=known",
                   *batch("refuses_large_files")]
        for known, status in [("", 0), ("version 1\n", 0), ("version 1\ncorpus 2\n", 1)]:
            (self.folder / "known").write_text(known)
            self.certify(*subject, status=status)
            self.assertIn("many/bytes-in-text", self.output)
        self.assertIn("corpus 3\n", (self.folder / "certificate/failures.txt").read_text())
        (self.folder / "known").write_text("corpus two")
        self.certify(*subject, status=2)
        self.assertIn("known:1: corpus 'two'", self.errors)

    def test_the_action(self):
        folder = ROOT / "testsuite/action"
        [step] = yaml.safe_load((folder / "action.yml").read_text())["runs"]["steps"]
        for command, status in [("pngtopam -alphapam", 0), ("false", 1), ("", 2)]:
            inputs = {"command": command, "options": "--only\nbasic/*\n", "out": "out"}
            variables = {name: inputs[re.fullmatch(r"\${{ inputs\.(\S+) }}", value)[1]]
                         for name, value in step["env"].items()}
            self.run_program("bash", "-e", "-c", step["run"], status=status, env={
                **self.environment, **variables, "GITHUB_ACTION_PATH": folder,
                "GITHUB_STEP_SUMMARY": self.folder / "summary"})
        self.assertIn("✓ conforms", (self.folder / "summary").read_text())
        self.assertFalse(json.loads((self.folder / "out/results.json").read_text())["conforms"])
