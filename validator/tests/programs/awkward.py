"""Files whose metadata changes the picture plainly, with each fault that such a chunk can have."""

import struct
import zlib

from support import case, chunk

SIGNATURE = b"\x89PNG\r\n\x1a\n"
WIDTH, HEIGHT = 6, 4


def chunks_in(file):
    at, found = 8, []
    while at + 12 <= len(file):
        length = int.from_bytes(file[at:at + 4], "big")
        found.append((file[at + 4:at + 8].decode("latin-1"), file[at + 8:at + 8 + length]))
        at += 12 + length
    return found


def sample(index):
    return 30 + index * 37 % 200


def image(color_type, early=b"", middle=b"", late=b"", suggests_palette=False):
    """`early` chunks precede PLTE, `middle` ones IDAT, and `late` ones IEND."""
    size = WIDTH * {0: 1, 2: 3, 3: 1, 4: 2, 6: 4}[color_type]
    value = (lambda index: index % 4) if color_type == 3 else sample
    rows = b"".join(bytes([0, *(value(y * size + x) for x in range(size))]) for y in range(HEIGHT))
    palette = chunk("PLTE", bytes(map(sample, range(12))))
    header = struct.pack(">IIBBBBB", WIDTH, HEIGHT, 8, color_type, 0, 0, 0)
    return (SIGNATURE + chunk("IHDR", header)
            + early + palette * (color_type == 3 or suggests_palette) + middle
            + chunk("IDAT", zlib.compress(rows)) + late + chunk("IEND"))


def profile(space="rgb8", gamma=1):
    data = dict(chunks_in(case(f"iccp/suits-{space}").read_bytes()))["iCCP"]
    curve = b"curv" + bytes(7) + b"\1"
    return zlib.decompress(data[6:]).replace(curve + b"\2\x33", curve + bytes([gamma, 0]))


def iccp(data, name=b"Linear"):
    return name + b"\0\0" + zlib.compress(data)


def exif(*entries, values=b""):
    table = b"".join(struct.pack(">HHII", *entry) for entry in entries)
    return b"MM\0*\0\0\0\x08" + struct.pack(">H", len(entries)) + table + bytes(4) + values


def turned(orientation):
    return exif((0x0112, 3, 1, orientation << 16))


def damaged(name, data):
    return chunk(name, data)[:-4] + b"oops"


def with_bytes(data, offset, replacement):
    return data[:offset] + replacement + data[offset + len(replacement):]


LINEAR = struct.pack(">I", 100_000)
WIDE = struct.pack(">8I", 31270, 32900, 70800, 29200, 17000, 79700, 13100, 4600)
MASTER = struct.pack(">8H2I", 35400, 14600, 8500, 39850, 6550, 2300, 15635, 16450, 40_000_000, 1)
KEY = struct.pack(">3H", *map(sample, range(3)))
HDR = chunk("cICP", bytes([9, 16, 0, 1]))
# Each row: the colour type, a chunk that gives it effect, the type, two contents, and a faulty one.
EFFECTS = {
    "gamma": (2, b"", "gAMA", LINEAR, struct.pack(">I", 20_000), bytes(4)),
    "gamma-indexed": (3, b"", "gAMA", LINEAR, struct.pack(">I", 20_000), b"\x80\0\0\1"),
    "primaries": (2, chunk("gAMA", LINEAR), "cHRM", WIDE, with_bytes(WIDE, 10, b"\xf0"),
                  with_bytes(WIDE, 28, b"\xff\xff\xf0\0")),
    "srgb": (2, chunk("gAMA", LINEAR), "sRGB", b"\0", b"\1", b"\4"),
    "profile": (2, b"", "iCCP", iccp(profile()), iccp(profile(gamma=3)), iccp(b"no profile")),
    "code-points": (2, b"", "cICP", bytes([12, 8, 0, 1]), bytes([9, 1, 0, 1]),
                    bytes([12, 8, 1, 1])),
    "light-level": (2, HDR, "cLLI", struct.pack(">II", 3_000_000, 1_000_000),
                    struct.pack(">II", 90_000_000, 1), b"\x80\0\0\0" + bytes(4)),
    "mastering": (2, HDR, "mDCV", MASTER, with_bytes(MASTER, 16, b"\0"),
                  with_bytes(MASTER, 16, b"\x80")),
    "orientation": (2, b"", "eXIf", turned(6), turned(3), b"Exif\0\0" + turned(8)),
    "key": (2, b"", "tRNS", KEY, struct.pack(">3H", *map(sample, range(3, 6))), KEY[:5]),
    "grey-key": (0, b"", "tRNS", KEY[:2], KEY[2:4], KEY[:1]),
    "alphas": (3, b"", "tRNS", b"\0\x80", b"\xff\0", b""),
    "bits": (2, b"", "sBIT", b"\2\2\2", b"\4\4\4", b"\0\x09\2"),
    "background": (6, b"", "bKGD", KEY, bytes(6), b"\0"),
    "density": (2, b"", "pHYs", struct.pack(">IIB", 9000, 3000, 1), struct.pack(">IIB", 1, 2, 0),
                struct.pack(">IIB", 1, 2, 2)),
}


