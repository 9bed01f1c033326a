#!/usr/bin/env python3
"""Plants small faults in Debian's stb_image, one at a time, and counts those that a suite exposes.

A fault is exposed if it makes stb_image fail a file that it passed before. The script fails if a
fault that the corpus misses has no reason in survivors.txt.
"""

import argparse
import json
import random
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from os import cpu_count
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
SOURCE = Path("/usr/include/stb/stb_image.h")
# Each pair is the first function of a stretch of inflate or PNG code, and the first after it.
STRETCHES = [("stbi__bitreverse16", "stbi_zlib_decode_malloc_guesssize"),
             ("stbi__get_chunk_header", "stbi__unpremultiply_on_load_global"),
             ("stbi__parse_png_file", "stbi__png_load")]
SWAPS = {"<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==", "+": "-", "-": "+",
         "<<": ">>", ">>": "<<", "&&": "||", "||": "&&", "+=": "-=", "-=": "+=", "|": "&"}
TOKEN = re.compile(r'"[^"]*"|//.*|/\*.*?\*/|0[xX][\da-fA-F]+|\w+|->|\+\+|--|<<=|>>=|[-+|&<>=!]=|'
                   r'<<|>>|&&|\|\||[-+<>|]')


@dataclass(frozen=True)
class Fault:
    line: int
    column: int
    old: str
    new: str

    def __str__(self) -> str:
        return f"{self.line + 1}:{self.column + 1}:{self.new}"


def all_faults(lines: list[str]) -> list[Fault]:
    """Each operator becomes its neighbour, and each number becomes one more."""
    def line_of(name: str) -> int:
        return next(number for number, line in enumerate(lines)
                    if re.match(rf"(stbi_inline )?(static|STBIDEF).*\b{name}\b(?!.*\);)", line))

    faults = []
    for first, after in STRETCHES:
        is_comment = False
        for number in range(line_of(first), line_of(after)):
            line = lines[number]
            is_comment = is_comment or line.startswith("/*")
            if not is_comment and not re.match(r"\s*(#|STBI_ASSERT)", line):
                for token in TOKEN.finditer(line):
                    old = token[0]
                    is_number = re.fullmatch(r"\d+|0[xX][\da-fA-F]+", old)
                    if new := str(int(old, 0) + 1) if is_number else SWAPS.get(old):
                        faults.append(Fault(number, token.start(), old, new))
            is_comment = is_comment and "*/" not in line
    return faults


def build(lines: list[str], folder: Path) -> Path | None:
    folder.mkdir()
    (folder / SOURCE.name).write_text("\n".join(lines))
    done = subprocess.run(["cc", "-O1", "-w", "-fwrapv", "-I", folder, HERE / "stb_harness.c",
                           "-lm", "-o", folder / "harness"], capture_output=True)
    return folder / "harness" if done.returncode == 0 else None


def plan_of(harness: Path, classes: dict[Path, str]) -> bytes:
    """The harness's input, with what the unchanged program gives, and small files first."""
    paths = sorted(classes, key=lambda path: path.stat().st_size)
    digests = subprocess.check_output([harness], text=True,
                                      input="".join(f"print 0 {path}\n" for path in paths)).split()
    return "".join(f"{classes[path]} {digest} {path}\n"
                   for path, digest in zip(paths, digests, strict=True)).encode()


def corpus_classes(folder: Path) -> dict[Path, str]:
    subprocess.run([ROOT / "build/release/bin/pngvet-suite", "generate", "--no-pixels", folder],
                   check=True, stdout=subprocess.DEVNULL)
    results = json.loads((ROOT / "reports/results/stb-image.json").read_text())
    failed = {failure["name"] + ".png" for failure in results["failures"]}
    classes = {}
    for case in json.loads((folder / "manifest.json").read_text())["cases"]:
        is_optional = case["decoder"] == "may-recover" or (
            "frames" in case and not case["conforming"])
        if case["file"] not in failed and "draft7" not in case:
            classes[folder / case["file"]] = (
                "exact" if not is_optional else "optional" if case["pixels"] else "any")
    return classes


def is_exposed(harness: Path, plan: bytes) -> bool:
    try:
        return subprocess.run(["prlimit", "--as=2000000000", "--core=0", "--cpu=8", harness],
                              input=plan, capture_output=True, timeout=60).returncode != 0
    except subprocess.TimeoutExpired:
        return True


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pngsuite", type=Path, help="a folder with the files of PngSuite")
    parser.add_argument("--count", type=int, default=220)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", nargs="*", default=[], metavar="LINE:COLUMN:NEW")
    arguments = parser.parse_args()
    subprocess.run([ROOT / "scripts/install-packages", "build", "peers"], check=True)
    subprocess.run([ROOT / "scripts/build", "pngvet-suite"], check=True)
    lines = SOURCE.read_text().split("\n")
    faults = random.Random(arguments.seed).sample(all_faults(lines), arguments.count)
    faults = [fault for fault in faults if str(fault) in arguments.only or not arguments.only]
    reasons = {name for line in (HERE / "survivors.txt").read_text().splitlines()
               for name in line.partition("#")[0].split()}

    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(cpu_count()) as pool:
        work = Path(scratch)
        original = build(lines, work / "original")
        if original is None:
            sys.exit(f"{SOURCE} does not compile")
        plans = [plan_of(original, corpus_classes(work / "cases")),
                 plan_of(original, dict.fromkeys(arguments.pngsuite.rglob("*.png"), "exact"))]
        if any(is_exposed(original, plan) for plan in plans):
            sys.exit("the unchanged program fails its own plan")

        def trial(fault: Fault) -> list[bool] | None:
            line = lines[fault.line]
            changed = line[:fault.column] + fault.new + line[fault.column + len(fault.old):]
            harness = build([*lines[:fault.line], changed, *lines[fault.line + 1:]],
                            work / f"{fault.line}-{fault.column}")
            return [is_exposed(harness, plan) for plan in plans] if harness else None

        outcomes = {fault: found for fault, found in zip(faults, pool.map(trial, faults)) if found}
    unexplained = sorted((fault for fault, found in outcomes.items()
                          if not found[0] and str(fault) not in reasons), key=str)
    for fault in unexplained:
        print(f"survives: {fault} for {fault.old} in {lines[fault.line].strip()}")
    ours, theirs = (sum(found[suite] for found in outcomes.values()) for suite in (0, 1))
    print(f"Of {len(outcomes)} faults, the corpus exposes {ours} and PngSuite {theirs}, of which "
          f"{sum(found == [False, True] for found in outcomes.values())} escape the corpus.")
    sys.exit(1 if unexplained else 0)


if __name__ == "__main__":
    main()
