import json
import os
import re
import urllib.parse
import xml.etree.ElementTree as ElementTree

from support import (METADATA_FAULT, ROOT, UNDECIDED, VALID, Elements, ProgramTest, case, chunk,
                     judged)

HOSTILE_NAME = os.fsdecode(b"::error::\x1b[2J\n::set-env,a%0A<script>&\"'##[x]\xff\xc2\x9b.png")
MIXED = [VALID, METADATA_FAULT, case("gama/zero"), UNDECIDED, "absent.png"]


class Formats(ProgramTest):
    def test_json_equals_jsonl(self):
        folders = [ROOT / "corpus/cases" / name for name in ("signature", "exif", "fdat")]
        reports = json.loads(self.pngvet("check", "--format", "json", *MIXED, *folders, status=2))
        self.assertEqual(reports, self.reports(*MIXED, *folders, status=2))
        schema = json.loads((ROOT / "validator/report.schema.json").read_text())
        self.assertEqual(set(reports[1]), set(schema["required"]))
        self.assertEqual(reports[1]["findings"], [{
            "cure": "pngvet clean",
            "rule": "trns.too-many-entries", "severity": "error", "impact": "metadata",
            "offset": 51, "length": 15, "chunk": "tRNS", "count": 1, "fails_policy": True,
            "message": "3 alpha values, but the palette has 2 entries",
            "clause": "PNG Third Edition, tRNS Transparency"}])

    @judged
    def test_reports_follow_our_schema(self):
        import jsonschema
        validator = jsonschema.Draft202012Validator(
            json.loads((ROOT / "validator/report.schema.json").read_text()))
        folders = [ROOT / "corpus/cases" / name for name in ("signature", "exif", "fdat")]
        for report in self.reports(*MIXED, *folders, status=2):
            validator.validate(report)
        validator.validate(
            json.loads(self.pngvet("inspect", "--format", "json", METADATA_FAULT, status=1)))

    def test_an_inspection_has_the_members_of_our_schema(self):
        schema = json.loads((ROOT / "validator/report.schema.json").read_text())
        report = json.loads(self.pngvet("inspect", "--format", "json", METADATA_FAULT, status=1))
        self.assertEqual(set(report), set(schema["properties"]))
        self.assertEqual(set(report["chunks"][3]), set(schema["$defs"]["chunk"]["properties"]))

    def test_ci_formats_give_paths_from_the_working_folder(self):
        self.place(METADATA_FAULT, "a.png")
        self.assertIn('"uri":"a.png"', self.pngvet("check", "--format", "sarif", ".", status=1))
        self.assertIn(" file=a.png,", self.pngvet("check", "--format=github", ".//./a.png",
                                                  status=1))

    def test_sarif_cites_no_clause_for_a_rule_that_the_edition_lacks(self):
        [run] = json.loads(self.pngvet("check", "--format", "sarif", VALID))["runs"]
        cited = {rule["id"] for rule in run["tool"]["driver"]["rules"] if "helpUri" in rule}
        self.assertIn("ihdr.bad-color-type", cited)
        self.assertNotIn("draft7.bad-color-type", cited)

    def test_sarif_has_regions_and_help(self):
        [run] = json.loads(self.pngvet("check", "--format", "sarif", *MIXED, status=2))["runs"]
        self.assertEqual([result["level"] for result in run["results"]],
                         ["error", "warning", "error", "error"])
        result = run["results"][0]
        self.assertEqual(result["locations"][0]["physicalLocation"]["region"],
                         {"startLine": 1, "byteOffset": 51, "byteLength": 15})
        rule = run["tool"]["driver"]["rules"][result["ruleIndex"]]
        self.assertEqual(rule["id"], "trns.too-many-entries")
        self.assertIn("Cut tRNS", rule["help"]["text"])
        self.assertEqual(run["results"][3]["ruleId"], "input.unreadable")
        self.assertEqual(run["invocations"], [{"executionSuccessful": True}])

    def test_fingerprints_tell_findings_apart_and_survive_a_move(self):
        def fingerprints():
            [run] = json.loads(self.pngvet("check", "--format", "sarif", ".", status=1))["runs"]
            return [result["partialFingerprints"] for result in run["results"]]

        image = self.place(METADATA_FAULT, "a.png")
        self.place(METADATA_FAULT, "b.png")
        before = fingerprints()
        self.assertEqual(before[0], {"primaryLocationLineHash": "717c245018a48abd:1"})
        self.assertNotEqual(before[0], before[1])
        data = image.read_bytes()
        image.write_bytes(data[:33] + chunk("tEXt", b"Title\0moved") + data[33:])
        self.assertEqual(fingerprints(), before)

    def test_sarif_keeps_the_gravest_results_within_the_cap(self):
        self.place(case("gama/zero"), "a.png")
        self.place(METADATA_FAULT, "b.png")
        log = self.pngvet("check", "--format", "sarif", "--files-from", "-", status=1,
                          stdin=b"a.png\n" * 25_002 + b"b.png\n")
        [run] = json.loads(log)["runs"]
        self.assertEqual((len(run["results"]), run["results"][-1]["level"]), (25_000, "error"))
        self.assertIn("mildest 3 results", str(run["invocations"]))

    def test_gitlab_code_quality(self):
        self.assertEqual(json.loads(self.pngvet("check", "--format", "gitlab", VALID)), [])
        self.place(METADATA_FAULT, "a.png")
        for policy, severity, status in [("strict", "major", 1), ("upload", "minor", 0)]:
            report = self.pngvet("check", "--format=gitlab", "--policy", policy, ".", status=status)
            self.assertEqual(json.loads(report), [{
                "description": "Byte 51: 3 alpha values, but the palette has 2 entries",
                "check_name": "trns.too-many-entries", "fingerprint": "717c245018a48abd",
                "severity": severity, "location": {"path": "a.png", "lines": {"begin": 1}}}])

    def test_junit_tells_failures_from_errors(self):
        root = ElementTree.fromstring(self.pngvet("check", "--format", "junit", *MIXED, status=2))
        self.assertEqual([root[0].get(key) for key in ("tests", "failures", "errors")],
                         ["5", "1", "2"])
        self.assertEqual([[child.tag for child in test] for test in root[0]],
                         [[], ["failure"], ["system-out"], ["error"], ["error"]])
        self.assertEqual(root[0][1][0].get("type"), "trns.too-many-entries")

    def test_github_annotations_follow_the_policy(self):
        self.place(METADATA_FAULT, "a,b:c.png")
        for policy, level, status in [("strict", "error", 1), ("upload", "warning", 0)]:
            output = self.pngvet("check", "--format", "github", "--policy", policy, ".",
                                 status=status)
            self.assertRegex(output, f"^::{level} file=a%2Cb%3Ac.png,title=trns.too-many-entries::")


