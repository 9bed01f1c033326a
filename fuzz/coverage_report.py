"""Measures what a campaign's inputs reach, and says what they leave out."""

import json
import os
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from engines import Target

MOST_FILES = 20
MOST_FUNCTIONS = 15


@dataclass
class Function:
    name: str
    place: str
    lines: int
    is_entered: bool


def export_coverage(target: Target, folder: Path) -> dict[str, Any]:
    """Returns the JSON of `llvm-cov export` for the target's corpus."""
    program = str(target.programs["coverage"])
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        # An input with an open finding can crash this build. A merge then goes on in a new process,
        # and %c keeps the counts of the one that died.
        profile = "%p%c.profraw" if target.recovers else "%p.profraw"
        (Path(scratch) / "merged").mkdir()
        # Without a sanitizer, nothing refuses the memory that an input asks for.
        subprocess.run([program, "-merge=1", "-rss_limit_mb=0", "merged", folder / "corpus"],
                       cwd=scratch, env={**os.environ, "LLVM_PROFILE_FILE": profile},
                       capture_output=True)
        merged = folder / "coverage.profdata"
        subprocess.run(["llvm-profdata", "merge", "-o", merged, *Path(scratch).glob("*.profraw")],
                       check=True)
    exported = subprocess.run(["llvm-cov", "export", "-skip-expansions", f"-instr-profile={merged}",
                               "-ignore-filename-regex=/include/pngvet/(choices|oracle)\\.h$",
                               program, *map(str, target.scope)],
                              check=True, capture_output=True, text=True).stdout
    data: dict[str, Any] = json.loads(exported)["data"][0]
    return data


def functions_in(data: dict[str, Any], names: dict[str, str]) -> list[Function]:
    """The instances of a template count as one function."""
    functions: dict[str, Function] = {}
    for entry in data["functions"]:
        file, (first, _, last, *_) = entry["filenames"][0], entry["regions"][0]
        if file in names:
            place = f"{names[file]}:{first}"
            # The name of a static function starts with its file's name and a colon.
            found = Function(entry["name"].rpartition(":")[2], place, last - first + 1, False)
            functions.setdefault(place, found).is_entered |= entry["count"] > 0
    return list(functions.values())


def readable(symbols: list[str]) -> list[str]:
    done = subprocess.run(["llvm-cxxfilt"], input="\n".join(symbols), check=True,
                          capture_output=True, text=True)
    return [name.replace("(anonymous namespace)::", "").partition("(")[0]
            for name in done.stdout.splitlines()]


def shares_of(summary: dict[str, Any]) -> list[str]:
    return [f"{summary[kind]['percent']:.1f}%" if summary[kind]["count"] else "-"
            for kind in ("lines", "branches")]


def lines_missed(file: dict[str, Any]) -> int:
    return int(file["summary"]["lines"]["count"] - file["summary"]["lines"]["covered"])


@dataclass
class Coverage:
    shares: list[str]  # Of all lines, and of all branches.
    is_only_the_harness: bool
    file_count: int
    files: list[list[str]]  # The name, both shares and the lines never run, most of those first.
    functions_never_entered: list[list[str]]  # The name, the place and the lines, largest first.


def measure_coverage(target: Target, folder: Path) -> Coverage:
    data = export_coverage(target, folder)
    # A header that has only macros is listed, but has no line to run.
    files = [file for file in data["files"] if file["summary"]["lines"]["count"]]
    paths = [Path(file["filename"]) for file in files]
    top = os.path.commonpath([path.parent for path in paths] or [Path("/")])
    names = {str(path): str(path if top == "/" else path.relative_to(top)) for path in paths}
    files = sorted(files, key=lines_missed, reverse=True)[:MOST_FILES]
    missed = sorted((function for function in functions_in(data, names) if not function.is_entered),
                    key=lambda function: function.lines, reverse=True)[:MOST_FUNCTIONS]
    return Coverage(
        shares_of(data["totals"]), paths == [target.harness], len(paths),
        [[names[file["filename"]], *shares_of(file["summary"]), f"{lines_missed(file):,}"]
         for file in files],
        [[name, function.place, str(function.lines)]
         for name, function in zip(readable([function.name for function in missed]), missed)])
