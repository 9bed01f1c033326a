"""The wheels for older and other Linux systems. Those for aarch64 run under qemu."""

import json
import os
import re
import sys
import zipfile
from pathlib import Path

from packaged import CASES, PackageTest, package
from support import PNGVET, ROOT, phone_sized_files

HERE = Path(__file__).parent
ARM_ROOT = ROOT / "build/aarch64-runtime"
ARM_PACKAGES = ("libc6 libgcc-s1 libffi8 zlib1g libexpat1 libssl3 musl python3.11-minimal "
                "libpython3.11-minimal libpython3.11-stdlib").split()
LAUNCHERS = {"x86_64": [], "aarch64": ["qemu-aarch64"]}


class Wheels(PackageTest):
    def setUp(self):
        super().setUp()
        self.run_program(ROOT / "scripts/unpack-foreign", ARM_ROOT, "arm64", *ARM_PACKAGES)

    def unpack(self, tag):
        with zipfile.ZipFile(package(f"-py3-none-{tag}.whl")) as wheel:
            wheel.extractall(self.folder / tag)
        [program] = (self.folder / tag).glob("*.data/scripts/pngvet")
        program.chmod(0o755)
        return program, self.folder / tag / "pngvet/pngvet.module"

    def assert_native_reports(self, output):
        self.assert_same_lists([json.loads(line) for line in output.splitlines()],
                               self.native_reports("png3", "upload"))

    def test_pip_takes_the_right_wheel_on_each_system(self):
        self.run_program(sys.executable, "-m", "venv", "venv")
        for machine in LAUNCHERS:
            for system, tag in [("manylinux_2_17", "manylinux_2_17"), ("musllinux_1_2",) * 2]:
                self.assertIn(f"{tag}_{machine}.whl", self.run_program(
                    "venv/bin/pip", "download", "--no-index", "--find-links", ROOT / "build/dist",
                    "--only-binary=:all:", f"--platform={system}_{machine}", "pngvet"))

    def test_each_program_is_static_and_gives_the_native_results(self):
        photo = next(iter(phone_sized_files()))
        rebuild = ["clean", "--rebuild", "-j2", "-", "-o", "-"]
        self.run_program(PNGVET, *rebuild, stdin=photo)
        rebuilt = self.done.stdout
        for machine, launcher in LAUNCHERS.items():
            program, _ = self.unpack(f"musllinux_1_2_{machine}")
            self.assertEqual(self.unpack(f"manylinux_2_17_{machine}")[0].read_bytes(),
                             program.read_bytes())
            self.assertNotIn("NEEDED", self.run_program("readelf", "--dynamic", program))
            self.run_program(sys.executable, "-B", HERE / "portable.py", *launcher, program)
            self.assert_checks_like_the_native_program(*launcher, program)
            self.run_program(*launcher, program, *rebuild, stdin=photo)
            self.assertTrue(self.done.stdout == rebuilt, machine)

    def test_python_with_glibc(self):
        pythons = {"x86_64": [sys.executable],
                   "aarch64": ["qemu-aarch64", "-L", ARM_ROOT, ARM_ROOT / "usr/bin/python3.11"]}
        for machine, python in pythons.items():
            _, module = self.unpack(f"manylinux_2_17_{machine}")
            needs = self.run_program("readelf", "--dynamic", "--version-info", module)
            self.assertLessEqual(max(map(int, re.findall(r"GLIBC_2\.(\d+)", needs))), 17)
            for library in re.findall(r"NEEDED.*\[(.*)]", needs):
                self.assertRegex(library, r"^(lib(c|m|dl|pthread|rt)\.so|ld-linux)")
            self.environment["PYTHONPATH"] = str(module.parents[1])
            self.assert_native_reports(self.run_program(
                *python, "-B", "-c", "import pngvet, sys\nfor path in sys.argv[1:]: "
                "print(pngvet.check(path, policy='upload').to_json())", *CASES))
            self.run_program(*python, "-B", "-Werror", HERE / "python_interface.py")

    def test_the_library_with_musl(self):
        self.environment["ZIG_GLOBAL_CACHE_DIR"] = os.fspath(ROOT / "build/zig-cache")
        for machine, root in {"x86_64": Path("/"), "aarch64": ARM_ROOT}.items():
            _, module = self.unpack(f"musllinux_1_2_{machine}")
            self.run_program(ROOT / f"build/{machine}-linux-musl-root/bin/cc", "-O2", "-dynamic",
                             "-I", ROOT / "validator/library/include", HERE / "load_module.c",
                             "-o", "load")
            loader = root / f"lib/{machine}-linux-musl/libc.so"
            self.assert_native_reports(
                self.run_program(*LAUNCHERS[machine], loader, "./load", module, *CASES))
