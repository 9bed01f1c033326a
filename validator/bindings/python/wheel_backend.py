"""Builds the wheel, for pip (PEP 517) and for scripts/package.

The library is called through ctypes, so one wheel serves every Python. That leaves a backend
nothing to do but run CMake and write a ZIP file, so this one needs no package to be downloaded.

Usage: wheel_backend.py PROGRAM MODULE OUTPUT_FOLDER [NOTICES]
"""

from __future__ import annotations

import base64
import hashlib
import os
import platform
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
VERSION = re.findall(r"project\(pngvet VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
NAME = f"pngvet-{VERSION}"
METADATA = f"""Metadata-Version: 2.2
Name: pngvet
Version: {VERSION}
Summary: Check, clean and repair PNG files
License: MIT
Requires-Python: >=3.9
Classifier: Typing :: Typed
Description-Content-Type: text/markdown

{(ROOT / "docs/python.md").read_text(encoding="utf-8")}"""
# These are the numbers by which an ELF file names its processor.
ELF_MACHINES = {62: "x86_64", 183: "aarch64"}
# pip looks no further back than this version of glibc on aarch64.
OLDEST_GLIBC_MINOR = 17


def platform_tag(program: bytes, module: bytes) -> str:
    """The files may be for another system, so they are asked, and not this machine. A
    self-contained wheel runs wherever its C library is, if that is as new as its symbols."""
    if sys.platform == "darwin":
        return f"macosx_{platform.mac_ver()[0].partition('.')[0]}_0_{platform.machine()}"
    both = program + module
    machine = ELF_MACHINES.get(int.from_bytes(module[18:20], "little"))
    if sys.platform == "linux" and machine and not re.search(
            rb"lib(deflate|stdc\+\+|c\+\+|seccomp|fmt)\.so", both):
        if minors := [int(minor) for minor in re.findall(rb"GLIBC_2\.(\d+)", both)]:
            return f"manylinux_2_{max(*minors, OLDEST_GLIBC_MINOR)}_{machine}"
        if re.search(rb"\0libc\.(so|musl-\w+\.so\.1)\0", module):
            return f"musllinux_1_2_{machine}"
    return re.sub(r"[-.]", "_", sysconfig.get_platform())


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def pack(program: Path, module: Path, folder: Path, notices: Path | None = None) -> str:
    """Makes the wheel, and returns its name."""
    tag = f"py3-none-{platform_tag(program.read_bytes(), module.read_bytes())}"
    info = f"{NAME}.dist-info"
    files = {f"pngvet/{path.name}": path.read_bytes()
             for path in sorted((HERE / "pngvet").iterdir()) if path.is_file()}
    files |= {
        "pngvet/pngvet.module": module.read_bytes(),
        f"{NAME}.data/scripts/{program.name}": program.read_bytes(),
        f"{info}/METADATA": METADATA.encode(),
        f"{info}/LICENSE": (ROOT / "LICENSE").read_bytes(),
        **({f"{info}/{notices.name}": notices.read_bytes()} if notices else {}),
        f"{info}/WHEEL":
            f"Wheel-Version: 1.0\nGenerator: pngvet\nRoot-Is-Purelib: false\nTag: {tag}\n".encode()}
    record = "".join(record_line(*file) for file in files.items()) + f"{info}/RECORD,,\n"
    temporary = folder / f"{NAME}.tmp"
    with zipfile.ZipFile(temporary, "w") as wheel:
        for name, content in (files | {f"{info}/RECORD": record.encode()}).items():
            entry = zipfile.ZipInfo(name)
            entry.create_system = 3
            entry.external_attr = (0o100755 if "/scripts/" in name else 0o100644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return temporary.replace(folder / f"{NAME}-{tag}.whl").name


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: str | None = None) -> str:
    if not shutil.which("cmake"):
        raise SystemExit("building pngvet needs CMake and a C++20 compiler; install them, or take "
                         "the wheel of a release")
    with tempfile.TemporaryDirectory() as build:
        subprocess.run(["cmake", "-S", str(ROOT), "-B", build, "-DPNGVET_BUILD_SUITE=OFF",
                        "-DPNGVET_SELF_CONTAINED=ON", "-DCMAKE_UNITY_BUILD=ON",
                        "-DCMAKE_UNITY_BUILD_BATCH_SIZE=36"], check=True)
        subprocess.run(["cmake", "--build", build, "--config", "Release", "--parallel",
                        str(os.cpu_count() or 1), "--target", "pngvet", "pngvet_python"],
                       check=True)
        return pack(next(Path(build).glob("bin/**/pngvet" + ".exe" * (os.name == "nt"))),
                    next(Path(build).glob("lib/**/pngvet_python.module")), Path(wheel_directory))


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    archive = Path(sdist_directory, f"{NAME}.tar.gz")
    with tempfile.TemporaryDirectory() as scratch, \
            tarfile.open(archive, "w:gz", format=tarfile.PAX_FORMAT) as sdist:
        Path(scratch, "PKG-INFO").write_text(METADATA, encoding="utf-8")
        sdist.add(Path(scratch, "PKG-INFO"), f"{NAME}/PKG-INFO")
        for name in ("CMakeLists.txt", "LICENSE", "pyproject.toml", "cmake", "validator",
                     "docs/python.md"):
            sdist.add(ROOT / name, f"{NAME}/{name}")
    return archive.name


if __name__ == "__main__":
    print(pack(*map(Path, sys.argv[1:])))
