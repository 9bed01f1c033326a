"""The two fuzzing engines behind one interface."""

import os
import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path

from kit import CannotRun, Kit

MAX_INPUT = 16384
TIMEOUT_SECONDS = 10


@dataclass
class Target:
    name: str
    programs: dict[str, Path]  # For "libfuzzer", "afl" and "coverage", as far as they exist.
    seeds: list[Path]
    scope: list[Path]  # The code whose coverage counts.
    kit: Kit | None  # Set if its inputs are PNG files.
    environment: dict[str, str]

    @property
    def replayer(self) -> str:
        """A program that runs the files that it is given."""
        return str(self.programs.get("libfuzzer") or self.programs["afl"])


@dataclass
class Job:
    """One process of a campaign."""

    target: Target
    folder: Path  # The target's own: corpus/, artifacts/ and afl/.
    seconds: int
    number: int  # Among the jobs of its target.
    seed: int = 0  # With 0, the engine draws one.

    @property
    def log(self) -> Path:
        return self.folder / f"job{self.number}.log"


def libfuzzer_options(target: Target, folder: Path) -> list[str]:
    options = [f"-max_len={MAX_INPUT}", f"-timeout={TIMEOUT_SECONDS}",
               f"-artifact_prefix={folder / 'artifacts'}/"]
    return options + ([f"-dict={target.kit.dictionary}"] if target.kit else [])


def run_logged(command: list[str], log: Path, environment: dict[str, str]) -> str:
    with log.open("w") as output:
        subprocess.run(command, stdin=subprocess.DEVNULL, stdout=output, stderr=output,
                       env={**os.environ, **environment})
    return log.read_text(errors="replace")


def run_libfuzzer(job: Job) -> int:
    """Returns the number of executions. Jobs share the corpus folder."""
    # The entropic schedule's bookkeeping takes a third of the time with this many features, and
    # triage replays each finding with the stacks of its allocations.
    environment = job.target.environment | {"ASAN_OPTIONS": ":".join(
        [job.target.environment.get("ASAN_OPTIONS", ""), "malloc_context_size=0"])}
    log = run_logged([job.target.replayer, f"-max_total_time={job.seconds}", "-entropic=0",
                      "-print_final_stats=1", f"-seed={job.seed}",
                      *libfuzzer_options(job.target, job.folder),
                      str(job.folder / "corpus")], job.log, environment)
    counts = re.findall(r"stat::number_of_executed_units: (\d+)", log)
    if not counts:
        raise CannotRun(f"libFuzzer did not run; see {job.log}")
    return int(counts[-1])


def run_afl(job: Job) -> int:
    """Returns the number of executions. The first job is AFL++'s main instance."""
    environment = {"AFL_NO_UI": "1", "AFL_SKIP_CPUFREQ": "1", "AFL_NO_AFFINITY": "1",
                   "AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES": "1", "AFL_FAST_CAL": "1"}
    dictionary = []
    if kit := job.target.kit:
        environment |= {"AFL_CUSTOM_MUTATOR_LIBRARY": str(kit.mutator), "AFL_DISABLE_TRIM": "1"}
        dictionary = ["-x", str(kit.dictionary)]
    name = f"job{job.number}"
    instance = job.folder / "afl" / name
    run_logged(["afl-fuzz", "-i", str(job.folder / "corpus"), "-o", str(job.folder / "afl"),
                "-S" if job.number else "-M", name, "-V", str(job.seconds), "-G", str(MAX_INPUT),
                "-t", str(1000 * TIMEOUT_SECONDS), *dictionary,
                *(["-s", str(job.seed)] if job.seed else []),
                "--", str(job.target.programs["afl"])], job.log, environment)
    if not (instance / "fuzzer_stats").exists():
        raise CannotRun(f"AFL++ did not run; see {job.log}")
    return int(re.findall(r"execs_done +: (\d+)", (instance / "fuzzer_stats").read_text())[0])


def collect_afl_output(folder: Path) -> None:
    """Moves AFL++'s queues and findings to where libFuzzer keeps its own."""
    destinations = {"queue": "corpus", "crashes": "artifacts", "hangs": "artifacts"}
    for kind, destination in destinations.items():
        for number, path in enumerate(folder.glob(f"afl/*/{kind}/id*")):
            path.rename(folder / destination / f"afl-{os.getpid()}-{kind}-{number}")
    shutil.rmtree(folder / "afl", ignore_errors=True)


RUNNERS = {"libfuzzer": run_libfuzzer, "afl": run_afl}
