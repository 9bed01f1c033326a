"""A WSGI application that checks an uploaded PNG as it streams in, through ctypes."""

import ctypes
import json
from collections.abc import Callable, Iterable, Iterator
from typing import Any

pngvet = ctypes.CDLL("libpngvet.so.1")
pngvet.pngvet_new.argtypes = [ctypes.c_char_p, ctypes.c_char_p, ctypes.c_char_p, ctypes.c_size_t]
pngvet.pngvet_new.restype = ctypes.c_void_p
pngvet.pngvet_feed.argtypes = [ctypes.c_void_p, ctypes.c_char_p, ctypes.c_size_t]
pngvet.pngvet_finish.argtypes = [ctypes.c_void_p, ctypes.c_char_p]
pngvet.pngvet_get_json.argtypes = [ctypes.c_void_p]
pngvet.pngvet_get_json.restype = ctypes.c_char_p
pngvet.pngvet_free.argtypes = [ctypes.c_void_p]
pngvet.pngvet_free.restype = None


def check(pieces: Iterable[bytes], policy: str = "upload") -> dict[str, Any]:
    """Returns the report. Each call has its own validator, so threads can call it at once."""
    error = ctypes.create_string_buffer(256)
    validator = pngvet.pngvet_new(None, policy.encode(), error, len(error))
    if not validator:
        raise ValueError(error.value.decode(errors="replace"))
    try:
        for piece in pieces:
            if not pngvet.pngvet_feed(validator, piece, len(piece)):
                break
        pngvet.pngvet_finish(validator, b"upload")
        text = pngvet.pngvet_get_json(validator)
        if text is None:
            raise MemoryError("pngvet ran out of memory")
        return dict(json.loads(text))
    finally:
        pngvet.pngvet_free(validator)


def body_of(environ: dict[str, Any]) -> Iterator[bytes]:
    left = int(environ.get("CONTENT_LENGTH") or 0)
    while left > 0 and (piece := environ["wsgi.input"].read(min(left, 65536))):
        left -= len(piece)
        yield piece


def application(environ: dict[str, Any], start_response: Callable[..., Any]) -> list[bytes]:
    report = check(body_of(environ))
    status = "200 OK" if report["pass"] else "422 Unprocessable Entity"
    start_response(status, [("Content-Type", "application/json")])
    return [json.dumps(report).encode()]
