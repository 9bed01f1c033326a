"""Usage: pngvet-suite certify [--batch] -- python3 pillow.py [--batch]

With --metadata, it serves --role metadata. With --first, it reads only what Image.load does.
"""

import io
import json
import os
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


def pixels_of(image: Image.Image) -> bytes:
    if "--first" in sys.argv:
        image.load()
        is_wanted = image.width * image.height <= int(os.environ.get("PNGVET_MOST_PIXELS", 1 << 62))
        return pam_of(image) if is_wanted else b""
    frames = []
    # Pillow counts a static image that is not part of the animation as frame 0.
    for frame in range(1 if image.info.get("default_image") else 0, image.n_frames):
        image.seek(frame)
        frames.append(pam_of(image))
    return b"".join(frames)


def metadata_of(image: Image.Image) -> bytes:
    texts = [{"keyword": keyword, "text": text} for keyword, text in image.text.items()]
    info = dict(image.info)
    delays = []
    for frame in range(image.n_frames):
        image.seek(frame)
        delays.append(image.info.get("duration", 0) / 1000)
    return json.dumps({
        "text": texts,
        "iCCP": info.get("icc_profile", b"").hex(),
        "eXIf": info.get("exif", b"").removeprefix(b"Exif\0\0").hex(),
        "gAMA": round(100_000 * info.get("gamma", 0)),
        "cHRM": [round(100_000 * value) for value in info.get("chromaticity", [])],
        "sRGB": info.get("srgb"),
        "pHYs": ([*(round(dots / 0.0254) for dots in info["dpi"]), 1] if "dpi" in info
                 else [*info.get("aspect", []), 0]),
        "delays": delays,
        "plays": info.get("loop"),
    }).encode()


def answer(png: bytes) -> tuple[str, bytes]:
    try:
        image = Image.open(io.BytesIO(png), formats=["PNG"])
        return "ok", metadata_of(image) if "--metadata" in sys.argv else pixels_of(image)
    except Exception as error:  # Pillow rejects files with many kinds of exception.
        return "error", f"{type(error).__name__}: {str(error).partition(' <_io')[0]}".encode()


def main() -> None:
    if "--batch" in sys.argv:
        while line := sys.stdin.buffer.readline():
            status, body = answer(sys.stdin.buffer.read(int(line)))
            sys.stdout.buffer.write(f"{status} {len(body)}\n".encode() + body)
            sys.stdout.buffer.flush()
        return
    status, body = answer(sys.stdin.buffer.read())
    if status == "error":
        sys.exit(body.decode())
    sys.stdout.buffer.write(body)


if __name__ == "__main__":
    main()
