"""`clean` and `repair` as commands."""

import json
import os
import random
import resource
import signal
import struct
import subprocess
import sys
import zlib

from awkward import awkward_files, iccp, image, profile
from support import (DAMAGED, MANIFEST, METADATA_FAULT, PNGVET, ROOT, VALID, ProgramTest, case,
                     chunk, judged, plain_png, png_of)


def large_faulty_file(rows):
    header = struct.pack(">IIBBBBB", 9_999, rows, 8, 0, 0, 0, 0)
    return png_of(("IHDR", header), ("IDAT", zlib.compress(bytes(10_000 * rows), 0))) + b"spare"


class InPlace(ProgramTest):
    def setUp(self):
        super().setUp()
        self.sound = self.place(VALID, "art/a.png")
        self.faulty = self.place(METADATA_FAULT, "art/deep/b.PNG")

    def test_only_what_changes_is_replaced(self):
        inode = self.sound.stat().st_ino
        self.assertEqual(self.pngvet("clean", "--in-place", "-j", "2", "art"),
                         "art/deep/b.PNG: corrected tRNS (trns.too-many-entries)\n"
                         "2 files: 1 cleaned, 1 unchanged, 0 refused\n")
        self.pngvet("check", "art")
        self.assertEqual(self.sound.stat().st_ino, inode)

    def test_a_dry_run_writes_nothing(self):
        self.assertIn("would have corrected",
                      self.pngvet("clean", "--in-place", "--dry-run", "art"))
        self.assertEqual(self.faulty.read_bytes(), METADATA_FAULT.read_bytes())

    def test_one_bad_file_stops_no_other(self):
        self.place(DAMAGED, "art/0.png")
        lines = self.pngvet("clean", "--in-place", "--format", "jsonl", "absent.png",
                            "--files-from", "-", stdin=b"art\n", status=2).splitlines()
        self.assertEqual([(one["status"], one["changed"]) for one in map(json.loads, lines)],
                         [("unreadable", False), ("damaged", False), ("ok", False), ("ok", True)])

    def test_a_link_is_followed_to_another_folder(self):
        (self.folder / "links").mkdir()
        (self.folder / "links/c.png").symlink_to(self.faulty)
        self.pngvet("clean", "--in-place", "links")
        self.pngvet("check", self.faulty)
        self.assertTrue((self.folder / "links/c.png").is_symlink())

    def test_no_edit_enters_a_version_control_folder_that_was_not_named(self):
        kept = self.place(METADATA_FAULT, "art/.git/lfs/c.png")
        self.place(METADATA_FAULT, "art/.hg/store/d.png")
        for command in ("clean", "repair"):
            self.assertIn("2 files", self.pngvet(command, "--in-place", "art"))
        (self.folder / "art/annexed.png").symlink_to(kept)
        self.pngvet("clean", "--in-place", "art", status=2)
        self.assertIn("version-control", self.errors)
        self.assertEqual(kept.read_bytes(), METADATA_FAULT.read_bytes())
        self.assertIn("1 cleaned", self.pngvet("clean", "--in-place", "art/.git"))

    def test_repair_takes_folders(self):
        self.place(DAMAGED, "art/c.png")
        self.place(case("signature/is-icon"), "art/d.png")
        self.assertIn("4 files: 2 to repair, 1 unchanged, 1 refused",
                      self.pngvet("repair", "--in-place", "--dry-run", "art", status=1))
        lines = self.pngvet("repair", "--in-place", "--format=jsonl", "art", status=1).splitlines()
        self.assertEqual([json.loads(line)["changed"] for line in lines],
                         [False, True, False, True])
        self.pngvet("check", "art/c.png")

    def test_preserve_keeps_the_time(self):
        then = 1_000_000_000_123_456_000
        for command in (["clean"], ["clean", "--rebuild"], ["repair"]):
            self.place(METADATA_FAULT, "a.png")
            os.utime(self.folder / "a.png", ns=(then, then))
            self.pngvet(*command, "a.png", "-o", "new.png")
            self.pngvet(*command, "--preserve", "a.png", "-o", "b.png")
            self.pngvet(*command, "--preserve", "--in-place", "a.png")
            self.pngvet("check", "a.png")
            self.assertEqual([(self.folder / name).stat().st_mtime_ns == then
                              for name in ("a.png", "b.png", "new.png")], [True, True, False])

    def test_mistakes_say_what_to_do(self):
        for arguments, advice in [(["art/a.png"], "--in-place"), (["--in-place", "-"], "use -o"),
                                  (["art/a.png", "b.png", "-o", "c"], "use --in-place"),
                                  (["--in-place", "--keep", "no", "art"], "four letters")]:
            self.pngvet("clean", *arguments, status=2)
            self.assertIn(advice, self.errors)

    def test_no_room_leaves_the_input_whole(self):
        def limit_size():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (50, 50))

        file = large_faulty_file(30)
        self.sound.write_bytes(file)
        for command in (["clean", "--in-place"], ["clean", "--rebuild", "--in-place"],
                        ["repair", "-o", self.sound]):
            self.pngvet(*command, self.sound, status=2, preexec_fn=limit_size)
            self.assertIn("cannot write", self.errors)
            self.assertEqual(self.sound.read_bytes(), file)
            self.assertEqual(list(self.folder.rglob("*.tmp")), [])

    def test_a_kill_half_way_leaves_the_input_whole(self):
        file = large_faulty_file(30)
        self.sound.write_bytes(file)
        # At this size the kernel kills the program, with no chance to tidy up.
        done = subprocess.run(["prlimit", "--fsize=100000", "--core=0", PNGVET, "clean",
                               "--in-place", self.sound], capture_output=True)
        self.assertIn(done.returncode, (-signal.SIGXFSZ, 2))
        self.assertEqual(self.sound.read_bytes(), file)


