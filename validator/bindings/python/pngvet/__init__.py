"""Checks, fixes, cleans and repairs PNG files."""

from . import _native
from ._check import Validator, check
from ._edit import Change, Edited, Refused, clean, fix, repair
from ._inspect import Chunk, Inspection, inspect
from ._policy import Policy, PolicyError
from ._report import Finding, Image, Impact, Report, Severity, Verdict
from ._rules import Rule, explain, rules

__version__: str = _native.version().decode()
__all__ = ["check", "Validator", "Report", "Finding", "Image", "Verdict", "Severity", "Impact",
           "fix", "clean", "repair", "Edited", "Change", "Refused", "Policy", "PolicyError",
           "explain", "rules", "Rule", "inspect", "Inspection", "Chunk"]
