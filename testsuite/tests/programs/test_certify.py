import json
import re
import sys
import xml.etree.ElementTree as ElementTree
from pathlib import Path

from support import ROOT, SUITE, Elements, ProgramTest, chromium, judged
from test_runner import causes

DECODE = ["--", "pngvet", "decode", "-", "-o", "-"]


def faulty(fault):
    return ["--", sys.executable, Path(__file__).with_name("faulty_decoder.py"), fault]


def names(results):
    return [failure["name"] for failure in results["failures"]]


class OurOwnPrograms(ProgramTest):
    def assert_full_marks(self, least, *arguments):
        results = self.certify(*arguments)
        self.assertEqual(names(results), [])
        self.assertGreater(results["total"]["conformance"]["passed"], least)
        return results

    def test_decode_needs_no_allowance(self):
        results = self.assert_full_marks(2000, *DECODE, "--frame", "all")
        self.assertEqual(set(results["allowances"].values()), {0})
        self.assertNotIn("draft7", results["folders"])

    def test_check(self):
        self.assert_full_marks(3000, "--role", "validator", "--", "pngvet", "check", "-")

    def test_clean(self):
        members = ("text,iCCP,eXIf,gAMA,cHRM,sRGB,cICP,mDCV,cLLI,pHYs,tIME,delays,plays,size,depth,"
                   "transparent,PLTE,tRNS,bKGD,sBIT,sPLT,iTXt,unknown,frames")
        self.assert_full_marks(2000, "--role=editor", f"--keeps={members}", "--", "pngvet", "clean",
                               "-", "-o", "-")

    def test_other_editions(self):
        results = self.assert_full_marks(80, "--spec", "draft7", *DECODE, "--spec", "draft7")
        self.assertEqual(list(results["folders"]), ["draft7"])
        only = [f"--only={name}/*" for name in ("trns", "order", "apng", "sequence", "index")]
        self.assert_full_marks(100, "--spec", "png2", *only, *DECODE, "--spec", "png2")
        results = self.certify("--role", "validator", "--spec", "png2", "--only", "order/eXIf-*",
                               "--", "pngvet", "check", "-", status=1)
        self.assertEqual(names(results), ["order/eXIf-before-IEND", "order/eXIf-twice"])


