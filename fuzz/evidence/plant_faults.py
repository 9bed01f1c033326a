#!/usr/bin/env python3
"""Plants each fault of faults.txt in a scratch clone of HEAD, and says what catches it."""

import argparse
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
TESTS = ("library", "properties", "fuzz", "unit")
FUZZERS = ("validator", "inflate", "decoder", "clean")


def read_faults() -> list[list[str]]:
    _comment, *blocks = (HERE / "faults.txt").read_text().strip().split("\n\n")
    return [block.split("\n") for block in blocks]


def succeeds(scratch: Path, *command: str) -> bool:
    return subprocess.run(command, cwd=scratch, capture_output=True).returncode == 0


def build(scratch: Path, preset: str, target: str) -> None:
    for command in (["--preset", preset, "-DPNGVET_WERROR=OFF"],
                    ["--build", "--preset", preset, "--target", target]):
        subprocess.run(["cmake", *command], cwd=scratch, check=True, stdout=subprocess.DEVNULL)


def catcher(scratch: Path, fuzz_seconds: int) -> str | None:
    """The first test program to fail under the sanitizers, or else the first fuzzer."""
    for name in TESTS:
        build(scratch, "sanitize", f"{name}-tests")
        if not succeeds(scratch, "env", "RC_PARAMS=seed=1995 noshrink=1",
                        f"build/sanitize/bin/{name}-tests", "--gtest_fail_fast"):
            return f"{name} tests"
    for name in FUZZERS if fuzz_seconds > 0 else ():
        build(scratch, "libfuzzer", f"fuzz-{name}")
        (scratch / "build/inputs").mkdir(exist_ok=True)
        if not succeeds(scratch, f"build/libfuzzer/bin/fuzz-{name}", "-artifact_prefix=build/",
                        f"-max_total_time={fuzz_seconds}", "build/inputs", "corpus/cases"):
            return f"{name} fuzzer"
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scratch", type=Path, help="a folder for the clone; reused if it exists")
    parser.add_argument("--fuzz-seconds", type=int, default=30, help="for each fuzzer")
    parser.add_argument("--only", type=int, nargs="*", help="the numbers of faults, from 1")
    arguments = parser.parse_args()
    scratch: Path = arguments.scratch
    if not scratch.exists():
        subprocess.run(["git", "clone", "-q", HERE.parents[1], scratch], check=True)
    if failing := catcher(scratch, 0):
        raise SystemExit(f"the {failing} fail without any fault")

    missed = 0
    for number, (name, sound, faulty) in enumerate(read_faults(), 1):
        if arguments.only and number not in arguments.only:
            continue
        path = scratch / "validator/library/src" / name
        source = path.read_text()
        if source.count(sound) != 1:
            raise SystemExit(f"{name} no longer has exactly one of: {sound}")
        try:
            path.write_text(source.replace(sound, faulty))
            caught_by = catcher(scratch, arguments.fuzz_seconds)
        finally:
            path.write_text(source)
        missed += caught_by is None
        print(f"{number}\t{caught_by or 'MISSED'}\t{name}\t{faulty}", flush=True)
    return 1 if missed else 0


if __name__ == "__main__":
    raise SystemExit(main())
