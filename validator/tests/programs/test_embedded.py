"""What the gate calls embedded content is what a real program runs or opens."""

import io
import random
import struct
import tarfile
import zipfile
import zlib
from pathlib import Path

from PIL import Image

from support import ProgramTest, chromium, plain_png, png_of, rules_of, with_chunk

PDF = (b"%PDF-1.4\n1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n"
       b"2 0 obj<</Type/Pages/Kids[3 0 R]/Count 1>>endobj\n"
       b"3 0 obj<</Type/Page/Parent 2 0 R/MediaBox[0 0 77 55]>>endobj\n"
       b"trailer\n<</Root 1 0 R>>\n%%EOF\n")


def rar_of(name, content):
    """One stored member, in the fourth version of the format."""
    def block(kind, flags, fields):
        body = struct.pack("<BHH", kind, flags, 7 + len(fields)) + fields
        return struct.pack("<H", zlib.crc32(body) & 0xFFFF) + body

    member = struct.pack("<IIBIIBBHI", len(content), len(content), 3, zlib.crc32(content),
                         0x21 << 16, 20, 0x30, len(name), 0o100644) + name
    return b"Rar!\x1a\x07\0" + block(0x73, 0, bytes(6)) + block(0x74, 0x8000, member) + content


class Embedded(ProgramTest):
    def carry(self, payload, rule, name="a.png"):
        (self.folder / name).write_bytes(with_chunk("prVt", payload))
        [report] = self.reports("--policy=upload", name, status=1 if rule else 0)
        self.assertEqual(report["verdict"], "valid")
        if rule:
            self.assertIn(rule, rules_of(report), payload[:80])

    def php(self):
        return self.run_program("php", "-d", "short_open_tag=1", "a.png", status=None)

    def test_php_runs_what_is_flagged(self):
        for script in [b"<?php echo 6*7001; ?>", b"<?pHP\nprint(6*7001)?>", b"<?=6*7001?>",
                       b"<?= strrev('60024') ;?>", b"<?=`expr 6 \\* 7001`?>", b"<? echo 6*7001 ?>",
                       b"<?$a=6*7001;echo$a?>", b"<?=6*7001;__halt_compiler();",
                       b"<?=/*\xff\x80*/eval('return 6*7001;')?>"]:
            self.carry(script, "embedded.php")
            self.assertIn("42006", self.php(), script)

    def test_php_runs_none_of_what_passes(self):
        for text in [b"&lt;?php echo 6*7001; ?&gt;", b"<?=\xb3\x01 6*7001", b"< ?php echo 6*7001;"]:
            self.carry(text, None)
            self.assertNotIn("42006", self.php(), text)

    def test_a_converter_writes_compressed_text_out_in_the_clear(self):
        script = b"<?php echo 6*7001; ?>"
        (self.folder / "z.png").write_bytes(
            with_chunk("zTXt", b"Comment\0\0" + zlib.compress(script + b" " * 99)))
        self.assertEqual(rules_of(self.reports("z.png")[0]), ["embedded.php"])
        self.run_program("convert", "z.png", "jpeg:a.png")
        self.assertIn(script, (self.folder / "a.png").read_bytes())

    def test_rebuilding_disarms_a_palette_that_resaving_keeps(self):
        script = b"<?php echo 'RAN', 6 * 7; ?>".ljust(48)
        (self.folder / "in.png").write_bytes(png_of(
            ("IHDR", struct.pack(">IIBBBBB", 16, 1, 8, 3, 0, 0, 0)), ("PLTE", script),
            ("IDAT", zlib.compress(bytes([0, *range(16)])))))
        Image.open(self.folder / "in.png").save(self.folder / "resaved.png")
        self.assertIn("RAN42", self.run_program("php", "resaved.png"))
        self.pngvet("clean", "--rebuild", "in.png", "-o", "out.png")
        self.assertNotIn("RAN42", self.run_program("php", "out.png"))

    def test_rebuilding_disarms_pixels_that_spell_a_script(self):
        # Noise does not compress, so it would be stored as it is.
        pixels = bytearray(random.Random(1).randbytes(3000))
        pixels[1000:1000] = b"<?php echo 'RAN', 6 * 7; __halt_compiler();"
        header = struct.pack(">IIBBBBB", len(pixels), 1, 8, 3, 0, 0, 0)
        palette = bytes(value for value in range(256) for _ in range(3))
        (self.folder / "in.png").write_bytes(png_of(
            ("IHDR", header), ("PLTE", palette), ("IDAT", zlib.compress(b"\0" + pixels, 0))))
        self.assertIn("RAN42", self.run_program("php", "in.png"))
        self.pngvet("clean", "--rebuild", "in.png", "-o", "out.png")
        self.assertNotIn("RAN42", self.run_program("php", "out.png"))
        self.assertEqual(Image.open(self.folder / "out.png").convert("L").tobytes(), pixels)

    def test_grain_is_passed_only_if_php_cannot_parse_it(self):
        draw = random.Random(1)
        scripts = [b"<?=" + bytes(draw.choices(b"1:;<=>?@AO,*", k=draw.randrange(3, 7))) + b"?>"
                   for _ in range(3000)]
        for number, script in enumerate(scripts):
            (self.folder / f"{number:04}.png").write_bytes(with_chunk("prVt", script))
        passed = [script.decode() for script, report in zip(scripts, self.reports("."), strict=True)
                  if "embedded.php" not in rules_of(report) and script.index(b"?>") >= 6
                  and script.count(b"<?") == 1]
        self.assertGreater(len(passed), 1000)
        parse = ("while ($line = fgets(STDIN)) try { token_get_all($line, TOKEN_PARSE);"
                 " echo $line; } catch (CompileError) {}")
        self.assertEqual(self.run_program("php", "-r", parse, stdin="\n".join(passed).encode()), "")

    def test_stored_pixels_pass_only_if_php_cannot_run_the_file(self):
        draw = random.Random(2)
        signs = [b"<?=", b"<?=", b"?>", b"?>", b";", b"'", b'"', b"#", b"//", b"/*", b"*/", b"\n"]
        words = b"A 1 $B ( ) [ ] ? : = < @ , .".split()
        for number in range(4000):
            rest = b"".join(draw.choices(signs + words, k=draw.randrange(1, 9)))
            pixels = b"<?=6*7001?>" + rest
            (self.folder / f"{number:04}.png").write_bytes(
                plain_png(len(pixels), 1, 0, lambda y, size: pixels, level=0))
        passed = [report["path"] for report in self.reports(".") if not report["findings"]]
        self.assertGreater(len(passed), 300)
        parse = ("while ($name = trim(fgets(STDIN))) try { token_get_all(file_get_contents($name),"
                 " TOKEN_PARSE); echo $name; } catch (CompileError) {}")
        for short_tags in "01":
            self.assertEqual(self.run_program("php", "-d", f"short_open_tag={short_tags}", "-r",
                                              parse, stdin="\n".join(passed).encode()), "")

    def test_erb_runs_a_template(self):
        for template in [b"<%=6*7001%>", b"<% $stdout.print(6*7001) %>"]:
            self.carry(template, "embedded.server-template")
            self.assertIn("42006", self.run_program(
                "ruby", "-rerb", "-e", "ERB.new(File.binread('a.png')).run"))

    def test_chromium_runs_what_is_flagged_and_not_what_passes(self):
        flagged = ["<script>{}</script>", "<svg/onload={}>", "<img alt='>' src=x OnError = {}>",
                   "<details open ontoggle={}>", "<iframe src='javascript:{}'></iframe>",
                   "<iframe srcdoc='&lt;script>{}&lt;/script>'></iframe>"]
        passing = ["&lt;script&gt;{}&lt;/script&gt;", "<p title='&lt;img onerror={}&gt;'>"]
        frames = ""
        for number, page in enumerate(flagged + passing):
            script = f"top.document.title+=String.fromCharCode({65 + number})"
            # The first byte closes any tag that the chunk's length happens to open.
            self.carry(b">" + page.format(script).encode(),
                       "embedded.html-script" * (page in flagged), f"{number}.html")
            frames += f"<iframe src={number}.html></iframe>"
        (self.folder / "all.html").write_text(f"<title></title>{frames}")
        dom = self.run_program(*chromium("profile"), "--allow-file-access-from-files",
                               "--virtual-time-budget=2000", "--dump-dom", "all.html")
        self.assertEqual(sorted(dom.partition("<title>")[2].partition("<")[0]), list("ABCDEF"))

    def test_unzip_opens_a_zip(self):
        for method in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            with zipfile.ZipFile(archive := io.BytesIO(), "w", method) as writer:
                writer.writestr("note.txt", "marker " * 9)
            self.carry(archive.getvalue(), "embedded.zip")
            self.assertIn("marker", self.run_program("unzip", "-p", "a.png", status=None))

    def test_php_opens_a_phar(self):
        self.run_program("php", "-d", "phar.readonly=0", "-r", """$p = new Phar('a.phar');
            $p['note'] = 'marker'; $p->setStub('__HALT_COMPILER();');""")
        # The signature covers all that comes before it, and must be last, so it is left out.
        phar = bytearray((self.folder / "a.phar").read_bytes().partition(b"marker")[0] + b"marker")
        phar[phar.index(b"?>\r\n") + 16] &= 0xFE
        self.carry(bytes(phar), "embedded.phar")
        self.assertEqual(self.run_program("php", "-d", "phar.require_hash=0", "-r",
                                          "readfile('phar://a.png/note');"), "marker")

    def test_7z_opens_archives(self):
        (self.folder / "note.txt").write_text("marker")
        self.run_program("7z", "a", "a.7z", "note.txt")
        with tarfile.open(fileobj=(tar := io.BytesIO()), mode="w") as writer:
            writer.add(self.folder / "note.txt", "note.txt")
        for payload, rule, kind in [((self.folder / "a.7z").read_bytes(), "7z", "7z"),
                                    (rar_of(b"note.txt", b"marker"), "rar", "rar"),
                                    (tar.getvalue(), "tar", "tar")]:
            self.carry(payload, f"embedded.{rule}")
            self.assertRegex(self.run_program("7z", "l", "-t#", "a.png"), rf"(?i)\b2\.\S*{kind}")

    def test_a_program_runs_from_the_offset_that_is_reported(self):
        self.carry(Path("/usr/bin/echo").read_bytes(), "embedded.executable")
        offset = self.reports("a.png")[0]["findings"][1]["offset"]
        (self.folder / "echo").write_bytes((self.folder / "a.png").read_bytes()[offset:])
        (self.folder / "echo").chmod(0o700)
        self.assertEqual(self.run_program("./echo", "marker"), "marker\n")

    def test_a_reader_opens_a_pdf(self):
        for document in (PDF, PDF.replace(b"%PDF-1.4", b"")):
            self.carry(document, "embedded.pdf")
            self.assertIn("77 x 55", self.run_program("pdfinfo", "a.png"))

    def test_inspect_marks_the_bytes(self):
        self.carry(b"a" * 999 + b"<?php echo 1;" + b"b" * 999, "embedded.php")
        self.assertRegex(self.pngvet("inspect", "a.png"),
                         r"prVt .*\n(.*\n)? +warning: a PHP script in prVt, at byte 1040")
        self.assertIn("<mark>3c 3f 70 68 70</mark>",
                      self.pngvet("inspect", "a.png", "--format=html"))
