"""How much memory the program really takes, as the kernel counts it."""

import random
import re
import struct
import zlib

from support import BUILD, PNGVET, ProgramTest, case, phone_sized_files, plain_png, png_of

MEBIBYTE = 1 << 20


class Resident(ProgramTest):
    def shape(self, name):
        self.run_program(BUILD / "bin/pngvet-shapes", ".", name)
        return f"{name}.large.png"

    def peak(self, *arguments, status=0):
        # GNU time is the parent, because a child's peak starts at its parent's.
        self.run_program("time", "-q", "-f", "%M", PNGVET, *arguments, status=status)
        return int(self.errors.split()[-1]) * 1024

    def test_check_stays_under_12_mebibytes_on_huge_files(self):
        for name, status in [("large-image", 0), ("large-chunk", 0), ("compressed-text", 0),
                             ("bad-chunks", 1)]:
            self.assertLess(self.peak("check", self.shape(name), status=status), 12 * MEBIBYTE)

    def test_clean_stays_under_16_mebibytes_on_huge_files(self):
        for name in ("large-image", "large-chunk", "compressed-text", "bad-chunks"):
            self.assertLess(self.peak("clean", "--strip", self.shape(name), "-o", "out"),
                            16 * MEBIBYTE)

    def test_rebuild_takes_at_most_32_mebibytes_for_108_megapixels(self):
        for interlace in (0, 1):
            (self.folder / "a.png").write_bytes(plain_png(
                12_000, 9_000, 2, lambda y, size: bytes([y % 256]) * size, interlace))
            self.assertLess(self.peak("clean", "--rebuild", "-j", "8", "a.png", "-o", "out"),
                            32 * MEBIBYTE)

    def test_rebuild_keeps_none_of_its_output(self):
        (self.folder / "a.png").write_bytes(phone_sized_files()[0])
        self.assertLess(self.peak("clean", "--rebuild", "a.png", "-o", "out"), 32 * MEBIBYTE)

    def test_rebuild_says_what_very_long_rows_need_and_then_stays_within_it(self):
        (self.folder / "a.png").write_bytes(
            plain_png(1_000_000, 5, 6, lambda y, size: random.Random(y).randbytes(size), level=0))
        command = ["clean", "--rebuild", "a.png", "-o", "out"]
        self.pngvet(*command, "--max-memory=20MiB", status=3)
        needed = int(re.search(r"needs at least (\d+) MiB.*--max-memory", self.errors)[1])
        self.assertLess(self.peak(*command, f"--max-memory={needed}MiB"), (needed + 8) * MEBIBYTE)

    def test_decode_streams_a_gibibyte_in_a_few_rows(self):
        self.assertLess(self.peak("decode", case("resources/gigabyte-decoded"), "-o", "/dev/null"),
                        12 * MEBIBYTE)

    def test_a_late_fault_never_gives_a_pipe_the_whole_image(self):
        header = struct.pack(">IIBBBBB", 1024, 1024, 1, 0, 0, 0, 0)
        data = zlib.compress(bytes(1024 * 129))[:-1] + b"?"
        self.pngvet("decode", "-", "-o", "-", stdin=png_of(("IHDR", header), ("IDAT", data)),
                    status=1)
        self.assertIn("zlib.adler-mismatch", self.errors)
        self.assertLess(len(self.done.stdout), 4 * MEBIBYTE)

    def test_palette_names_take_no_more_than_they_are_charged(self):
        self.assertLess(self.peak("check", self.shape("splt-names")), 12 * MEBIBYTE + 128 * 200_000)

    def test_a_canvas_that_is_only_declared_takes_no_memory(self):
        for interlace, rows in [(0, 0), (1, 0), (0, 300), (1, 300), (1, 1000)]:
            header = struct.pack(">IIBBBBB", 8192, 8190, 1, 0, 0, 0, interlace)
            data = zlib.compress(bytes(rows * (129 if interlace else 1025)))
            (self.folder / "a.png").write_bytes(png_of(("IHDR", header), ("IDAT", data)))
            for command in (["decode"], ["inspect", "--format", "html"]):
                self.assertLess(self.peak(*command, "a.png", "-o", "out", status=1), 20 * MEBIBYTE)

    def test_each_frame_is_charged_with_its_overhead(self):
        frames = self.shape("one-pixel-frames")
        for limit, status in [(2, 3), (80, 0)]:
            peak = self.peak("decode", frames, "--frame", "all", "-o", "out",
                             f"--max-memory={limit}MiB", status=status)
            self.assertLess(peak, (limit + 6) * MEBIBYTE)