class WrongSubjects(ProgramTest):
    def test_rejects_all(self):
        results = self.certify("--only", "gama/*", "--", "false", status=1)
        self.assertEqual(causes(results), {"rejected"})
        self.assertIn("hint: A decoder reads a PNG", self.errors)

    def test_a_run_stops_when_the_simplest_case_fails(self):
        results = self.certify("--", "false", status=1)
        self.assertEqual((results["stopped_early"], names(results)), (True, ["basic/simplest"]))

    def test_accepts_all(self):
        results = self.certify("--only", "ihdr/*", "--", "sh", "-c", "pngvet decode - -o -; true",
                               status=1)
        self.assertEqual(causes(results), {"accepted"})
        self.assertEqual([score["passed"] for score in results["total"].values()], [0, 0])
        self.certify("--role", "validator", "--only", "srgb/*", "--", "true", status=1)
        self.assertIn("misses: 3; false alarms: 0", self.output)

    def test_accepting_what_it_only_should_reject_still_conforms(self):
        results = self.certify("--only", "crc/IDAT", "--", "true")
        self.assertEqual((causes(results), results["conforms"]), ({"accepted"}, True))

    def test_prints_nothing(self):
        results = self.certify("--only", "basic/*", "--", "true", status=1)
        self.assertEqual(causes(results), {"bad-output"})

    def test_one_sample_off(self):
        results = self.certify("--only", "basic/*", "--only", "crc/gAMA",
                               *faulty("one_sample_off"), status=1)
        self.assertEqual(names(results), ["basic/simplest", "crc/gAMA"])
        self.assertRegex(results["failures"][0]["detail"], r"^1 of 64 pixels differ; \(7, 7\)")

    def test_wrong_paeth_tie(self):
        results = self.certify("--only", "filters/paeth-*-grey8", *faulty("wrong_paeth_tie"),
                               status=1)
        self.assertEqual(causes(results), {"wrong-pixels"})
        self.assertEqual(names(results), ["filters/paeth-tie-left-corner-grey8",
                                          "filters/paeth-tie-up-corner-grey8"])

    def test_ignores_trns_unless_it_declares_no_alpha(self):
        arguments = ["--only", "trns/*-rgb16", "--only", "basic/*", *faulty("ignores_trns")]
        results = self.certify(*arguments, status=1)
        self.assertEqual(names(results),
                         ["trns/key-black-rgb16", "trns/key-rgb16", "trns/near-miss-rgb16"])
        self.assertEqual(self.certify("--no-alpha", *arguments)["scope"][0], "--no-alpha")

    @judged
    def test_undeclared_limits_are_named(self):
        results = self.certify("--only", "apng/poster", *DECODE, status=1)
        self.assertEqual(causes(results), {"no-animation"})
        self.certify("--no-animation", "--only", "apng/*", "--only", "sequence/*", *DECODE)
        results = self.certify("--only", "trns/key-rgb8", "--", "pngtopam", status=1)
        self.assertEqual(causes(results), {"no-alpha"})

    @judged
    def test_encoders(self):
        only = ["--role", "encoder", "--only", "*rgb8-*", "--only", "*grey5-*", "--"]
        self.certify(*only, "pnmtopng")
        results = self.certify(*only, "sh", "-c", "pamflip -lr | pnmtopng", status=1)
        self.assertEqual(causes(results), {"wrong-pixels"})
        results = self.certify(*only, "sh", "-c", "pnmtopng; echo", status=1)
        self.assertEqual(causes(results), {"invalid-png"})

    def test_an_editor_must_stop_at_an_unknown_critical_chunk(self):
        results = self.certify("--role", "editor", "--only", "names/*", "--", "cat", status=1)
        self.assertEqual(causes(results), {"accepted"})
        self.assertEqual(len(names(results)), 6)


class Workflow(ProgramTest):
    FAILING = ["--only", "trns/key-rgb*", "--junit", "junit.xml"]

    def junit_counts(self):
        suite = ElementTree.parse(self.folder / "junit.xml").getroot()[0]
        return [int(suite.get(key)) for key in ("tests", "failures", "skipped")]

    def test_known_failures_pass_until_they_are_stale(self):
        self.certify(*self.FAILING, *faulty("ignores_trns"), status=1)
        self.assertEqual(self.junit_counts(), [2, 2, 0])
        known = ["--known-failures", "certificate/failures.txt", *self.FAILING]
        self.assertFalse(self.certify(*known, *faulty("ignores_trns"))["conforms"])
        self.assertEqual(self.junit_counts(), [2, 0, 2])
        results = self.certify(*known, *DECODE, status=1)
        self.assertEqual(results["stale"], ["trns/key-rgb16", "trns/key-rgb8"])
        self.assertIn("trns/key-rgb8", (self.folder / "certificate/failures.txt").read_text())

    def test_a_new_failure_is_named_among_the_known_ones(self):
        (self.folder / "known").write_text("version 1\ntrns/key-rgb16\n")
        self.certify("--known-failures", "known", *self.FAILING, *faulty("ignores_trns"), status=1)
        self.assertEqual(re.findall(r"(?m)^new: (\S+):", self.output), ["trns/key-rgb8"])

    def test_rejecting_everything_fails_even_on_faulty_files_alone(self):
        results = self.certify("--only", "crc/IDAT", "--", "false", status=1)
        self.assertEqual((names(results), results["conforms"]), (["basic/simplest"], False))

    def test_the_reproducing_command_runs(self):
        results = self.certify("--only", "basic/*", "--", "sh", "-c", "echo \"it's\" $(wc -c)",
                               status=1)
        self.run_program("sh", "-c", results["failures"][0]["reproduce"])
        self.assertEqual((self.folder / "out.pam").read_text(), "it's 268\n")

    def test_outputs_made_elsewhere(self):
        (self.folder / "answers/gama").mkdir(parents=True)
        self.pngvet("decode", ROOT / "corpus/cases/gama/zero.png", "-o", "answers/gama/zero.pam")
        (self.folder / "answers/gama/length-3.rejected").touch()
        results = self.certify("--from", "answers", "--only=gama/zero", "--only=gama/length-*",
                               status=1)
        self.assertEqual((names(results), causes(results)), (["gama/length-5"], {"no-answer"}))
        (self.folder / "answers/gama/zero.rejected").touch()
        [failure] = self.certify("--from", "answers", "--only=gama/zero", status=1)["failures"]
        self.assertIn("both gama/zero.pam and gama/zero.rejected", failure["detail"])

    def test_mistakes(self):
        for arguments, advice in [([], "either a command"), (["--from", "absent"], "not a folder"),
                                  (["--only", "nothing", "--", "true"], "matches no case;"),
                                  (["--only", "draft7/*", "--", "true"], "with this --role"),
                                  (["--into", "x", "--", "true"], "unknown option '--into'")]:
            self.certify(*arguments, status=2)
            self.assertIn(advice, self.errors)


