"""Tests of a built pngvet that need only Python, for every system.

Usage: portable.py [LAUNCHER] PROGRAM, as in: portable.py wine pngvet.exe
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

CASES = Path(__file__).resolve().parents[3] / "corpus/cases"
COMMAND = [*sys.argv[1:-1], os.path.abspath(sys.argv[-1])]
IS_WINDOWS = COMMAND[-1].endswith(".exe")
VALID = (CASES / "basic/simplest.png").read_bytes()
FAULTY = (CASES / "trns/too-many-entries.png").read_bytes()


class Program(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        # Without its prefix, Windows cannot make or remove a long path.
        self.whole = Path(f"\\\\?\\{self.folder}") if os.name == "nt" else self.folder
        self.addCleanup(shutil.rmtree, self.whole)

    def pngvet(self, *arguments, status=0, stdin=b"", cwd=None):
        done = subprocess.run([*COMMAND, *arguments], input=stdin, capture_output=True,
                              cwd=cwd or self.folder)
        self.errors = done.stderr.decode()
        self.assertEqual(done.returncode, status, done.stderr + done.stdout[-500:])
        return done.stdout

    def checked(self, *arguments, **options):
        lines = self.pngvet("check", "--format=jsonl", *arguments, **options).splitlines()
        return {report["path"]: report for report in map(json.loads, lines)}

    def place(self, name, content=VALID):
        (self.whole / name).parent.mkdir(parents=True, exist_ok=True)
        (self.whole / name).write_bytes(content)
        return self.whole / name

    def test_every_case_gives_its_rules(self):
        reports = self.checked("-j3", ".", cwd=CASES, status=1)
        for case in json.loads((CASES / "manifest.json").read_text(encoding="utf-8"))["cases"]:
            rules = sorted(finding["rule"] for finding in reports["./" + case["file"]]["findings"])
            self.assertEqual(rules, case["rules"], case["file"])

    def test_the_standard_streams_are_binary(self):
        self.assertEqual(self.pngvet("clean", "-", "-o", "-", stdin=VALID), VALID)
        long = VALID + b"x" * (3 << 20)
        self.assertEqual(self.pngvet("clean", "-", "-o", "-", stdin=long), VALID)
        self.assertTrue(self.pngvet("decode", "-", "-o", "-", stdin=VALID).startswith(b"P7\nWIDTH"))

    def test_unicode_and_long_paths(self):
        names = ["zoë 画像 🙂.png", "/".join(["long" * 15] * 6) + "/a.png"]
        for name in names:
            self.place(name, FAULTY)
        self.assertEqual(list(self.checked(*names, status=1)), names)
        self.pngvet("clean", "--in-place", ".")
        self.assertEqual(set(self.checked(".")), {f"./{name}" for name in names})

    def test_replacing_is_all_or_nothing(self):
        old = self.place("out.pam", b"old")
        self.pngvet("decode", "-", "-o", "out.pam", stdin=VALID[:-30], status=1)
        self.assertEqual((old.read_bytes(), os.listdir(self.folder)), (b"old", ["out.pam"]))
        os.link(self.place("a.png", FAULTY), self.folder / "link.png")
        self.pngvet("clean", "a.png", "-o", "a.png")
        self.assertIn("1 other hard link", self.errors)
        self.assertEqual((self.folder / "link.png").read_bytes(), FAULTY)
        self.pngvet("check", "a.png")
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.png", "link.png", "out.pam"])

    def test_mistakes_are_named(self):
        self.place("art/a.png")
        for arguments, cause in [(["inspect", "absent.png"], "No such file"),
                                 (["inspect", "art"], "a folder"),
                                 (["decode", "art/a.png", "-o", "art"], "name a file"),
                                 (["decode", "art/a.png", "-o", "x/y"], "make its folder"),
                                 (["decode", "art/a.png", "-o", "./art/a.png"], "would replace")]:
            self.pngvet(*arguments, status=2)
            self.assertIn(cause, self.errors)
        self.pngvet("decode", "art/a.png", "-o", "NUL" if IS_WINDOWS else "/dev/null")

    @unittest.skipUnless(IS_WINDOWS, "elsewhere the shell expands them")
    def test_wildcards_and_backslashes(self):
        for name in ("art/a.png", "art/B.PNG", "art/c.pngx", "art/[d].png", "arm/a.png"):
            self.place(name)
        self.assertEqual(list(self.checked("--ignore", "a*", r"art\*.png")),
                         ["art/B.PNG", "art/[d].png", "art/a.png"])
        self.assertEqual(list(self.checked("ar?/a.png")), ["arm/a.png", "art/a.png"])
        self.assertEqual(self.checked("*.gif", status=2)["*.gif"]["verdict"], "unreadable")
        self.place("art/a.png", FAULTY)
        self.place("p.toml", b'version = 1\r\n[[exemptions]]\r\npaths = ["art/*"]\r\nrules = ["*"]')
        self.pngvet("check", "--policy", "p.toml", r".\art\a.png")


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
