import json
import sys

from support import MANIFEST, ROOT, SUITE, ProgramTest, checksum, judged, rules_of


class Generate(ProgramTest):
    def test_the_files_match_the_manifest(self):
        self.run_program(SUITE, "generate", "out")
        cases = json.loads((self.folder / "out/manifest.json").read_text())["cases"]
        self.assertEqual(cases[:len(MANIFEST["cases"])], MANIFEST["cases"])
        self.assertIn("large/four-megapixels.png", [entry["file"] for entry in cases])
        for entry in cases:
            own = entry.get("draft7", entry)
            for pixels in filter(None, [own["pixels"], *own.get("frames", []),
                                        own.get("recovery", {}).get("pixels")]):
                self.assertEqual(checksum((self.folder / "out" / pixels["file"]).read_bytes()),
                                 pixels["crc32"])
        for entry, report in zip(cases, self.reports(
                *(f"out/{entry['file']}" for entry in cases), status=1), strict=True):
            self.assertEqual(sorted(rules_of(report)), entry["rules"], entry["file"])
            self.assertEqual(report["verdict"] == "valid", entry["conforming"], entry["file"])

    @judged
    def test_the_example_for_pillow(self):
        self.run_program(SUITE, "generate", "out")
        self.run_program(sys.executable, "-B", "-m", "unittest", "discover", "-s",
                         ROOT / "corpus/examples", cwd=self.folder / "out")

    def test_the_first_version_keeps_its_cases(self):
        first = sorted(entry["file"] for entry in MANIFEST["cases"] if entry["since"] == 1)
        self.assertEqual(checksum("\n".join(first).encode()), "eee7ca7a")
