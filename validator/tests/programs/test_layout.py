"""The source keeps the shape that docs/architecture.md describes."""

import graphlib
import re
import unittest

from support import ROOT

# The folders from which an #include is resolved, after the file's own.
SEARCHED = [ROOT / name for name in (
    "validator/library/src", "validator/library/base", "validator/library/include",
    "validator/programs", "corpus", "testsuite/src", "testsuite/results", "testsuite/netpbm",
    "fuzz")]


def uses_among_folders():
    uses = {}
    for top in ("validator", "corpus", "testsuite", "fuzz"):
        for file in (ROOT / top).rglob("*.[ch]pp"):
            for name in re.findall(r'(?m)^#include "(.*)"', file.read_text()):
                for folder in [file.parent, *SEARCHED]:
                    if (folder / name).exists():
                        uses.setdefault(file.parent, set()).add((folder / name).parent)
                        break
    return {folder: used - {folder} for folder, used in uses.items()}


class Layout(unittest.TestCase):
    def test_no_folders_use_each_other(self):
        uses = uses_among_folders()
        self.assertIn(SEARCHED[0] / "plan", uses[SEARCHED[0] / "rebuild"])
        try:
            graphlib.TopologicalSorter(uses).prepare()
        except graphlib.CycleError as error:
            self.fail(" <- ".join(str(folder.relative_to(ROOT)) for folder in error.args[1]))

    def test_each_folder_of_the_library_uses_only_those_above_it_in_the_manual(self):
        page = (ROOT / "docs/architecture.md").read_text().partition("## The library")[2]
        order = [SEARCHED[0] / name for cell in re.findall(r"(?m)^\| (`.*?`) \|", page)
                 for name in re.findall(r"`(\w+)`", cell)]
        for folder, used in uses_among_folders().items():
            if folder.parent == SEARCHED[0]:
                for other in used & set(order):
                    self.assertLess(order.index(other), order.index(folder), (folder, other))