def with_each_fault(color_type, context, name, data, other, faulty):
    sound = chunk(name, data)
    place = "middle" if name in ("tRNS", "bKGD") else "early"

    def placed(chunks, **more):
        return image(color_type, **{"early": context, place: context * (place == "early") + chunks},
                     **more)

    yield "absent", placed(b"")
    yield "sound", placed(sound)
    yield "other", placed(chunk(name, other))
    yield "faulty", placed(chunk(name, faulty))
    yield "damaged", placed(damaged(name, data))
    yield "long", placed(chunk(name, data + b"\0"))
    yield "very-long", placed(chunk(name, data + b"\x40" * 1200))
    yield "short", placed(chunk(name, data[:-1]))
    yield "twice", placed(sound + chunk(name, other))
    yield "after-faulty", placed(chunk(name, faulty) + sound)
    yield "after-damaged", placed(damaged(name, other) + sound)
    yield "after-long", placed(chunk(name, other + b"\0") + sound)
    yield "after-short", placed(chunk(name, other[:-1]) + sound)
    yield "after-idat", placed(b"", late=sound)
    yield "again-after-idat", placed(sound, late=chunk(name, other))
    draft_name = name[:3] + name[3].lower() if name != "eXIf" else "exIf"
    yield "draft-name", placed(chunk(draft_name, data))
    if color_type != 0:
        yield "before-palette", image(color_type, context + sound, suggests_palette=True)
        yield "after-palette", image(color_type, context, sound, suggests_palette=True)
        yield "around-palette", image(color_type, context + chunk(name, other), sound,
                                      suggests_palette=True)


def profile_faults():
    linear = profile()
    sound = iccp(linear)
    longer = struct.pack(">I", len(linear) + 4) + linear[4:]
    yield from {
        "spare-bytes": iccp(linear + bytes(4)), "spare-text": iccp(linear + b"spare" * 99),
        "declares-more": iccp(longer), "cut": iccp(linear[:-4]),
        "bad-signature": iccp(with_bytes(linear, 36, b"x")), "for-grey": iccp(profile("grey8")),
        "for-cmyk": iccp(with_bytes(linear, 16, b"CMYK")),
        "tag-outside": iccp(with_bytes(linear, 132 + 12 + 4, b"\1")),
        "bad-illuminant": iccp(with_bytes(linear, 70, b"\1")),
        "bad-class": iccp(with_bytes(linear, 12, b"link")),
        "unpadded": iccp(struct.pack(">I", len(linear) + 1) + linear[4:8]
                         + b"\4" + linear[9:] + b"x"),
        "script": iccp(linear.replace(b"Card\0" + bytes(12), b"Card\0<?php echo 1")),
        "empty-name": iccp(linear, b""), "long-name": iccp(linear, b"n" * 80),
        "longer-name": iccp(linear, b"n" * 90), "spaced-name": iccp(linear, b" a  b "),
        "control-in-name": iccp(linear, b"a\nb"), "script-in-name": iccp(linear, b"<?php "),
        "method-1": with_bytes(sound, 7, b"\1"), "after-stream": sound + b"spare",
        "no-adler": sound[:-4], "bad-adler": sound[:-4] + b"oops", "plain": b"P\0\0" + linear,
    }.items()


