"""Files that users have stored must open in every later release. Never edit those in ../stored."""

import json
import sys

from support import METADATA_FAULT, ROOT, SUITE, ProgramTest, case, rules_of

VERSION_1 = ROOT / "testsuite/tests/stored/v1"
RELEASE_1_1 = ROOT / "testsuite/tests/stored/v1.1"


class Version1(ProgramTest):
    def test_a_policy(self):
        policy = ["--policy", VERSION_1 / "policy.toml"]
        [report] = self.reports(*policy, METADATA_FAULT)
        self.assertEqual((report["verdict"], report["pass"]), ("invalid", True))
        [report] = self.reports(*policy, case("crc/zTXt"), status=1)
        self.assertIn("policy.forbidden-chunk", rules_of(report))

    def test_results(self):
        self.run_program(SUITE, "report", VERSION_1, "-o", "matrix.md")
        self.assertIn("| sample | decoder | - | ✗ fails 1 case | 0/1 | 1/2 |",
                      (self.folder / "matrix.md").read_text())

    def test_known_failures(self):
        results = self.certify("--known-failures", VERSION_1 / "failures.txt",
                               "--only", "basic/simplest", "--only", "crc/IDAT",
                               "--", "sh", "-c", "printf 'P5 8 8 255 %064d' 0")
        self.assertEqual([failure["known"] for failure in results["failures"]], [True, True])


class Release11(ProgramTest):
    def test_a_policy(self):
        [report] = self.reports("--policy", RELEASE_1_1 / "policy.toml", case("basic/simplest"),
                                status=1)
        self.assertEqual(rules_of(report), ["policy.too-large"])

    def test_results(self):
        self.run_program(SUITE, "report", RELEASE_1_1, "-o", "matrix.md")
        self.assertRegex((self.folder / "matrix.md").read_text(), r"\| sample \|.* 0/3 ")

    def test_known_failures(self):
        results = self.certify("--known-failures", RELEASE_1_1 / "failures.txt",
                               "--only", "trns/found-*", "--", "false")
        self.assertEqual([failure["known"] for failure in results["failures"]], [True, True])

    def test_the_findings_of_fuzz(self):
        self.run_program(SUITE, "fuzz", "--merge", RELEASE_1_1, status=1)
        [finding] = json.loads((self.folder / "findings/fuzz.json").read_text())["findings"]
        self.assertEqual(finding["description"], "1 x 1 grey8")
        self.run_program(SUITE, "fuzz", "--seed=1", "--runs=3", "--no-animation", "--out=again",
                         "--known-failures", RELEASE_1_1 / "findings.txt", "--", "false")

    def test_the_state_of_a_campaign(self):
        script = ("import campaign, pathlib, sys; "
                  "print(campaign.load_state(pathlib.Path(sys.argv[1]))['executions'])")
        self.assertIn("1000", self.run_program(sys.executable, "-B", "-c", script,
                                               RELEASE_1_1 / "state.json", cwd=ROOT / "fuzz"))
