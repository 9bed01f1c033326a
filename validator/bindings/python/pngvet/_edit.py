"""Fixing, cleaning and repairing."""

from __future__ import annotations

import ctypes
import enum
import json
from collections.abc import Iterable
from dataclasses import dataclass, field

from . import _native
from ._input import Input, path_of, pieces_of, position_of
from ._policy import PolicyLike, native_of
from ._report import Report, report_of


class _Mode(enum.IntEnum):
    CLEAN = 0
    STRIP = 1
    REBUILD = 2
    REPAIR = 3
    SALVAGE = 4


@dataclass(frozen=True)
class Change:
    """One kind of change, and how often it was made."""

    description: str
    count: int


@dataclass(frozen=True)
class Edited:
    """A valid file, what was changed to make it, what that may cost, and the input's report."""

    data: bytes = field(repr=False)
    changes: list[Change]
    warnings: list[str]
    report: Report


class Refused(ValueError):
    """The edit cannot keep its promise.

    `status` is "damaged", "over-limit", "needs-rebuild" or "cannot-pass".
    """

    def __init__(self, reason: str, status: str, report: Report) -> None:
        super().__init__(reason, status, report)
        self.status = status
        self.report = report

    def __str__(self) -> str:
        return f"{self.status}: {self.args[0]}"


def _edit(source: Input, make: object, *settings: object) -> Edited:
    position = position_of(source)
    data = source if isinstance(source, bytes) else b"".join(map(bytes, pieces_of(source)))
    edit = _native.make(make, data, len(data), *settings)
    try:
        outcome = json.loads(_native.edit_get_json(edit))
        size = _native.edit_get_size(edit)
        output = bytes((ctypes.c_char * size).from_address(_native.edit_get_bytes(edit) or 0))
    finally:
        _native.edit_free(edit)
    report = report_of(outcome["report"], position)
    if outcome["status"] != "ok":
        reasons = outcome["warnings"] if data else []
        raise Refused("; ".join(reasons or map(str, report.failures)), outcome["status"], report)
    changes = [Change(change["description"], change["count"]) for change in outcome["changes"]]
    return Edited(output, changes, outcome["warnings"], report)


def fix(source: Input, policy: PolicyLike = "strict", *, rebuild: bool = False,
        background: str | None = None, readers: Iterable[str] = (), spec: str = "png3",
        path: str | None = None) -> Edited:
    """Makes a file pass the policy, with the least change. Raises Refused.

    A file that passes stays as it is, unless `rebuild` writes the picture again. Transparency that
    the policy forbids is flattened only onto a `background`, such as "white" or "#336699".
    """
    return _edit(source, _native.fix_new, bool(rebuild),
                 _native.c_text(background or "", "background"),
                 _native.c_text(path_of(source) if path is None else path, "the path"),
                 _native.c_text(spec, "spec"), native_of(policy, readers))


def clean(source: Input, *, strip: bool = False, rebuild: bool = False, keep: Iterable[str] = (),
          drop: Iterable[str] = (), readers: Iterable[str] = (), policy: PolicyLike = "strict",
          spec: str = "png3") -> Edited:
    """Removes what is faulty or hidden, and keeps what a browser shows. Raises Refused.

    `strip` also drops all that does not affect display, and `rebuild` writes the picture again;
    both leave the chunk types in `keep`. The types in `drop` go, and so does what the `readers`
    would mind. Only the limits of `policy` apply.
    """
    mode = _Mode.REBUILD if rebuild else _Mode.STRIP if strip else _Mode.CLEAN
    return _edit(source, _native.edit_new, mode, _native.c_list(keep, "keep"),
                 _native.c_list(drop, "drop"), _native.c_list(readers, "readers"),
                 _native.c_text(spec, "spec"), native_of(policy))


def repair(source: Input, *, salvage: bool = False, policy: PolicyLike = "strict",
           spec: str = "png3") -> Edited:
    """Undoes damage where the result can be proved. Raises Refused.

    With `salvage`, it otherwise keeps the rows and frames that survive.
    """
    return _edit(source, _native.edit_new, _Mode.SALVAGE if salvage else _Mode.REPAIR, b"", b"",
                 b"", _native.c_text(spec, "spec"), native_of(policy))
