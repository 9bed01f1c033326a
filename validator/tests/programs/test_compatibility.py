"""What a release offered, as recorded in ../released, is still there. Never edit those files."""

import json
import re

import jsonschema

from support import BUILD, DAMAGED, METADATA_FAULT, ROOT, ProgramTest, case

RELEASE = ROOT / "validator/tests/released/1.0.0"


def recorded(name):
    lines = (RELEASE / name).read_text().splitlines()
    assert lines
    return lines


def members_of(value, path):
    if isinstance(value, list):
        return set().union(*(members_of(item, path) for item in value))
    if isinstance(value, dict):
        return set().union(*(members_of(item, f"{path}/{key}") for key, item in value.items()))
    return {f"{path} {type(value).__name__}"}


class Release100(ProgramTest):
    def test_flags_and_their_choices(self):
        helps = {}
        for line in recorded("flags.txt"):
            command, _, flag = line.partition(": ")
            if command not in helps:
                helps[command] = self.run_program(*command.split(), "--help")
            name, _, choice = flag.partition("=")
            offered = re.search(rf"(?m)^  (?:\S+,)?{name}(?:,\S+)? (\S*)", helps[command])
            self.assertTrue(offered and (not choice or choice in offered[1].split("|")), line)

    def test_rule_ids(self):
        current = re.findall(r"(?m)^\S+", self.pngvet("explain"))
        self.assertEqual(set(recorded("rules.txt")) - set(current), set())

    def current_members(self):
        files = [METADATA_FAULT, case("signature/is-gif"), case("gama/zero"), "absent.png"]
        outputs = {
            "check": self.pngvet("check", "--format=json", *files, status=2),
            "sarif": self.pngvet("check", "--format=sarif", *files, status=2),
            "inspect": self.pngvet("inspect", "--format=json", files[0], status=1),
            "results": json.dumps(self.certify("--only=basic/simplest", "--", "false", status=1)),
            "manifest": (ROOT / "corpus/cases/manifest.json").read_text()}
        schema = json.loads((RELEASE / "report.schema.json").read_text())
        for report in [*json.loads(outputs["check"]), json.loads(outputs["inspect"])]:
            jsonschema.validate(report, schema)
        return set().union(*(members_of(json.loads(text), name) for name, text in outputs.items()))

    def test_json_members_and_their_types(self):
        self.assertEqual(set(recorded("members.txt")) - self.current_members(), set())

    def test_symbols(self):
        table = self.run_program("nm", "-D", "--defined-only", BUILD / "lib/libpngvet.so.1",
                                 BUILD / "lib/libpngvet-mutator.so.1")
        # Only the C interface keeps its binary form, and so its symbol version.
        current = re.sub(r"@@PNGVET_CXX\S+", "", table).split()
        self.assertEqual(set(recorded("symbols.txt")) - set(current), set())

    def test_the_examples_build_and_run(self):
        self.environment["LD_LIBRARY_PATH"] = str(BUILD / "lib")
        for compiler, standard, source in [("cc", "c99", "check.c"), ("c++", "c++20", "check.cpp")]:
            self.run_program(compiler, f"-std={standard}", "-Wall", "-Wextra", "-Werror",
                             RELEASE / source, "-I", ROOT / "validator/include",
                             "-L", BUILD / "lib", "-lpngvet")
            self.assertIn("trns.too-many-entries",
                          self.run_program("./a.out", stdin=METADATA_FAULT.read_bytes()))
            self.run_program("./a.out", stdin=DAMAGED.read_bytes(), status=1)
        self.assert_upload_handler_works(RELEASE)
