"""It compiles the library, and so takes minutes."""

import sys

from packaged import PackageTest
from support import ROOT, VALID


class GitInstall(PackageTest):
    def test_pip_builds_the_latest_commit(self):
        self.run_program(sys.executable, "-m", "venv", "venv")
        self.run_program("venv/bin/pip", "install", "--no-index", f"git+{ROOT.as_uri()}")
        self.assertIn("1 valid", self.run_program("venv/bin/pngvet", "check", VALID))
        script = "import pngvet, sys; print(pngvet.check(sys.argv[1]).verdict)"
        self.assertEqual(self.run_program("venv/bin/python", "-c", script, VALID), "valid\n")
