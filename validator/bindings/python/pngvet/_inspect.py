"""Listing a file's chunks."""

from __future__ import annotations

import contextlib
import json
from dataclasses import dataclass

from . import _native
from ._input import Input, path_of, pieces_of, position_of
from ._policy import PolicyLike, native_of
from ._report import Finding, Report, report_of, typed_members


@dataclass(frozen=True)
class Chunk:
    """`length` is that of the data. `fields` has pairs of a name and a value; names can repeat."""

    type: str
    offset: int
    length: int
    omitted_before: int
    fields: list[tuple[str, str | int]]
    findings: list[Finding]


@dataclass(frozen=True)
class Inspection:
    """The report under the strict policy, and the chunks. Of a huge file, only some are listed."""

    report: Report
    chunk_count: int
    chunks: list[Chunk]


def inspect(source: Input, *, policy: PolicyLike = "strict", spec: str = "png3") -> Inspection:
    """Lists the chunks, with their fields and findings. Only the limits of `policy` apply."""
    position = position_of(source)
    inspector = _native.make(_native.inspector_new, _native.c_text(spec, "spec"), native_of(policy))
    try:
        with contextlib.closing(pieces_of(source)) as pieces:
            all(_native.inspector_feed(inspector, piece, len(piece))
                for piece in map(bytes, pieces))
        text = _native.inspector_finish(inspector, _native.c_text(path_of(source), "the path"))
    finally:
        _native.inspector_free(inspector)
    if text is None:
        raise MemoryError()
    members = json.loads(text)
    chunks = [Chunk(one["type"], one["offset"], one["length"], one["omitted_before"],
                    [(field["name"], field["value"]) for field in one["fields"]],
                    [Finding(**typed_members(Finding, found)) for found in one["findings"]])
              for one in members.pop("chunks")]
    count = members.pop("chunk_count")
    return Inspection(report_of(members, position), count, chunks)
