#!/usr/bin/env python3
"""Runs a fuzzing campaign, or goes on with the one in DIR. It exits 1 while an input
still fails, and 2 if it cannot run.

Examples:
  pngvet-campaign --minutes 10 harness.c decoder.c --flags='-Iinclude -lz'
  pngvet-campaign --minutes 10 --fuzzer ./my-fuzzer
  fuzz/campaign.py --minutes 30 --jobs 4 --engine afl     (in a checkout: pngvet's own targets)
"""

import argparse
import contextlib
import ctypes
import json
import math
import os
import resource
import shlex
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from choices import draws_choices, write_seeds_with_choices
from coverage_report import measure_coverage
from engines import RUNNERS, Job, Progress, Target, collect_afl_output
from kit import IS_CHECKOUT, ROOT, CannotRun
from own_targets import TARGETS, own_targets
from summary import Result, summary_of
from triage import minimise_corpus, triage_findings
from user_target import target_of_fuzzer, target_of_sources

PR_SET_CHILD_SUBREAPER = 36


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sources", nargs="*", type=Path, metavar="SOURCE",
                        help="your harness, and then the C or C++ files of your decoder")
    parser.add_argument("--flags", type=shlex.split, default=[], help="for compiling and linking")
    parser.add_argument("--fuzzer", type=Path, help="a fuzzer that is built, in place of sources")
    parser.add_argument("--minutes", type=float, required=True,
                        help="time on the clock, shared among the targets")
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)),
                        help="processes at once (default: all cores)")
    parser.add_argument("--engine", choices=RUNNERS, default="libfuzzer")
    parser.add_argument("--target", choices=TARGETS, action="append",
                        help="repeatable (default: all)")
    parser.add_argument("--seeds", type=Path, action="append", default=[], metavar="DIR",
                        help="PNG files to start from, in place of ours; repeatable")
    parser.add_argument("--seed", type=int, default=0, metavar="N",
                        help="for the engine's random choices (default: a new one each time)")
    parser.add_argument("--dir", type=Path,
                        help="where it is kept (default: campaign, or ours in build/campaign)")
    parser.add_argument("--no-coverage", action="store_true",
                        help="skip the further build that measuring coverage needs")
    arguments = parser.parse_args()
    if not arguments.minutes > 0 or arguments.jobs < 1:
        parser.error("--minutes and --jobs must be above 0")
    is_ours = not arguments.sources and not arguments.fuzzer
    if sum(map(bool, (arguments.sources, arguments.fuzzer, arguments.target))) > 1:
        parser.error("give sources, or --fuzzer, or --target, and not two of them")
    if is_ours and not IS_CHECKOUT:
        parser.error("give a harness and its sources, or --fuzzer")
    for path in [arguments.fuzzer] if arguments.fuzzer else arguments.sources:
        if not path.is_file():
            parser.error(f"{path}: no such file")
    for path in arguments.seeds:
        if not path.is_dir():
            parser.error(f"{path}: no such folder")
    arguments.dir = arguments.dir or (ROOT / "build/campaign" if is_ours else Path("campaign"))
    arguments.target = list(dict.fromkeys(arguments.target or TARGETS))
    arguments.dir = arguments.dir.resolve()
    return arguments


def write_atomically(path: Path, text: str) -> None:
    temporary = path.with_suffix(".tmp")
    temporary.write_text(text)
    temporary.replace(path)


def load_state(path: Path) -> dict[str, Any]:
    state: dict[str, Any] = {"schema": 1, "cpu_seconds": {}, "executions": {}}
    if path.exists():
        state = json.loads(path.read_text())
    if state.get("schema") != 1:
        raise CannotRun(f"{path}: schema {state.get('schema')} is not supported (only 1 is)")
    return state


def child_cpu_seconds() -> float:
    """First reaps the processes that an engine has just killed."""
    time.sleep(0.5)
    with contextlib.suppress(ChildProcessError):
        while os.waitpid(-1, os.WNOHANG)[0] != 0:
            pass
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def plan(arguments: argparse.Namespace, targets: list[Target]) -> list[Job]:
    """Gives every target the same time, in a number of jobs that keeps all processes busy."""
    count = math.lcm(len(targets), arguments.jobs)
    seconds = max(1, round(60 * arguments.minutes * arguments.jobs / count))
    return [Job(target, arguments.dir / target.name, seconds, number,
                arguments.seed and arguments.seed + number)
            for target in targets for number in range(count // len(targets))]


def fuzz(arguments: argparse.Namespace, targets: list[Target],
         state: dict[str, Any]) -> dict[str, Progress]:
    """Adds to `state`, and returns the progress of each target's last job."""
    latest = {}
    jobs = plan(arguments, targets)
    # AFL++ abandons its fork servers. Adopting them lets their CPU time be counted.
    ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    before = child_cpu_seconds()
    with ThreadPoolExecutor(arguments.jobs) as pool:
        for job, progress in zip(jobs, pool.map(RUNNERS[arguments.engine], jobs)):
            counts = state["executions"].setdefault(job.target.name, {})
            counts[arguments.engine] = counts.get(arguments.engine, 0) + progress.executions
            print(f"{job.target.name}: {progress.executions:,} executions", flush=True)
            latest[job.target.name] = progress
    spent = state["cpu_seconds"]
    spent[arguments.engine] = spent.get(arguments.engine, 0) + child_cpu_seconds() - before
    return latest


def result_of(target: Target, folder: Path, executions: dict[str, int],
              progress: Progress) -> Result:
    collect_afl_output(folder)
    inputs = minimise_corpus(target, folder)
    coverage = measure_coverage(target, folder) if "coverage" in target.programs else None
    return Result(target, executions, inputs, triage_findings(target, folder), progress, coverage)


def targets_of(arguments: argparse.Namespace) -> list[Target]:
    # libFuzzer's tools shrink the corpus and the findings of either engine.
    presets = [*{"libfuzzer", arguments.engine}, *([] if arguments.no_coverage else ["coverage"])]
    if arguments.fuzzer:
        target = target_of_fuzzer(arguments.fuzzer.resolve(), arguments.engine, arguments.dir)
    elif arguments.sources:
        sources = [source.resolve() for source in arguments.sources]
        target = target_of_sources(sources, arguments.flags, presets, arguments.dir)
    else:
        return own_targets(arguments.target, presets, arguments.seeds)
    target.seeds = arguments.seeds or target.seeds
    if draws_choices(Path(target.replayer)):
        with_choices = arguments.dir / target.name / "seeds-with-choices"
        write_seeds_with_choices(target.seeds, with_choices)
        target.seeds = [with_choices]
    return [target]


def main() -> int:
    arguments = parse_arguments()
    targets = targets_of(arguments)
    state = load_state(arguments.dir / "state.json")
    with ThreadPoolExecutor(arguments.jobs) as pool:
        def prepare(target: Target) -> None:
            collect_afl_output(arguments.dir / target.name)
            minimise_corpus(target, arguments.dir / target.name)

        list(pool.map(prepare, targets))
        progress = fuzz(arguments, targets, state)
        write_atomically(arguments.dir / "state.json", json.dumps(state, indent=1))
        results = list(pool.map(lambda t: result_of(t, arguments.dir / t.name,
                                                    state["executions"][t.name], progress[t.name]),
                                targets))
    summary = summary_of(results, state["cpu_seconds"])
    write_atomically(arguments.dir / "summary.md", summary)
    print(summary)
    return 1 if any(result.findings for result in results) else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (CannotRun, OSError, subprocess.CalledProcessError) as error:
        print(f"campaign: {error}", file=sys.stderr)
        sys.exit(2)
