"""Usage: pngvet-suite certify [--batch] -- python3 pillow.py [--batch]

With --metadata, it serves --role metadata. With --first, it reads only what Image.load does.
With the option "lenient", it sets LOAD_TRUNCATED_IMAGES.
"""

import io
import json
import os
import struct
import sys

from PIL import Image, ImageFile

from protocol import pam_header, serve


def pam_of(image: Image.Image) -> bytes:
    if not image.mode.startswith("I"):
        return (pam_header(image.width, image.height, 4, 255)
                + bytes(image.convert("RGBA").tobytes()))
    # Converting 16-bit grey would clip it to 255, so its samples and its key are used as they are.
    key = image.info.get("transparency")
    samples = (struct.pack(">HH", grey, 0 if grey == key else 65535) for grey in image.getdata())
    return pam_header(image.width, image.height, 2, 65535) + b"".join(samples)


def pixels_of(image: Image.Image) -> bytes:
    if "--first" in sys.argv:
        image.load()
        is_wanted = image.width * image.height <= int(os.environ.get("PNGVET_MOST_PIXELS", 1 << 62))
        return pam_of(image) if is_wanted else b""
    frames = []
    # Pillow counts a static image that is not part of the animation as frame 0.
    for frame in range(1 if image.info.get("default_image") else 0, image.n_frames):
        image.seek(frame)
        # Converting changes the image, which would hide what a plain seek gives.
        frames.append(pam_of(image.copy()))
    return b"".join(frames)


def metadata_of(image: Image.Image) -> bytes:
    texts = [{"keyword": keyword, "text": text} for keyword, text in image.text.items()]
    info = dict(image.info)
    header = {"size": image.size, "transparent": "A" in image.mode or "transparency" in info,
              "PLTE": image.getpalette() if image.mode == "P" else None}
    delays = []
    for frame in range(image.n_frames):
        image.seek(frame)
        delays.append(image.info.get("duration", 0) / 1000)
    return json.dumps({
        **header,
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
        "frames": image.n_frames - bool(info.get("default_image")),
    }).encode()


def read(png: bytes) -> bytes:
    ImageFile.LOAD_TRUNCATED_IMAGES = "lenient" in sys.argv
    image = Image.open(io.BytesIO(png), formats=["PNG"])
    return metadata_of(image) if "--metadata" in sys.argv else pixels_of(image)


if __name__ == "__main__":
    serve(read)
