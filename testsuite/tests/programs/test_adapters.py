"""The adapters in C and Python, with Debian's libraries, which check our expected values."""

import sys

from support import ROOT, ProgramTest
from test_certify import names

ADAPTERS = ROOT / "testsuite/adapters"
NEWER_MEMBERS = "size,depth,transparent,PLTE,tRNS,bKGD,sBIT,sPLT,iTXt,unknown"


class Adapters(ProgramTest):
    def compiled(self, name, library):
        self.run_program("cc", ADAPTERS / f"{name}.c", f"-l{library}", "-lm", "-o", name)
        return f"./{name}"

    def test_libpng_reads_the_newer_members_as_we_do(self):
        results = self.certify("--role=metadata", "--no-animation", f"--reads={NEWER_MEMBERS}",
                               "--", self.compiled("libpng-metadata", "png"), status=1)
        # libpng drops a palette with no entries, and calls an empty text uncompressed.
        self.assertEqual([name for name in names(results) if not name.endswith(
            ("no-entries", "empty", "lists/languages"))], [])
        self.assertGreater(results["total"]["conformance"]["passed"], 2000)

    def test_a_wrong_newer_member_fails(self):
        for member, answer in [("size", '{"size": [8, 9]}'), ("transparent", '{"transparent": 0}')]:
            results = self.certify("--role=metadata", f"--reads={member}", "--only=basic/simplest",
                                   "--", "echo", answer, status=1)
            self.assertIn(f"{member} is ", results["failures"][0]["detail"])

    def test_writers_in_c(self):
        for name, library, options in [
                ("libpng-write", "png", ["interlace swapped", "simplified stride bottom-up"]),
                ("libspng-write", "spng", ["interlace rows filter=4"])]:
            writer = ["--", self.compiled(name, library), "{option}"]
            self.certify("--role=encoder", "--writes=palette", "--level=core",
                         *(f"--option={option}" for option in options), *writer)
            self.certify("--role=editor", "--keeps=text,gAMA", "--only=metadata/tEXt-a*",
                         "--only=metadata/gAMA-*", *writer[:-1])

    def test_pillow_writes_animations(self):
        self.certify("--role=encoder", "--writes=animation", "--only=*animation/rgb8-small*",
                     "--only=encoder/rgba8-*", "--batch", "--", sys.executable, "-B",
                     ADAPTERS / "pillow_write.py", "--batch")
