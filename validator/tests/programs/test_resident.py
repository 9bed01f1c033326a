"""How much memory the program really takes, as the kernel counts it."""

from support import BUILD, PNGVET, ProgramTest

MEBIBYTE = 1 << 20


class Resident(ProgramTest):
    def shape(self, name):
        self.run_program(BUILD / "bin/pngvet-shapes", ".", name)
        return f"{name}.large.png"

    def peak(self, *arguments, status=0):
        # GNU time is the parent, because a child's peak starts at its parent's.
        self.run_program("time", "-q", "-f", "%M", PNGVET, *arguments, status=status)
        return int(self.errors.split()[-1]) * 1024

    def test_check_stays_under_12_mebibytes_on_huge_files(self):
        for name, status in [("large-image", 0), ("large-chunk", 0), ("compressed-text", 0),
                             ("bad-chunks", 1)]:
            self.assertLess(self.peak("check", self.shape(name), status=status), 12 * MEBIBYTE)

    def test_palette_names_take_no_more_than_they_are_charged(self):
        self.assertLess(self.peak("check", self.shape("splt-names")), 12 * MEBIBYTE + 128 * 200_000)
