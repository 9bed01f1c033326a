"""This project's own fuzz targets."""

import os
import subprocess
from pathlib import Path

from engines import Target
from kit import ROOT, CannotRun, find_kit, install_packages

PNG_TARGETS = ("validator", "inflate", "decoder", "clean", "rebuild", "repair", "fix", "formats")
TARGETS = (*PNG_TARGETS, "layers", "writer", "scanner", "netpbm", "policy")
# The code that a target is meant to reach, where that is not all of validator/library/src.
SCOPES = {"inflate": "validator/library/src/inflate", "netpbm": "testsuite/netpbm",
          "policy": "validator/library/src/policy", "formats": "validator/programs/cli",
          "scanner": "validator/library/src/embedded", "repair": "validator/library/src/repair",
          "rebuild": "validator/library/src/rebuild", "layers": "validator/library/src/wrapping"}


def chosen(preset: str) -> str:
    """A brief run can save a build by taking the slower fuzzers of the preset "sanitize"."""
    return os.environ.get("PNGVET_LIBFUZZER_PRESET", preset) if preset == "libfuzzer" else preset


def build(preset: str, *targets: str) -> None:
    only = ["--target", *targets] if targets else []
    for command in (["--preset", preset], ["--build", "--preset", preset, *only]):
        done = subprocess.run(["cmake", *command], cwd=ROOT, capture_output=True, text=True)
        if done.returncode != 0:
            raise CannotRun(f"building the preset {preset} failed:\n{done.stdout}{done.stderr}")


def own_target(name: str, presets: list[str], cases: list[Path]) -> Target:
    seeds = [ROOT / "fuzz/seeds" / name, ROOT / "fuzz/regressions" / name]
    if name in PNG_TARGETS:
        seeds += cases
    programs = {preset: ROOT / "build" / chosen(preset) / f"bin/fuzz-{name}" for preset in presets}
    return Target(name, programs, [folder for folder in seeds if folder.is_dir()],
                  [ROOT / SCOPES.get(name, "validator/library/src")],
                  find_kit() if name in PNG_TARGETS else None)


def own_targets(names: list[str], presets: list[str], seeds: list[Path]) -> list[Target]:
    install_packages("build", "fuzz", *(["afl"] if "afl" in presets else []))
    for preset in presets:
        build(chosen(preset), "fuzzers")
    if "afl" in presets:
        build("release", "pngvet-mutator")
    return [own_target(name, presets, seeds or [ROOT / "corpus/cases"]) for name in names]
