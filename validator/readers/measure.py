#!/usr/bin/python3
"""Measures what real readers do, and writes that into the library.

With folders, it writes nothing, and says how well pngvet foretells the files in them.
It needs Debian's readers, and micromamba for the current ones.
"""

import argparse
import hashlib
import pickle
import subprocess
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from learning import ANY_FORMAT, NO_BOUND, Cause, Condition, learn
from observing import BIN, Observation, agrees, foretold, is_sound, observe, reports_on
from real_readers import READERS, ROOT, Reader
from samples import CASES, all_samples

WORK = ROOT / "build/readers"
CURRENT = WORK / "current"
TABLE = ROOT / "validator/library/src/readers/measured.inc"
EXCEPTIONS = Path(__file__).with_name("exceptions.txt")


def observations(files: list[Path]) -> Iterator[tuple[Reader, str, list[Observation]]]:
    """Each answer is kept, so that a second run asks only about new files."""
    digests = [hashlib.sha256(file.read_bytes()).digest() for file in files]
    for reader in READERS:
        for prefix in [Path("/usr"), CURRENT][:2 if reader.conda_package else 1]:
            version = reader.version(prefix)
            if version is None:
                raise SystemExit(f"{reader.title} is missing from {prefix}")
            store = WORK / f"{reader.name}-{version}.pickle"
            known = pickle.loads(store.read_bytes()) if store.exists() else {}
            if new := {key: file for key, file in zip(digests, files) if key not in known}:
                known |= zip(new, observe(reader, prefix, list(new.values()), WORK))
                store.with_suffix(".tmp").write_bytes(pickle.dumps(known))
                store.with_suffix(".tmp").replace(store)
            yield reader, version, [known[key] for key in digests]


def row_of(condition: Condition, reader: str, versions: int, response: str, gist: str) -> str:
    optional = [condition.place, str(condition.least),
                "UINT64_MAX" if condition.most == NO_BOUND else str(condition.most),
                "UINT16_MAX" if condition.formats == ANY_FORMAT else hex(condition.formats)]
    defaults = ("anywhere", "0", "UINT64_MAX", "UINT16_MAX")
    while optional and optional[-1] == defaults[len(optional) - 1]:
        optional.pop()
    return "    {" + ", ".join([f'"{condition.cause}", "{condition.chunk}", "{reader}"',
                                str(versions), response, f'"{gist}"', *optional]) + "},\n"


def replace_file(path: Path, text: str) -> None:
    path.with_suffix(".tmp").write_text(text)
    path.with_suffix(".tmp").replace(path)


def write_table(files: list[Path]) -> None:
    lines = subprocess.check_output([BIN / "pngvet-causes", *files], text=True).splitlines()
    causes = [[Cause.parse(text) for text in line.split()] for line in lines]
    sound = {number for number, report in enumerate(reports_on(files)) if is_sound(report)}
    versions: dict[Reader, list[str]] = defaultdict(list)
    rows: dict[tuple[Condition, str, str, str], int] = defaultdict(int)
    for reader, version, seen in observations(files):
        for (condition, response), gist in learn(causes, seen, sound).items():
            rows[condition, reader.name, response, gist] |= 1 << len(versions[reader])
        versions[reader].append(version)
    replace_file(TABLE, "".join([
        "// validator/readers/measure.py writes this file. Do not edit it.\n\n",
        "constexpr auto kReaders = std::to_array<Reader>({\n",
        *(f'    {{"{one.name}", "{one.title}", {{"{old}", "{"".join(new)}"}}}},\n'
          for one, (old, *new) in versions.items()),
        f"}});\n\nconstexpr std::array<Reaction, {len(rows)}> kReactions{{{{\n",
        *(row_of(condition, reader, bits, response, gist)
          for (condition, reader, response, gist), bits in sorted(rows.items())), "}};\n"]))


def compare(files: list[Path]) -> list[str]:
    """Prints a table, and returns a line for each file on which pngvet is wrong."""
    reports = reports_on(files, "--for=all")
    sound = [number for number, report in enumerate(reports) if is_sound(report)]
    wrong = []
    print(f"{len(sound)} files have a sound image.\n\n"
          "| Reader | Refusals and warnings | Foretold | False ones |\n| --- | --- | --- | --- |")
    for reader, version, seen in observations(files):
        words = [foretold(report, reader, version) for report in reports]
        pairs = [(words[number], seen[number].response) for number in sound]
        real = [word == deed for word, deed in pairs if deed in ("refuses", "warns")]
        false = sum(word in ("refuses", "warns") and word != deed for word, deed in pairs)
        print(f"| {reader.title} {version} | {len(real)} | {sum(real)} | {false} |")
        wrong += [f"{reader.name} {version} {one.response or 'reads'} {file}"
                  for file, word, one, report in zip(files, words, seen, reports)
                  if not agrees(word, one, report)]
    return wrong


def build() -> None:
    subprocess.run([ROOT / "scripts/build", "pngvet", "pngvet-causes"], check=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="*", type=Path)
    folders = parser.parse_args().folders
    subprocess.run([ROOT / "scripts/install-packages", "build", "test", "judges", "readers"],
                   check=True)
    if not CURRENT.exists():
        subprocess.run(["micromamba", "create", "-y", "-q", "-p", CURRENT, "-c", "conda-forge",
                        *(one.conda_package for one in READERS if one.conda_package)], check=True)
    build()
    if folders:
        wrong = compare(sorted(file for folder in folders for file in folder.rglob("*.png")
                               if file.is_file()))
    else:
        files = all_samples(WORK / "samples")
        write_table(files)
        build()
        wrong = compare(files)
        replace_file(EXCEPTIONS, "# The cases on which a reader does what no cause accounts for.\n"
                     + "".join(line.replace(f"{CASES}/", "") + "\n"
                               for line in wrong if str(CASES) in line))
    replace_file(WORK / "wrong.txt", "".join(line + "\n" for line in wrong))
    print(f"\npngvet is wrong {len(wrong)} times; {WORK / 'wrong.txt'} lists them.")


if __name__ == "__main__":
    main()
