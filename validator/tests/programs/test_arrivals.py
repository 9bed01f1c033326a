"""What happens to files on their way, as real programs do it."""

import base64
import gzip
import io
import json
import random
import resource
import struct
import sys
import tarfile
import urllib.parse
import zipfile
import zlib

from support import VALID, ProgramTest, case, judged, plain_png, png_of

# Noise has every byte value, and is longer than the part of a file that `check` peels.
FILE = plain_png(90, 70, 0, lambda y, size: random.Random(y).randbytes(size), level=0)
TEXT = base64.b64encode(FILE).decode()


def form(*parts):
    return b"".join(b"--edge\r\nContent-Disposition: form-data; %s\r\n\r\n%s\r\n" % part
                    for part in parts) + b"--edge--\r\n"


def chunked(data, extension=b""):
    pieces = [data[at:at + 1000] for at in range(0, len(data), 1000)]
    return b"".join(b"%x%s\r\n%s\r\n" % (len(piece), extension, piece)
                    for piece in [*pieces, b""])


def archive(method, *names):
    with zipfile.ZipFile(result := io.BytesIO(), "w", method) as writer:
        for name in names:
            writer.writestr(name, FILE * 9 if name.endswith("png") else "<Types/>")
    return result.getvalue()


class Arrivals(ProgramTest):
    def assert_undone(self, wrapped, words):
        wrapped = wrapped.encode() if isinstance(wrapped, str) else wrapped
        self.assertRegex(self.pngvet("check", "-", stdin=wrapped, status=1),
                         f"this is .*{words}.*\n-: pngvet repair may help")
        self.pngvet("repair", "-", "-o", "-", stdin=wrapped)
        self.assertTrue(self.done.stdout == FILE, wrapped[:80])

    def assert_refused(self, file, words):
        (self.folder / "a.png").write_bytes(file)
        for flags in ([], ["--salvage"]):
            self.pngvet("repair", *flags, "a.png", "-o", "a.png", status=1)
            self.assertRegex(self.errors, f"not repaired, because .*{words}")
            self.assertNotIn("--salvage", self.errors)
            self.assertTrue((self.folder / "a.png").read_bytes() == file)

    def piped(self, *command):
        self.run_program(*command, stdin=FILE)
        return self.done.stdout

    def test_transport(self):
        head = b"HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\n\r\n"
        for wrapped, words in [
                (self.piped("gzip"), "gzip"), (chunked(FILE), "HTTP chunks"),
                (gzip.compress(FILE[:99]) + gzip.compress(FILE[99:]), "gzip"),
                (chunked(FILE, b";chunk-signature=" + b"0f" * 32), "HTTP chunks"),
                (head + chunked(gzip.compress(FILE)), "gzip, in HTTP chunks, in an HTTP message"),
                (form((b'name="a"; filename="a.png"', FILE)), "form"),
                (form((b'name="a"', TEXT.encode())), "base64, in a multipart form")]:
            self.assert_undone(wrapped, words)

    def test_what_python_makes_of_bytes(self):
        for wrapped, words in [
                (base64.encodebytes(FILE), "base64"), (base64.urlsafe_b64encode(FILE), "base64"),
                (base64.encodebytes(FILE).replace(b"\n", b" "), "base64"),
                (f'<img src="data:image/png;base64,{TEXT}">', "data URI"),
                (json.dumps({"image": TEXT + "\n"}).replace("+", "\\u002B"), "base64"),
                (urllib.parse.quote(TEXT, safe=""), "base64, in percent-encoding"),
                ("data:image/png," + urllib.parse.quote(FILE), "percent"),
                (urllib.parse.quote_plus(FILE), "percent"),
                (urllib.parse.unquote_plus(TEXT), "base64"), (str(TEXT.encode()), "base64"),
                (base64.b64encode(TEXT.encode()), "base64, in base64"),
                (FILE.hex(), "hexadecimal"), (FILE.hex(" "), "hexadecimal"),
                ("\\x" + FILE.hex() + "\n", "hexadecimal"), (f"X'{FILE.hex()}'", "hexadecimal"),
                ("0x" + FILE.hex().upper(), "hexadecimal"), (json.dumps(list(FILE)), "list"),
                (json.dumps(struct.unpack(f"{len(FILE)}b", FILE), indent=2), "list"),
                ("[]byte{" + ", ".join(map(hex, FILE)) + "}", "list"),
                (repr(FILE), "literal"), (repr(bytearray(FILE)), "literal"),
                (json.dumps(FILE.decode("latin-1")), "literal"),
                ("".join(f"\\{byte:03o}" for byte in FILE), "literal"),
                (FILE.decode("latin-1").encode().decode("latin-1"), "UTF-8, in UTF-8"),
                (TEXT.encode("utf-16"), "base64, in UTF-16")]:
            self.assert_undone(wrapped, words)

    def test_iconv(self):
        for encoding in ("UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE"):
            self.assert_undone(self.piped("iconv", "-f", "LATIN1", "-t", encoding), encoding[:5])

    @judged
    def test_what_node_makes_of_bytes(self):
        for expression, words in [
                ("JSON.stringify(file)", "list"), ("JSON.stringify(new Uint8Array(file))", "list"),
                ("file.toString('binary')", "UTF-8"), ("file.toString('hex')", "hexadecimal"),
                ("new TextDecoder('windows-1252').decode(file)", "UTF-8"),
                ("JSON.stringify(file.toString('binary'))", "literal"),
                ("new URLSearchParams({image: file.toString('base64')}) + ''", "base64"),
                ("Buffer.from(await new Response(data).arrayBuffer())", "form")]:
            self.assert_undone(self.piped("node", "--input-type=module", "-e", f"""
                const file = (await import("fs")).readFileSync(0), data = new FormData();
                data.append("upload", new Blob([file]), "a.png");
                process.stdout.write({expression})"""), words)

    def test_bytes_that_were_replaced_for_good(self):
        for lossy in (FILE.decode(errors="replace").encode(), FILE.decode("cp437").encode("utf-16"),
                      FILE.decode("latin-1").encode("ascii", "replace"), FILE.replace(b"\0", b" ")):
            self.assertRegex(self.pngvet("check", "-", stdin=lossy, status=1),
                             r"for good \[signature.re-encoded\]\n1 file")
            self.pngvet("repair", "--salvage", "-", "-o", "-", stdin=lossy, status=1)

    def test_what_holds_more_than_the_image_is_named_and_refused(self):
        with tarfile.open(fileobj=(tar := io.BytesIO()), mode="w") as writer:
            writer.add(VALID, "a.png")
        names = "[Content_Types].xml", "word/media/1.png", "word/media/2.png"
        image = b"<</Subtype /Image>>stream\n" + FILE
        for file, words in [
                (archive(zipfile.ZIP_DEFLATED, *names), "Office document.* 2 images"),
                (archive(zipfile.ZIP_STORED, "a.png"), "ZIP archive.* images"),
                (b"\0\0\1\0\2\0" + bytes(32) + FILE * 2, "icon.* 2 images"),
                (b"icns\0\0\1\0ic07\0\0\1\0" + FILE, "icon.* 1 image"),
                (b"%PDF-1.4\n" + image, "PDF.* 1 image"), (gzip.compress(tar.getvalue()), "tar"),
                (form((b'filename="a"', FILE), (b'filename="b"', FILE)), "form.* 2 (fil|imag)es"),
                (FILE + FILE, "a second PNG"), (FILE + b"\xff\xd8\xff\xe0", "JPEG"),
                (f'<svg><image href="data:image/png;base64,{TEXT}"/></svg>'.encode(), "SVG")]:
            output = self.pngvet("check", "-", stdin=file, status=1)
            self.assertRegex(output, words)
            self.assertNotIn("repair", output)
            self.assert_refused(file, words)
        for file in (json.dumps([TEXT, TEXT]).encode(), gzip.compress(FILE) * 2,
                     FILE[:3000] + FILE, (TEXT + "\n" + TEXT).encode()):
            self.assert_refused(file, "lost")

    def test_dropping_other_things_than_the_wrapping_warns(self):
        self.pngvet("repair", "-", "-o", "out.png",
                    stdin=form((b'name="title"', b"Mine"), (b'filename="a.png"', FILE)))
        self.assertIn("warning: dropped from the form: 1 other field", self.errors)
        for flags in ([], ["--rebuild"]):
            self.pngvet("clean", *flags, "-", "-o", "out.png", stdin=FILE + VALID.read_bytes())
            self.assertIn("warning: a second image after IEND is discarded", self.errors)

    def test_stand_ins(self):
        for name, words in [("is-apple-double", "AppleDouble"), ("git-link", "symbolic link")]:
            output = self.pngvet("check", case(f"signature/{name}"), status=1)
            self.assertIn(words, output)
            self.assertNotIn("pngvet ", output)

    def test_a_layered_bomb_is_refused_within_caps_on_memory_and_time(self):
        def cap():
            resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
            if "sanitize" not in self.environment["PATH"]:
                resource.setrlimit(resource.RLIMIT_AS, (400 << 20, 400 << 20))

        tebibyte = gzip.compress(gzip.compress(gzip.compress(b"41" * (1 << 23)) * 256) * 256)
        deep = FILE
        for _ in range(9):
            deep = gzip.compress(deep)
        for bomb, status, words in [(tebibyte, 3, "--max-memory"), (deep, 1, "more than 8 times"),
                                    (base64.b64encode(tebibyte), 3, "--max-memory")]:
            self.pngvet("repair", "-", "-o", "-", stdin=bomb, status=status, preexec_fn=cap)
            self.assertIn(words, self.errors)
        for limit in ("--max-file-size=9000", "--max-inflated=9000"):
            self.pngvet("repair", limit, "-", "-o", "-", stdin=gzip.compress(FILE + bytes(9000)),
                        status=3)

    @judged
    def test_pillow_reads_what_was_apples(self):
        pixels = [(200, 100, 50, 255), (1, 2, 3, 255), (200, 100, 50, 128), (9, 9, 9, 0)]
        row = bytes(value for red, green, blue, alpha in pixels for value in (
            *(round(sample * alpha / 255) for sample in (blue, green, red)), alpha))
        self.pngvet("repair", "-", "-o", "out.png", stdin=png_of(
            ("CgBI", b"\x50\0\x20\2"), ("IHDR", struct.pack(">IIBBBBB", 4, 2, 8, 6, 0, 0, 0)),
            ("IDAT", zlib.compress(b"\0" + row + b"\2" + bytes(16))[2:-4])))
        self.assertIn("2 translucent pixels", self.errors)
        self.assertEqual(self.run_program(sys.executable, "-c", "from PIL import Image;"
                                          "print(list(Image.open('out.png').getdata()))").strip(),
                         str([*pixels[:2], (199, 100, 50, 128), (0, 0, 0, 0)] * 2))
