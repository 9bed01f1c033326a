"""The page, driven in headless Chromium. Its screenshots stay in build/screenshots."""

import json
import random
import shutil
import struct
import zlib
from pathlib import Path

from packaged import PackageTest, package
from support import CHROMIUM, MANIFEST, METADATA_FAULT, ROOT, VALID, case, png_of, with_chunk


class Page(PackageTest):
    def test_in_chromium(self):
        markup = b"<img src=x onerror=document.title='run'>"
        (self.folder / "<img src=x>\u202e.png").write_bytes(
            with_chunk("tEXt", b"Comment\0" + markup + b"<?php echo 1; ?>"))
        self.place(METADATA_FAULT, "faulty.png")
        (self.folder / "cut.png").write_bytes(VALID.read_bytes()[:-12])
        (self.folder / "half.png").write_bytes(VALID.read_bytes()[:200])
        for name, source in [("located", "exif/gps"), ("photo", "signature/is-jpeg"),
                             ("pieces", "resources/3000-empty-chunks")]:
            self.place(case(source), f"{name}.png")
        rows = (b"\0" + random.Random(1).randbytes(30_000).translate(bytes(range(128, 256)) * 2))
        (self.folder / "huge.png").write_bytes(png_of(
            ("IHDR", struct.pack(">IIBBBBB", 10_000, 3400, 8, 2, 0, 0, 0)),
            ("IDAT", zlib.compress(rows * 3400, 0))))
        self.environment["NODE_PATH"] = str(ROOT / "build/js/node_modules")
        shown = json.loads(self.run_program(
            "node", Path(__file__).with_name("drive_page.cjs"), CHROMIUM,
            shutil.copy(package(".html"), self.folder), ROOT / "corpus/cases",
            ROOT / "build/screenshots"))

        reports = self.reports("--policy=upload", "cases", cwd=ROOT / "corpus", status=1)
        self.assertEqual(len(shown), len(MANIFEST["cases"]))
        self.assertEqual(shown, {report["path"]: "passes" if report["pass"] else "undecided"
                                 if report["verdict"] == "undecided" else "fails"
                                 for report in reports})
        for name, command in [("cut-fixed", ["fix"]), ("located-fixed", ["clean", "--strip"]),
                              ("half-salvaged", ["repair", "--salvage"])]:
            self.pngvet(*command, name.partition("-")[0] + ".png", "-o", "-")
            self.assertEqual((self.folder / f"{name}.png").read_bytes(), self.done.stdout)
