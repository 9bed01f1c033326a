"""The Windows program and the DLL, under Wine."""

import json
import sys
import zipfile
from pathlib import Path

from packaged import CASES, SETTINGS, PackageTest, package
from support import METADATA_FAULT, ROOT


class Windows(PackageTest):
    def setUp(self):
        super().setUp()
        with zipfile.ZipFile(package("-windows-*.zip")) as archive:
            archive.extractall(self.folder)
        [self.program] = self.folder.glob("*/pngvet.exe")
        self.environment |= {"WINEPREFIX": str(ROOT / "build/wine"), "WINEDEBUG": "-all",
                             "WINEDLLOVERRIDES": "mscoree,mshtml=", "LC_ALL": "C.UTF-8"}

    def test_the_portable_tests(self):
        self.run_program(sys.executable, Path(__file__).with_name("portable.py"), "wine",
                         self.program)

    def test_every_case_gets_the_native_report(self):
        for spec, policy in SETTINGS:
            lines = self.run_program("wine", self.program, "check", "--format=jsonl",
                                     "--spec", spec, "--policy", policy, "--files-from", "-",
                                     stdin="\n".join(CASES).encode(), status=1).splitlines()
            self.assert_same_lists([json.loads(line) for line in lines],
                                   self.native_reports(spec, policy))

    def test_the_dll(self):
        folder = self.program.parent
        self.run_program("x86_64-w64-mingw32-gcc-posix",
                         ROOT / "validator/library/examples/check.c",
                         "-Iinclude", "-Llib", "-lpngvet", "-o", "example.exe", cwd=folder)
        self.assertIn("trns.too-many-entries", self.run_program(
            "wine", folder / "example.exe", stdin=METADATA_FAULT.read_bytes()))
