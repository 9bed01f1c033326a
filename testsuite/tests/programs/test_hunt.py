"""`pngvet-suite fuzz`. Runs are bounded by a count of inputs, so that they repeat."""

import json
import re
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import planted
from support import ROOT, SUITE, Elements, ProgramTest

DECODE = ["--", "pngvet", "decode", "-", "-o", "-", "--frame", "all"]


class Fuzz(ProgramTest):
    @classmethod
    def setUpClass(cls):
        folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        subject = planted.build(folder, "tall", (planted.PIXELS, "if (s->img_y > 9) return 0;"))
        cls.refuses_tall = ["--no-animation", "--batch", "--", subject]

    def fuzz(self, *arguments, status=1, out="findings"):
        self.output = self.run_program(SUITE, "fuzz", "--out", out, *arguments, status=status)
        path = self.folder / out / "fuzz.json"
        return json.loads(path.read_text()) if status != 2 else None

    def assert_reproduces(self, finding):
        self.run_program("sh", "-c", finding["reproduce"])
        self.assertEqual((self.folder / "answer").read_text(), "error 0\n")

    def test_our_decoder_gives_no_finding(self):
        record = self.fuzz("--seed=1", "--runs=400", *DECODE, status=0)
        self.assertEqual(record["runs"], [{"seed": 1, "inputs": 400}])

    def test_planted_faults_are_found_and_shrunk(self):
        for name in ("filters", "key", "method"):
            with self.subTest(name):
                subject = planted.build(self.folder, name, planted.RARE[name])
                findings = self.fuzz("--seed=1", "--runs=700", "--no-animation", "--batch", "--",
                                     subject, out=f"{name}-found")["findings"]
                smallest = min(findings, key=lambda finding: finding["size"])
                self.assertLess(smallest["size"], 400)
                self.pngvet("check", smallest["path"], status=int(name == "method"))

    def test_a_finding_has_its_pixels_its_command_and_its_cause(self):
        [finding] = self.fuzz("--seed=1", "--runs=80", *self.refuses_tall)["findings"]
        self.assertEqual(finding["description"], "1 x 10 grey8")
        self.assertRegex(self.output, r"^found height over 9: fails \d+ inputs\n")
        self.pngvet("decode", finding["path"], "-o", "-")
        pixels = (self.folder / finding["path"]).with_suffix(".pam")
        self.assertEqual(self.done.stdout, pixels.read_bytes())
        self.assert_reproduces(finding)
        seen = Elements((self.folder / "findings/report.html").read_text()).seen
        self.assertNotIn("script", {tag for tag, _ in seen})

    def test_runs_repeat_resume_and_merge(self):
        first = self.fuzz("--seed=5", "--runs=40", "-j1", *self.refuses_tall, out="a")
        again = self.fuzz("--seed=5", "--runs=40", "-j1", *self.refuses_tall, out="b")
        self.assertEqual(json.dumps(first).replace("a/", "b/"),
                         json.dumps(again).replace("a/", "b/"))
        self.assertEqual(self.fuzz("--runs=10", *self.refuses_tall, out="b")["runs"],
                         [{"seed": 5, "inputs": 50}])
        self.fuzz("--seed=6", "--runs=40", *self.refuses_tall, out="c")
        merged = self.fuzz("--merge=a", "--merge=b", "--merge=c", out="all")
        self.assertIn("1 fault in 90 inputs of seeds 5, 6", self.output)
        self.assert_reproduces(merged["findings"][0])
        self.assertIn("all/", merged["findings"][0]["reproduce"])

    def test_a_mended_decoder_clears_its_findings(self):
        self.fuzz("--seed=1", "--runs=40", *self.refuses_tall)
        self.assertEqual(self.fuzz("--runs=5", *DECODE, status=0)["findings"], [])
        self.assertEqual(list(self.folder.glob("findings/*.png")), [])

    def test_known_faults_do_not_fail_a_run(self):
        self.fuzz("--seed=1", "--runs=60", *self.refuses_tall)
        self.fuzz("--seed=2", "--runs=60", "--known-failures=findings/findings.txt",
                  *self.refuses_tall, out="second", status=0)
        self.assertIn("known height over", self.output)

    def test_the_failures_of_a_certificate_stand_for_their_faults(self):
        subject = ["--no-animation", "--batch", "--", planted.build(self.folder, "shallow", (
            planted.PIXELS, "if (interlace && z->depth < 8) return 0;"))]
        self.certify(*subject, status=1)
        self.fuzz("--seed=1", "--runs=300", "--known-failures=certificate/failures.txt", *subject,
                  status=0)
        self.assertRegex(self.output, "(?m)^known .*interlaced")

    def test_a_certificate_covers_faults_that_no_short_description_fits(self):
        pillow = ["--batch", "--", sys.executable, "-B", ROOT / "testsuite/adapters/pillow.py",
                  "--batch"]
        self.certify(*pillow, status=1)
        findings = self.fuzz("--seed=1", "--runs=300", "--known-failures=certificate/failures.txt",
                             *pillow, status=None)["findings"]
        keyed = [one["known"] for one in findings if re.search("grey2, transp", one["description"])]
        self.assertEqual(set(keyed), {True})

    def test_an_interruption_keeps_the_findings(self):
        with subprocess.Popen([SUITE, "fuzz", "--seconds=600", *self.refuses_tall],
                              cwd=self.folder, env=self.environment, stdout=subprocess.PIPE) as run:
            while run.poll() is None and not (self.folder / "findings/fuzz.json").exists():
                time.sleep(0.05)
            run.send_signal(signal.SIGINT)
            self.assertIn(b"report: findings/report.html", run.communicate()[0])
        self.assertEqual(run.returncode, 1)

    def test_mistakes(self):
        (self.folder / "findings").mkdir()
        for arguments, advice in [([], "give a decoder"), (["--", "absent"], "cannot start"),
                                  (["--merge=absent"], "no fuzz.json")]:
            self.fuzz(*arguments, status=2)
            self.assertIn(advice, self.errors)
        (self.folder / "findings/fuzz.json").write_text('{"schema": 2}')
        self.fuzz(*DECODE, status=2)
        self.assertIn("schema 2 is not supported", self.errors)
