"""inspect, explain, decode and clean."""

import json
import os
import re
import resource
import stat

from support import (DAMAGED, MANIFEST, METADATA_FAULT, ROOT, UNDECIDED, VALID, ProgramTest, case,
                     checksum, chunk, rules_of, with_chunk)

CASES = {entry["file"].removesuffix(".png"): entry for entry in MANIFEST["cases"]}


class Inspect(ProgramTest):
    def test_text_shows_fields_statistics_and_findings_in_place(self):
        output = self.pngvet("inspect", METADATA_FAULT, status=1)
        self.assertRegex(output, r"51  tRNS  3 bytes \(ancillary, public, unsafe to copy\)\n"
                                 r" +alpha values: 3\n +error: 3 alpha values")
        self.assertIn("0 stored, 1 fixed, 0 dynamic", output)
        self.assertIn("filters: 8 none, 0 sub", output)

    def test_json_adds_chunks_to_the_report(self):
        inspection = json.loads(self.pngvet("inspect", "--format", "json", case("splt/in-grey")))
        self.assertEqual(inspection["verdict"], "valid")
        self.assertEqual([chunk["type"] for chunk in inspection["chunks"]],
                         ["IHDR", "sPLT", "IDAT", "IEND"])
        self.assertIn({"name": "palette name", "value": "Few"}, inspection["chunks"][1]["fields"])
        self.assertEqual(inspection["chunks"][2]["deflate"]["inflated"], 72)

    def test_html_marks_the_faulty_bytes(self):
        self.pngvet("inspect", "-", "--format", "html", "-o", "a.html",
                    stdin=case("crc/gAMA").read_bytes(), status=1)
        page = (self.folder / "a.html").read_text()
        self.assertIn("<mark>0b fc 61 04</mark>", page)
        self.assertIn("data:image/png", page)

    def test_broken_and_huge_files(self):
        for form in ("text", "json", "html"):
            self.assertIn("signature.empty",
                          self.pngvet("inspect", "-", "--format", form, status=1))
            output = self.pngvet("inspect", case("truncated/at-50"), "--format", form, status=1)
            self.assertIn("file.truncated", output)
        output = self.pngvet("inspect", case("resources/3000-empty-chunks"))
        self.assertIn("2495 chunks not shown", output)

    def test_texts_and_the_hex_view_are_bounded(self):
        for form in ("text", "json", "html"):
            shown = self.pngvet("inspect", "-", "--format", form,
                                stdin=with_chunk("tEXt", b"Comment\0" + b"q" * 100_000))
            self.assertEqual(max(map(len, re.findall("q+", shown))), 256, form)
            self.assertLess(len(shown), 20_000, form)
        for size, count in [(1, 2), (64 << 20, 1)]:
            marked = chunk("prVt", b"\xca\xfe")
            file = with_chunk("prVt", bytes(size))
            page = self.pngvet("inspect", "-", "--format=html",
                               stdin=file[:33] + marked + file[33:-12] + marked + file[-12:])
            self.assertEqual(page.count("ca fe"), count)


class Outputs(ProgramTest):
    def test_only_clean_may_replace_its_input(self):
        image = self.place(METADATA_FAULT, "a.png")
        (self.folder / "link").symlink_to(image)
        for command in ("inspect", "decode"):
            for output in ("a.png", "./a.png", "link"):
                self.pngvet(command, "a.png", "-o", output, status=2)
                self.assertIn("would replace the input", self.errors)
            self.run_program("sh", "-c", f"pngvet {command} - -o a.png < a.png", status=2)
        self.assertEqual(image.read_bytes(), METADATA_FAULT.read_bytes())


class Explain(ProgramTest):
    def test_one_rule(self):
        output = self.pngvet("explain", "trns.unused-bits")
        self.assertIn("Editions: png3, png4, png2 (error)", output)
        self.assertIn("https://www.w3.org/TR/png-3/#11tRNS", output)
        self.assertRegex(self.pngvet("explain"), r"(?m)^limit.pixels +warning +image$")

    def test_the_rule_reference_is_current(self):
        self.assertEqual(self.pngvet("explain", "--format", "markdown"),
                         (ROOT / "docs/rules.md").read_text(), "run scripts/regenerate")


