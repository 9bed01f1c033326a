"""Derives further sets of inputs from the given ones, with other programs as the encoders."""

import shutil
import struct
import subprocess
import zlib
from pathlib import Path


def pngs_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.rglob("*") if path.suffix.lower() in (".png", ".apng"))


def rechunked(png: bytes, size: int) -> bytes:
    """The same file with its image data in chunks of `size` bytes."""
    before, stream, after, at = png[:8], b"", b"", 8
    while at < len(png):
        end = at + 12 + int.from_bytes(png[at:at + 4], "big")
        if png[at + 4:at + 8] == b"IDAT":
            stream += png[at + 8:end - 4]
        elif stream:
            after += png[at:end]
        else:
            before += png[at:end]
        at = end
    pieces = (b"IDAT" + stream[start:start + size] for start in range(0, len(stream), size))
    return before + b"".join(struct.pack(">I", len(piece) - 4) + piece
                             + struct.pack(">I", zlib.crc32(piece)) for piece in pieces) + after


def derive_sets(folders: list[Path], work: Path) -> dict[str, Path]:
    names = ("indexed", "interlaced", "animated", "8-KiB-IDAT", "single-IDAT")
    sets = {name: work / name for name in names}
    for folder in (*sets.values(), work / "frames"):
        folder.mkdir()
    sources = [path for folder in folders for path in pngs_in(folder)]
    for number, source in enumerate(sources):
        name = f"{number}.png"
        # No palette is full, so every index has to be checked.
        for colors in (12, 100):
            subprocess.run(["pngquant", "--speed", "5", str(colors), source, "-o",
                            sets["indexed"] / f"{colors}-{name}"], check=True)
        subprocess.run(["convert", source, "-strip", "-interlace", "PNG",
                        sets["interlaced"] / name], check=True)
        subprocess.run(["convert", source, "-strip", "-resize", "320x240!",
                        work / "frames" / f"f{number:04}.png"], check=True)
        (sets["8-KiB-IDAT"] / name).write_bytes(rechunked(source.read_bytes(), 8192))
        (sets["single-IDAT"] / name).write_bytes(rechunked(source.read_bytes(), 2**31 - 1))
    subprocess.run(["apngasm", "movie.png", "f0000.png", "-z0"], cwd=work / "frames", check=True,
                   capture_output=True)
    shutil.move(work / "frames/movie.png", sets["animated"])
    return sets
