#!/usr/bin/python3
"""Measures `clean --rebuild` against `check`, Pillow and vips, and prints Markdown tables.

Example: validator/bench/rebuilding.py ~/photos ~/screenshots --palettes /usr/share/icons
"""

import argparse
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

from large_pictures import large_pictures
from measuring import BIN, Command, build, median_seconds, peak_mebibytes, print_table
from sets import pngs_in

ROUNDS = 7
RESAVE = "import sys, PIL.Image as I; I.open(sys.argv[1]).save(sys.argv[2])"


def row_for(file: Path, work: Path) -> list[str]:
    """The timed runs of pngvet write nowhere, since `check` does not wait for a disk either."""
    rebuild: Command = [BIN / "pngvet", "clean", "--rebuild", "-q", file, "-o"]
    check, one, two = median_seconds([[BIN / "pngvet", "check", "-q", file],
                                      [*rebuild, "/dev/null", "-j1"],
                                      [*rebuild, "/dev/null", "-j2"]], 3 * ROUNDS)
    ours, pillow, vips = median_seconds([
        [*rebuild, work / "ours.png", "-j1"],
        [sys.executable, "-c", RESAVE, file, work / "pillow.png"],
        ["vips", "--vips-concurrency=1", "pngsave", file, work / "vips.png"]], 3)
    size = (work / "ours.png").stat().st_size / file.stat().st_size
    return [f"{1000 * one:.0f}", f"{one / check:.1f}", f"{one / two:.2f}", f"{pillow / ours:.1f}",
            f"{vips / ours:.1f}", f"{size:.3f}", peak_mebibytes([*rebuild, "/dev/null", "-j2"])]


def palette_growth(files: list[Path], work: Path) -> list[str]:
    copies = [Path(shutil.copyfile(file, work / f"{number}.png"))
              for number, file in enumerate(files)]
    subprocess.run([BIN / "pngvet", "clean", "--rebuild", "--in-place", "-q", work], check=True,
                   stderr=subprocess.DEVNULL)
    before, after = ([path.stat().st_size for path in paths] for paths in (files, copies))
    return [f"{len(files):,}", f"{sum(after) / sum(before):.3f}",
            f"{max(new / old for old, new in zip(before, after)):.2f}"]


def has_palette(file: Path) -> bool:
    with Image.open(file) as image:
        return bool(image.mode == "P")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("photos", type=Path)
    parser.add_argument("screenshots", type=Path)
    parser.add_argument("--palettes", type=Path, help="a folder with palette images among others")
    arguments = parser.parse_args()
    build("pngvet")
    photos, screenshots = pngs_in(arguments.photos), pngs_in(arguments.screenshots)
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        print_table(["Picture", "ms, one thread", "Times `check`", "Two threads over one",
                     "Times Pillow's speed", "Times vips's", "Size, times Pillow's", "Peak MiB"],
                    [[name, *row_for(file, work)]
                     for name, file in large_pictures(photos, screenshots, work).items()])
        sets = {"quantised by pngquant": [work / f"quantised-{number}.png"
                                          for number, _ in enumerate(photos + screenshots)]}
        for source, file in zip(photos + screenshots, sets["quantised by pngquant"]):
            subprocess.run(["pngquant", source, "-o", file], check=True)
        if arguments.palettes:
            sets[arguments.palettes.name] = list(filter(has_palette, pngs_in(arguments.palettes)))
        print_table(["Palette images", "Files", "Size in all, times the input's", "At worst"],
                    [[name, *palette_growth(files, Path(tempfile.mkdtemp(dir=work)))]
                     for name, files in sets.items()])


if __name__ == "__main__":
    main()