class Pipes(ProgramTest):
    def test_a_long_pipe_is_cleaned(self):
        file = large_faulty_file(300)
        self.pngvet("clean", "-", "-o", "-", stdin=file)
        self.assertEqual(self.done.stdout, file[:-len("spare")])

    def test_only_a_long_pipe_needs_tmpdir_and_leaves_nothing_there(self):
        short, long = large_faulty_file(104), large_faulty_file(105)
        self.assertTrue(len(short) < 1 << 20 < len(long))
        spool = self.folder / "spool"
        self.environment["TMPDIR"] = str(spool)
        self.pngvet("clean", "-", "-o", "-", stdin=short)
        self.pngvet("clean", "-", "-o", "-", stdin=long, status=2)
        spool.mkdir()
        self.pngvet("clean", "-", "-o", "-", stdin=long)
        self.assertEqual(list(spool.iterdir()), [])

    def test_a_script_that_cleaning_would_complete_is_refused(self):
        file = ROOT / "fuzz/regressions/clean/script-that-cleaning-completes"
        self.pngvet("clean", file, "-o", "out.png", status=1)
        self.assertIn("would spell a script together; try pngvet clean --rebuild", self.errors)
        self.pngvet("clean", "--rebuild", file, "-o", "out.png")
        self.pngvet("check", "--policy=upload", "out.png")

    def test_an_old_edition_does_not_leave_spare_data_in_a_broken_frame(self):
        file = ROOT / "fuzz/regressions/clean/spare-data-in-broken-frame"
        self.pngvet("clean", "--spec=png2", file, "-o", "out.png", status=1)
        self.assertTrue(self.errors.endswith("because the image itself is damaged\n"), self.errors)
        self.assertFalse((self.folder / "out.png").exists())

    def test_a_refusal_sends_nothing_and_names_the_cure(self):
        for file, advice in [(case("embedded/in-palette"), "try pngvet clean --rebuild\n"),
                             (DAMAGED, "pngvet repair may help\n")]:
            self.assertEqual(self.pngvet("clean", file, "-o", "-", status=1), "")
            self.assertIn(advice, self.errors)
        self.assertIn("Cure:     pngvet repair\n", self.pngvet("explain", "iend.missing"))


