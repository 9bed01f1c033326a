"""Files that users have stored must open in every later release. Never edit those in ../stored."""

import json
import sys

from support import DAMAGED, METADATA_FAULT, ROOT, SUITE, VALID, ProgramTest, case, rules_of

VERSION_1 = ROOT / "testsuite/tests/stored/v1"
RELEASE_1_1 = ROOT / "testsuite/tests/stored/v1.1"
RELEASE_1_2 = ROOT / "testsuite/tests/stored/v1.2"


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


class Release12(ProgramTest):
    def test_a_policy_and_its_baseline(self):
        self.place(RELEASE_1_2 / "policy.toml", ".pngvet.toml")
        self.place(RELEASE_1_2 / "baseline.txt", "baseline.txt")
        self.place(VALID, "store/icon.png")
        self.place(DAMAGED, "vendor/left-out.png")
        self.place(case("readers/zTXt-1048577"), "long-text.png")
        for accepted in ("old.png", "a\\b c.png"):
            (self.folder / accepted).write_text("broken")
        reports = {report["path"]: report for report in self.reports(status=1)}
        self.assertEqual({path: report["pass"] for path, report in reports.items()},
                         {"a\\b c.png": True, "long-text.png": False, "old.png": True,
                          "store/icon.png": False})
        self.assertEqual(rules_of(reports["store/icon.png"]), ["policy.too-narrow"])
        self.assertIn("reader.refuses", rules_of(reports["long-text.png"]))

    def test_results(self):
        self.run_program(SUITE, "report", RELEASE_1_2, "-o", "matrix.md")
        self.assertRegex((self.folder / "matrix.md").read_text(),
                         r"\| sample \| encoder \|.* 0/2 .*--option -fast")

    def test_known_failures_with_an_option(self):
        results = self.certify("--known-failures", RELEASE_1_2 / "failures.txt", "--role=encoder",
                               "--option=-fast", "--only=encoder/rgb8-8x8*",
                               "--", "false", "{option}")
        self.assertEqual({failure["name"]: failure["known"] for failure in results["failures"]},
                         {"encoder/rgb8-8x8": True, "encoder/rgb8-8x8@-fast": True})

    def test_the_findings_of_fuzzing_an_encoder(self):
        self.run_program(SUITE, "fuzz", "--merge", RELEASE_1_2, status=1)
        merged = json.loads((self.folder / "findings/fuzz.json").read_text())
        self.assertEqual((merged["role"], [one["path"] for one in merged["findings"]]),
                         ("encoder", ["findings/rejected-0f7cfd.pam"]))
        self.run_program(SUITE, "fuzz", "--seed=1", "--runs=3", "--role=encoder", "--out=again",
                         "--known-failures", RELEASE_1_2 / "findings.txt", "--", "false")

    def test_an_input_with_choices(self):
        (self.folder / "draw.c").write_text("""
            #include <pngvet/choices.h>
            int main(void) {
              uint8_t data[1000];
              pngvet_input input = pngvet_split_input(data, fread(data, 1, sizeof data, stdin));
              printf("%u ", pngvet_choose(&input, "first", 4));
              printf("%u ", pngvet_choose(&input, "second", 4));
              printf("%.3s", (const char*)input.png + 1);
            }""")
        self.run_program("cc", "-I", ROOT / "fuzz/include", "draw.c")
        stored = (RELEASE_1_2 / "input-with-choices").read_bytes()
        self.assertEqual(self.run_program("./a.out", stdin=stored), "3 2 PNG")
