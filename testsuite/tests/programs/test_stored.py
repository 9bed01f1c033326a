"""Files that users have stored must open in every later release. Never edit those in ../stored."""

from support import METADATA_FAULT, ROOT, SUITE, ProgramTest, case, rules_of

VERSION_1 = ROOT / "testsuite/tests/stored/v1"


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
