"""What the rules mean."""

from __future__ import annotations

import difflib
import functools
import json
from dataclasses import dataclass

from . import _native
from ._report import Impact, Severity, typed_members


@dataclass(frozen=True)
class Rule:
    """What a rule means, how to fix a file that breaks it, and its clause."""

    id: str
    severity: Severity
    impact: Impact
    editions: tuple[str, ...]
    meaning: str
    fix: str
    cure: str | None
    clause: str | None
    url: str | None
    readers: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{self.id}: {self.meaning} Fix: {self.fix}"


@functools.cache
def rules() -> tuple[Rule, ...]:
    """All rules."""
    return tuple(Rule(**typed_members(Rule, rule | {name: tuple(rule[name])
                                                    for name in ("editions", "readers")}))
                 for rule in json.loads(_native.rules_json()))


def explain(rule: str) -> Rule:
    """The rule with this id. Raises KeyError, naming the nearest one."""
    known = {one.id: one for one in rules()}
    if rule not in known:
        [nearest] = difflib.get_close_matches(rule, known, 1, 0)
        raise KeyError(f"unknown rule {rule!r}; did you mean {nearest!r}?")
    return known[rule]
