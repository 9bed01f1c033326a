import json

from support import MANIFEST, SUITE, ProgramTest, checksum, rules_of


class Generate(ProgramTest):
    def test_the_files_match_the_manifest(self):
        self.run_program(SUITE, "generate", "out")
        self.assertEqual(json.loads((self.folder / "out/manifest.json").read_text()), MANIFEST)
        for entry in MANIFEST["cases"]:
            own = entry.get("draft7", entry)
            for pixels in filter(None, [own["pixels"], *own.get("frames", [])]):
                self.assertEqual(checksum((self.folder / "out" / pixels["file"]).read_bytes()),
                                 pixels["crc32"])
        for entry, report in zip(MANIFEST["cases"], self.reports(
                *(f"out/{entry['file']}" for entry in MANIFEST["cases"]), status=1), strict=True):
            self.assertEqual(sorted(rules_of(report)), entry["rules"], entry["file"])
            self.assertEqual(report["verdict"] == "valid", entry["conforming"], entry["file"])
