"""Runs where the wheel is installed, under any Python from 3.9."""

import io
import pickle
import sys
import tempfile
import threading
import unittest
import zlib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pngvet

CASES = Path(__file__).resolve().parents[3] / "corpus/cases"
VALID = (CASES / "basic/simplest.png").read_bytes()
FAULTY = (CASES / "trns/too-many-entries.png").read_bytes()
EXEMPTING = 'version = 1\n[[exemptions]]\npaths = ["old/*"]\nrules = ["trns.*"]\n'


class Interface(unittest.TestCase):
    def test_every_form_of_input(self):
        expected = pngvet.check(FAULTY)
        spread = memoryview(bytes(byte for byte in FAULTY for _ in range(2)))[::2]
        for source in (bytearray(FAULTY), memoryview(FAULTY), spread, io.BytesIO(FAULTY)):
            self.assertEqual(pngvet.check(source), expected)
        self.assertEqual(pngvet.check(CASES / "trns/too-many-entries.png", path=""), expected)
        for wrong, error in [(None, TypeError), (io.StringIO("x"), TypeError),
                             ("absent.png", FileNotFoundError)]:
            self.assertRaises(error, pngvet.check, wrong)

    def test_the_report(self):
        report = pngvet.check(FAULTY)
        self.assertEqual((report.passed, bool(report), report.verdict, f"{report.verdict}"),
                         (False, False, "invalid", "invalid"))
        [finding] = report.failures
        self.assertEqual((finding.rule, finding.offset, finding.impact),
                         ("trns.too-many-entries", 51, pngvet.Impact.METADATA))
        self.assertEqual((report.image.width, report.complete), (8, True))
        self.assertEqual(pickle.loads(pickle.dumps(report)), report)
        self.assertIs(pngvet.check(b"").verdict, pngvet.Verdict.INVALID)

    def test_a_failed_read_leaves_nothing_for_the_next_check(self):
        class Broken(io.BytesIO):
            def read(self, size):
                return super().read(min(size, 20)) if self.tell() < 40 else 1 / 0

        self.assertRaises(ZeroDivisionError, pngvet.check, Broken(FAULTY))
        self.assertTrue(pngvet.check(VALID).passed)

    def test_streaming(self):
        validator = pngvet.Validator()
        failed = [validator.feed(bytes([byte])) and validator.has_failed() for byte in FAULTY]
        self.assertEqual(failed.index(True), 51 + 12 + 3 - 1)
        self.assertEqual(validator.finish(), pngvet.check(FAULTY))
        validator.feed(FAULTY[:70])
        validator.reset()
        validator.feed(VALID)
        self.assertTrue(validator.finish().passed)
        self.assertRaises(TypeError, pickle.dumps, validator)

    def test_policies(self):
        self.assertTrue(pngvet.check(FAULTY, "upload").passed)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "policy.toml")
            for encoding in ("utf-8", "utf-8-sig", "utf-16"):
                path.write_text(EXEMPTING, encoding=encoding)
                for policy in (path, str(path), pngvet.Policy.load(path), EXEMPTING):
                    self.assertEqual([pngvet.check(FAULTY, policy, path=name).passed
                                      for name in ("old/a.png", "new/a.png")], [True, False])
        for policy, reason in [("uplaod", "not strict, upload or"), ("version = 2", ":1: policy"),
                               ("version = 1\n[limits]\nmax_pixel = 1", ":3: unknown key")]:
            self.assertRaisesRegex(pngvet.PolicyError, reason, pngvet.check, VALID, policy)
        self.assertRaisesRegex(pngvet.PolicyError, "no version", pngvet.Policy, "")
        self.assertRaisesRegex(ValueError, "NUL", pngvet.Policy, "version = 1\0")
        self.assertRaisesRegex(ValueError, "unknown edition", pngvet.check, VALID, spec="png9")

    def test_edits(self):
        cleaned = pngvet.clean(FAULTY)
        self.assertTrue(pngvet.check(cleaned.data).passed)
        self.assertIn("tRNS", cleaned.changes[0].description)
        self.assertEqual(pngvet.repair(VALID[:-12]).data, VALID)
        with self.assertRaisesRegex(pngvet.Refused, "damaged: .*iend.missing") as caught:
            pngvet.clean(VALID[:-12])
        self.assertEqual(pickle.loads(pickle.dumps(caught.exception)).status, "damaged")
        self.assertRaisesRegex(ValueError, "four letters", pngvet.clean, VALID, keep=["x"])

    def test_a_file_that_stands_at_its_end_is_not_called_empty(self):
        file = io.BytesIO(VALID)
        file.read()
        for report in (pngvet.check(file), pngvet.inspect(file).report):
            self.assertEqual(report.failures[0].rule, "signature.empty")
            self.assertIn("stood at its end (byte 268); call seek(0)", report.failures[0].message)
        for edit in (pngvet.clean, pngvet.repair):
            self.assertRaisesRegex(pngvet.Refused, "seek", edit, file)
        self.assertEqual(pngvet.check(io.BytesIO()).failures[0].message, "the file is empty")

    def test_fix_readers_and_drop(self):
        self.assertEqual(pngvet.fix(VALID + b"junk", policy="upload").data, VALID)
        rgba = pngvet.fix(VALID, 'version = 1\n[image]\ncolor_types = ["rgba"]').data
        self.assertEqual(pngvet.check(rgba).image.color_type, 6)
        self.assertRaisesRegex(pngvet.Refused, "cannot-pass: .*size", pngvet.fix, VALID,
                               "version = 1\nimage.min_width = 9")
        old = CASES / "readers/old-srgb-profile.png"
        self.assertEqual(pngvet.check(old, readers=["libpng"]).failures[0].rule, "reader.warns")
        for edited in (pngvet.fix(old, readers=["all"]), pngvet.clean(old, readers="libpng"),
                       pngvet.clean(old, drop=["iCCP"])):
            self.assertTrue(pngvet.check(edited.data, readers=["libpng"]))
        self.assertRaisesRegex(ValueError, "unknown reader", pngvet.check, VALID, readers=["pilow"])

    def test_inspect(self):
        inspection = pngvet.inspect(io.BytesIO(FAULTY))
        self.assertEqual(inspection.report, pngvet.check(FAULTY))
        self.assertEqual([chunk.type for chunk in inspection.chunks],
                         ["IHDR", "PLTE", "tRNS", "IDAT", "IEND"])
        self.assertIn(("width", 8), inspection.chunks[0].fields)
        self.assertEqual(inspection.chunks[2].findings[0].rule, "trns.too-many-entries")
        self.assertRaisesRegex(ValueError, "unknown edition", pngvet.inspect, VALID, spec="png9")

    def test_explain(self):
        self.assertIn("tRNS", pngvet.explain("trns.too-many-entries").clause)
        self.assertRaisesRegex(KeyError, "trns.too-many-entries", pngvet.explain, "trns.too-many")

    def test_threads(self):
        files = [path.read_bytes() for path in sorted(CASES.glob("[a-e]*/*.png"))]
        with ThreadPoolExecutor(8) as pool:
            self.assertEqual(list(pool.map(pngvet.check, files)), list(map(pngvet.check, files)))
            shared = pngvet.Validator()
            reports = pool.map(lambda file: (shared.feed(file), shared.finish())[1], files)
            self.assertIn("invalid", {report.verdict for report in reports})

    def test_another_thread_runs_during_a_check(self):
        body = b"zTXtK\0\0" + zlib.compress(bytes(range(32, 48)) * (4 << 20), 1)
        crc = zlib.crc32(body).to_bytes(4, "big")
        slow = VALID[:33] + (len(body) - 4).to_bytes(4, "big") + body + crc + VALID[33:]
        results = []
        worker = threading.Thread(target=lambda: results.append(validator.feed(slow)))
        validator = pngvet.Validator()
        # With no switch of its own, the interpreter comes back here only if the call lets go.
        self.addCleanup(sys.setswitchinterval, sys.getswitchinterval())
        sys.setswitchinterval(1000)
        worker.start()
        self.assertEqual(results, [])
        worker.join()
        self.assertEqual(results, [True])


if __name__ == "__main__":
    unittest.main()
