"""Checking files, whole or as they arrive."""

from __future__ import annotations

import contextlib
import threading
import weakref
from collections.abc import Iterable

from . import _native
from ._input import Buffer, Input, path_of, pieces_of, position_of
from ._policy import NativePolicy, PolicyLike, native_of
from ._report import Report, report_of

MOST_IDLE = 16


class Validator:
    """Checks one file after another as their bytes arrive, in fixed memory."""

    def __init__(self, policy: PolicyLike = "strict", *, spec: str = "png3",
                 readers: Iterable[str] = ()) -> None:
        self._open(native_of(policy, readers), spec)

    def _open(self, policy: NativePolicy, spec: str) -> None:
        self._handle = _native.make(_native.new, _native.c_text(spec, "spec"), policy)
        # The GIL is released, so only this keeps two threads out of the same native state.
        self._lock = threading.Lock()
        # A daemon thread may still be at work when the interpreter ends.
        weakref.finalize(self, _native.free, self._handle).atexit = False

    def feed(self, data: Buffer) -> bool:
        """Takes the next bytes. Returns False once further bytes cannot change the report."""
        # Another thread could change a buffer that is not bytes while it is being read.
        piece = data if isinstance(data, bytes) else memoryview(data).tobytes()
        with self._lock:
            return bool(_native.feed(self._handle, piece, len(piece)))

    def has_failed(self, path: str = "") -> bool:
        """Whether a finding so far fails the policy, so that the rest need not be waited for."""
        with self._lock:
            return bool(_native.has_failed(self._handle, _native.c_text(path, "the path")))

    def finish(self, path: str = "") -> Report:
        """Ends the file. `path` selects the policy's exemptions, and appears in the report."""
        name = _native.c_text(path, "the path")
        with self._lock:
            passed = _native.finish(self._handle, name)
            text = _native.get_json(self._handle)
        if text is None:
            raise MemoryError()
        return Report(bool(passed), text)

    def reset(self) -> None:
        """Forgets a file that was begun."""
        with self._lock:
            _native.reset(self._handle)

    def __reduce__(self) -> str:
        raise TypeError("a Validator cannot be copied or pickled; make another")


class _Idle(threading.local):
    """Validators to use again, since making one costs more than checking a small file."""

    def __init__(self) -> None:
        self.validators: dict[tuple[tuple[bytes, ...], str], Validator] = {}


_idle = _Idle()


def check(source: Input, policy: PolicyLike = "strict", *, spec: str = "png3",
          path: str | None = None, readers: Iterable[str] = ()) -> Report:
    """Checks bytes, the file at a path, or the rest of a binary file.

    `policy` is "strict", "upload", the path of a policy file, or a Policy. A faulty image never
    raises an exception: the report says what is wrong. `readers` names programs such as "pillow",
    and the file then fails if one of them would refuse it, warn or misread it.
    """
    native = native_of(policy, readers)
    key = (native.key, spec)
    validator = _idle.validators.pop(key, None)
    if validator is None:
        validator = Validator.__new__(Validator)
        validator._open(native, spec)
    position = 0
    if isinstance(source, bytes):
        validator.feed(source)
    else:
        position = position_of(source)
        with contextlib.closing(pieces_of(source)) as pieces:
            all(map(validator.feed, pieces))
    report = validator.finish(path_of(source) if path is None else path)
    if len(_idle.validators) >= MOST_IDLE:
        _idle.validators.clear()
    _idle.validators[key] = validator
    return report_of(report.to_dict(), position) if position > 0 else report
