"""The two fuzzing engines behind one interface."""

import csv
import os
import re
import shutil
import subprocess
import time
from dataclasses import dataclass, field
from pathlib import Path

from kit import CannotRun, Kit

MAX_INPUT = 16384
TIMEOUT_SECONDS = 10
# One leak or hang is enough to report. Meeting it again and again would use up the time.
CHEAPER_AFTER = {"leak": "-detect_leaks=0", "timeout": "-timeout=1"}
OF_INTEREST = re.compile(r"^ +#\d+ |ERROR: |SUMMARY: |VIOLATION: |stat::|Test unit written")


@dataclass
class Target:
    name: str
    programs: dict[str, Path]  # For "libfuzzer", "afl" and "coverage", as far as they exist.
    seeds: list[Path]
    scope: list[Path]  # The code whose coverage counts.
    kit: Kit | None  # Set if its inputs are PNG files.
    sanitizer_options: list[str] = field(default_factory=list)
    variables: dict[str, str] = field(default_factory=dict)
    harness: Path | None = None  # Set if it was compiled here, with keep_going.c.

    @property
    def recovers(self) -> bool:
        """Whether its sanitizers can go on after an error."""
        return self.harness is not None

    def environment_with(self, options: list[str], **variables: str) -> dict[str, str]:
        """The last value of an option counts. So the user's win over the target's, and lose to
        those that the campaign depends on."""
        needed = [*["halt_on_error=0"] * self.recovers, *options]
        sanitizers = {name: ":".join([*self.sanitizer_options, os.environ.get(name, ""), *needed])
                      for name in ("ASAN_OPTIONS", "UBSAN_OPTIONS")}
        return {**os.environ, **self.variables, **variables, **sanitizers}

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


@dataclass
class Progress:
    executions: int
    edges: int
    late_edges: int  # Those that were first reached in the last quarter of the time.


def progress_of(executions: int, samples: list[tuple[float, int]], seconds: int) -> Progress:
    """Each sample is a time, and the count of edges that had been reached by then."""
    counts = [count for _, count in samples] or [0]
    early = max((count for at, count in samples if at <= 0.75 * seconds), default=counts[0])
    return Progress(executions, max(counts), max(counts) - early)


def run_libfuzzer_once(job: Job, options: list[str], started: float,
                       samples: list[tuple[float, int]]) -> str:
    """Adds to the job's log and to `samples`, and returns the output."""
    # Triage replays each finding with the names in its stacks, and the stacks of its allocations.
    environment = job.target.environment_with(["malloc_context_size=0", "symbolize=0"],
                                              PNGVET_ARTIFACTS=str(job.folder / "artifacts"))
    # The entropic schedule's bookkeeping takes a third of the time with this many features.
    command = [job.target.replayer, "-entropic=0", "-print_final_stats=1",
               *libfuzzer_options(job.target, job.folder), *options, str(job.folder / "corpus")]
    lines = []
    with job.log.open("a", buffering=1) as log, subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            text=True, errors="replace", env=environment) as process:
        for line in process.stdout or ():
            log.write(line)
            # A decoder's own messages can run to gigabytes.
            if OF_INTEREST.search(line):
                lines.append(line)
            if edges := re.match(r"#\d+\s+\w+ +cov: (\d+)", line):
                samples.append((time.monotonic() - started, int(edges[1])))
    return "".join(lines)


def sort_out_saved_inputs(job: Job, output: str,
                          first_inputs: dict[tuple[str, ...], str]) -> list[str]:
    """Keeps only the first input for each stack. Returns the kinds of failure in the output."""
    kinds = []
    for path in re.findall(r"Test unit written to (.*)", output):
        kind, _, digest = Path(path).name.rpartition("-")
        if kind == "slow-unit":
            continue
        # An input of the corpus that crashes would end every later start.
        (job.folder / "corpus" / digest).unlink(missing_ok=True)
        last_report = output.rpartition("ERROR: ")[2] * (kind == "crash")
        stack = (kind, *re.findall(r"\+0x\w+", last_report), *re.findall(r"VIOLATION: .*", output))
        if first_inputs.setdefault(stack, path) != path:
            Path(path).unlink(missing_ok=True)
        kinds.append(kind)
    return kinds


def run_libfuzzer(job: Job) -> Progress:
    """libFuzzer ends at a crash, so it is started again until the time is over. Jobs share the
    corpus folder."""
    job.log.write_text("")
    started = time.monotonic()
    samples: list[tuple[float, int]] = []
    executions, starts = 0, 0
    options: dict[str, str] = {}
    first_inputs: dict[tuple[str, ...], str] = {}
    while (left := round(started + job.seconds - time.monotonic())) > 0:
        seed = job.seed and job.seed + 1000 * starts
        starts += 1
        output = run_libfuzzer_once(job, [f"-max_total_time={left}", f"-seed={seed}",
                                          *options.values()], started, samples)
        counts = re.findall(r"stat::number_of_executed_units: (\d+)", output)
        if not counts and "SUMMARY: " not in output:
            raise CannotRun(f"libFuzzer did not run; see {job.log}")
        executions += sum(map(int, counts))
        for kind in sort_out_saved_inputs(job, output, first_inputs):
            if kind in CHEAPER_AFTER:
                options[kind] = CHEAPER_AFTER[kind]
    return progress_of(executions, samples, job.seconds)


def run_afl(job: Job) -> Progress:
    """The first job is AFL++'s main instance."""
    environment = {"AFL_NO_UI": "1", "AFL_SKIP_CPUFREQ": "1", "AFL_NO_AFFINITY": "1",
                   "AFL_I_DONT_CARE_ABOUT_MISSING_CRASHES": "1", "AFL_FAST_CAL": "1"}
    dictionary = []
    if kit := job.target.kit:
        environment |= {"AFL_CUSTOM_MUTATOR_LIBRARY": str(kit.mutator), "AFL_DISABLE_TRIM": "1"}
        dictionary = ["-x", str(kit.dictionary)]
    name = f"job{job.number}"
    instance = job.folder / "afl" / name
    with job.log.open("w") as log:
        subprocess.run(["afl-fuzz", "-i", job.folder / "corpus", "-o", job.folder / "afl",
                        "-S" if job.number else "-M", name, "-V", str(job.seconds),
                        "-G", str(MAX_INPUT), "-t", str(1000 * TIMEOUT_SECONDS), *dictionary,
                        *(["-s", str(job.seed)] if job.seed else []),
                        "--", job.target.programs["afl"]], stdin=subprocess.DEVNULL, stdout=log,
                       stderr=log, env={**os.environ, **environment})
    if not (instance / "fuzzer_stats").exists():
        raise CannotRun(f"AFL++ did not run; see {job.log}")
    executions = re.findall(r"execs_done +: (\d+)", (instance / "fuzzer_stats").read_text())[0]
    with (instance / "plot_data").open() as plot:
        samples = [(float(row["# relative_time"]), int(row["edges_found"]))
                   for row in csv.DictReader(plot, skipinitialspace=True)]
    return progress_of(int(executions), samples, job.seconds)


def collect_afl_output(folder: Path) -> None:
    """Moves AFL++'s queues and findings to where libFuzzer keeps its own."""
    destinations = {"queue": "corpus", "crashes": "artifacts", "hangs": "artifacts"}
    for kind, destination in destinations.items():
        for number, path in enumerate(folder.glob(f"afl/*/{kind}/id*")):
            path.rename(folder / destination / f"afl-{os.getpid()}-{kind}-{number}")
    shutil.rmtree(folder / "afl", ignore_errors=True)


RUNNERS = {"libfuzzer": run_libfuzzer, "afl": run_afl}
