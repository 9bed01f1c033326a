"""A decoder's unit test over the corpus. In the unpacked archive: python3 -m unittest test_decoder

Put your decoder in the place of `decode`.
"""

import json
import unittest
from pathlib import Path

from PIL import Image


def decode(path: Path) -> bytes:
    """Returns RGBA, eight bits to a sample."""
    with Image.open(path) as image:
        return bytes(image.convert("RGBA").tobytes())


class Corpus(unittest.TestCase):
    def test_core_pictures(self) -> None:
        manifest = json.loads(Path("manifest.json").read_text())
        cases = [case for case in manifest["cases"]
                 if case["level"] == "core" and case["decoder"] == "must-accept"
                 and case["since"] <= 2 and case["file"].startswith(("sizes/", "large/"))]
        self.assertTrue(cases)
        for case in cases:
            header, _, rgba = Path(case["pixels"]["file"]).read_bytes().partition(b"ENDHDR\n")
            if b"MAXVAL 255" in header:
                with self.subTest(case["file"]):
                    self.assertTrue(decode(Path(case["file"])) == rgba)
