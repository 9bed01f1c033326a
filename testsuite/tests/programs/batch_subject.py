"""Long-lived subjects with one deliberate fault each. Usage: batch_subject.py FAULT"""

import io
import json
import os
import sys
import zlib

from PIL import Image


def chunks_of(png):
    at = 8
    while at < len(png):
        size = int.from_bytes(png[at:at + 4], "big")
        yield png[at + 4:at + 8], png[at + 8:at + 8 + size]
        at += size + 12


def sound(png):
    image = Image.open(io.BytesIO(png))
    header = b"P7\nWIDTH %d\nHEIGHT %d\nDEPTH 4\nMAXVAL 255\nENDHDR\n" % image.size
    return header + image.convert("RGBA").tobytes()


def refuses_large_files(png):
    if len(png) > 100_000:
        raise ValueError("too large")
    return sound(png)


def refuses_shallow_interlacing(png):
    if png[24] < 8 and png[28]:
        raise ValueError("unsupported")
    return sound(png)


def crashes_on_gamma(png):
    if b"gAMA" in png:
        os.abort()
    return sound(png)


def chatters(png):
    print("decoding", flush=True)
    return sound(png)


def garbles_latin1(png):
    texts = []
    for kind, data in chunks_of(png):
        keyword, _, rest = data.partition(b"\0")
        if kind == b"iTXt":
            text = rest[2:].split(b"\0", 2)[2]
            text = zlib.decompress(text) if rest[0] else text
        elif kind in (b"tEXt", b"zTXt"):
            text = zlib.decompress(rest[1:]) if kind == b"zTXt" else rest
        else:
            continue
        texts.append({"keyword": keyword.decode(errors="replace"),
                      "text": text.decode(errors="replace")})
    return json.dumps({"text": texts}).encode()


while line := sys.stdin.buffer.readline():
    try:
        status, body = b"ok", globals()[sys.argv[1]](sys.stdin.buffer.read(int(line)))
    except Exception as error:
        status, body = b"error", str(error).encode()
    sys.stdout.buffer.write(b"%s %d\n%s" % (status, len(body), body))
    sys.stdout.buffer.flush()