class Bounds(ProgramTest):
    def test_no_output_is_over_a_hundredth_and_a_kibibyte_larger(self):
        compressor = zlib.compressobj(9)
        pattern = bytes(index * index % 251 for index in range(30_000))
        far_matches = compressor.compress((b"\0" + pattern) * 300) + compressor.flush()
        header = struct.pack(">IIBBBBB", 30_000, 150, 8, 0, 0, 0, 0)
        files = [png_of(("IHDR", header), ("IDAT", far_matches)), *awkward_files().values(),
                 *((ROOT / "corpus/cases" / entry["file"]).read_bytes()
                   for entry in MANIFEST["cases"] if entry["rules"] and "resource" not in entry)]
        for number, file in enumerate(files):
            (self.folder / f"{number}.png").write_bytes(file)
        self.assertRegex(self.pngvet("clean", "--in-place", ".", status=1), r": \d{3,} cleaned")
        self.assertNotEqual((self.folder / "0.png").read_bytes(), files[0])
        for number, file in enumerate(files):
            self.assertLessEqual((self.folder / f"{number}.png").stat().st_size,
                                 len(file) * 1.01 + 1024, number)

    def test_a_faulty_profile_is_mended_up_to_three_mebibytes(self):
        for size, outcome in [(3 << 20, "corrected iCCP"), ((3 << 20) + 4, "[limit.memory]")]:
            padded = (struct.pack(">I", size) + profile()[4:]).ljust(size, b"\0")
            self.pngvet("clean", "-", "-o", "out.png", status=None,
                        stdin=image(2, chunk("iCCP", iccp(padded, name=b" Linear"))))
            self.assertIn(outcome, self.done.stdout.decode() + self.errors)


class Rebuilding(ProgramTest):
    def test_the_bytes_depend_on_neither_threads_nor_processor(self):
        def row_at(y, size):
            draw = random.Random(y // 2 if y < 400 else y)
            values = draw.choices(range(y // 9, y // 9 + (3 if y < 200 else 40)), k=size)
            return bytes(values) if y < 600 else bytes([y % 200]) * size

        (self.folder / "a.png").write_bytes(plain_png(701, 800, 6, row_at))
        results = set()
        for jobs, portable in [("1", ""), ("2", ""), ("7", ""), ("1", "1")]:
            self.pngvet("clean", "--rebuild", "-j", jobs, "a.png", "-o", "-",
                        env=self.environment | ({"PNGVET_PORTABLE": "1"} if portable else {}))
            results.add(self.done.stdout)
        self.assertEqual(len(results), 1)

    def test_a_folder_gets_one_warning_of_private_data(self):
        for name in ("a.png", "b.png"):
            self.place(case("privacy/raw-exif"), name)
        self.pngvet("clean", "--in-place", ".")
        self.assertRegex(self.errors, r"\Awarning: private data stays in 2 .*--strip.*\n\Z")


class Damaged(ProgramTest):
    def setUp(self):
        super().setUp()
        self.file = large_faulty_file(60)[:-len("spare")]

    @judged
    def test_other_decoders_read_what_is_repaired(self):
        for damaged in (self.file[:-12], b"\xef\xbb\xbf" + self.file,
                        self.file.replace(b"\n", b"\r\n"), DAMAGED.read_bytes()):
            self.pngvet("repair", "-", "-o", "out.png", stdin=damaged)
            self.assertNotIn("warning", self.errors)
            self.run_program("pngtopam", "out.png")
            self.run_program(sys.executable, "-c",
                             "from PIL import Image; Image.open('out.png').load()")

    def test_a_cut_file_is_only_salvaged(self):
        cut = self.file[:335_000]
        self.assertIn("33 of 60 rows survive", self.pngvet("check", "-", stdin=cut, status=1))
        self.pngvet("repair", "-", "-o", "out.png", stdin=cut, status=1)
        self.assertFalse((self.folder / "out.png").exists())
        self.pngvet("repair", "--salvage", "-", "-o", "out.png", stdin=cut)
        self.assertEqual(self.reports("out.png")[0]["image"]["height"], 33)
