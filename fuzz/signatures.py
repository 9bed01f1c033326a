"""Reads what went wrong, and where, from the output of a sanitizer or a fuzzing engine."""

import re
from pathlib import Path

# A report ends with its summary, so all that follows the summary before it belongs to it.
REPORT = re.compile(r"(.*?)^SUMMARY: \w+: ([^\n]*)", re.MULTILINE | re.DOTALL)
FRAME = re.compile(r"^ +#\d+ 0x\w+ in (.+) (/[^:\n]+):\d+", re.MULTILINE)
# These are noticed wherever the program happens to be.
PLACELESS = ("timeout", "out-of-memory")


def place_in(report: str) -> str | None:
    """The innermost function that is neither the sanitizer's nor the standard library's."""
    for function, file in FRAME.findall(report):
        if Path(file).is_file() and "/include/c++/" not in file and "/compiler-rt/" not in file:
            return f"{function.partition('(')[0] or function} ({Path(file).name})"
    return None


def signature_of(report: str, summary: str) -> str:
    if violation := re.search(r"^VIOLATION: (.*)", report, re.MULTILINE):
        return re.sub(r"0x[0-9a-f]+", "", violation[1])
    kind = "leak" if " leaked in " in summary else summary.split()[0]
    if kind in PLACELESS:
        return kind
    if place := place_in(report):
        return f"{'crash' if kind == 'deadly' else kind} in {place}"
    return kind if kind == "leak" else re.sub(r"(?<!\+)0x[0-9a-f]+", "", summary)


def signatures_in(output: str, status: int) -> list[str]:
    """A signature for each distinct error of one run. It names no line, so that one bug that shows
    on several lines of a function counts once."""
    signatures = [signature_of(*match.groups()) for match in REPORT.finditer(output)]
    if status != 0 and not signatures:
        signatures = [signature_of(output, f"exit status {status}")]
    return list(dict.fromkeys(signatures))
