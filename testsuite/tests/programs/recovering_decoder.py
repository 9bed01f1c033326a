"""A decoder for --batch that recovers from every kind of damage, except the one that it is given.

It writes what it can save as a valid file, and has pngvet decode that.
"""

import struct
import subprocess
import sys
import zlib

PASSES = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
          (0, 1, 1, 2)]


def chunks_of(png):
    at = 8
    while at + 8 <= len(png):
        length, name = struct.unpack_from(">I4s", png, at)
        yield name, png[at + 8:at + 8 + length], png[at + 8 + length:at + 12 + length]
        at += 12 + length


def size_of_rows(header):
    width, height, depth, color_type, _, _, interlace = struct.unpack(">IIBBBBB", header)
    bits = depth * {0: 1, 2: 3, 3: 1, 4: 2, 6: 4}[color_type]
    sizes = [(len(range(x, width, across)), len(range(y, height, down)))
             for x, y, across, down in (PASSES if interlace else [(0, 0, 1, 1)])]
    return sum(rows * (1 + (columns * bits + 7) // 8) for columns, rows in sizes if columns)


def decode(png, lacking):
    found = list(chunks_of(png))
    kept = {name: data for name, data, _ in found if name in (b"IHDR", b"PLTE", b"tRNS")}
    inflater = zlib.decompressobj(-15)
    rows = inflater.decompress(b"".join(data for name, data, _ in found if name == b"IDAT")[2:])
    has = {"truncation": not inflater.eof, "animation": b"acTL" in png,
           "ancillary": b"gAMA" in png,
           "checksums": inflater.unused_data != struct.pack(">I", zlib.adler32(rows))}
    if has.get(lacking):
        raise ValueError(lacking)
    kept[b"IDAT"] = zlib.compress(rows.ljust(size_of_rows(kept[b"IHDR"]), b"\0"))
    kept[b"IEND"] = b""
    saved = png[:8] + b"".join(
        struct.pack(">I4s", len(kept[name]), name) + kept[name]
        + struct.pack(">I", zlib.crc32(name + kept[name]))
        for name in (b"IHDR", b"PLTE", b"tRNS", b"IDAT", b"IEND") if name in kept)
    return subprocess.run(["pngvet", "decode", "-", "-o", "-"], input=saved, check=True,
                          capture_output=True).stdout


while line := sys.stdin.buffer.readline():
    try:
        status, body = b"ok", decode(sys.stdin.buffer.read(int(line)), sys.argv[-1])
    except Exception as error:
        status, body = b"error", str(error).encode()
    sys.stdout.buffer.write(b"%s %d\n%s" % (status, len(body), body))
    sys.stdout.buffer.flush()
