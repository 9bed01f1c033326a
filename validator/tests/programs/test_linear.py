"""Time is linear. Valgrind counts the instructions, so no clock is involved."""

import re
import struct
import zlib

from support import BUILD, ROOT, VALID, ProgramTest, chunk, png_of

# The program's own confinement would stop Valgrind, so this goes through the C interface.
DRIVER = b"""
#include <pngvet/pngvet.h>
#include <stdio.h>
int main(void) {
  static char file[1 << 22];
  const size_t size = fread(file, 1, sizeof file, stdin);
  pngvet_validator* validator = pngvet_new(NULL, NULL, NULL, 0);
  pngvet_feed(validator, file, size);
  pngvet_finish(validator, NULL);
  for (int mode = PNGVET_CLEAN; mode <= PNGVET_REPAIR; ++mode) {
    pngvet_edit_free(pngvet_edit_new(file, size, mode, NULL, NULL, NULL, NULL, 0));
  }
}"""


def card_around(chunks):
    return VALID.read_bytes()[:33] + chunks + VALID.read_bytes()[33:]


SHAPES = {
    "iDOT": lambda count: card_around(chunk("iDOT", bytes(28)) * count),
    "wrong CRCs": lambda count: card_around((chunk("tEXt", b"a\0b")[:-2] + b"xx") * count),
    "sPLT names": lambda count: card_around(b"".join(
        chunk("sPLT", b"%d\0\x08" % number) for number in range(count))),
    "open tags": lambda count: card_around(chunk("tEXt", b"a\0" + b"<a b<?<%" * count)),
    "narrow rows": lambda count: png_of(
        ("IHDR", struct.pack(">IIBBBBB", 1, 8 * count, 8, 3, 0, 0, 0)), ("PLTE", bytes(3)),
        ("IDAT", zlib.compress(bytes(16 * count)))),
}


class Linear(ProgramTest):
    def instructions(self, file):
        self.run_program("valgrind", "--tool=callgrind", "--callgrind-out-file=out", "./a.out",
                         stdin=file)
        return int(re.search(r"Collected : (\d+)", self.errors)[1])

    def test_ten_times_the_parts_take_about_ten_times_the_work(self):
        self.run_program("cc", "-xc", "-", "-I", ROOT / "validator/include", "-L", BUILD / "lib",
                         "-lpngvet", f"-Wl,-rpath,{BUILD / 'lib'}", stdin=DRIVER)
        start = self.instructions(VALID.read_bytes())
        for name, make in SHAPES.items():
            few, many = (self.instructions(make(count)) - start for count in (600, 6000))
            self.assertLess(many / few, 14, name)
