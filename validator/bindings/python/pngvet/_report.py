"""What a check finds."""

from __future__ import annotations

import enum
import json
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any


class _Word(str, enum.Enum):
    def __str__(self) -> str:
        return str(self.value)


class Verdict(_Word):
    """What the specification says of a file. It is UNDECIDED if a limit stopped the check."""

    VALID = "valid"
    INVALID = "invalid"
    UNDECIDED = "undecided"


class Severity(_Word):
    """An ERROR breaks a "shall" of the specification, and a WARNING a "should"."""

    NOTE = "note"
    WARNING = "warning"
    ERROR = "error"


class Impact(_Word):
    """What a finding touches."""

    IMAGE = "image"
    METADATA = "metadata"
    HIDDEN = "hidden"
    PRIVACY = "privacy"


@dataclass(frozen=True)
class Finding:
    """The first breach of a rule in chunks of one type, and how often it recurs."""

    rule: str
    severity: Severity
    impact: Impact
    offset: int
    length: int
    chunk: str | None
    count: int
    message: str
    clause: str | None
    fails_policy: bool
    cure: str | None

    def __str__(self) -> str:
        return f"{self.message} [{self.rule}]"


@dataclass(frozen=True)
class Image:
    """What a valid header declares."""

    width: int
    height: int
    bit_depth: int
    color_type: int
    interlaced: bool
    frames: int


def typed_members(kind: Any, members: dict[str, Any]) -> dict[str, Any]:
    """The members that a dataclass has, with their words as enums."""
    words = {"severity": Severity, "impact": Impact}
    return {name: words[name](members[name]) if name in words else members[name]
            for name in (field.name for field in fields(kind))}


class Report:
    """The result of a check. As a condition, it is true if the file passed."""

    def __init__(self, passed: bool, text: bytes) -> None:
        self._passed = passed
        self._text = text

    @cached_property
    def _members(self) -> dict[str, Any]:
        return self.to_dict()

    @property
    def passed(self) -> bool:
        """Whether the file passes the policy."""
        return self._passed

    @property
    def verdict(self) -> Verdict:
        """Whether the file keeps to the specification. A valid file can fail a policy."""
        return Verdict(self._members["verdict"])

    @property
    def complete(self) -> bool:
        """False if a limit or an error left a part of the file unchecked."""
        return bool(self._members["complete"])

    @property
    def image(self) -> Image | None:
        """None without a valid header."""
        image = self._members["image"]
        return Image(**typed_members(Image, image)) if image else None

    @cached_property
    def findings(self) -> list[Finding]:
        """All findings, in the order of the file."""
        return [Finding(**typed_members(Finding, one)) for one in self._members["findings"]]

    @property
    def failures(self) -> list[Finding]:
        """The findings that fail the policy."""
        return [finding for finding in self.findings if finding.fails_policy]

    def to_json(self) -> str:
        """The line that `pngvet check --format jsonl` prints."""
        return self._text.decode()

    def to_dict(self) -> dict[str, Any]:
        """The object of report.schema.json."""
        return dict(json.loads(self._text))

    def __bool__(self) -> bool:
        return self._passed

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Report) and self._text == other._text

    def __hash__(self) -> int:
        return hash(self._text)

    def __repr__(self) -> str:
        rules = [finding.rule for finding in self.findings]
        return f"<Report {self.verdict}, {'passed' if self.passed else 'failed'}, {rules}>"


def report_of(members: dict[str, Any], position: int) -> Report:
    """The report on a file that was read from `position`, which the library cannot know of."""
    for finding in members["findings"]:
        if position > 0 and finding["rule"] == "signature.empty":
            finding["message"] = (f"nothing was left to read, because the file object stood at its "
                                  f"end (byte {position}); call seek(0) first")
    text = json.dumps(members, separators=(",", ":"), ensure_ascii=False)
    return Report(members["pass"], text.encode(errors="backslashreplace"))
