"""Shrinks a campaign's corpus and findings, and measures coverage. It uses libFuzzer's tools for
the output of either engine."""

import hashlib
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

from engines import TIMEOUT_SECONDS, Target, libfuzzer_options
from kit import ROOT, CannotRun


def run_replayer(target: Target, arguments: list[str], seconds: int | None = None,
                 **variables: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([target.replayer, *arguments], capture_output=True, text=True,
                          errors="replace", timeout=seconds,
                          env={**os.environ, **target.environment, **variables})


def minimise_corpus(target: Target, folder: Path) -> int:
    """Keeps the inputs, seeds included, that reach something new. Returns how many."""
    corpus, merged = folder / "corpus", folder / "merged"
    shutil.rmtree(merged, ignore_errors=True)
    for path in (corpus, merged, folder / "artifacts"):
        path.mkdir(parents=True, exist_ok=True)
    if "libfuzzer" in target.programs:
        done = run_replayer(target, ["-merge=1", *libfuzzer_options(target, folder), str(merged),
                                     str(corpus), *map(str, target.seeds)])
        if done.returncode != 0:
            raise CannotRun(f"{target.replayer} does not run as libFuzzer:\n{done.stderr[-2000:]}")
    else:
        for source in [corpus, *target.seeds]:
            shutil.copytree(source, merged, dirs_exist_ok=True)
    if not any(merged.iterdir()):
        (merged / "start").write_bytes(b"\0")
    # Adding before removing means that an interruption loses nothing.
    kept = {path.name for path in merged.iterdir()}
    for name in kept:
        (merged / name).replace(corpus / name)
    for path in corpus.iterdir():
        if path.name not in kept:
            path.unlink()
    merged.rmdir()
    return len(kept)


def signature_of(target: Target, finding: Path) -> str | None:
    """What went wrong and where, or None if the input no longer fails."""
    options = [f"-timeout={TIMEOUT_SECONDS}", f"-exact_artifact_path={os.devnull}"]
    try:
        done = run_replayer(target, [*options * ("libfuzzer" in target.programs), str(finding)],
                            3 * TIMEOUT_SECONDS)
    except subprocess.TimeoutExpired:
        return "timeout"
    if done.returncode == 0:
        return None
    causes = re.findall(r"^(?:VIOLATION|SUMMARY): (.*)", done.stderr, re.MULTILINE)
    return re.sub(r"0x[0-9a-f]+", "", causes[0]) if causes else f"exit status {done.returncode}"


def shrink(target: Target, finding: Path, signature: str, output: Path) -> None:
    if "libfuzzer" in target.programs:
        run_replayer(target, ["-minimize_crash=1", "-max_total_time=5",
                              f"-timeout={TIMEOUT_SECONDS}", f"-exact_artifact_path={output}",
                              str(finding)])
    if not output.exists() or signature_of(target, output) != signature:
        shutil.copy(finding, output)


def triage_findings(target: Target, folder: Path) -> dict[str, Path]:
    """Keeps one small input for each distinct fault. Returns those that still fail."""
    findings = folder / "findings"
    findings.mkdir(exist_ok=True)
    open_faults = {}
    for path in sorted(path for path in findings.iterdir() if not path.suffix):
        if signature := signature_of(target, path):
            open_faults[signature] = path
    for path in sorted((folder / "artifacts").iterdir(), key=lambda p: p.stat().st_size):
        signature = signature_of(target, path)
        if signature is None:
            # It may have been mended since, or have needed the other engine's build.
            path.rename(findings / f"not-reproduced-{path.name}")
            continue
        if signature not in open_faults:
            name = hashlib.sha1(signature.encode() + path.read_bytes()).hexdigest()[:12]
            open_faults[signature] = findings / name
            shrink(target, path, signature, findings / name)
            if signature.startswith("the decoder"):
                run_replayer(target, [str(findings / name)], PNGVET_ORACLE_OUT=str(findings / name))
        path.unlink()
    return open_faults


def coverage_of(binaries: list[str], profiles: list[Path], scope: list[Path], merged: Path) -> str:
    """Lines and branches as two cells of a Markdown table."""
    subprocess.run(["llvm-profdata", "merge", "-o", merged, *profiles], check=True)
    objects = [word for binary in binaries[1:] for word in ("-object", binary)]
    exported = subprocess.run(["llvm-cov", "export", "-summary-only", f"-instr-profile={merged}",
                               binaries[0], *objects, *map(str, scope)],
                              check=True, capture_output=True, text=True).stdout
    totals = json.loads(exported)["data"][0]["totals"]
    return " | ".join(f"{totals[kind]['percent']:.1f}%" for kind in ("lines", "branches"))


def measure_coverage(target: Target, folder: Path) -> str:
    if "coverage" not in target.programs:
        return "- | - | -"
    program, profile = str(target.programs["coverage"]), folder / "coverage.profraw"
    # Without a sanitizer, nothing refuses the memory that an input asks for.
    subprocess.run([program, "-runs=0", "-rss_limit_mb=0", str(folder / "corpus")], cwd=folder,
                   env={**os.environ, "LLVM_PROFILE_FILE": str(profile)}, capture_output=True)
    cells = coverage_of([program], [profile], target.scope, folder / "coverage.profdata")
    scope = " ".join(str(path.relative_to(ROOT)) for path in target.scope)
    return f"{cells} | {scope or 'all that was compiled'}"
