import json
import os
import random
import shutil
import struct
import subprocess
import sys
import tempfile
import unittest
import zlib
from html.parser import HTMLParser
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
BUILD = Path(os.environ.get("PNGVET_BUILD", ROOT / "build/release"))
PNGVET = BUILD / "bin/pngvet"
SUITE = BUILD / "bin/pngvet-suite"
CHROMIUM = ROOT / "testsuite/adapters/headless-chromium"
MANIFEST = json.loads((ROOT / "corpus/cases/manifest.json").read_text())


def case(name):
    return ROOT / "corpus/cases" / f"{name}.png"


VALID = case("basic/simplest")
METADATA_FAULT = case("trns/too-many-entries")
DAMAGED = case("crc/IDAT")
UNDECIDED = case("resources/largest-size")


def judged(test):
    """Marks a test that needs an outside program, in a file whose other tests need none."""
    test.is_judged = True
    return test


def outside_data(name):
    """A folder or file from outside the project. Without it, the test is skipped."""
    folder = os.environ.get("PNGVET_EXTERNAL_DATA")
    if not folder or not Path(folder, name).exists():
        raise unittest.SkipTest(f"PNGVET_EXTERNAL_DATA names no folder with {name}")
    return Path(folder, name)


class ProgramTest(unittest.TestCase):
    """Runs programs in a scratch folder, with the built ones first on PATH."""

    def setUp(self):
        # ctest runs the two halves of a file apart. Run by hand, a file runs whole.
        is_judged = hasattr(getattr(self, self._testMethodName, None), "is_judged")
        if os.environ.get("PNGVET_HALF") == ("own" if is_judged else "judged"):
            self.skipTest("it belongs to the other half of this file")
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()
        self.environment = {**os.environ, "PATH": f"{BUILD / 'bin'}:{os.environ['PATH']}"}

    def run_program(self, *command, status=0, stdin=b"", **options):
        """Returns standard output as text, and keeps the rest in self.done and self.errors."""
        options = dict(stdout=subprocess.PIPE, cwd=self.folder, env=self.environment) | options
        self.done = subprocess.run(command, input=stdin, stderr=subprocess.PIPE, timeout=600,
                                   **options)
        self.errors = self.done.stderr.decode(errors="replace")
        output = (self.done.stdout or b"").decode(errors="replace")
        if status is not None:
            self.assertEqual(self.done.returncode, status, self.errors + output[-3000:])
        return output

    def pngvet(self, *arguments, **options):
        return self.run_program(PNGVET, *arguments, **options)

    def reports(self, *arguments, **options):
        output = self.pngvet("check", "--format", "jsonl", *arguments, **options)
        return [json.loads(line) for line in output.splitlines()]

    def certify(self, *arguments, status=0):
        self.output = self.run_program(SUITE, "certify", *arguments, status=status)
        results = self.folder / "certificate/results.json"
        return json.loads(results.read_text()) if results.exists() else None

    def assert_upload_handler_works(self, folder):
        script = """if True:
            import io, sys
            from upload_handler import application
            body = sys.stdin.buffer.read()
            environ = {"CONTENT_LENGTH": str(len(body)), "wsgi.input": io.BytesIO(body)}
            print(application(environ, lambda status, headers: print(status)))"""
        for upload, answer in [(METADATA_FAULT, "200 OK"), (DAMAGED, "(?s)422 .*crc-mismatch")]:
            self.assertRegex(self.run_program(sys.executable, "-B", "-c", script, cwd=folder,
                                              stdin=upload.read_bytes()), answer)

    def place(self, source, name):
        target = self.folder / name
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, target)
        return target


class Elements(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.seen = []
        self.feed(page)

    def handle_starttag(self, tag, attributes):
        self.seen.append((tag, dict(attributes)))


def rules_of(report):
    return [finding["rule"] for finding in report["findings"]]


def checksum(data):
    return f"{zlib.crc32(data):08x}"


def chunk(name, data=b""):
    body = name.encode() + data
    return len(data).to_bytes(4, "big") + body + zlib.crc32(body).to_bytes(4, "big")


def png_of(*chunks):
    return b"\x89PNG\r\n\x1a\n" + b"".join(chunk(*fields) for fields in [*chunks, ("IEND",)])


def with_chunk(name, data):
    """The simplest case, with one more chunk after its header."""
    simplest = VALID.read_bytes()
    return simplest[:33] + chunk(name, data) + simplest[33:]


def plain_png(width, height, color_type, row_at, interlace=0, level=1):
    """A file of eight bits whose rows have no filter. `row_at` gets a row's number and size."""
    channels = {0: 1, 2: 3, 4: 2, 6: 4}[color_type]
    passes = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
              (0, 1, 1, 2)] if interlace else [(0, 0, 1, 1)]
    compressor = zlib.compressobj(level)
    stream = b"".join(compressor.compress(b"\0" + row_at(y, len(range(x, width, dx)) * channels))
                      for x, top, dx, dy in passes if x < width for y in range(top, height, dy))
    header = struct.pack(">IIBBBBB", width, height, 8, color_type, 0, 0, interlace)
    return png_of(("IHDR", header), ("IDAT", stream + compressor.flush()))


def phone_sized_files():
    """One file as large as a phone's photo, and a tiny one with more pixels than that."""
    return [plain_png(4032, 3024, 6, lambda y, size: random.Random(y).randbytes(size), level=0),
            plain_png(6000, 4000, 6, lambda y, size: bytes(size))]


def chromium(profile):
    return [CHROMIUM, f"--user-data-dir={profile}"]
