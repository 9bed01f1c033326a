"""Usage: pngvet-suite certify --no-animation --batch -- python3 libvips.py --batch

With the option "lenient", it keeps libvips's default, which fails on almost nothing.
"""

import sys

import pyvips

from protocol import pam_header, serve


def read(png: bytes) -> bytes:
    image = pyvips.Image.pngload_buffer(png, fail_on="none" if "lenient" in sys.argv else "error")
    header = pam_header(image.width, image.height, image.bands,
                        65535 if image.format == "ushort" else 255)
    return header + bytes((image.byteswap() if sys.byteorder == "little" else image)
                          .write_to_memory())


if __name__ == "__main__":
    pyvips.cache_set_max(0)
    serve(read)