def exif_faults():
    resolution = struct.pack(">4I", 144, 1, 144, 1)
    sizes = exif((0xA002, 4, 1, WIDTH // 2), (0xA003, 4, 1, HEIGHT // 2))[8:]
    yield from {
        "as-long": exif((0x0112, 4, 1, 6)), "two-values": exif((0x0112, 3, 2, 6 << 16)),
        "two-entries": exif((0x0112, 3, 1, 6 << 16), (0x0112, 3, 1, 3 << 16)),
        "bad-then-good": exif((0x0112, 3, 1, 9 << 16), (0x0112, 3, 1, 6 << 16)),
        "in-nested-directory": exif((0x8769, 4, 1, 26), values=turned(6)[8:]),
        "in-second-directory": exif()[:-4] + struct.pack(">I", 14) + turned(6)[8:],
        "no-next-pointer": turned(6)[:-4], "cut-directory": with_bytes(turned(6), 9, b"\3"),
        "value-outside": exif((0x010F, 2, 99, 999), (0x0112, 3, 1, 6 << 16)),
        "bad-magic": with_bytes(turned(6), 3, b"+"), "script": turned(6) + b"<?php echo 1;",
        "little-endian": b"II*\0" + struct.pack("<IHHHIII", 8, 1, 0x0112, 3, 1, 6, 0),
        "half-size": exif((0x011A, 5, 1, 62), (0x011B, 5, 1, 70), (0x0128, 3, 1, 2 << 16),
                          (0x8769, 4, 1, 78), values=resolution + sizes),
    }.items()


def awkward_files():
    """Maps names to files."""
    files = {f"{effect}/{fault}": file for effect, row in EFFECTS.items()
             for fault, file in with_each_fault(*row)}
    files |= {f"profile/{name}": image(2, chunk("iCCP", data)) for name, data in profile_faults()}
    files |= {f"orientation/{name}": image(2, chunk("eXIf", data)) for name, data in exif_faults()}
    for name, data in [("absent", None), ("sound", profile("grey8")), ("for-rgb", profile())]:
        for color_type in (0, 4):
            files[f"profile-type-{color_type}/{name}"] = image(
                color_type, chunk("iCCP", iccp(data)) if data else b"")
    gamma, linear = chunk("gAMA", struct.pack(">I", 20_000)), chunk("iCCP", iccp(profile()))
    return files | {
        "profile/over-gamma": image(2, gamma + linear),
        "profile/with-srgb": image(2, chunk("sRGB", b"\0") + linear),
        "profile/faulty-over-gamma": image(2, chunk("gAMA", LINEAR) + chunk("iCCP", iccp(b"none"))),
        "profile/grey-over-gamma": image(2, gamma + chunk("iCCP", iccp(profile("grey8")))),
        "code-points/range-2": image(2, chunk("cICP", bytes([12, 8, 0, 2]))),
        "code-points/narrow": image(2, chunk("cICP", bytes([12, 8, 0, 0]))),
        "mastering/without-cicp": image(2, chunk("mDCV", MASTER)),
        "key/high-bits": image(2, middle=chunk("tRNS", b"\1" + KEY[1:])),
        "grey-key/high-bits": image(0, middle=chunk("tRNS", b"\1" + KEY[1:2])),
        "alphas/one-too-many": image(3, middle=chunk("tRNS", b"\0\x80\xff\xff\0")),
        "alphas/256": image(3, middle=chunk("tRNS", b"\0\x80" + b"\xff" * 254)),
        "alphas/257": image(3, middle=chunk("tRNS", b"\0\x80" + b"\xff" * 255)),
        "background/with-key": image(6, middle=chunk("tRNS", KEY)),
    }
