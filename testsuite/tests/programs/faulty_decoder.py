"""Decoders with one deliberate fault each. Usage: faulty_decoder.py FAULT < PNG > PAM"""

import struct
import subprocess
import sys
import zlib


def chunks_of(png):
    at = 8
    while at < len(png):
        size = 12 + int.from_bytes(png[at:at + 4], "big")
        yield png[at + 4:at + 8], png[at:at + size]
        at += size


def decode(png):
    return subprocess.run(["pngvet", "decode", "-", "-o", "-"], input=png, stdout=subprocess.PIPE,
                          check=True).stdout


def one_sample_off(png):
    pam = bytearray(decode(png))
    pam[-2] ^= 1
    return pam


def ignores_trns(png):
    return decode(png[:8] + b"".join(chunk for kind, chunk in chunks_of(png) if kind != b"tRNS"))


def wrong_paeth_tie(png):
    """Reads 8-bit greyscale that is all Paeth, and prefers the corner in a tie."""
    width, height = struct.unpack(">II", png[16:24])
    data = zlib.decompress(dict(chunks_of(png))[b"IDAT"][8:-4])
    rows = [[0] * (width + 1)]
    for start in range(0, len(data), width + 1):
        above, row = rows[-1], [0]
        for x, stored in enumerate(data[start + 1:start + 1 + width]):
            a, b, c = row[x], above[x + 1], above[x]
            row.append((stored + min(c, b, a, key=lambda v: abs(a + b - c - v))) % 256)
        rows.append(row)
    return b"P5 %d %d 255\n" % (width, height) + b"".join(bytes(row[1:]) for row in rows[1:])


sys.stdout.buffer.write(globals()[sys.argv[1]](sys.stdin.buffer.read()))
