"""stb_image with one planted fault each, as programs. No fixed case exposes those in RARE."""

import subprocess
from pathlib import Path

from support import ROOT

LIBRARY = Path("/usr/include/stb/stb_image.h")
MAIN = """
#define STB_IMAGE_IMPLEMENTATION
#define STBI_ONLY_PNG
#include "adapter.h"
#include "stb_image.h"
int main(void) {
  int w = 0, h = 0;
  const unsigned char* rgba = stbi_load_from_file(stdin, &w, &h, NULL, 4);
  return rgba == NULL ? reject("no image") : write_pam((size_t)w, (size_t)h, 8, rgba);
}"""

MATCH = "if (dist == 1) {"
ROW = "int filter = *raw++;"
PIXELS = "STBI_FREE(z->expanded); z->expanded = NULL;"

# Each is code that goes before a place in the library.
LOST_WINDOW = (MATCH, "for (; len; --len, ++p, ++zout) "
                      "*zout = (zout - a->zout_start) % 32768 < dist ? 0 : *p; if (0)")
RARE = {
    "match": (MATCH, "if (len == 77 && dist == 3) ++p;"),
    "filters": (ROW, "if (j > 1 && depth == 4 && x > 20 && x < 40 && *raw == 3"
                     " && raw[-1 - (int)img_width_bytes] == 1) raw[1] ^= 16;"),
    "row": (ROW, "if (img_width_bytes == 222 && *raw == 2) raw[1] ^= 128;"),
    "size": (PIXELS, "if (s->img_x == 23 && interlace && s->img_y > 9) return 0;"),
    "palette": (PIXELS, "if (pal_len == 131) z->out[0] ^= 1, z->out[3] = 255;"),
    "key": (PIXELS, "if (has_trans && interlace && z->depth == 16 && s->img_y > 11) abort();"),
    "stored": ("if (nlen != (len ^ 0xffff))", "if (len == 129) return 0;"),
    "header": ("memset(codelength_sizes, 0,", "if (hlit == 270 && hclen > 12) return 0;"),
    "chunk": ("case STBI__PNG_TYPE('I','E','N','D'): {",
              "case STBI__PNG_TYPE('p','r','V','T'): if (c.length > 300 && z->idata) for (;;);"
              " stbi__skip(s, c.length); break;"),
    "method": ('if (filter) return stbi__err', "if (filter > 200) filter = 0;"),
}


def build(folder, name, fault):
    place, code = fault
    source = LIBRARY.read_text()
    if source.count(place) != 1:
        raise LookupError(f"stb_image has {source.count(place)} places for the fault '{name}'")
    (folder / "stb_image.h").write_text(source.replace(place, f"{code} {place}"))
    subprocess.run(["cc", "-O1", "-w", "-I", folder, "-I", ROOT / "testsuite/adapters", "-xc", "-",
                    "-lm", "-o", folder / name], input=MAIN.encode(), check=True)
    return folder / name
