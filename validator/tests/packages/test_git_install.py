"""It compiles the library, and so takes minutes."""

import shutil
import sys

from packaged import PackageTest
from support import ROOT, VALID


class GitInstall(PackageTest):
    def whole_repository(self):
        """pip makes a partial clone. Of a shallow checkout, that has made git start itself without
        end. So the tracked files go into a new repository, which is whole."""
        repository = self.folder / "repository"
        for name in self.run_program("git", "-C", ROOT, "ls-files", "-z").split("\0")[:-1]:
            (repository / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, repository / name, follow_symlinks=False)
        git = ["git", "-C", repository, "-c", "user.name=test", "-c", "user.email=test@example.com"]
        self.run_program(*git, "init", "-q")
        self.run_program(*git, "add", "--force", ".")
        self.run_program(*git, "commit", "-qm", "All files")
        self.assertEqual(self.run_program(*git, "rev-parse", "--is-shallow-repository"), "false\n")
        return repository

    def test_pip_builds_from_a_repository(self):
        self.run_program(sys.executable, "-m", "venv", "venv")
        self.run_program("venv/bin/pip", "install", "--no-index",
                         f"git+{self.whole_repository().as_uri()}")
        self.assertIn("1 valid", self.run_program("venv/bin/pngvet", "check", VALID))
        script = "import pngvet, sys; print(pngvet.check(sys.argv[1]).verdict)"
        self.assertEqual(self.run_program("venv/bin/python", "-c", script, VALID), "valid\n")
