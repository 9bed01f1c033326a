import contextlib
import http.client
import json
import os
import platform
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import textwrap
from pathlib import Path

from packaged import CASES, EDITS, SETTINGS, VERSION, PackageTest, package
from support import DAMAGED, ROOT, VALID, case, phone_sized_files, with_chunk

HERE = Path(__file__).parent
# scripts/package makes others too, for older systems and for other ones.
WHEEL = package(f"-*-manylinux_2_[2-9]?_{platform.machine()}.whl")


class Wheel(PackageTest):
    @classmethod
    def setUpClass(cls):
        cls.venv = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        subprocess.run([os.environ.get("PNGVET_PYTHON", sys.executable), "-m", "venv", cls.venv],
                       check=True)
        subprocess.run([cls.venv / "bin/pip", "install", "-q", "--no-index",
                        "--disable-pip-version-check", WHEEL], check=True)
        [cls.installed] = cls.venv.glob("lib/*/site-packages")

    def python(self, script, *arguments, **options):
        return self.run_program(self.venv / "bin/python", "-c", f"if True:\n{script}", *arguments,
                                **options)

    def test_it_serves_every_python_and_needs_only_the_c_library(self):
        self.assertRegex(WHEEL.name, r"-py3-none-manylinux_2_\d+_")
        needed = self.run_program("objdump", "-p", self.installed / "pngvet/pngvet.module")
        for line in needed.splitlines():
            self.assertNotRegex(line, r"NEEDED +(?!libc\.|libm\.|ld-linux| )")
        programs = [path for path in self.venv.rglob("pngvet*")
                    if path.is_file() and path.read_bytes().startswith(b"\x7fELF")]
        versions = re.findall(r"GLIBC_2\.(\d+)", self.run_program("objdump", "-p", *programs))
        self.assertIn(f"manylinux_2_{max(map(int, versions))}_", WHEEL.name)
        self.assertEqual(self.python(" import pngvet; print(pngvet.__version__)"), VERSION + "\n")

    def test_the_command(self):
        self.assert_checks_like_the_native_program(self.venv / "bin/pngvet")
        self.assertIn("chunk.crc-mismatch", self.run_program(
            self.venv / "bin/python", "-m", "pngvet", "check", DAMAGED, status=1))

    def test_every_case_gets_the_native_report(self):
        for spec, policy in SETTINGS:
            lines = self.python("""
                import pngvet, sys
                for path in sys.argv[3:]:
                    print(pngvet.check(path, spec=sys.argv[1], policy=sys.argv[2]).to_json())""",
                                spec, policy, *CASES).splitlines()
            self.assert_same_lists([json.loads(line) for line in lines],
                                   self.native_reports(spec, policy))

    def test_edits_give_the_native_bytes(self):
        for mode, flags in EDITS.items():
            lines = self.python("""
                import pngvet, sys
                options = {} if sys.argv[1] == "clean" else {sys.argv[1]: True}
                for path in sys.argv[2:]:
                    try:
                        print(pngvet.clean(path, **options).data.hex())
                    except pngvet.Refused as refusal:
                        print(refusal.status)""", mode, *CASES[::11]).splitlines()
            self.assert_same_lists(lines, self.native_edits(CASES[::11], flags))

    def test_the_interface(self):
        self.run_program(self.venv / "bin/python", "-B", "-Werror", HERE / "python_interface.py")

    def test_its_types_reach_a_user(self):
        (self.folder / "user.py").write_text(
            "import pngvet\nsize: int = len(pngvet.clean(b'').data)\n"
            "wrong: int = pngvet.check(b'').verdict\n")
        output = self.run_program("/usr/bin/mypy", "--python-executable", self.venv / "bin/python",
                                  "user.py", status=1)
        self.assertRegex(output, r'user.py:3: error: .*"Verdict".*\nFound 1 error')

    def test_django(self):
        self.environment["PYTHONPATH"] = str(self.installed)
        self.run_program(sys.executable, "-B", HERE / "django_site.py")

    def test_fastapi_refuses_an_upload_before_its_end(self):
        examples = ROOT / "validator/bindings/python/examples"
        self.environment["PYTHONPATH"] = f"{self.installed}:{examples}"
        with socket.create_server(("127.0.0.1", 0)) as listener, subprocess.Popen(
                [sys.executable, "-B", "-m", "uvicorn", "--fd", str(listener.fileno()),
                 "--log-level=error", "fastapi_upload:app"], env=self.environment,
                pass_fds=[listener.fileno()]) as server:
            def post(start, length):
                connection = http.client.HTTPConnection(*listener.getsockname(), timeout=60)
                connection.request("POST", "/images", start, {"Content-Length": str(length)})
                with contextlib.closing(connection), connection.getresponse() as answer:
                    return answer.status, answer.read().decode()

            try:
                self.assertEqual(post(VALID.read_bytes(), VALID.stat().st_size)[0], 200)
                script = with_chunk("tEXt", b"Comment\0<?php echo 1; ?>" + b" " * 9000)[:-40]
                for start, rule in [(script, "embedded.php"), (DAMAGED.read_bytes(), "chunk.crc")]:
                    status, body = post(start, 1 << 30)
                    self.assertEqual(status, 422)
                    self.assertIn(rule, body)
            finally:
                server.kill()

    def test_the_manual(self):
        shutil.copy(case("embedded/in-text"), self.folder / "upload.png")
        page = (ROOT / "docs/python.md").read_text()
        self.assertIn("```pycon", page)
        (self.folder / "page.txt").write_text(page.replace("```", "\n"))
        self.run_program(self.venv / "bin/python", "-m", "doctest", "-o", "ELLIPSIS", "page.txt")

    def test_the_guide(self):
        guide = (ROOT / "docs/uploads.md").read_text()
        example = textwrap.indent(re.search(r"```python\n(.*?)```", guide, re.S)[1], "  ")
        script = (f" import pngvet, sys\n def handle(body, store):\n{example}"
                  " print(handle(sys.stdin.buffer.read(), lambda file: print(file[1:4])))")
        for upload in (VALID.read_bytes(), *phone_sized_files()):
            self.assertEqual(self.python(script, stdin=upload), "b'PNG'\nNone\n")
        self.assertEqual(self.python(script, stdin=VALID.read_bytes() + b"junk"), "b'PNG'\nNone\n")
        self.assertRegex(self.python(script, stdin=case("signature/is-jpeg").read_bytes()),
                         r"^\(422, .*JPEG")