class Reports(ProgramTest):
    def setUp(self):
        super().setUp()
        noisy = r"printf '<script>\033[2J\377|\n::error::x' >&2; exit 1"
        self.certify("--name", "<b>|\x1b", "--only", "gama/*", "--", "sh", "-c", noisy, status=1)
        self.assertNotRegex(self.output + self.errors, "\x1b|\n::")
        (self.folder / "certificate").rename(self.folder / "noisy")
        self.certify("--name", "off", "--only", "basic/*", *faulty("one_sample_off"), status=1)

    def test_pages_are_self_contained_and_inert(self):
        self.run_program(SUITE, "report", "noisy", "certificate", "-o", "matrix.html")
        for page in ["noisy/report.html", "certificate/report.html", "matrix.html"]:
            seen = Elements((self.folder / page).read_text()).seen
            self.assertFalse({"script", "link"} & {tag for tag, _ in seen})
            sources = [attributes["src"][:5] for _, attributes in seen if "src" in attributes]
            self.assertEqual(sources, ["data:"] * 3 if page.startswith("certificate") else [])

    def test_the_markdown_matrix(self):
        self.run_program(SUITE, "report", "noisy", "certificate/results.json", "-o", "matrix.md")
        matrix = (self.folder / "matrix.md").read_text()
        self.assertIn(r"| \<b\>\|\\x1b | decoder | ✗ 1 fault in 5 cases | ✗ 1 fault in 6 cases "
                      "| 0/6 | 3/3 |", matrix)
        self.assertIn("| gama | ✗ 3/9 | - |", matrix)

    def test_the_matrix_does_not_replace_the_results(self):
        self.run_program(SUITE, "report", "noisy", "-o", "noisy/results.json", status=2)
        self.assertIn("would replace the input", self.errors)

    def test_results_carry_a_version(self):
        path = self.folder / "noisy/results.json"
        path.write_text(json.dumps({**json.loads(path.read_text()), "schema": 2}))
        self.run_program(SUITE, "report", "noisy", "-o", "matrix.md", status=2)
        self.assertIn("schema 2 are not supported", self.errors)

    def test_the_published_results_still_open(self):
        published = sorted((ROOT / "reports/results").glob("*.json"))
        self.run_program(SUITE, "report", *published, "-o", "matrix.md")
        self.assertEqual((self.folder / "matrix.md").read_text(),
                         (ROOT / "reports/matrix.md").read_text())

    @judged
    def test_on_a_phone_in_chromium(self):
        (self.folder / "frame.html").write_text("""<iframe width=360 src="certificate/report.html"
            onload="const page = this.contentDocument; document.title = [
              page.documentElement.scrollWidth <= 360,
              [...page.images].map(image => image.naturalWidth)].join()"></iframe>""")
        page = self.run_program(
            *chromium("profile"), "--allow-file-access-from-files", "--dump-dom",
            (self.folder / "frame.html").as_uri())
        self.assertIn("<title>true,8,8,8</title>", page)
