#!/usr/bin/python3
"""Measures pngvet against its peers in one run, and prints Markdown tables.

Example: validator/bench/compare.py photos=~/Pictures icons=/usr/share/icons --derive-from photos
"""

import argparse
import json
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from chart import chart_svg
from measuring import (BIN, ROOT, ROUNDS, Command, build, median_seconds, peak_mebibytes,
                       print_table)
from sets import derive_sets, pngs_in

CONTESTANTS = ("pngvet", "zlib", "libspng", "libpng")
PEER_DECODERS = ("libspng-rgba", "libpng-rgba")


def in_process(folder: Path) -> dict[str, float]:
    """Each contestant's median milliseconds."""
    output = subprocess.run(
        [str(BIN / "pngvet-bench"), "--benchmark_format=json", "--benchmark_min_time=0.05",
         f"--benchmark_repetitions={ROUNDS}", "--benchmark_enable_random_interleaving=true",
         str(folder)], check=True, stdout=subprocess.PIPE).stdout
    return {run["run_name"].rpartition(":")[2]: run["cpu_time"]
            for run in json.loads(output)["benchmarks"] if run.get("aggregate_name") == "median"}


def beyond_checking(folder: Path, medians: dict[str, float], package: Path) -> list[str]:
    wasm = subprocess.check_output(["node", Path(__file__).with_name("wasm_time.js"), package,
                                    *pngs_in(folder)])
    return [f"{medians['scanner'] / (medians['pngvet'] - medians['scanner']):.1%}",
            *(f"{medians[peer] / medians['pngvet-rgba']:.2f}" for peer in PEER_DECODERS),
            f"{1000 * float(wasm) / medians['pngvet']:.2f}"]


def whole_process(folder: Path) -> list[str]:
    check: Command = [BIN / "pngvet", "check", "-q"]
    files = pngs_in(folder)
    theirs, listed, one, two = median_seconds([
        ["pngcheck", "-q", *files], [*check, "-j1", *files], [*check, "-j1", folder],
        [*check, "-j2", folder]])
    return [f"{1000 * one:.1f}", *(f"{ratio:.2f}" for ratio in
                                   (theirs / one, theirs / listed, one / two))]


def awkward_shapes(work: Path) -> list[list[str]]:
    subprocess.run([BIN / "pngvet-shapes", work], check=True)
    check: Command = [BIN / "pngvet", "check", "--policy", "upload", "--max-pixels", "1G",
                      "--max-metadata", "1G", "--max-frames", "1G"]
    rows = []
    for large in sorted(work.glob("*.large.png")):
        commands = [[*check, large.with_name(large.name.replace(".large.", ".small."))],
                    [*check, large]]
        start_up, short, long = median_seconds(
            [[*check, ROOT / "corpus/cases/basic/simplest.png"], *commands], 7)
        megabytes = large.stat().st_size / 1e6
        rows.append([large.name.partition(".")[0], f"{megabytes:.2f}",
                     f"{(long - start_up) / (short - start_up):.1f}",
                     " to ".join(map(peak_mebibytes, commands)),
                     f"{1000 * (long - start_up) / megabytes:,.1f}"])
    return rows


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sets", nargs="*", metavar="NAME=FOLDER")
    parser.add_argument("--derive-from", action="append", default=[], metavar="NAME",
                        help="also make indexed, interlaced, animated and re-chunked sets of it")
    parser.add_argument("--shapes", action="store_true", help="also measure the awkward shapes")
    parser.add_argument("--chart", type=Path, metavar="SVG", help="draw the named sets")
    arguments = parser.parse_args()
    if not all(re.fullmatch(r"[\w-]+=.+", text) for text in arguments.sets):
        parser.error("give each set as NAME=FOLDER")
    named = {name: Path(folder).expanduser().resolve()
             for name, _, folder in (text.partition("=") for text in arguments.sets)}
    if not set(arguments.derive_from) <= set(named):
        parser.error("--derive-from takes the NAME of a set")
    subprocess.run([ROOT / "scripts/install-packages", "peers"], check=True)
    build("pngvet", "pngvet-bench", "pngvet-shapes", "pngvet-slowest")
    npm_package = subprocess.check_output([ROOT / "scripts/package", "npm"], text=True).strip()

    with tempfile.TemporaryDirectory() as work:
        sources = [named[name] for name in arguments.derive_from]
        sets = named | (derive_sets(sources, Path(work)) if sources else {})
        medians = {name: in_process(folder) for name, folder in sets.items()}
        times = {name: {one: row[one] / row["floor"] for one in CONTESTANTS}
                 for name, row in medians.items()}
        print_table(["Set", "Files", *CONTESTANTS],
                    [[name, f"{len(pngs_in(sets[name])):,}", *(f"{t:.2f}" for t in row.values())]
                     for name, row in times.items()])
        shutil.unpack_archive(ROOT / npm_package, work, "gztar")
        print_table(["Set", "The scanner adds", "Decoding, times libspng's speed", "Times libpng's",
                     "WebAssembly, times the native time"],
                    [[name, *beyond_checking(folder, medians[name], Path(work, "package"))]
                     for name, folder in named.items()])
        print_table(["Set", "ms, one thread", "Times pngcheck's speed", "With files as arguments",
                     "Two threads over one"],
                    [[name, *whole_process(folder)] for name, folder in sets.items()])
        if arguments.shapes:
            print_table(["Shape", "MB", "Time for 10 times the parts", "Peak MiB", "ms per MB"],
                        awkward_shapes(Path(work) / "shapes"))
            subprocess.run([BIN / "pngvet-slowest", "40", ROOT / "build/slowest"], check=True)
    if arguments.chart:
        temporary = arguments.chart.with_suffix(".tmp")
        temporary.write_text(chart_svg({name: times[name] for name in named}))
        temporary.replace(arguments.chart)


if __name__ == "__main__":
    main()
