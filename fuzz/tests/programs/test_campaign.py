"""Runs the installed pngvet-campaign as a user would."""

import os
import re
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from unittest import mock

from support import BUILD

HERE = Path(__file__).resolve().parent
FUZZ = HERE.parents[1]
sys.path.insert(0, str(FUZZ))

from engines import progress_of  # noqa: E402
from summary import growth_of  # noqa: E402


class Campaign(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.prefix = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        subprocess.run(["cmake", "--install", BUILD, "--prefix", cls.prefix], check=True,
                       stdout=subprocess.DEVNULL)

    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def campaign(self, *arguments, statuses):
        done = subprocess.run([self.prefix / "bin/pngvet-campaign", "--minutes=0.03", "--jobs=1",
                               "--seed=1", *arguments], cwd=self.folder, capture_output=True,
                              text=True)
        self.assertIn(done.returncode, statuses, done.stdout + done.stderr)
        return done.stdout + done.stderr

    def test_errors_behind_a_shallow_one_and_what_was_never_reached(self):
        summary = self.campaign(HERE / "planted_harness.c", HERE / "planted_decoder.c",
                                statuses=[1])
        findings = dict(re.findall(r"^- planted_harness: `(.*)`: `(.*)`", summary, re.MULTILINE))
        rare = "heap-use-after-free in convert_rare_file (planted_decoder.c)"
        self.assertCountEqual(findings, [
            "heap-buffer-overflow in read_every_file (planted_decoder.c)", rare,
            "SEGV in follow_bad_pointer (planted_decoder.c)",
            "crash in give_up_on_file (planted_decoder.c)"])
        report = Path(findings[rare] + ".txt").read_text()
        self.assertIn("CHOICE: without effect = 0\nCHOICE: conversion = 2\n", report)
        self.assertEqual(Path(findings[rare] + ".png").read_bytes(),
                         Path(findings[rare]).read_bytes()[64:])
        self.assertRegex(summary, r"\| `planted_decoder.c` \| \d")
        self.assertRegex(summary, r"\| `write_a_file` \| `planted_decoder.c:\d+` \| 5 \|")
        self.assertNotIn("`decode`", summary)
        self.assertNotIn("planted_sizes.h", summary)
        self.assertNotIn("Only the harness", summary)

    def test_the_example_for_libpng_says_that_the_library_is_only_linked(self):
        summary = self.campaign(FUZZ / "example/libpng_harness.c", "--flags=-lpng", statuses=[0, 1])
        self.assertIn("Only the harness was compiled", summary)
        self.assertGreater(float(re.search(r"\| ([\d.]+)% \|", summary)[1]), 95)

    def test_the_oracle_catches_a_wrong_pixel(self):
        example = (FUZZ / "example/stb_oracle.c").read_text()
        (self.folder / "faulty.c").write_text(
            example.replace("  return !fits;", "  rgba[3] ^= width > 1;\n  return !fits;"))
        summary = self.campaign("faulty.c", "--no-coverage", "--flags=-fno-sanitize=undefined",
                                statuses=[1])
        [finding] = re.findall(r"`the decoder gave wrong pixels`: `(.*)`", summary)
        subprocess.run([self.prefix / "bin/pngvet", "check", "-q", finding + ".png"], check=True)

    def test_the_users_own_suppressions_apply(self):
        (self.folder / "signed.c").write_text("""
            int LLVMFuzzerTestOneInput(const char* data, unsigned long size) {
              volatile int largest = 2147483647;
              largest += 1;
              return 0;
            }""")
        self.assertIn("signed-integer-overflow",
                      self.campaign("signed.c", "--no-coverage", statuses=[1]))
        (self.folder / "known.txt").write_text("signed-integer-overflow:signed.c\n")
        with mock.patch.dict(os.environ, UBSAN_OPTIONS=f"suppressions={self.folder}/known.txt"):
            self.campaign("signed.c", "--no-coverage", statuses=[0])

    def test_a_harness_that_does_not_compile(self):
        (self.folder / "broken.c").write_text("not C\n")
        self.assertIn("compiling the harness failed", self.campaign("broken.c", statuses=[2]))

    def test_a_fuzzer_that_is_built_without_the_mutator_gets_it(self):
        subprocess.run(["clang", "-fsanitize=fuzzer", FUZZ / "example/stb_harness.c", "-lm", "-o",
                        self.folder / "built"], check=True)
        self.campaign("--fuzzer=built", statuses=[0, 1])
        self.assertIn("found LLVMFuzzerCustomMutator",
                      (self.folder / "campaign/built/job0.log").read_text())

    def test_growth_is_that_of_the_last_quarter(self):
        # The counts fall for a moment when libFuzzer is started again.
        samples = [(1, 100), (70, 150), (76, 20), (77, 150)]
        self.assertIn("had stopped growing", growth_of(progress_of(0, samples, 100)))
        self.assertIn("still growing: the last quarter of the time found 3 of the 153 edges",
                      growth_of(progress_of(0, [*samples, (99, 153)], 100)))
