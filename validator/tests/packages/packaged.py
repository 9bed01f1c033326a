"""What the tests of the packages share. scripts/test-packages builds each package first."""

import json
import re

from support import MANIFEST, ROOT, ProgramTest

VERSION = re.search(r"project\(pngvet VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[1]
CASES = [str(ROOT / "corpus/cases" / case["file"]) for case in MANIFEST["cases"]]
SETTINGS = [("png3", "strict"), ("png3", "upload"), ("png1", "upload"), ("draft7", "strict")]
EDITS = {"clean": [], "strip": ["--strip"], "rebuild": ["--rebuild"]}


def package(pattern):
    [path] = (ROOT / "build/dist").glob(f"pngvet-{VERSION}{pattern}")
    return path


class PackageTest(ProgramTest):
    def native_reports(self, spec, policy):
        return self.reports("--spec", spec, "--policy", policy, *CASES, status=1)

    def assert_same_lists(self, theirs, ours):
        self.assertEqual(len(theirs), len(ours))
        for their, our in zip(theirs, ours):
            self.assertEqual(their, our)

    def assert_checks_like_the_native_program(self, *command):
        for spec, policy in SETTINGS:
            lines = self.run_program(*command, "check", "--format=jsonl", "--spec", spec,
                                     "--policy", policy, *CASES, status=1).splitlines()
            self.assert_same_lists([json.loads(line) for line in lines],
                                   self.native_reports(spec, policy))

    def native_edits(self, paths, flags):
        """The bytes of each file once cleaned, in hexadecimal, or else the status."""
        copies = [self.place(path, f"edited/{number}.png") for number, path in enumerate(paths)]
        lines = self.pngvet("clean", "--in-place", "--format=jsonl", *flags, *copies, status=None)
        return [copy.read_bytes().hex() if status == "ok" else status for copy, status in
                zip(copies, (json.loads(line)["status"] for line in lines.splitlines()))]
