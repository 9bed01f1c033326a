"""Finds the mutator, the oracle and the dictionary, in a checkout or where they are installed."""

import subprocess
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
IS_CHECKOUT = (ROOT / "CMakePresets.json").exists()


class CannotRun(Exception):
    """The campaign lacks something. That must not look like a finding, or like none."""


@dataclass
class Kit:
    libraries: Path
    headers: Path
    data: Path
    suite: Path

    @property
    def dictionary(self) -> Path:
        return self.data / "png.dict"

    @property
    def mutator(self) -> Path:
        return self.libraries / "libpngvet-mutator.so"


def find_kit() -> Kit:
    if IS_CHECKOUT:
        return Kit(ROOT / "build/release/lib", HERE / "include", HERE,
                   ROOT / "build/release/bin/pngvet-suite")
    # These scripts are installed in PREFIX/share/pngvet/campaign.
    prefix = HERE.parents[2]
    for mutator in [*prefix.glob("lib*/libpngvet-mutator.so"),
                    *prefix.glob("lib/*/libpngvet-mutator.so")]:
        return Kit(mutator.parent, prefix / "include", ROOT, prefix / "bin/pngvet-suite")
    raise CannotRun(f"libpngvet-mutator.so is not installed below {prefix}")


def install_packages(*groups: str) -> None:
    if IS_CHECKOUT:
        subprocess.run([ROOT / "scripts/install-packages", *groups], check=True)
