"""The C interface. ctypes releases the GIL for each call."""

import ctypes
from collections.abc import Iterable
from ctypes import c_char_p, c_int, c_size_t, c_void_p
from pathlib import Path
from typing import Any

_library = ctypes.CDLL(str(Path(__file__).with_name("pngvet.module")))


def _declare(name: str, result: Any, *arguments: Any) -> Any:
    function = getattr(_library, f"pngvet_{name}")
    function.restype = result
    function.argtypes = arguments
    return function


version = _declare("version", c_char_p)
rules_json = _declare("rules_json", c_char_p)
policy_named = _declare("policy_named", c_void_p, c_char_p, c_char_p, c_size_t)
policy_from_text = _declare("policy_from_text", c_void_p, c_char_p, c_char_p, c_char_p, c_size_t)
policy_with_readers = _declare("policy_with_readers", c_void_p, c_void_p, c_char_p, c_char_p,
                               c_size_t)
policy_free = _declare("policy_free", None, c_void_p)
new = _declare("new_with_policy", c_void_p, c_char_p, c_void_p, c_char_p, c_size_t)
free = _declare("free", None, c_void_p)
feed = _declare("feed", c_int, c_void_p, c_void_p, c_size_t)
has_failed = _declare("has_failed", c_int, c_void_p, c_char_p)
finish = _declare("finish", c_int, c_void_p, c_char_p)
reset = _declare("reset", None, c_void_p)
get_json = _declare("get_json", c_char_p, c_void_p)
inspector_new = _declare("inspector_new", c_void_p, c_char_p, c_void_p, c_char_p, c_size_t)
inspector_free = _declare("inspector_free", None, c_void_p)
inspector_feed = _declare("inspector_feed", c_int, c_void_p, c_char_p, c_size_t)
inspector_finish = _declare("inspector_finish", c_char_p, c_void_p, c_char_p)
edit_new = _declare("clean_new", c_void_p, c_void_p, c_size_t, c_int, *[c_char_p] * 4, c_void_p,
                    c_char_p, c_size_t)
fix_new = _declare("fix_new", c_void_p, c_void_p, c_size_t, c_int, *[c_char_p] * 3, c_void_p,
                   c_char_p, c_size_t)
edit_free = _declare("edit_free", None, c_void_p)
edit_get_bytes = _declare("edit_get_bytes", c_void_p, c_void_p)
edit_get_size = _declare("edit_get_size", c_size_t, c_void_p)
edit_get_json = _declare("edit_get_json", c_char_p, c_void_p)


def c_text(text: str, what: str) -> bytes:
    """C would take a NUL for the end, and so silently drop the rest."""
    if not isinstance(text, str):
        raise TypeError(f"{what} must be a str, not {type(text).__name__}")
    if "\0" in text:
        raise ValueError(f"{what} holds a NUL character")
    return text.encode(errors="surrogateescape")


def c_list(names: Iterable[str], what: str) -> bytes:
    return c_text(names if isinstance(names, str) else ",".join(names), what)


def make(function: Any, *arguments: Any) -> int:
    """Calls a function that returns a new object, or else null and the reason."""
    reason = ctypes.create_string_buffer(1024)
    pointer: int = function(*arguments, reason, len(reason))
    if not pointer:
        text = reason.value.decode(errors="replace")
        raise MemoryError() if "bad_alloc" in text or "bad alloc" in text else ValueError(text)
    return pointer
