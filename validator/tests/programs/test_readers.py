"""What pngvet says of a reader is what the reader does."""

import re
import sys
from pathlib import Path

from browser import looks_of
from support import ROOT, VALID, ProgramTest, case, rules_of

sys.path.append(str(ROOT / "validator/readers"))
from observing import agrees, foretold, observe, reports_on  # noqa: E402
from real_readers import READERS, is_large  # noqa: E402
from samples import CASES, beyond_the_corpus, corpus_files  # noqa: E402

EXCEPTIONS = set((ROOT / "validator/readers/exceptions.txt").read_text().splitlines())
SYSTEM = Path("/usr")


class Readers(ProgramTest):
    def test_each_installed_reader_on_every_case(self):
        files = corpus_files()
        reports = reports_on(files, "--for=all")
        measured = self.pngvet("explain", "reader.refuses")
        for reader in READERS:
            with self.subTest(reader.name):
                version = reader.version(SYSTEM)
                if version is None or not re.search(rf"{reader.title} {version}\b", measured):
                    self.skipTest(f"the version of {reader.title} that was measured is missing")
                wrong = {f"{reader.name} {version} {seen.response or 'reads'} "
                         f"{file.relative_to(CASES)}" for file, report, seen
                         in zip(files, reports, observe(reader, SYSTEM, files, self.folder))
                         if not agrees(foretold(report, reader, version), seen, report)}
                self.assertEqual(wrong - EXCEPTIONS, set())

    def test_libpng_is_silent_after_cleaning_for_it_and_the_look_stays(self):
        files = [file for file in corpus_files() if not is_large(file)]
        minded = [file for file, report in zip(files, reports_on(files, "--for=libpng"))
                  if "reader.warns" in rules_of(report)]
        cleaned = {}
        for number, file in enumerate(minded):
            self.pngvet("clean", "--for", "libpng", file, "-o", f"{number}.png")
            cleaned[file] = self.folder / f"{number}.png", "differently" in self.errors
        self.assertGreater(len(cleaned), 150)
        seen = observe(READERS[0], SYSTEM, [path for path, _ in cleaned.values()], self.folder)
        self.assertEqual([(file, one) for file, one in zip(cleaned, seen) if one.messages], [])
        pairs = {file: (file.read_bytes(), path.read_bytes())
                 for file, (path, has_warned) in cleaned.items() if not has_warned}
        self.assertIn(case("readers/old-srgb-profile"), pairs)
        looks = looks_of(png for pair in pairs.values() for png in pair)
        self.assertEqual([file for file, (old, new) in pairs.items()
                          if looks[old] not in (looks[new], "nothing")], [])

    def test_a_finding_names_the_reader_the_versions_the_cause_and_its_words(self):
        file = case("readers/zTXt-1048577")
        self.pngvet("check", file)
        self.assertRegex(self.pngvet("check", "--for", "go,pillow", file, status=1),
                         r"Pillow 9.4 .*will refuse the file, because zTXt inflates to 1048577 "
                         r'bytes .*"ValueError: Decompressed.*\[reader.refuses]')
        self.pngvet("check", "--for", "pilow", VALID, status=2)
        self.assertIn("did you mean 'pillow'", self.errors)

    def test_a_long_idat_is_not_over_any_limit_on_chunks(self):
        (self.folder / "photo.png").write_bytes(dict(beyond_the_corpus())["IDAT-9-MB"])
        self.assertEqual(rules_of(reports_on([self.folder / "photo.png"], "--for=all")[0]), [])

    def test_explain_finds_the_rule_for_a_pasted_message(self):
        for message, rule in [("known incorrect sRGB profile", "iccp.known-incorrect-srgb"),
                              ("libpng warning: iCCP: known incorrect sRGB profile", "iccp.known"),
                              ("png: invalid format: invalid checksum", "chunk.crc-mismatch"),
                              ("ValueError: Decompressed Data Too Large", "reader.refuses")]:
            self.assertRegex(self.pngvet("explain", message), f"(?m)^{rule}")
        self.pngvet("explain", "no such words", status=2)
