"""Policies, by name or from a file."""

from __future__ import annotations

import codecs
import os
from typing import Union

from . import _native


class PolicyError(ValueError):
    """A policy has a mistake. The message names its line."""


class Policy:
    """The text of a policy file, found free of mistakes. Threads may share it."""

    def __init__(self, text: str, name: str = "policy") -> None:
        # The library takes a text without "=" for a name.
        self._source = _native.c_text(text, "the policy") + b"\n#="
        try:
            _native.free(_native.make(_native.new, None, self._source))
        except ValueError as error:
            raise PolicyError(name + str(error).removeprefix("policy")) from None

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Policy:
        """Reads a policy file, in UTF-8 or in UTF-16 with a byte order mark."""
        with open(path, "rb") as file:
            data = file.read()
        is_wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        try:
            text = data.decode("utf-16" if is_wide else "utf-8-sig")
        except UnicodeDecodeError as error:
            raise PolicyError(f"{os.fspath(path)}: {error}; save it as UTF-8") from None
        if "\0" in text:
            raise PolicyError(f"{os.fspath(path)}: it holds a NUL character; save it as UTF-8")
        return cls(text, os.fspath(path))


PolicyLike = Union[str, "os.PathLike[str]", Policy]


def source_of(policy: PolicyLike) -> bytes:
    """What the C interface takes for the policy."""
    if isinstance(policy, Policy):
        return policy._source
    if not isinstance(policy, (str, os.PathLike)):
        raise TypeError(f"a policy is a name, a path or a Policy, not {type(policy).__name__}")
    if policy in ("strict", "upload"):
        return str(policy).encode()
    if isinstance(policy, str) and "=" in policy and not os.path.exists(policy):
        return Policy(policy)._source
    try:
        return Policy.load(policy)._source
    except FileNotFoundError:
        raise PolicyError(f"{os.fspath(policy)!r} is not strict, upload or a policy file") from None
