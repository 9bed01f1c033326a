"""What the benchmarks share: building, timing and tables."""

import random
import statistics
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BIN = ROOT / "build/release/bin"
ROUNDS = 21

Command = Sequence[str | Path]


def build(*targets: str) -> None:
    subprocess.run([ROOT / "scripts/install-packages", "build", "test", "bench", "judges"],
                   check=True)
    for command in (["--preset", "all"], ["--build", "--preset", "all", "--target", *targets]):
        subprocess.run(["cmake", *command], cwd=ROOT, check=True, stdout=subprocess.DEVNULL)


def print_table(heading: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    for row in (heading, ["---"] * len(heading), *rows):
        print(f"| {' | '.join(row)} |")
    print(flush=True)


def median_seconds(commands: Sequence[Command], rounds: int = ROUNDS) -> list[float]:
    """Runs the commands in turn, so that a change in the machine's speed hits them all.

    The order changes each round, since a fixed one can slow the same commands in every round.
    """
    times: list[list[float]] = [[] for _ in commands]
    for _ in range(rounds):
        for command, record in random.sample(list(zip(commands, times)), len(commands)):
            start = time.perf_counter()
            subprocess.run(command, stdout=subprocess.DEVNULL)
            record.append(time.perf_counter() - start)
    return [statistics.median(record) for record in times]


def peak_mebibytes(command: Command) -> str:
    done = subprocess.run(["time", "-q", "-f", "%M", *command], capture_output=True, text=True)
    return f"{int(done.stderr.split()[-1]) / 1024:.1f}"
