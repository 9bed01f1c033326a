"""The forms in which a file can be given."""

from __future__ import annotations

import os
from collections.abc import Generator
from typing import Protocol, Union

PIECE_SIZE = 1 << 18


class Readable(Protocol):
    def read(self, size: int, /) -> bytes: ...


Buffer = Union[bytes, bytearray, memoryview]
Input = Union[Buffer, str, "os.PathLike[str]", Readable]


def path_of(source: Input) -> str:
    return os.fsdecode(source) if isinstance(source, (str, os.PathLike)) else ""


def position_of(source: Input) -> int:
    """Where an open file stands. It is 0 for all else, and for a file that cannot tell."""
    try:
        return int(getattr(source, "tell", int)())
    except (OSError, ValueError, TypeError):
        return 0


def pieces_of(source: Input) -> Generator[Buffer, None, None]:
    if isinstance(source, (bytes, bytearray, memoryview)):
        yield source
    elif isinstance(source, (str, os.PathLike)):
        with open(source, "rb", buffering=0) as file:
            yield from iter(lambda: file.read(PIECE_SIZE), b"")
    elif not hasattr(source, "read"):
        raise TypeError(f"expected bytes, a path or a binary file, not {type(source).__name__}")
    elif isinstance(source.read(0), str):
        raise TypeError("the file is open as text; open it with 'rb'")
    else:
        while (piece := source.read(PIECE_SIZE)) != b"":
            yield piece
