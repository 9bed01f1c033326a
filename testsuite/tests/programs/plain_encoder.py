"""An encoder for --batch that writes every frame whole. Its arguments name its faults."""

import struct
import sys
import zlib

from protocol import read_sources, serve


def chunk(name, data):
    return struct.pack(">I4s", len(data), name) + data + struct.pack(">I", zlib.crc32(name + data))


def encode(pams):
    sources = list(read_sources(pams))
    first = sources[0]
    channels = 4 if first.palette else first.channels
    png = b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(
        ">IIBBBBB", *first.size, first.depth, (0, 4, 2, 6)[channels - 1], 0, 0, 0))
    if len(sources) > 1:
        png += chunk(b"acTL", struct.pack(">II", len(sources), first.plays))
    for number, source in enumerate(sources):
        palette = (first if "first-palette" in sys.argv else source).palette
        samples = b"".join(palette[4 * index:][:4].ljust(4) for index in source.samples) \
            if palette else source.samples
        size = len(samples) // first.size[1]
        rows = [b"\0" + samples[at:at + size] for at in range(0, len(samples), size)]
        stream = zlib.compress(b"".join(reversed(rows) if "flipped" in sys.argv else rows), 1)
        scale = 100 if "hundredths" in sys.argv or source.seconds > 60 else 1000
        if len(sources) > 1:
            png += chunk(b"fcTL", struct.pack(">IIIIIHHBB", max(0, 2 * number - 1), *first.size,
                                              0, 0, round(source.seconds * scale), scale, 0, 0))
        png += chunk(b"fdAT", struct.pack(">I", 2 * number) + stream) if number \
            else chunk(b"IDAT", stream)
    return png + chunk(b"IEND", b"")


serve(encode)
