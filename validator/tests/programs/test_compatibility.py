"""What a release offered, as recorded in ../released, is still there. Never edit those files."""

import json

from offered import LISTS, RELEASED, SCHEMA, Offered
from support import BUILD, DAMAGED, METADATA_FAULT, ROOT, judged

FIRST = RELEASED / "1.0.0"


class Compatibility(Offered):
    def test_flags_rules_members_symbols_and_names(self):
        for lines in LISTS:
            current = set(lines(self))
            records = list(RELEASED.glob(f"*/{lines.__name__}.txt"))
            self.assertTrue(records)
            for record in records:
                self.assertEqual(set(record.read_text().splitlines()) - current, set(), record)

    @judged
    def test_reports_follow_each_released_schema(self):
        import jsonschema
        documents = self.documents()
        for release in RELEASED.iterdir():
            for report in [*documents["check"], documents["inspect"]]:
                jsonschema.validate(report, json.loads((release / SCHEMA).read_text()))

    def test_this_version_is_recorded(self):
        self.assertTrue((RELEASED / self.pngvet("--version").split()[-1]).is_dir())

    def test_the_examples_build_and_run(self):
        self.environment["LD_LIBRARY_PATH"] = str(BUILD / "lib")
        for compiler, standard, source in [("cc", "c99", "check.c"), ("c++", "c++20", "check.cpp")]:
            self.run_program(compiler, f"-std={standard}", "-Wall", "-Wextra", "-Werror",
                             FIRST / source, "-I", ROOT / "validator/library/include",
                             "-L", BUILD / "lib", "-lpngvet")
            self.assertIn("trns.too-many-entries",
                          self.run_program("./a.out", stdin=METADATA_FAULT.read_bytes()))
            self.run_program("./a.out", stdin=DAMAGED.read_bytes(), status=1)
        self.assert_upload_handler_works(FIRST)
