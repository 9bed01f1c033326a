"""Shrinks a campaign's corpus and findings. It uses libFuzzer's tools for the output of either
engine."""

import hashlib
import os
import shutil
import subprocess
from pathlib import Path

from choices import SHOW_VARIABLE, join_input, split_input
from engines import TIMEOUT_SECONDS, Target, libfuzzer_options
from kit import CannotRun
from signatures import signatures_in

SHRINKING_SECONDS = 3


def run_replayer(target: Target, arguments: list[str], sanitizer_options: list[str],
                 seconds: int | None = None, **variables: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([target.replayer, *arguments], capture_output=True, text=True,
                          errors="replace", timeout=seconds,
                          env=target.environment_with(sanitizer_options, **variables))


def minimise_corpus(target: Target, folder: Path) -> int:
    """Keeps the inputs, seeds included, that reach something new. Returns how many."""
    corpus, merged = folder / "corpus", folder / "merged"
    shutil.rmtree(merged, ignore_errors=True)
    for path in (corpus, merged, folder / "artifacts"):
        path.mkdir(parents=True, exist_ok=True)
    if "libfuzzer" in target.programs:
        done = run_replayer(target, ["-merge=1", *libfuzzer_options(target, folder), str(merged),
                                     str(corpus), *map(str, target.seeds)], ["symbolize=0"],
                            PNGVET_ARTIFACTS=str(folder / "artifacts"))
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


def replay(target: Target, finding: Path, **variables: str) -> tuple[list[str], str]:
    """Returns the signatures of the input's errors, if it still has any, and the output."""
    options = [f"-timeout={TIMEOUT_SECONDS}", f"-exact_artifact_path={os.devnull}"]
    try:
        done = run_replayer(target, [*options * ("libfuzzer" in target.programs), str(finding)],
                            ["print_stacktrace=1"], 3 * TIMEOUT_SECONDS, **variables)
    except subprocess.TimeoutExpired:
        return ["timeout"], ""
    return signatures_in(done.stderr, done.returncode), done.stderr


def reset_needless_choices(target: Target, finding: Path, signature: str) -> None:
    """Leaves only the choices that the error needs."""
    choices, file = split_input(finding.read_bytes())
    if not choices:
        return
    trial = finding.with_suffix(".trial")
    drawn = replay(target, finding, **{SHOW_VARIABLE: "1"})[1].count("CHOICE: ")
    for span in [range(drawn, len(choices)), *(range(at, at + 1) for at in range(drawn))]:
        simpler = bytes(0 if at in span else value for at, value in enumerate(choices))
        trial.write_bytes(join_input(simpler, file))
        if simpler != choices and signature in replay(target, trial)[0]:
            choices = simpler
            trial.replace(finding)
    trial.unlink(missing_ok=True)


def shrink(target: Target, finding: Path, signature: str, output: Path) -> None:
    shutil.copy(finding, output)
    if signature == "timeout":
        return
    if "libfuzzer" in target.programs:
        smaller = output.with_suffix(".trial")
        run_replayer(target, ["-minimize_crash=1", f"-max_total_time={SHRINKING_SECONDS}",
                              f"-timeout={TIMEOUT_SECONDS}", f"-exact_artifact_path={smaller}",
                              str(finding)], ["halt_on_error=1", "symbolize=0"])
        if smaller.exists() and signature in replay(target, smaller)[0]:
            smaller.replace(output)
        smaller.unlink(missing_ok=True)
    reset_needless_choices(target, output, signature)


def explain(target: Target, finding: Path) -> None:
    """Writes the report beside the finding, and the PNG file if the input holds more than that."""
    _, output = replay(target, finding, PNGVET_ORACLE_OUT=str(finding), **{SHOW_VARIABLE: "1"})
    finding.with_suffix(".txt").write_text(output)
    choices, file = split_input(finding.read_bytes())
    if choices:
        finding.with_suffix(".png").write_bytes(file)


def triage_findings(target: Target, folder: Path) -> dict[str, Path]:
    """Keeps one small input for each distinct error. Returns those that still fail."""
    findings = folder / "findings"
    findings.mkdir(exist_ok=True)
    open_errors: dict[str, Path] = {}
    for path in sorted(path for path in findings.iterdir() if not path.suffix):
        for signature in replay(target, path)[0]:
            open_errors.setdefault(signature, path)
    for path in sorted((folder / "artifacts").iterdir(), key=lambda p: p.stat().st_size):
        signatures, _ = replay(target, path)
        if not signatures:
            # It may have been fixed since, or have needed the other engine's build.
            path.rename(findings / f"not-reproduced-{path.name}")
            continue
        for signature in signatures:
            if signature not in open_errors:
                name = hashlib.sha1(signature.encode() + path.read_bytes()).hexdigest()[:12]
                open_errors[signature] = findings / name
                shrink(target, path, signature, findings / name)
                explain(target, findings / name)
        path.unlink()
    return open_errors
