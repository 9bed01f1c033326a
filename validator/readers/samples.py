"""The files on which readers are measured: the corpus, and its cases in other surroundings."""

import json
import struct
import zlib
from collections.abc import Iterator
from pathlib import Path

from real_readers import ROOT

Chunks = list[tuple[bytes, bytes]]
CASES = ROOT / "corpus/cases"
# What these hold depends on the pixel format, or on where they stand.
BOUND_TO_IMAGE = {b"IHDR", b"PLTE", b"IDAT", b"IEND", b"acTL", b"fcTL", b"fdAT", b"iDOT", b"dSIG"}


def corpus_files() -> list[Path]:
    cases = json.loads((CASES / "manifest.json").read_text())["cases"]
    # Files that only declare a huge size measure the machine's memory, and not the reader.
    return [CASES / case["file"] for case in cases if not case.get("draft7")
            and (case["conforming"] or "resource" not in case)]


def chunks_of(png: bytes) -> Chunks:
    """Each chunk's type and all its bytes."""
    chunks, at = [], 8
    while at + 12 <= len(png):
        end = at + 12 + int.from_bytes(png[at:at + 4], "big")
        chunks.append((png[at + 4:at + 8], png[at:end]))
        at = end
    return chunks


def chunk(name: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))


def transplants(png: bytes) -> Iterator[tuple[str, bytes]]:
    """Readers treat a chunk differently after the image data, and in an indexed image."""
    chunks = chunks_of(png)
    extra = b"".join(whole for name, whole in chunks if name not in BOUND_TO_IMAGE)
    fits_any_image = png[24:26] == b"\x08\x02" or not any(
        name in (b"tRNS", b"bKGD", b"hIST", b"sBIT", b"iCCP") for name, _ in chunks)
    if not extra or not fits_any_image or b"acTL" in png or chunks[-1][0] != b"IEND":
        return
    for kind, name in [("rgb", "basic/simplest"), ("indexed", "trns/too-many-entries")]:
        base = [whole for name, whole in chunks_of((CASES / f"{name}.png").read_bytes())
                if name in BOUND_TO_IMAGE]
        yield f"{kind}-early", png[:8] + base[0] + extra + b"".join(base[1:])
        yield f"{kind}-late", png[:8] + b"".join(base[:-1]) + extra + base[-1]


def beyond_the_corpus() -> Iterator[tuple[str, bytes]]:
    """These lie on either side of a limit, and are too large or too slow to be cases."""
    simplest = (CASES / "basic/simplest.png").read_bytes()
    for name in (b"tEXt", b"prVt", b"iTXt"):
        for size in (7_999_999, 8_000_000, 8_000_001):
            data = (b"Comment" + bytes(5 if name == b"iTXt" else 1)).ljust(size, b"a")
            yield f"{name.decode()}-{size}", simplest[:33] + chunk(name, data) + simplest[33:]
    header = struct.pack(">IIBBBBB", 3000, 3000, 8, 0, 0, 0, 0)
    yield "IDAT-9-MB", (simplest[:8] + chunk(b"IHDR", header)
                        + chunk(b"IDAT", zlib.compress(bytes(3001 * 3000), 0)) + simplest[-12:])
    # The corpus has these only in one pixel format, or only without interlacing.
    yield "IDAT-crc-rgb", simplest[:-13] + bytes([simplest[-13] ^ 1]) + simplest[-12:]
    interlaced = (CASES / "sizes/grey1-8x8-adam7.png").read_bytes()
    yield "interlace-2", simplest[:8] + chunk(b"IHDR", interlaced[16:28] + b"\2") + interlaced[33:]
    # These tell a limit on the number of texts, or on a chunk's length, from one on the text.
    for count, keyword, level in [(70, b"a", 0), *((1, b"a" * size, 9) for size in range(1, 7))]:
        text = chunk(b"zTXt", keyword + bytes(2) + zlib.compress(b"", level))
        yield f"zTXt-{count}-of-{len(text)}", simplest[:33] + count * text + simplest[33:]


def all_samples(work: Path) -> list[Path]:
    made = {png: name for name, png in beyond_the_corpus()}
    files = corpus_files()
    for file in (file for file in files if file.stat().st_size < 4096):
        for kind, png in transplants(file.read_bytes()):
            made.setdefault(png, f"{file.parent.name}-{file.stem}-{kind}")
    for file in files:
        made.pop(file.read_bytes(), None)
    work.mkdir(parents=True, exist_ok=True)
    for png, name in made.items():
        (work / f"{name}.png").write_bytes(png)
    return files + [work / f"{name}.png" for name in made.values()]
