"""Runs real readers, with their default settings, through the suite's adapters."""

import json
import os
import re
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
ADAPTERS = ROOT / "testsuite/adapters"
# Of a larger image only the size is compared, which spares writing gigabytes.
MOST_PIXELS = 1 << 17
# A browser hands out pixels as a frame of video, which can be no larger.
LONGEST_SIDE = 32767


@dataclass
class Answer:
    refuses: bool
    messages: list[str]
    pixels: bytes = b""


@dataclass(frozen=True)
class Reader:
    name: str
    title: str
    ask: Callable[[Path, list[Path], Path], list[Answer]]
    # A shell command that prints the version. $P is the prefix: /usr, or a conda environment.
    version_command: str
    # None if Debian has the current version.
    conda_package: str | None

    def version(self, prefix: Path) -> str | None:
        """None if the reader is not installed there."""
        done = subprocess.run(["sh", "-c", self.version_command], capture_output=True, text=True,
                              env=os.environ | {"P": str(prefix)})
        found = re.search(r"\d+(\.\d+){0,2}", done.stdout)
        if done.returncode != 0 or not found:
            return None
        parts = {"libpng": 3, "pillow": 2, "go": 2}.get(self.name, 1)
        return ".".join(found[0].split(".")[:parts])


def is_large(file: Path) -> bool:
    with file.open("rb") as stream:
        start = stream.read(24)
    width, height = int.from_bytes(start[16:20], "big"), int.from_bytes(start[20:24], "big")
    return width * height > MOST_PIXELS or max(width, height) > LONGEST_SIDE


def ask_each(program: Path, files: list[Path]) -> list[Answer]:
    """These adapters decode all of a file before they write, so any output means success."""
    answers = []
    for file in files:
        with file.open("rb") as png, tempfile.TemporaryFile() as errors, subprocess.Popen(
                program, stdin=png, stdout=subprocess.PIPE, stderr=errors) as process:
            assert process.stdout
            pixels = process.stdout.read(1) if is_large(file) else process.stdout.read()
            if pixels:
                process.kill()
            process.wait()
            errors.seek(0)
            answers.append(Answer(not pixels, errors.read().decode("latin-1").splitlines(),
                                  b"" if is_large(file) else pixels))
    return answers


def ask_batch(command: list[str | Path], files: list[Path]) -> list[Answer]:
    """The adapter prints its warnings about a file before it answers."""
    answers = []
    with tempfile.TemporaryDirectory() as folder, open(f"{folder}/log", "wb") as log, \
            open(f"{folder}/log", "rb") as errors, subprocess.Popen(
                command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log,
                env=os.environ | {"PNGVET_MOST_PIXELS": str(MOST_PIXELS)}) as process:
        assert process.stdin and process.stdout
        for file in files:
            png = file.read_bytes()
            process.stdin.write(b"%d\n%s" % (len(png), png))
            process.stdin.flush()
            status, size = process.stdout.readline().split()
            body = process.stdout.read(int(size))
            warnings = re.findall(r"\w*(?<!Deprecation)Warning: .*",
                                  errors.read().decode("latin-1"))
            answers.append(Answer(False, warnings, body) if status == b"ok"
                           else Answer(True, [body.decode("latin-1")]))
    return answers


def ask_libpng(prefix: Path, files: list[Path], work: Path) -> list[Answer]:
    subprocess.run(["cc", "-O1", ADAPTERS / "libpng.c", f"-I{prefix}/include", f"-L{prefix}/lib",
                    f"-Wl,-rpath,{prefix}/lib", "-lpng", "-o", work / "libpng"], check=True)
    return ask_each(work / "libpng", files)


def ask_go(prefix: Path, files: list[Path], work: Path) -> list[Answer]:
    subprocess.run([prefix / "bin/go", "build", "-o", work / "go", ADAPTERS / "go-png.go"],
                   check=True, env=os.environ | {"CGO_ENABLED": "0", "GOCACHE": f"{work}/cache"})
    return ask_each(work / "go", files)


def ask_pillow(prefix: Path, files: list[Path], _work: Path) -> list[Answer]:
    return ask_batch([prefix / "bin/python3", "-Walways::RuntimeWarning", "-Walways::UserWarning",
                      ADAPTERS / "pillow.py", "--batch", "--first"], files)


def ask_java(prefix: Path, files: list[Path], _work: Path) -> list[Answer]:
    return ask_batch([prefix / "bin/java", ADAPTERS / "JavaImageIo.java"], files)


def ask_browser(program: list[str], files: list[Path], work: Path) -> list[Answer]:
    folder = Path(tempfile.mkdtemp(dir=work))
    for number, file in enumerate(files):
        (folder / f"{number}.png").symlink_to(file.resolve())
    (folder / "manifest.json").write_text(json.dumps({"cases": [
        {"file": f"{number}.png", "rules": [], "without_pixels": is_large(file)}
        for number, file in enumerate(files)]}))
    subprocess.run(["/usr/bin/python3", ADAPTERS / "chromium.py", folder, folder, *program],
                   check=True)
    pams = [folder / f"{number}.pam" for number in range(len(files))]
    return [Answer(False, [], pam.read_bytes()) if pam.exists() else Answer(True, [])
            for pam in pams]


def ask_chromium(_prefix: Path, files: list[Path], work: Path) -> list[Answer]:
    return ask_browser([], files, work)


def ask_firefox(prefix: Path, files: list[Path], work: Path) -> list[Answer]:
    esr = prefix / "bin/firefox-esr"
    return ask_browser([str(esr if esr.exists() else prefix / "bin/firefox")], files, work)


READERS = (
    Reader("libpng", "libpng", ask_libpng, "grep 'e PNG_LIBPNG_VER_STRING' $P/include/png.h",
           "libpng"),
    Reader("pillow", "Pillow", ask_pillow, "$P/bin/python3 -c 'import PIL; print(PIL.__version__)'",
           "pillow"),
    Reader("go", "Go", ask_go, "$P/bin/go version", "go"),
    Reader("java", "Java ImageIO", ask_java, "$P/bin/javac --version", "openjdk"),
    Reader("chromium", "Chromium", ask_chromium, "$P/bin/chromium --version", None),
    Reader("firefox", "Firefox", ask_firefox,
           "$P/bin/firefox-esr --version || $P/bin/firefox --version", "firefox"),
)
