"""Tests on files from outside the project. The project's own tests cover the same behaviour."""

import itertools
import json

import jsonschema
from PIL import Image

import test_browser
from support import VALID, ProgramTest, case, outside_data, plain_png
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


class Arrivals(ProgramTest):
    def test_each_gets_what_is_wanted(self):
        folder = outside_data("arrivals")
        for line in (folder / "wanted.tsv").read_text().splitlines()[1:]:
            name, wanted = line.split("\t")
            output = self.pngvet("check", folder / name, status=1)
            self.assertEqual("pngvet " in output, "every pixel" in wanted or "two" in name, output)
            self.assertEqual("2 images" in output, "how many" in wanted, output)
            self.pngvet("repair", "--salvage", folder / name, "-o", "out.png",
                        status=0 if "every pixel" in wanted else 1)
            if "every pixel" in wanted:
                self.assertNotIn("warning", self.errors)
                self.run_program("pngtopam", "out.png")


class Demands(ProgramTest):
    def test_each_gets_what_is_wanted(self):
        for policy in outside_data("demands").glob("*.toml"):
            file, is_possible = policy.with_suffix(".png"), "square" not in policy.name
            self.pngvet("check", "--policy", policy, file, status=1)
            self.pngvet("fix", "--policy", policy, file, "-o", "a.png", status=int(not is_possible))
            if is_possible:
                self.pngvet("check", "--policy", policy, "a.png")
                with Image.open(file) as old, Image.open(self.folder / "a.png") as new:
                    self.assertEqual(old.convert("RGBA").tobytes(), new.convert("RGBA").tobytes())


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


class Uploads(ProgramTest):
    def test_each_gets_what_is_wanted(self):
        def warnings(name, *flags):
            self.pngvet("clean", *flags, outside_data("uploads") / f"{name}.png", "-o", "out.png")
            return self.errors

        self.assertIn("renumbered", warnings("label-mask", "--rebuild"))
        self.assertEqual(warnings("label-mask", "--rebuild", "--keep", "PLTE"), "")
        with Image.open(self.folder / "out.png") as mask:
            self.assertEqual(set(mask.tobytes()), {0, 7, 15, 255})
        self.assertEqual(warnings("square-pixels", "--rebuild"), "")
        self.assertIn("no longer be edited", warnings("editable-diagram", "--strip"))
        self.assertIn("names a person", warnings("author-keyword"))

    def test_photos_that_are_stored_as_they_are_pass(self):
        for path in outside_data("photos").glob("*.png"):
            with Image.open(path) as photo:
                for mode, level in itertools.product(("RGB", "L"), (0.5, 0.75, 1)):
                    dimmed = photo.convert(mode).point(lambda value: int(value * level)).tobytes()
                    (self.folder / f"{path.stem}-{mode}-{level}.png").write_bytes(plain_png(
                        *photo.size, 0 if mode == "L" else 2,
                        lambda y, size: dimmed[y * size:(y + 1) * size], level=0))
        self.assertIn("48 passed", self.pngvet("check", "--policy=upload", "."))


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
