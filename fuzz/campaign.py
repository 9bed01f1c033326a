#!/usr/bin/env python3
"""Runs a fuzzing campaign, or goes on with the one in DIR. Exits 1 while a finding is open.

Example: fuzz/campaign.py --minutes 30 --jobs 4 --engine afl
"""

import argparse
import contextlib
import ctypes
import json
import math
import os
import resource
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from engines import ROOT, RUNNERS, TARGETS, Job, build, collect_afl_output
from triage import measure_coverage, minimise_corpus, triage_findings

PR_SET_CHILD_SUBREAPER = 36


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--minutes", type=float, required=True,
                        help="time on the clock, shared among the targets")
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)),
                        help="processes at once (default: all cores)")
    parser.add_argument("--engine", choices=RUNNERS, default="libfuzzer")
    parser.add_argument("--target", choices=TARGETS, action="append",
                        help="repeatable (default: all)")
    parser.add_argument("--dir", type=Path, default=ROOT / "build/campaign",
                        help="where the campaign is kept (default: build/campaign)")
    parser.add_argument("--no-coverage", action="store_true",
                        help="skip the further build that measuring coverage needs")
    arguments = parser.parse_args()
    if not arguments.minutes > 0 or arguments.jobs < 1:
        parser.error("--minutes and --jobs must be above 0")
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
        raise SystemExit(f"{path}: schema {state.get('schema')} is not supported (only 1 is)")
    return state


def child_cpu_seconds() -> float:
    """First reaps the processes that an engine has just killed."""
    time.sleep(0.5)
    with contextlib.suppress(ChildProcessError):
        while os.waitpid(-1, os.WNOHANG)[0] != 0:
            pass
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def plan(arguments: argparse.Namespace) -> list[Job]:
    """Gives every target the same time, in a number of jobs that keeps all processes busy."""
    count = math.lcm(len(arguments.target), arguments.jobs)
    seconds = max(1, round(60 * arguments.minutes * arguments.jobs / count))
    return [Job(target, arguments.dir / target, seconds, number)
            for target in arguments.target for number in range(count // len(arguments.target))]


def fuzz(arguments: argparse.Namespace, state: dict[str, Any]) -> None:
    jobs = plan(arguments)
    # AFL++ abandons its fork servers. Adopting them lets their CPU time be counted.
    ctypes.CDLL(None).prctl(PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    before = child_cpu_seconds()
    with ThreadPoolExecutor(arguments.jobs) as pool:
        for job, executions in zip(jobs, pool.map(RUNNERS[arguments.engine], jobs)):
            counts = state["executions"].setdefault(job.target, {})
            counts[arguments.engine] = counts.get(arguments.engine, 0) + executions
            print(f"{job.target}: {executions:,} executions", flush=True)
    spent = state["cpu_seconds"]
    spent[arguments.engine] = spent.get(arguments.engine, 0) + child_cpu_seconds() - before


def conclude(target: str, arguments: argparse.Namespace,
             counts: dict[str, int]) -> tuple[str, list[str]]:
    """Returns the target's row of the summary, and a line for each open finding."""
    folder = arguments.dir / target
    collect_afl_output(folder)
    inputs = minimise_corpus(target, folder)
    faults = triage_findings(target, folder)
    coverage = "- | - | -" if arguments.no_coverage else measure_coverage(target, folder)
    executions = " | ".join(f"{counts.get(engine, 0):,}" for engine in RUNNERS)
    return (f"| {target} | {executions} | {inputs:,} | {len(faults)} | {coverage} |",
            [f"- {target}: {signature}: `{path}`" for signature, path in faults.items()])


def main() -> int:
    arguments = parse_arguments()
    subprocess.run([ROOT / "scripts/install-packages", "build", "fuzz",
                    *(["afl"] if arguments.engine == "afl" else [])], check=True)
    build("libfuzzer")
    if arguments.engine == "afl":
        build("afl")
        build("release", "pngvet-mutator")
    if not arguments.no_coverage:
        build("coverage", "fuzzers")

    state = load_state(arguments.dir / "state.json")
    with ThreadPoolExecutor(arguments.jobs) as pool:
        def prepare(target: str) -> None:
            collect_afl_output(arguments.dir / target)
            minimise_corpus(target, arguments.dir / target)

        list(pool.map(prepare, arguments.target))
        fuzz(arguments, state)
        write_atomically(arguments.dir / "state.json", json.dumps(state, indent=1))
        results = list(pool.map(lambda t: conclude(t, arguments, state["executions"][t]),
                                arguments.target))

    findings = [line for _, lines in results for line in lines]
    minutes = ", ".join(f"{seconds / 60:.1f} with {engine}"
                        for engine, seconds in state["cpu_seconds"].items())
    summary = "\n".join([
        f"CPU-minutes: {minutes}. Open findings: {len(findings)}.", "",
        "| Target | Runs, libFuzzer | Runs, AFL++ | Inputs kept | Open | Lines | Branches | Of |",
        "| --- " * 8 + "|", *(row for row, _ in results), "", *findings])
    write_atomically(arguments.dir / "summary.md", summary)
    print(summary)
    return 1 if findings else 0


if __name__ == "__main__":
    raise SystemExit(main())
