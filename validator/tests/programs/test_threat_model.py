"""Each cell of the threat model's table of what a gate cannot see. Pillow looks for the secret."""

import io
import struct
import zlib

from PIL import Image

from awkward import chunks_in, exif, iccp, profile
from support import ROOT, VALID, ProgramTest, png_of, with_chunk

SECRET = b"a secret of 24 letters.."
BLANK_SECRET = b" \t\n\r" * 6


def row_of(color_type, width, samples, *chunks, blocks=b""):
    header = struct.pack(">IIBBBBB", width, 1, 8, color_type, 0, 0, 0)
    stream = zlib.compress(b"\0" + samples)
    return png_of(("IHDR", header), *chunks, ("IDAT", stream[:2] + blocks + stream[2:]))


def profile_with(tag, data):
    """The sound profile, with `data` as one more tag, or in place of one."""
    old = profile()
    entries = [struct.unpack_from(">4sII", old, 132 + 12 * index) for index in range(old[131])]
    tags = {name: old[at:at + size] for name, at, size in entries} | {tag: data}
    table, body, start = b"", b"", 132 + 12 * len(tags)
    for name, content in tags.items():
        table += struct.pack(">4sII", name, start + len(body), len(content))
        body += content + bytes(-len(content) % 4)
    whole = struct.pack(">I", start + len(body)) + old[4:128] + struct.pack(">I", len(tags))
    return row_of(2, 1, bytes(3), ("iCCP", iccp(whole + table + body)))


def behind_an_animation(samples):
    control = struct.pack(">IIIIIHHBB", 0, len(samples), 1, 0, 0, 1, 1, 0, 0)
    return png_of(*chunks_in(row_of(0, len(samples), samples,
                                    ("acTL", struct.pack(">II", 1, 0))))[:-1], ("fcTL", control),
                  ("fdAT", b"\0\0\0\1" + zlib.compress(bytes(1 + len(samples)))))


EMPTY_BLOCKS = b"".join(bytes([letter & 0xF8, 0, 0, 0xFF, 0xFF]) for letter in SECRET)
# The secret lies between two of the entries that samples of eight bits use.
RAMP = struct.pack(">4096H", *range(0, 65536, 16))
RAMP = RAMP[:4] + SECRET + RAMP[28:]
# For each row of the table, by its first words: files, and the bytes that they hide.
HIDING_PLACES = {
    "Well-formed private": [
        (with_chunk("prVt", SECRET), SECRET), (with_chunk("uNKn", SECRET), SECRET),
        (with_chunk("tEXt", b"Comment\0" + SECRET), SECRET),
        (with_chunk("eXIf", exif((0x010E, 2, 25, 26), values=SECRET + b"\0")), SECRET)],
    "An ancillary chunk that is invalid": [(with_chunk("gAMA", b"\0\1\x86\xa0" + SECRET), SECRET)],
    "Padding": [(VALID.read_bytes() + BLANK_SECRET, BLANK_SECRET)],
    "An ICC profile's texts": [(profile_with(tag, b"text" + bytes(4) + SECRET + b"\0"), SECRET)
                               for tag in (b"cprt", b"prvt")],
    "Colour under zero alpha": [
        (row_of(6, 8, b"".join(SECRET[at:at + 3] + b"\0" for at in range(0, 24, 3))), SECRET),
        (row_of(3, 1, b"\0", ("PLTE", bytes(3) + SECRET)), SECRET),
        (row_of(0, 1, b"\0", blocks=EMPTY_BLOCKS), EMPTY_BLOCKS)],
    "A static image": [(behind_an_animation(SECRET), SECRET)],
    "Visible samples": [
        (row_of(2, 8, SECRET), SECRET),
        (profile_with(b"rTRC", b"curv" + struct.pack(">II", 0, 4096) + RAMP), SECRET)],
}


def holds(file, secret):
    with Image.open(io.BytesIO(file)) as image:
        places = [file, image.info.get("icc_profile", b""), image.convert("RGB").tobytes(),
                  image.convert("L").tobytes()]
    return any(secret in place for place in places)


class ThreatModel(ProgramTest):
    def test_what_passes_and_what_each_edit_removes(self):
        table = (ROOT / "docs/threat-model.md").read_text().partition("| Unrecognised data in")[2]
        rows = [line.strip("| ").split(" | ") for line in table.split("\n\n")[0].splitlines()[2:]]
        self.assertEqual(len(rows), len(HIDING_PLACES))
        for (place, passes, *fates), (start, files) in zip(rows, HIDING_PLACES.items()):
            self.assertTrue(place.startswith(start) and passes.startswith("Yes"), place)
            for number, (file, secret) in enumerate(files):
                with self.subTest(start, number=number):
                    self.assertTrue(holds(file, secret))
                    self.pngvet("check", "--policy=upload", "-", stdin=file)
                    self.assertEqual([self.fate_of(file, secret, *flags)
                                      for flags in ([], ["--strip"], ["--rebuild"])], fates)

    def fate_of(self, file, secret, *flags):
        self.pngvet("clean", *flags, "-", "-o", "-", stdin=file)
        return "Kept" if holds(self.done.stdout, secret) else "Removed"
