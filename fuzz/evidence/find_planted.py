#!/usr/bin/python3
"""Shows that `pngvet-suite fuzz` finds faults that no fixed case exposes. Prints a Markdown table.

Arguments name the faults of testsuite/tests/programs/planted.py to try; the default is all.
"""

import importlib
import json
import signal
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SUITE = ROOT / "build/release/bin/pngvet-suite"
PROTOCOL = ["--batch", "--no-animation", "-j1"]


def failures_of(subject: Path) -> set[str]:
    out = subject.with_suffix(".certificate")
    subprocess.run([str(SUITE), "certify", *PROTOCOL, "-o", str(out), "--", str(subject)],
                   capture_output=True)
    failures = json.loads((out / "results.json").read_text())["failures"]
    # stb_image reads unset memory for a stray index, so those cases fail by chance.
    return {failure["name"] for failure in failures if not failure["name"].startswith("index/")}


def first_finding(subject: Path) -> list[str]:
    record = subject.with_suffix(".findings") / "fuzz.json"
    start = time.monotonic()
    with subprocess.Popen([str(SUITE), "fuzz", *PROTOCOL, "--seed=1", "--seconds=60", "--out",
                           str(record.parent), "--", str(subject)],
                          stdout=subprocess.DEVNULL) as run:
        while run.poll() is None and not record.exists():
            time.sleep(0.05)
        seconds = time.monotonic() - start
        run.send_signal(signal.SIGINT)
    findings = json.loads(record.read_text())["findings"]
    if not findings:
        return ["not found", "-", "-"]
    return [f"{seconds:.1f}", str(findings[0]["size"]), findings[0]["cause"]]


def main() -> None:
    sys.path.append(str(ROOT / "testsuite/tests/programs"))
    planted = importlib.import_module("planted")
    print("| Fault | Cases that expose it | Seconds | Bytes | Finding |\n" + "| --- " * 5 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        baseline = failures_of(planted.build(Path(scratch), "sound", (planted.ROW, "")))
        for name in sys.argv[1:] or planted.RARE:
            subject = planted.build(Path(scratch), name, planted.RARE[name])
            exposed = str(len(failures_of(subject) - baseline))
            print(f"| {' | '.join([name, exposed, *first_finding(subject)])} |", flush=True)


if __name__ == "__main__":
    main()
