"""Turns a reader's answers into what pngvet speaks of: refusals, warnings and wrong pixels."""

import json
import os
import re
import subprocess
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from real_readers import ROOT, Answer, Reader, is_large

BIN = Path(os.environ.get("PNGVET_BUILD", ROOT / "build/release")) / "bin"
RESPONSES = ("refuses", "warns", "misreads")


@dataclass
class Observation:
    response: str
    messages: list[str]
    # False where no pixels were compared.
    was_compared: bool = False


def reports_on(files: list[Path], *flags: str) -> list[dict[str, object]]:
    output = subprocess.run([BIN / "pngvet", "check", "--format=jsonl", "--files-from=-", *flags],
                            input="\0".join(map(str, files)), capture_output=True, text=True).stdout
    return [json.loads(line) for line in output.splitlines()]


def findings_in(report: dict[str, object]) -> list[dict[str, str]]:
    findings = report["findings"]
    assert isinstance(findings, list)
    return findings


def is_sound(report: dict[str, object]) -> bool:
    return bool(report["complete"]) and not any(
        (one["severity"], one["impact"]) == ("error", "image") for one in findings_in(report))


def rgba_of(pam: bytes) -> list[tuple[int, ...]]:
    """The first image, at eight bits. A colour that is nearly invisible counts as none."""
    header, _, body = pam.partition(b"ENDHDR\n")
    width, height, depth, most = map(int, re.findall(rb"[A-Z] (\d+)\n", header))
    size = 2 if most > 255 else 1
    samples = body[:width * height * depth * size:size]
    samples = samples if most >= 255 else bytes(sample * 255 // most for sample in samples)
    order = {1: (0, 0, 0), 2: (0, 0, 0, 1), 3: (0, 1, 2), 4: (0, 1, 2, 3)}[depth]
    planes = [samples[at::depth] for at in order] + [b"\xff" * width * height] * (4 - len(order))
    return [pixel if pixel[3] > 1 else (0, 0, 0, 0) for pixel in zip(*planes)]


@cache
def right_pixels(file: Path) -> bytes:
    return subprocess.run([BIN / "pngvet", "decode", file, "-o", "-"], capture_output=True).stdout


def is_wrong(pam: bytes, file: Path) -> bool:
    if pam.startswith(right_pixels(file)):
        return False
    theirs, ours = rgba_of(pam), rgba_of(right_pixels(file))
    return len(theirs) != len(ours) or any(
        a != b and min(a[3], b[3]) > 2 and max(abs(x - y) for x, y in zip(a, b)) > 1
        or abs(a[3] - b[3]) > 2 for a, b in zip(theirs, ours))


def has_one_right_picture(file: Path, report: dict[str, object]) -> bool:
    """Readers may differ on a faulty file, on which frame they give, and on turning the image."""
    png = file.read_bytes()
    return report["verdict"] == "valid" and b"acTL" not in png and b"eXIf" not in png


def observation_of(answer: Answer, file: Path, report: dict[str, object]) -> Observation:
    if answer.refuses or answer.messages:
        return Observation("refuses" if answer.refuses else "warns", answer.messages)
    if not answer.pixels or is_large(file) or not has_one_right_picture(file, report):
        return Observation("", [])
    return Observation("misreads" if is_wrong(answer.pixels, file) else "", [], True)


def observe(reader: Reader, prefix: Path, files: list[Path], work: Path) -> list[Observation]:
    return [observation_of(*parts) for parts in
            zip(reader.ask(prefix, files, work), files, reports_on(files), strict=True)]


def foretold(report: dict[str, object], reader: Reader, version: str) -> str:
    """The gravest response that pngvet names for this version."""
    named = re.compile(rf"{reader.title} (\S+ and )?{re.escape(version)} ")
    rules = {one["rule"] for one in findings_in(report) if named.match(one["message"])}
    return next((response for response in RESPONSES if f"reader.{response}" in rules), "")


def agrees(word: str, seen: Observation, report: dict[str, object]) -> bool:
    """Of a damaged image pngvet may say nothing, but nothing wrong."""
    if word == "misreads" and not seen.was_compared:
        word = ""
    return word == seen.response or (not word and not is_sound(report))
