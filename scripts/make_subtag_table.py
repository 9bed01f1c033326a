#!/usr/bin/env python3
"""Writes validator/library/src/text/subtag_table.hpp from the IANA language subtag registry.

    npm pack language-subtag-registry
    scripts/make_subtag_table.py language-subtag-registry-*.tgz
"""

import argparse
import itertools
import json
import string
import tarfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

OUTPUT = Path(__file__).resolve().parent.parent / "validator/library/src/text/subtag_table.hpp"
LINE = 92


def read_json(package: tarfile.TarFile, name: str) -> Any:
    member = package.extractfile(f"package/data/json/{name}.json")
    if member is None:
        raise SystemExit(f"the package has no {name}.json")
    return json.load(member)


def words(length: int) -> Iterator[str]:
    return map("".join, itertools.product(string.ascii_lowercase, repeat=length))


def expand(subtags: list[str]) -> set[str]:
    """Spells out ranges such as qaa..qtz."""
    expanded = set()
    for subtag in map(str.lower, subtags):
        first, _, last = subtag.partition("..")
        expanded |= {w for w in words(len(first)) if first <= w <= last} if last else {first}
    return expanded


def constant(name: str, text: str) -> str:
    lines = [f'    "{text[at:at + LINE]}"' for at in range(0, len(text), LINE)]
    return f"inline constexpr std::string_view {name} =\n" + "\n".join(lines) + ";\n"


def word_list(name: str, subtags: set[str]) -> str:
    return constant(name, f" {' '.join(sorted(subtags))} ")


def bitmap(name: str, subtags: set[str]) -> str:
    bits = [word in subtags for word in words(3)]
    digits = (sum(bit << i for i, bit in enumerate(bits[at:at + 4]))
              for at in range(0, len(bits), 4))
    return constant(name, "".join(chr(ord("a") + digit) for digit in digits))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("package", type=Path)
    with tarfile.open(parser.parse_args().package) as package:
        date = read_json(package, "meta")["File-Date"]
        kinds = {kind: expand(list(read_json(package, kind))) for kind in
                 ("language", "extlang", "script", "region", "variant", "grandfathered")}
    parts = [
        "#pragma once\n",
        f"// Written by scripts/make_subtag_table.py from the IANA registry of {date}.\n"
        "// Lists are in lower case, with a space on both sides of each word.\n",
        "#include <string_view>\n",
        "namespace pngvet {\n",
        "/// A bit for each of aaa to zzz, four to a character: 'a' plus the bits, lowest first.\n"
        + bitmap("kThreeLetterLanguages", kinds["language"]),
        word_list("kOtherLanguages", {s for s in kinds["language"] if len(s) != 3}),
        word_list("kExtendedLanguages", kinds["extlang"]),
        word_list("kScripts", kinds["script"]),
        word_list("kRegions", kinds["region"]),
        word_list("kVariants", kinds["variant"]),
        word_list("kGrandfatheredTags", kinds["grandfathered"]),
        "}  // namespace pngvet\n",
    ]
    temporary = OUTPUT.with_suffix(".tmp")
    temporary.write_text("\n".join(parts))
    temporary.replace(OUTPUT)


if __name__ == "__main__":
    main()
