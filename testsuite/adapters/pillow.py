"""Usage: pngvet-suite certify -- python3 pillow.py"""

import struct
import sys

from PIL import Image


def pam_of(image: Image.Image) -> bytes:
    header = "P7\nWIDTH {}\nHEIGHT {}\nDEPTH {}\nMAXVAL {}\nENDHDR\n"
    if not image.mode.startswith("I"):
        return header.format(*image.size, 4, 255).encode() + bytes(image.convert("RGBA").tobytes())
    # Converting 16-bit grey would clip it to 255, so its samples and its key are used as they are.
    key = image.info.get("transparency")
    samples = (struct.pack(">HH", grey, 0 if grey == key else 65535) for grey in image.getdata())
    return header.format(*image.size, 2, 65535).encode() + b"".join(samples)


def main() -> None:
    image = Image.open(sys.stdin.buffer, formats=["PNG"])
    # Pillow counts a static image that is not part of the animation as frame 0.
    for frame in range(1 if image.info.get("default_image") else 0, image.n_frames):
        image.seek(frame)
        sys.stdout.buffer.write(pam_of(image))


if __name__ == "__main__":
    try:
        main()
    except Exception as error:  # Pillow rejects files with many kinds of exception.
        sys.exit(f"{type(error).__name__}: {str(error).partition(' <_io')[0]}")
