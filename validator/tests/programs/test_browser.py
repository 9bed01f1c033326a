"""What Chromium shows before and after each kind of cleaning."""

import json
import re
from pathlib import Path

from awkward import awkward_files
from browser import NOTHING, looks_of
from support import MANIFEST, ROOT, ProgramTest

MODES = {"plain": [], "strip": ["--strip"], "rebuild": ["--rebuild"]}

# No valid file can say what these do, so they change, with a warning.
INEXPRESSIBLE = [
    "mastering/faulty", "mastering/after-faulty",  # A luminance beyond 31 bits.
    "profile-type-0/for-rgb",  # The grey profile that replaces an RGB one rounds differently.
]
# Chromium 150 and 156 differ on a profile that declares more bytes than it has. We follow 156.
READ_OTHERWISE_BEFORE_156 = ["profile/declares-more", "resources/largest-profile.png"]


class LooksTest(ProgramTest):
    def cleaned(self, files, flags):
        """Maps the name of each file that clean accepts to its output."""
        paths = {str(self.folder / f"{number}.png"): name for number, name in enumerate(files)}
        for path, name in paths.items():
            Path(path).write_bytes(files[name])
        lines = self.pngvet("clean", "--in-place", "--format", "jsonl", *flags, "--files-from", "-",
                            stdin="\n".join(paths).encode(), status=None).splitlines()
        results = [json.loads(line) for line in lines]
        self.assertEqual(len(results), len(files), self.errors)
        return {paths[result["path"]]: Path(result["path"]).read_bytes()
                for result in results if result["status"] == "ok"}

    def assert_looks_kept(self, files, least, changed=()):
        if int(re.search(r" (\d+)\.", self.run_program("chromium", "--version"))[1]) < 156:
            files = {name: files[name] for name in files if name not in READ_OTHERWISE_BEFORE_156}
        after = {mode: self.cleaned(files, flags) for mode, flags in MODES.items()}
        looks = looks_of(file for outputs in after.values() for name, output in outputs.items()
                         for file in (files[name], output))
        for mode, outputs in after.items():
            shown = {name: (looks[files[name]], looks[output]) for name, output in outputs.items()
                     if looks[files[name]] != NOTHING}
            print(f"{mode}: {len(outputs)} of {len(files)} accepted, {len(shown)} shown")
            with self.subTest(mode):
                self.assertGreaterEqual(len(shown), least)
                self.assertEqual([name for name, (old, new) in shown.items() if old != new],
                                 list(changed))


class Browser(LooksTest):
    def test_corpus(self):
        self.assert_looks_kept({case["file"]: (ROOT / "corpus/cases" / case["file"]).read_bytes()
                                for case in MANIFEST["cases"]}, least=1500)

    def test_awkward_metadata(self):
        files = awkward_files()
        self.assert_looks_kept(files, least=len(files) * 9 // 10, changed=INEXPRESSIBLE)
        for name in INEXPRESSIBLE:
            self.pngvet("clean", "-", "-o", "out.png", stdin=files[name])
            self.assertIn("warning: decoders differ", self.errors)

    def test_the_browser_sees_each_effect(self):
        files = awkward_files()
        effects = [name[:-len("/sound")] for name in files if name.endswith("/sound")]
        looks = looks_of(files[f"{effect}/{fault}"] for effect in effects
                         for fault in ("sound", "absent") if f"{effect}/{fault}" in files)
        seen = {effect for effect in effects if f"{effect}/absent" in files
                and looks[files[f"{effect}/sound"]] != looks[files[f"{effect}/absent"]]}
        self.assertLessEqual({"orientation", "profile", "alphas", "key", "gamma"}, seen)
