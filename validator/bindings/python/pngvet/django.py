"""A validator for Django's file fields, in models and in forms."""

from __future__ import annotations

import os
from typing import Any

from django.core.exceptions import ValidationError

from ._check import Validator
from ._policy import Policy


class PngValidator:
    """Refuses a file that fails the policy. Each error has the code "png" and its rule's id."""

    def __init__(self, policy: str | os.PathLike[str] = "upload", *, spec: str = "png3") -> None:
        if isinstance(policy, Policy):
            raise TypeError("a migration cannot hold a Policy; give its text or its path")
        self.policy = os.fspath(policy)
        self.spec = spec

    def __call__(self, file: Any) -> None:
        # Django validates a model's field at each save, also when it names a file that is already
        # stored. That file was checked when it came, and may be far away or gone by now.
        if getattr(file, "_committed", False):
            return
        validator = Validator(self.policy, spec=self.spec)
        try:
            all(map(validator.feed, file.chunks()))
        finally:
            file.seek(0)
        # The uploader chose the name, so it must not select an exemption.
        report = validator.finish()
        if not report.passed:
            raise ValidationError([
                ValidationError("This is not an acceptable PNG file: %(message)s.", code="png",
                                params={"message": failure.message, "rule": failure.rule})
                for failure in report.failures])

    def deconstruct(self) -> tuple[str, tuple[str], dict[str, str]]:
        """How a migration writes it."""
        return "pngvet.django.PngValidator", (self.policy,), {"spec": self.spec}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, PngValidator) and self.deconstruct() == other.deconstruct()

    def __hash__(self) -> int:
        return hash((self.policy, self.spec))