class HostileText(ProgramTest):
    def output_of(self, *arguments):
        self.place(case("text/markup-and-commands"), HOSTILE_NAME)
        self.pngvet(*arguments, "--", HOSTILE_NAME, status=None)
        text = (self.done.stdout + self.done.stderr).decode()
        self.assertNotRegex(text, r"[\x00-\x09\x0b-\x1f\x7f-\x9f]|##\[")
        if "github" not in arguments:
            self.assertNotRegex(text, r"(?m)^\s*::")
        return text

    def test_text(self):
        self.assertIn(r"\x1b[2J\x0a", self.output_of("check"))
        self.assertIn(r"</script>]]>\x0a::error", self.output_of("inspect"))
        self.assertIn("dropped tEXt", self.output_of("clean", "-o", "out.png"))
        self.assertIn("keyword.bad-spacing", self.output_of("decode", "-o", "out.pam"))
        self.assertIn("unknown rule", self.output_of("explain"))

    def test_json(self):
        path = HOSTILE_NAME.replace("\udcff", r"\xff")
        self.assertEqual(json.loads(self.output_of("check", "--format", "jsonl"))["path"], path)
        chunks = json.loads(self.output_of("inspect", "--format", "json"))["chunks"]
        self.assertTrue(chunks[1]["fields"][1]["value"].endswith("##[error]\x1b[2J\x9b"))

    def test_sarif(self):
        result = json.loads(self.output_of("check", "--format", "sarif"))["runs"][0]["results"][0]
        uri = result["locations"][0]["physicalLocation"]["artifactLocation"]["uri"]
        self.assertEqual(urllib.parse.unquote_to_bytes(uri), os.fsencode(HOSTILE_NAME))
        self.assertIn(r"{{0}} \[a\](b)", result["message"]["text"])

    def test_junit(self):
        root = ElementTree.fromstring(self.output_of("check", "--format", "junit"))
        self.assertEqual([element.tag for element in root.iter()],
                         ["testsuites", "testsuite", "testcase", "failure"])
        self.assertIn("<script>&\"'", root[0][0].get("name"))

    def test_github(self):
        *commands, _summary = self.output_of("check", "--format", "github").splitlines()
        self.assertEqual(len(commands), 4)
        for line in commands:
            self.assertRegex(line, r"^::(error|warning) file=[^:,]+,title=[a-z.-]+::")
            self.assertIsNone(re.search("%(?!25|3A|2C)", line))

    def test_html(self):
        seen = Elements(self.output_of("inspect", "--format", "html")).seen
        self.assertNotIn("script", [tag for tag, _ in seen])
        self.assertEqual([attributes["src"][:22] for tag, attributes in seen if tag == "img"],
                         ["data:image/png;base64,"])
