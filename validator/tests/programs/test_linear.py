"""Time is linear, and limits bound it. Valgrind counts instructions, so no clock is involved."""

import re
import struct
import zlib

from support import BUILD, ROOT, VALID, ProgramTest, chunk, png_of

# The program's own confinement would stop Valgrind, so this goes through the library.
DRIVER = b"""
#include <cstdio>
#include <pngvet/decode.hpp>
#include <pngvet/repair.hpp>
#include <pngvet/validator.hpp>
int main(int, char** arguments) {
  static std::uint8_t bytes[1 << 22];
  const std::span file(bytes, std::fread(bytes, 1, sizeof bytes, stdin));
  const pngvet::Policy policy = pngvet::parse_policy(arguments[1]);
  const pngvet::Report report = pngvet::check(file, policy);
  pngvet::decode(file, {.limits = policy.limits, .frames = pngvet::DecodeOptions::Frames::one,
                        .frame = report.image ? report.image->frames - 1 : 0});
  pngvet::clean(file, {.limits = policy.limits});
  pngvet::clean(file, {.limits = policy.limits, .strip = true});
  pngvet::clean(file, {.limits = policy.limits, .rebuild = true});
  pngvet::repair(file, {.limits = policy.limits});
  std::puts(pngvet::to_json(report, "").c_str());
}"""


def card_around(chunks):
    return VALID.read_bytes()[:33] + chunks + VALID.read_bytes()[33:]


def narrow_rows(count):
    return png_of(("IHDR", struct.pack(">IIBBBBB", 1, count, 8, 3, 0, 0, 0)), ("PLTE", bytes(3)),
                  ("IDAT", zlib.compress(bytes(2 * count))))


def animation(canvas_rows, frames, frame_rows):
    def rows(count):
        return zlib.compress(bytes(101 * count))

    chunks = [("IHDR", struct.pack(">IIBBBBB", 100, canvas_rows, 8, 0, 0, 0, 0)),
              ("acTL", struct.pack(">II", frames, 0)), ("IDAT", rows(canvas_rows))]
    for frame in range(frames):
        control = struct.pack(">IIIIIHHBB", 2 * frame, 100, frame_rows, 0, 0, 1, 1, frame % 3, 1)
        chunks += [("fcTL", control), ("fdAT", struct.pack(">I", 2 * frame + 1) + rows(frame_rows))]
    return png_of(*chunks)


SHAPES = {
    "iDOT": lambda count: card_around(chunk("iDOT", bytes(28)) * count),
    "wrong CRCs": lambda count: card_around((chunk("tEXt", b"a\0b")[:-2] + b"xx") * count),
    "sPLT names": lambda count: card_around(b"".join(
        chunk("sPLT", b"%d\0\x08" % number) for number in range(count))),
    "open tags": lambda count: card_around(chunk("tEXt", b"a\0" + b"<a b<?<%" * count)),
    "narrow rows": lambda count: narrow_rows(8 * count),
    "small frames on a large canvas": lambda count: animation(count // 2, count // 10, 1),
}
# Each row: a limit that both sizes exceed, its rule, and the shape.
BOMBS = [
    ("max_inflated = 10_000", "limit.inflated", lambda count: narrow_rows(200 * count)),
    ("max_inflated = 50_000", "limit.inflated", lambda count: animation(100, count // 10, 100)),
    ("max_metadata = 10_000", "limit.metadata", lambda count: card_around(
        chunk("zTXt", b"a\0\0" + zlib.compress(b"<a b<?<%" * 1000)) * (count // 100))),
    ("max_file_size = 5_000", "limit.file-size", SHAPES["wrong CRCs"]),
]


class Linear(ProgramTest):
    def setUp(self):
        super().setUp()
        self.run_program("c++", "-std=c++20", "-xc++", "-",
                         "-I", ROOT / "validator/library/include",
                         "-L", BUILD / "lib", "-lpngvet", f"-Wl,-rpath,{BUILD / 'lib'}",
                         stdin=DRIVER)

    def instructions(self, file, limit=""):
        self.report = self.run_program("valgrind", "--tool=callgrind", "--callgrind-out-file=out",
                                       "./a.out", f"version = 1\n[limits]\n{limit}", stdin=file)
        return int(re.search(r"Collected : (\d+)", self.errors)[1])

    def test_ten_times_the_parts_take_about_ten_times_the_work(self):
        start = self.instructions(VALID.read_bytes())
        for name, make in SHAPES.items():
            few, many = (self.instructions(make(count)) - start for count in (600, 6000))
            self.assertLess(many / few, 14, name)

    def test_beyond_a_limit_more_parts_take_no_more_work(self):
        for limit, rule, make in BOMBS:
            with self.subTest(limit):
                few, many = (self.instructions(make(count), limit) for count in (600, 6000))
                self.assertIn(rule, self.report)
                self.assertLess(many / few, 1.2)
