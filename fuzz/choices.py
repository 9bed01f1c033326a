"""The prefix from which a harness draws the caller's choices. pngvet/choices.h defines it."""

import random
from pathlib import Path

MARK = b"choices:"
MOST_CHOICES = 56
SHOW_VARIABLE = "PNGVET_SHOW_CHOICES"


def draws_choices(program: Path) -> bool:
    """Only a program that uses the header holds the name of its variable."""
    return SHOW_VARIABLE.encode() in program.read_bytes()


def split_input(data: bytes) -> tuple[bytes, bytes]:
    """Returns the choices and the file. A plain file has no choices."""
    end = len(MARK) + MOST_CHOICES
    if len(data) < end or not data.startswith(MARK):
        return b"", data
    return data[len(MARK):end], data[end:]


def join_input(choices: bytes, file: bytes) -> bytes:
    return MARK + choices.ljust(MOST_CHOICES, b"\0") + file


def write_seeds_with_choices(folders: list[Path], output: Path) -> None:
    """Writes each seed with the usual choices, with a few others, and with many others."""
    output.mkdir(parents=True, exist_ok=True)
    dice = random.Random(0)
    seeds = sorted(path for folder in folders for path in folder.rglob("*") if path.is_file())
    for number, seed in enumerate(seeds):
        choices, file = split_input(seed.read_bytes())
        (output / f"{number}").write_bytes(join_input(choices, file))
        for percent in (25, 75):
            drawn = bytes(dice.randrange(256) if dice.randrange(100) < percent else 0
                          for _ in range(MOST_CHOICES))
            (output / f"{number}-{percent}").write_bytes(join_input(drawn, file))
