"""stb_image with one planted fault each, for --batch. No fixed case exposes those in RARE."""

import subprocess
from pathlib import Path

LIBRARY = Path("/usr/include/stb/stb_image.h")
MAIN = """
#define STB_IMAGE_IMPLEMENTATION
#define STBI_ONLY_PNG
#include "stb_image.h"
int main(void) {
  for (int size = 0; scanf("%d", &size) == 1 && getchar() == '\\n'; fflush(stdout)) {
    unsigned char* png = malloc(size + 1);
    int w = 0, h = 0;
    unsigned char* rgba = stbi_load_from_memory(png, fread(png, 1, size, stdin), &w, &h, NULL, 4);
    char head[99];
    size = sprintf(head, "P7\\nWIDTH %d\\nHEIGHT %d\\nDEPTH 4\\nMAXVAL 255\\nENDHDR\\n", w, h);
    if (rgba == NULL) {
      printf("error 0\\n");
    } else {
      printf("ok %zu\\n%s", size + (size_t)4 * w * h, head);
      fwrite(rgba, 4, (size_t)w * h, stdout);
    }
    free(rgba);
    free(png);
  }
}"""

MATCH = "if (dist == 1) {"
ROW = "int filter = *raw++;"
PIXELS = "STBI_FREE(z->expanded); z->expanded = NULL;"

# Each is code that goes before a place in the library.
LOST_WINDOW = (MATCH, "for (; len; --len, ++p, ++zout) "
                      "*zout = (zout - a->zout_start) % 32768 < dist ? 0 : *p; if (0)")
RARE = {
    "match": (MATCH, "if (dist == 6 && len > 8 && zout - a->zout_start == 53) ++p;"),
    "filters": (ROW, "if (j > 1 && depth == 4 && x > 20 && x < 40 && *raw == 3"
                     " && raw[-1 - (int)img_width_bytes] == 1) raw[1] ^= 16;"),
    "row": (ROW, "if (img_width_bytes == 222 && *raw == 2) raw[1] ^= 128;"),
    "size": (PIXELS, "if (s->img_x == 23 && interlace && s->img_y > 9) return 0;"),
    "palette": (PIXELS, "if (pal_len == 131) z->out[0] ^= 1, z->out[3] = 255;"),
    "key": (PIXELS, "if (has_trans && interlace && z->depth == 16 && s->img_y / 8 == 2) abort();"),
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
    subprocess.run(["cc", "-O1", "-w", "-I", folder, "-xc", "-", "-lm", "-o", folder / name],
                   input=MAIN.encode(), check=True)
    return folder / name
