"""An encoder for a PAM, and an editor for a PNG.

Options: optimize, stored, and for animations background, previous and poster.
"""

import io
import sys

from PIL import Image, PngImagePlugin

from protocol import Source, read_sources, serve


def image_of(source: Source) -> Image.Image:
    if source.depth == 16:
        if source.channels > 1:
            raise ValueError("Pillow has 16 bits only for grey")
        return Image.frombytes("I", source.size, source.samples, "raw", "I;16B")
    mode = "P" if source.palette else ("L", "LA", "RGB", "RGBA")[source.channels - 1]
    image = Image.frombytes(mode, source.size, source.samples)
    if source.palette:
        image.putpalette(source.palette, "RGBA")
    return image


def save(frames: list[Image.Image], delays: list[float], settings: dict[str, object]) -> bytes:
    settings |= {"optimize": "optimize" in sys.argv,
                 "compress_level": 0 if "stored" in sys.argv else -1}
    if len(delays) > 1 or settings.get("default_image"):
        if "poster" in sys.argv and not settings.get("default_image"):
            frames, settings["default_image"] = [frames[-1].copy(), *frames], True
        disposal = 1 if "background" in sys.argv else 2 if "previous" in sys.argv else 0
        settings |= {"save_all": True, "append_images": frames[1:], "duration": delays,
                     "disposal": disposal, "blend": 0}
    png = io.BytesIO()
    frames[0].save(png, "PNG", **settings)
    return png.getvalue()


def edit(image: Image.Image) -> bytes:
    texts = PngImagePlugin.PngInfo()
    for keyword, text in image.text.items():
        texts.add_text(keyword, text)
    settings = {key: image.info[key] for key in ("exif", "dpi", "loop", "default_image")
                if key in image.info}
    frames, delays = [], []
    for number in range(image.n_frames):
        image.seek(number)
        frames.append(image.copy())
        delays.append(image.info.get("duration", 0))
    return save(frames, delays[bool(settings.get("default_image")):], settings | {"pnginfo": texts})


def write(data: bytes) -> bytes:
    if not data.startswith(b"P7"):
        return edit(Image.open(io.BytesIO(data), formats=["PNG"]))
    sources = list(read_sources(data))
    return save([image_of(source) for source in sources],
                [1000 * source.seconds for source in sources], {"loop": sources[0].plays})


if __name__ == "__main__":
    serve(write)
