"""Policies, by name or from a file."""

from __future__ import annotations

import codecs
import os
import weakref
from collections.abc import Iterable
from typing import Union

from . import _native


class PolicyError(ValueError):
    """A policy has a mistake. The message names its line."""


class NativePolicy:
    """A policy in the library, which ctypes passes as its pointer."""

    def __init__(self, make: object, *source: bytes | NativePolicy) -> None:
        try:
            self._as_parameter_ = _native.make(make, *source)
        except ValueError as error:
            raise PolicyError(str(error)) from None
        self.key: tuple[bytes, ...] = tuple(
            part for one in source for part in ((one,) if isinstance(one, bytes) else one.key))
        # A daemon thread may still be at work when the interpreter ends.
        weakref.finalize(self, _native.policy_free, self._as_parameter_).atexit = False


_BUILT_IN = {name: NativePolicy(_native.policy_named, name.encode())
             for name in ("strict", "upload")}


class Policy:
    """The text of a policy file, found free of mistakes. Threads may share it."""

    def __init__(self, text: str, name: str = "policy") -> None:
        self._text, self._name = text, name
        self._native = NativePolicy(_native.policy_from_text, _native.c_text(text, "the policy"),
                                    _native.c_text(name, "the name"))

    def __reduce__(self) -> tuple[type[Policy], tuple[str, str]]:
        return Policy, (self._text, self._name)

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


def native_of(policy: PolicyLike, readers: Iterable[str] = ()) -> NativePolicy:
    """What the C interface takes for the policy."""
    if readers:
        return NativePolicy(_native.policy_with_readers, native_of(policy),
                            _native.c_list(readers, "readers"))
    if isinstance(policy, Policy):
        return policy._native
    if not isinstance(policy, (str, os.PathLike)):
        raise TypeError(f"a policy is a name, a path or a Policy, not {type(policy).__name__}")
    if policy in ("strict", "upload"):
        return _BUILT_IN[str(policy)]
    if isinstance(policy, str) and "=" in policy and not os.path.exists(policy):
        return Policy(policy)._native
    try:
        return Policy.load(policy)._native
    except FileNotFoundError:
        raise PolicyError(f"{os.fspath(policy)!r} is not strict, upload or a policy file") from None
