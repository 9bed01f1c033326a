"""Files that show one picture in Pillow and another in Chromium, and what cures them."""

import io
import re
import struct
import zlib
from pathlib import Path

from PIL import Image

from awkward import iccp, profile
from browser import looks_of
from support import ROOT, ProgramTest, case, chunk, plain_png, rules_of


def as_pillow_sees(png):
    """Its pixels, in a file with nothing else in it."""
    with Image.open(io.BytesIO(png)) as image:
        pixels = image.convert("RGBA")
    data = pixels.tobytes()
    return plain_png(*pixels.size, 6, lambda y, size: data[y * size:(y + 1) * size])


class Ambiguous(ProgramTest):
    def test_each_cure_leaves_one_picture(self):
        cures = {"readers/gamma-16": "--drop=gAMA", "apng/poster": "--rebuild",
                 **{f"readers/profile-{name}": "--drop=iCCP"
                    for name in ("cliff", "negative", "steep-function", "cliff-in-table")}}
        files = {}
        for name, flag in cures.items():
            [report] = self.reports("--policy=upload", case(name), status=int(flag != "--rebuild"))
            self.assertRegex(rules_of(report)[0], "^ambiguous")
            self.pngvet("clean", flag, case(name), "-o", "-")
            self.assertRegex(self.errors, "warning: .*(differently|discarded)")
            files[name] = case(name).read_bytes(), self.done.stdout
            self.assertEqual(rules_of(self.reports("-", stdin=self.done.stdout)[0]), [])
        looks = looks_of(one for pair in files.values() for png in pair
                         for one in (png, as_pillow_sees(png)))
        for name, pair in files.items():
            self.assertEqual([looks[png].split()[0] == looks[as_pillow_sees(png)] for png in pair],
                             [False, True], name)

    def test_the_manual_gives_a_model_each_frame_with_its_tones(self):
        names = {}
        page = (ROOT / "docs/readers.md").read_text()
        exec(re.search(r"```python\n(.*?)```", page, re.S)[1], names)
        self.assertEqual(len(list(names["views_of"](case("apng/three-frames").read_bytes()))), 6)
        grey = plain_png(1, 1, 2, lambda y, size: bytes([55] * 3))
        for linear in (chunk("gAMA", struct.pack(">I", 100_000)), chunk("iCCP", iccp(profile()))):
            view = next(names["views_of"](grey[:33] + linear + grey[33:]))
            self.assertAlmostEqual(view.getpixel((0, 0))[1], 128, delta=2)

    def test_real_profiles_and_gammas_pass(self):
        profiles = [path.read_bytes() for path in Path("/usr/share/color").rglob("*.ic[cm]")]
        extras = [chunk("iCCP", b"p\0\0" + zlib.compress(one)) for one in profiles
                  if one[16:20] == b"RGB "]
        self.assertGreater(len(extras), 20)
        extras += [chunk("gAMA", struct.pack(">I", gamma))
                   for gamma in (15_000, 22_727, 38_462, 55_556, 100_000, 220_000, 260_000)]
        plain = case("basic/simplest").read_bytes()
        for number, extra in enumerate(extras):
            (self.folder / f"{number}.png").write_bytes(plain[:33] + extra + plain[33:])
        self.assertNotIn("ambiguous", self.pngvet("check", "--policy=upload", "."))

    def test_dropping_what_changes_nothing_does_not_warn(self):
        self.pngvet("clean", "--drop", "gAMA,tEXt", case("pairs/gAMA-then-sRGB"), "-o", "out.png")
        self.assertEqual(self.errors, "")
        for name, words in [("IDAT", "ancillary"), ("gama", "case matters")]:
            self.pngvet("clean", "--drop", name, case("basic/simplest"), "-o", "-", status=2)
            self.assertIn(words, self.errors)
