"""Writes a campaign's summary in Markdown, which also reads well in a terminal."""

import re
from dataclasses import dataclass
from pathlib import Path

from coverage_report import Coverage
from engines import RUNNERS, Progress, Target
from kit import ROOT


@dataclass
class Result:
    target: Target
    executions: dict[str, int]  # By engine, over all runs of the campaign.
    inputs: int
    findings: dict[str, Path]
    progress: Progress
    coverage: Coverage | None


def code(text: str) -> str:
    """Names come from the user's sources and inputs, and must not become markup."""
    return "`" + re.sub(r"[`|\x00-\x1f\x7f-\x9f]", "?", text) + "`"


def table(heads: list[str], rows: list[list[str]]) -> list[str]:
    return [*(f"| {' | '.join(row)} |" for row in (heads, ["---"] * len(heads), *rows)), ""]


def overview_row(result: Result) -> list[str]:
    scope = " ".join(str(path.relative_to(ROOT)) for path in result.target.scope)
    coverage = ["-"] * 3
    if result.coverage:
        coverage = [*result.coverage.shares, scope or "all that was compiled"]
    return [result.target.name, *(f"{result.executions.get(engine, 0):,}" for engine in RUNNERS),
            f"{result.inputs:,}", str(len(result.findings)), *coverage]


def growth_of(progress: Progress) -> str:
    if progress.late_edges:
        return (f"Coverage was still growing: the last quarter of the time found "
                f"{progress.late_edges:,} of the {progress.edges:,} edges. A longer run may find "
                "more.")
    return (f"Coverage had stopped growing: the last quarter of the time found none of the "
            f"{progress.edges:,} edges. A better harness will help more than a longer run.")


def details_of(coverage: Coverage) -> list[str]:
    if coverage.is_only_the_harness:
        return ["Only the harness was compiled here. A library that is only linked does not guide "
                "the search, and the sanitizers miss most of its errors. Name its source files "
                "after the harness.", ""]
    lines = []
    if len(coverage.files) < coverage.file_count:
        lines = [f"Of {coverage.file_count} files, these have the most lines that never ran.", ""]
    lines += table(["File", "Lines", "Branches", "Lines never run"],
                   [[code(name), *rest] for name, *rest in coverage.files])
    if coverage.functions_never_entered:
        lines += ["These are the largest functions that were never entered. If a file should be "
                  "able to reach one, the harness may lack a call or a choice.", ""]
        lines += table(["Function", "Place", "Lines"],
                       [[code(name), code(place), size]
                        for name, place, size in coverage.functions_never_entered])
    return lines


def summary_of(results: list[Result], cpu_seconds: dict[str, float]) -> str:
    findings = [f"- {result.target.name}: {code(signature)}: {code(str(path))}"
                for result in results for signature, path in result.findings.items()]
    minutes = ", ".join(f"{seconds / 60:.1f} with {engine}"
                        for engine, seconds in cpu_seconds.items())
    lines = [f"CPU-minutes: {minutes}. Open failures: {len(findings)}.", ""]
    lines += table(["Target", "Runs, libFuzzer", "Runs, AFL++", "Inputs kept", "Open", "Lines",
                    "Branches", "Of"], [overview_row(result) for result in results])
    if findings:
        lines += [*findings, "", "The report of each is in the .txt file beside it.", ""]
    for result in results:
        lines += [f"## {result.target.name}", "", growth_of(result.progress), ""]
        lines += details_of(result.coverage) if result.coverage else []
    return "\n".join(lines)
