"""The protocol, for the adapters in Python: one input, or with --batch many."""

import re
import struct
import sys
from collections.abc import Callable, Iterator
from dataclasses import dataclass


@dataclass
class Source:
    """One frame for an encoder. Its samples are scaled to 8 or 16 bits, high byte first."""
    size: tuple[int, int]
    channels: int
    depth: int
    samples: bytes
    palette: bytes  # RGBA; empty unless the samples are indices.
    seconds: float
    plays: int


def read_sources(pams: bytes) -> Iterator[Source]:
    while pams:
        header, _, pams = pams.partition(b"ENDHDR\n")
        fields = dict(re.findall(r"(\w+) (\S+)\n", header.decode()))
        width, height, channels, most = (int(fields[key])
                                         for key in ("WIDTH", "HEIGHT", "DEPTH", "MAXVAL"))
        count, depth = width * height * channels, 16 if most > 255 else 8
        samples, pams = pams[:count * depth // 8], pams[count * depth // 8:]
        if most not in (255, 65535) and "palette" not in fields:
            layout = f">{count}{'H' if depth == 16 else 'B'}"
            samples = struct.pack(layout, *(round(sample * (2**depth - 1) / most)
                                            for sample in struct.unpack(layout, samples)))
        numerator, denominator = map(int, fields.get("delay", "0/1").split("/"))
        yield Source((width, height), channels, depth, samples,
                     bytes.fromhex(fields.get("palette", "")), numerator / denominator,
                     int(fields.get("plays", 0)))


def pam_header(width: int, height: int, channels: int, most: int) -> bytes:
    return f"P7\nWIDTH {width}\nHEIGHT {height}\nDEPTH {channels}\nMAXVAL {most}\nENDHDR\n".encode()


def answer(handle: Callable[[bytes], bytes], data: bytes) -> tuple[str, bytes]:
    try:
        return "ok", handle(data)
    except Exception as error:  # Libraries reject files with many kinds of exception.
        return "error", f"{type(error).__name__}: {str(error).partition(' <_io')[0]}".encode()


def serve(handle: Callable[[bytes], bytes]) -> None:
    if "--batch" in sys.argv:
        while line := sys.stdin.buffer.readline():
            status, body = answer(handle, sys.stdin.buffer.read(int(line)))
            sys.stdout.buffer.write(f"{status} {len(body)}\n".encode() + body)
            sys.stdout.buffer.flush()
        return
    status, body = answer(handle, sys.stdin.buffer.read())
    if status == "error":
        sys.exit(body.decode())
    sys.stdout.buffer.write(body)