class Decode(ProgramTest):
    def decoded(self, name, *options):
        self.pngvet("decode", case(name), "-o", "-", *options)
        return self.done.stdout

    def test_pixels_and_frames_match_the_manifest(self):
        for name in ["basic/simplest", "formats/rgba16-paeth-adam7", "apng/poster"]:
            self.assertEqual(checksum(self.decoded(name)), CASES[name]["pixels"]["crc32"])
        frames = [self.decoded("apng/poster", "--frame", number) for number in ("0", "1")]
        self.assertEqual([checksum(frame) for frame in frames],
                         [frame["crc32"] for frame in CASES["apng/poster"]["frames"]])
        self.assertEqual(self.decoded("apng/poster", "--frame", "all"), b"".join(frames))

    def test_a_recoverable_fault_is_a_warning(self):
        self.decoded("index/indexed8-first-none")
        self.assertRegex(self.errors, r"warning: .*\[image.index-out-of-range]")

    def test_a_refusal_leaves_no_file(self):
        self.pngvet("decode", DAMAGED, "-o", "a.pam", status=1)
        self.assertIn("chunk.crc-mismatch", self.errors)
        self.pngvet("decode", VALID, "-o", "a.pam", "--max-memory", "31", status=3)
        for options, cause in [(["--frame", "1"], "the file has 1 frame"),
                               (["--frame", "-1"], "a number from 0"),
                               (["--pass", "2"], "not interlaced"),
                               (["--background", "#12345"], "#rrggbb"),
                               (["--display-gamma", "0"], "above 0")]:
            self.pngvet("decode", VALID, "-o", "a.pam", *options, status=2)
            self.assertIn(cause, self.errors)
        self.assertEqual(os.listdir(self.folder), [])

    def test_rendering_options(self):
        # The card's last column is fully transparent, but for its last pixel.
        def clear_pixel(*options):
            return list(self.decoded("sizes/rgba8-8x8-plain", *options)[-36:-32])

        self.assertEqual(clear_pixel("--background", "#0a1B2c"), [10, 27, 44, 255])
        self.assertEqual(clear_pixel("--background", "f80", "--display-gamma", "1.8"),
                         [255, 136, 0, 255])
        self.assertEqual(clear_pixel("--background", "white"), [255] * 4)
        self.assertEqual(clear_pixel("--background", "file"), [153, 153, 153, 255])
        self.assertIn(b"MAXVAL 65535", self.decoded("basic/simplest", "--depth", "16"))
        first_pass = self.decoded("sizes/rgb8-8x8-adam7", "--pass", "1")
        self.assertEqual(first_pass[-256:], first_pass[-4:] * 64)


class Clean(ProgramTest):
    def test_in_place_keeps_the_mode_and_a_link(self):
        target = self.place(case("trailer/script"), "a.png")
        target.chmod(0o640)
        (self.folder / "link.png").symlink_to("a.png")
        self.assertEqual(self.pngvet("clean", "link.png", "-o", "link.png"),
                         "link.png: removed 18 bytes after IEND\n")
        self.assertEqual(stat.S_IMODE(target.stat().st_mode), 0o640)
        self.assertTrue((self.folder / "link.png").is_symlink())
        self.assertEqual(rules_of(self.reports("a.png")[0]), [])
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.png", "link.png"])

    def test_as_a_filter(self):
        self.pngvet("clean", "-", "-o", "-", stdin=VALID.read_bytes())
        self.assertEqual((self.done.stdout, self.errors),
                         (VALID.read_bytes(), "-: nothing to change\n"))

    def test_a_refusal_writes_nothing(self):
        self.pngvet("clean", DAMAGED, "-o", "a.png", status=1)
        self.assertIn("chunk.crc-mismatch", self.errors)
        self.pngvet("clean", UNDECIDED, "-o", "a.png", status=3)
        self.assertEqual(os.listdir(self.folder), [])

    def test_a_failed_write_loses_nothing(self):
        target = self.place(METADATA_FAULT, "a.png")
        self.pngvet("clean", "a.png", "-o", "a.png", status=2,
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (20, 20)))
        self.assertIn("a.png: cannot write: File too large", self.errors)
        self.assertEqual(target.read_bytes(), METADATA_FAULT.read_bytes())
        self.assertEqual(os.listdir(self.folder), ["a.png"])
        os.mkfifo(self.folder / "fifo")
        for output, cause in [("/dev/full", "No space left"), ("no/a.png", "No such file"),
                              ("fifo", "cannot open for writing")]:
            self.pngvet("clean", "a.png", "-o", output, status=2)
            self.assertIn(cause, self.errors)
