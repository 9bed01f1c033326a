"""Finds the fewest and most general reactions that account for what a reader did.

A reaction is taken if the reader responded in that way to every file that it applies to. Where no
such reaction is found for a sound file, one that holds for most files is taken.
"""

import re
import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

from observing import RESPONSES, Observation

FORMATS = (1, 2, 4, 8, 16, 72, 80, 97, 98, 100, 104, 136, 144, 200, 208)
ANY_FORMAT = 0xFFFF
INDEXED = 0x0780
NO_BOUND = 2**64 - 1
MEASURES = {"width", "height", "pixels", "chunk", "inflated", "unpacked", "all-text",
            "text-chunks", "gamma"}
# Wrong pixels depend on the picture too, and a case's can hide them.
LEAST_SHARES = {"refuses": 0.7, "warns": 0.7, "misreads": 0.3}


@dataclass(frozen=True)
class Cause:
    name: str
    chunk: str
    amount: int
    is_late: bool
    format_bit: int

    @staticmethod
    def parse(text: str) -> "Cause":
        name, chunk, amount, late, code = text.split(",")
        place = FORMATS.index(int(code)) if int(code) in FORMATS else len(FORMATS)
        return Cause(name, chunk, int(amount), late == "1", 1 << place)


@dataclass(frozen=True, order=True)
class Condition:
    cause: str
    chunk: str = ""
    place: str = "anywhere"
    least: int = 0
    most: int = NO_BOUND
    formats: int = ANY_FORMAT

    def applies_to(self, cause: Cause) -> bool:
        return (self.chunk in ("", cause.chunk) and self.least <= cause.amount <= self.most
                and self.place != ("early" if cause.is_late else "late")
                and bool(self.formats & cause.format_bit))

    def narrowness(self) -> int:
        return sum([bool(self.chunk), 2 * (self.place != "anywhere"),
                    3 * (self.formats != ANY_FORMAT), self.least > 0, self.most < NO_BOUND,
                    5 * (self.cause == "all-text")])


Sighting = tuple[int, Cause]


def ranges_for(name: str, sightings: list[Sighting], allowed: set[int]) -> list[tuple[int, int]]:
    """A limit counts only where files lie close to it on both sides."""
    calm = [cause.amount for file, cause in sightings if file not in allowed]
    whole = [] if name in MEASURES else [(0, NO_BOUND)]
    if not calm:
        return whole
    amounts = {cause.amount for _, cause in sightings}
    gap = 2 if name == "pixels" else 1 if name in MEASURES else 0
    gap = NO_BOUND if name in ("chunk.wrong-length", "chunk.missing-field") else gap
    return [*whole,
            *([(max(calm) + 1, NO_BOUND)] * any(0 < at - max(calm) <= gap for at in amounts)),
            *([(0, min(calm) - 1)] * any(0 < min(calm) - at <= gap for at in amounts))]


def candidates(name: str, sightings: list[Sighting], allowed: set[int]) -> Iterator[Condition]:
    chunks = sorted({cause.chunk for _, cause in sightings})
    shapes = [ANY_FORMAT] if name in MEASURES else [ANY_FORMAT, INDEXED, ANY_FORMAT ^ INDEXED]
    if name == "transparency" or name.startswith("trns."):
        shapes += [1 << place for place in range(len(FORMATS))]
    for chunk in ["", *chunks] if len(chunks) > 1 else chunks:
        in_chunk = [one for one in sightings if chunk in ("", one[1].chunk)]
        for place in ("anywhere", "early", "late"):
            for formats in shapes:
                wide = Condition(name, chunk, place, formats=formats)
                within = [one for one in in_chunk if wide.applies_to(one[1])]
                # What holds for a few types of chunk says too little about the others.
                if within and (chunk or name in MEASURES or len(chunks) > 2
                               and len({cause.chunk for _, cause in within}) > 2):
                    # A length means something only for one type of chunk.
                    ranges = (ranges_for(name, within, allowed) if chunk or name in MEASURES
                              else [(0, NO_BOUND)])
                    yield from (replace(wide, least=least, most=most) for least, most in ranges)


def gist_of(message: str) -> str:
    """The words that stay the same from file to file."""
    message = re.sub(r"^libpng \w+: |^(\w+\.)+(?=\w+Exception)", "", message)
    message = re.sub(r".*: (\w+\.)+(?=\w+(Exception|Error))", "", message)
    message = re.sub(r"profile '.*?': ('.*?': |[\dA-Fa-f]+h: )?| ?\(.*?\)|b?['\"].*['\"]",
                     "", message)
    message = re.sub(r"-?\b(0x)?[\dA-F]*\d[\dA-F]*\b(>?)", "N ", message)
    message = re.sub(r"[^ -~]|[\\\"?`*<>|]", "", message)
    return textwrap.shorten(message, 78, placeholder="").strip(" :,")


def shared_gist(condition: Condition, seen: list[Observation]) -> str:
    gists = Counter(gist for one in seen for gist in dict.fromkeys(
        gist_of(message if condition.chunk.isalpha()
                else re.sub(r"\b[a-z]\w[A-Z]\w: ", "", message))
        for message in (one.messages[-1:] if one.response == "refuses" else one.messages)))
    return gists.most_common(1)[0][0] if gists else ""


def count_rules(causes: list[Cause]) -> int:
    return sum(cause.name not in MEASURES for cause in causes)


def cover(choices: dict[Condition, set[int]],
          files: set[int]) -> Iterator[tuple[Condition, set[int]]]:
    """Takes the condition that accounts for most files, again and again."""
    useful = sorted(choices)
    while useful := [one for one in useful if choices[one] & files]:
        best = max(useful, key=lambda one: (len(choices[one] & files), -one.narrowness()))
        yield best, choices[best] & files
        files = files - choices[best]


def learn(causes: list[list[Cause]], seen: list[Observation],
          sound: set[int]) -> dict[tuple[Condition, str], str]:
    """Maps each condition and response to its gist."""
    reactions = {}
    for rank, response in enumerate(RESPONSES):
        # A refusal hides any warning, and either hides wrong pixels.
        counted = {file for file, one in enumerate(seen) if rank == 0 or (
            file in sound and one.response not in RESPONSES[:rank]
            and (rank == 1 or one.was_compared))}
        wanted = {file for file in counted if seen[file].response == response}
        by_name: dict[str, list[Sighting]] = defaultdict(list)
        for file in sorted(counted):
            for cause in set(causes[file]):
                by_name[cause.name].append((file, cause))
        covers = {one: {file for file, cause in sightings if one.applies_to(cause)}
                  for name, sightings in by_name.items()
                  for one in candidates(name, sightings, wanted)}
        exact = {one: files for one, files in covers.items() if files <= wanted}
        likely = {one: files for one, files in covers.items() if files & sound
                  and (response != "misreads" or one.formats.bit_count() == 1)
                  and len(files & wanted) >= LEAST_SHARES[response] * len(files)}
        # A rule says more than a size does, and damage must never stand in for the true cause.
        by_rules = {one: files for one, files in exact.items() if one.cause not in MEASURES}
        left = set(wanted)
        for choices, among in [(by_rules, sound), (exact, sound), (likely, sound), (exact, wanted)]:
            for condition, files in cover(choices, left & among):
                plainest = min(count_rules(causes[file]) for file in files)
                reactions[condition, response] = shared_gist(condition, [
                    seen[file] for file in sorted(files) if count_rules(causes[file]) == plainest])
                left -= choices[condition]
    return reactions
