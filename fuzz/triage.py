"""Shrinks a campaign's corpus and findings, and measures coverage. It uses libFuzzer's tools for
the output of either engine."""

import hashlib
import json
import os
import re
import shutil
import subprocess
from pathlib import Path

from engines import ROOT, TIMEOUT_SECONDS, libfuzzer_options, program, seed_folders

# The code that a target is meant to reach, where that is not all of validator/src.
SCOPES = {"inflate": "validator/src/inflate", "netpbm": "testsuite/netpbm",
          "policy": "validator/src/policy", "formats": "validator/cli/formats",
          "scanner": "validator/src/embedded"}


def minimise_corpus(target: str, folder: Path) -> int:
    """Keeps the inputs, seeds included, that reach something new. Returns how many."""
    corpus, merged = folder / "corpus", folder / "merged"
    shutil.rmtree(merged, ignore_errors=True)
    for path in (corpus, merged, folder / "artifacts"):
        path.mkdir(parents=True, exist_ok=True)
    subprocess.run([program("libfuzzer", target), "-merge=1", *libfuzzer_options(target, folder),
                    str(merged), str(corpus), *seed_folders(target)],
                   check=True, capture_output=True)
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


def signature_of(target: str, finding: Path) -> str | None:
    """What went wrong and where, or None if the input no longer fails."""
    done = subprocess.run([program("libfuzzer", target), f"-timeout={TIMEOUT_SECONDS}",
                           f"-exact_artifact_path={os.devnull}", str(finding)],
                          capture_output=True, text=True, errors="replace")
    if done.returncode == 0:
        return None
    causes = re.findall(r"^(?:VIOLATION|SUMMARY): (.*)", done.stderr, re.MULTILINE)
    return re.sub(r"0x[0-9a-f]+", "", causes[0]) if causes else f"exit status {done.returncode}"


def shrink(target: str, finding: Path, signature: str, output: Path) -> None:
    subprocess.run([program("libfuzzer", target), "-minimize_crash=1", "-max_total_time=5",
                    f"-timeout={TIMEOUT_SECONDS}", f"-exact_artifact_path={output}", str(finding)],
                   capture_output=True)
    if not output.exists() or signature_of(target, output) != signature:
        shutil.copy(finding, output)


def triage_findings(target: str, folder: Path) -> dict[str, Path]:
    """Keeps one small input for each distinct fault. Returns those that still fail."""
    findings = folder / "findings"
    findings.mkdir(exist_ok=True)
    open_faults = {}
    for path in sorted(findings.iterdir()):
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
        path.unlink()
    return open_faults


def coverage_of(binaries: list[str], profiles: list[Path], scope: str, merged: Path) -> str:
    """Lines and branches as two cells of a Markdown table."""
    subprocess.run(["llvm-profdata", "merge", "-o", merged, *profiles], check=True)
    objects = [word for binary in binaries[1:] for word in ("-object", binary)]
    exported = subprocess.run(["llvm-cov", "export", "-summary-only", f"-instr-profile={merged}",
                               binaries[0], *objects, str(ROOT / scope)],
                              check=True, capture_output=True, text=True).stdout
    totals = json.loads(exported)["data"][0]["totals"]
    return " | ".join(f"{totals[kind]['percent']:.1f}%" for kind in ("lines", "branches"))


def measure_coverage(target: str, folder: Path) -> str:
    profile = folder / "coverage.profraw"
    subprocess.run([program("coverage", target), "-runs=0", str(folder / "corpus")],
                   env={**os.environ, "LLVM_PROFILE_FILE": str(profile)},
                   check=True, capture_output=True)
    scope = SCOPES.get(target, "validator/src")
    cells = coverage_of([program("coverage", target)], [profile], scope,
                        folder / "coverage.profdata")
    return f"{cells} | {scope}"
