"""Tests on files from outside the project. The project's own tests cover the same behaviour."""

import json

import jsonschema
from PIL import Image

import test_browser
from support import VALID, ProgramTest, case, outside_data
from test_formats import HOSTILE_NAME, MIXED


class Repair(ProgramTest):
    def test_pillow_reads_what_is_repaired(self):
        files = [path for path in outside_data("repair").glob("*.png")
                 if path.name != "cut-in-idat.png"]
        self.assertEqual(len(files), 8)
        for path in files:
            self.pngvet("repair", path, "-o", "out.png")
            self.assertNotIn("warning", self.errors)
            with Image.open(self.folder / "out.png") as repaired:
                repaired.load()
            self.run_program("pngtopam", "out.png")

    def test_a_cut_file_is_only_salvaged(self):
        cut = outside_data("repair") / "cut-in-idat.png"
        self.assertIn("33 of 60 rows survive", self.pngvet("check", cut, status=1))
        self.pngvet("repair", cut, "-o", "out.png", status=1)
        self.assertFalse((self.folder / "out.png").exists())
        self.pngvet("repair", "--salvage", cut, "-o", "out.png")
        with Image.open(self.folder / "out.png") as salvaged:
            self.assertEqual(len(salvaged.convert("L").tobytes()), 200 * 33)


class Clean(ProgramTest):
    def test_losses_are_named(self):
        for name, flags, words in [("sprite-offsets", ["--strip"], "--keep grAb"),
                                   ("gain-map", ["--strip"], "HDR gain map"),
                                   ("content-credentials", [], "voids the content credentials")]:
            self.pngvet("clean", *flags, outside_data("clean") / f"{name}.png", "-o", "out.png")
            self.assertIn(words, self.errors)

    def test_no_file_grows(self):
        for path in outside_data("clean").glob("*.png"):
            self.pngvet("clean", path, "-o", "-")
            self.assertLessEqual(len(self.done.stdout), path.stat().st_size * 1.01 + 1024)


class Looks(test_browser.LooksTest):
    def test_pngsuite(self):
        self.assert_looks_kept({path: path.read_bytes()
                                for path in outside_data("pngsuite").glob("*.png")}, least=160)

    def test_reported_files(self):
        self.assert_looks_kept({path: path.read_bytes() for name in ("clean", "field", "gate")
                                for path in outside_data(name).glob("*.png")}, least=10)


class Sarif(ProgramTest):
    def test_the_log_follows_its_schema(self):
        schema = json.loads(outside_data("../spec/sarif-schema-2.1.0.json").read_text())
        self.place(case("text/markup-and-commands"), HOSTILE_NAME)
        for arguments in [[".", *MIXED], [VALID], ["--spec", "draft7", VALID]]:
            log = self.pngvet("check", "--format", "sarif", *arguments, status=None)
            jsonschema.validate(json.loads(log), schema)
