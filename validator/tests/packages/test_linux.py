import hashlib
import os
import shutil

from packaged import VERSION, PackageTest, package
from support import ROOT, VALID


class Archive(PackageTest):
    def test_the_programs_are_static_and_work(self):
        self.run_program("tar", "-xf", package("-linux-*.tar.gz"), "--strip-components=1")
        self.assertNotIn("NEEDED",
                         self.run_program("objdump", "-p", "bin/pngvet", "bin/pngvet-suite"))
        self.assert_checks_like_the_native_program("bin/pngvet")
        self.run_program("bin/pngvet-suite", "certify", "--only=trns/*", "--",
                         "bin/pngvet", "decode", "-", "-o", "-")

    def test_the_hook_takes_the_release_of_its_commit_and_never_installs(self):
        origin, tools = self.folder / "origin", self.folder / "tools"
        shutil.copytree(ROOT / "scripts", origin / "scripts")
        shutil.copy(ROOT / "CMakeLists.txt", origin)
        git = "git -c user.name=Test -c user.email=test@example.org"
        self.run_program("sh", "-ec", f"git init -q; git add -A; {git} commit -qm Add; "
                         f"{git} tag -am Release v{VERSION}; git clone -q {origin.as_uri()} "
                         "../hook", cwd=origin)
        archive = package("-linux-*.tar.gz")
        released = self.place(archive, f"origin/releases/download/v{VERSION}/{archive.name}")
        tools.mkdir()
        for name in ("sudo", "apt-get", "dpkg-query", "cmake", "ninja"):
            (tools / name).write_text(f"#!/bin/sh\necho {name} >> {self.folder}/called; exit 1")
            (tools / name).chmod(0o755)
        self.environment["PATH"] = f"{tools}:{os.defpath}"

        def gate(digest, status):
            released.with_name("SHA256SUMS").write_text(f"{digest}  {archive.name}\n")
            return self.run_program("hook/scripts/gate", "check", VALID, status=status)

        gate("0" * 64, 2)
        self.assertEqual((self.folder / "called").read_text(), "cmake\ncmake\n")
        digest = hashlib.sha256(archive.read_bytes()).hexdigest()
        self.assertIn("1 valid", gate(digest, 0))
        self.run_program("sh", "-ec", f"rm -r build; {git} commit -q --allow-empty -m Later",
                         cwd=self.folder / "hook")
        gate(digest, 2)
