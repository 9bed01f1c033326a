"""Files that other programs write get no error."""

import json
from pathlib import Path

from PIL import Image, ImageCms, PngImagePlugin

from support import ProgramTest, case

CARDS = [case(f"formats/{kind}-paeth-plain") for kind in
         ("grey1", "grey16", "rgb8", "rgb16", "indexed4", "grey-alpha8", "rgba8", "rgba16")]


class Producers(ProgramTest):
    def assert_all_valid(self, count, folder="."):
        reports = self.reports(folder, status=None)
        self.assertGreaterEqual(len(reports), count)
        self.assertEqual([json.dumps(r) for r in reports if r["verdict"] != "valid"], [])

    def test_adwaita(self):
        if not any(Path("/usr/share/icons/Adwaita").rglob("*.png")):
            self.skipTest("adwaita-icon-theme has no PNG files here")
        self.assert_all_valid(1, "/usr/share/icons/Adwaita")

    def test_imagemagick(self):
        variants = [[], ["-interlace", "PNG"], ["-colors", "5"], ["-quality", "0"],
                    ["-set", "comment", "A long remark. " * 20, "-density", "300"],
                    ["-transparent", "white", "-repage", "40x40+3+4"]]
        for number, card in enumerate(CARDS):
            for variant, options in enumerate(variants):
                self.run_program("convert", card, *options, f"{number}-{variant}.png")
        self.assert_all_valid(48)

    def test_pillow(self):
        text = PngImagePlugin.PngInfo()
        text.add_text("Title", "Plain")
        text.add_text("Comment", "Packed " * 50, zip=True)
        text.add_itxt("Author", "作者", lang="zh-Hans", tkey="名", zip=True)
        card = Image.open(CARDS[6])
        for mode in ("1", "L", "LA", "I", "P", "RGB", "RGBA"):
            card.convert(mode).save(self.folder / f"{mode}.png", pnginfo=text, dpi=(72, 72))
        exif = Image.Exif()
        exif[0x010F] = "Some maker"
        profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
        card.save(self.folder / "tagged.png", exif=exif, icc_profile=profile, optimize=True)
        card.save(self.folder / "movie.png", save_all=True, disposal=[0, 1, 2],
                  append_images=[card.rotate(90), card.rotate(180)])
        self.assert_all_valid(9)

    def test_optimisers(self):
        for number, card in enumerate(CARDS):
            self.run_program("optipng", "-o2", f"-i{number % 2}", card, "-out", f"o{number}.png")
            self.run_program("pngquant", str(3 + 30 * number), card, "-o", f"q{number}.png")
        self.assert_all_valid(16)

    def test_apngasm(self):
        for number, card in enumerate(["rgb8", "indexed4", "rgba8"]):
            self.place(case(f"formats/{card}-sub-plain"), f"frames/f{number}.png")
        (self.folder / "out").mkdir()
        for option in ("-z0", "-z1", "-f"):
            self.run_program("apngasm", f"out/movie{option}.png", "frames/f0.png", option)
        self.assert_all_valid(3, "out")
