"""Makes pictures as large as those that people upload, out of small real ones."""

import itertools
from pathlib import Path

from PIL import Image

PHOTO_SIZE = (4032, 3024)
PAGE_SIZE = (1440, 30_000)


def tiled(sources: list[Path], size: tuple[int, int]) -> Image.Image:
    """Lays the sources side by side at their own scale, so that each pixel is a real one."""
    canvas = Image.new("RGB", size, "white")
    tiles = itertools.cycle([Image.open(source).convert("RGB") for source in sources])
    top = 0
    while top < size[1]:
        left, heights = 0, []
        while left < size[0]:
            tile = next(tiles)
            canvas.paste(tile, (left, top))
            left += tile.width
            heights.append(tile.height)
        top += min(heights)
    return canvas


def large_pictures(photos: list[Path], screenshots: list[Path], work: Path) -> dict[str, Path]:
    """Pillow saves each with its default settings."""
    mosaic = tiled(photos, PHOTO_SIZE)
    enlarged = Image.open(photos[0]).convert("RGB").resize(PHOTO_SIZE, Image.BICUBIC)
    pictures = {"photo, RGB": mosaic, "photo, RGBA": mosaic.convert("RGBA"),
                "enlarged photo, RGBA": enlarged.convert("RGBA"),
                "page capture, RGB": tiled(screenshots, PAGE_SIZE)}
    paths = {name: work / f"large-{number}.png" for number, name in enumerate(pictures)}
    for name, picture in pictures.items():
        picture.save(paths[name])
    return paths
