"""`fix` either refuses, or writes a file that passes, looks the same, and is then left alone."""

import json
from pathlib import Path

from browser import NOTHING, looks_of
from support import MANIFEST, ROOT, VALID, ProgramTest, case, judged, plain_png, png_of, with_chunk

CASES = {entry["file"]: (ROOT / "corpus/cases" / entry["file"]).read_bytes()
         for entry in MANIFEST["cases"] if "resource" not in entry}
POLICIES = {
    "upload": 'extends = "upload"\nimpacts.privacy = "fail"\nreaders = ["all"]',
    "engine": 'image = {color_types = ["rgba"], bit_depths = [8], allow_interlace = false}',
    "store": 'fail_on = "warning"\nimage.allow_transparency = false\n'
             'chunks.allow = ["??TL", "fdAT"]',
    "small": "image.color_types = [0, 3]"}


class Fix(ProgramTest):
    def fixed_cases(self, policy):
        """Maps the name of each case that has changed to its new bytes and its warnings."""
        (self.folder / "p.toml").write_text(f"version = 1\n{POLICIES[policy]}")
        for name, png in CASES.items():
            (self.folder / name).parent.mkdir(exist_ok=True)
            (self.folder / name).write_bytes(png)
        command = ["fix", "--policy=p.toml", "--in-place", "--format=jsonl", *CASES]
        results = list(map(json.loads, self.pngvet(*command, status=1).splitlines()))
        changed = {}
        for result, after in zip(results, self.reports("--policy=p.toml", *CASES, status=1),
                                 strict=True):
            name = result["path"]
            png = (self.folder / name).read_bytes()
            self.assertEqual(after["pass"], result["status"] == "ok", (policy, result))
            is_cured = after["pass"] and not result["report"]["pass"]
            self.assertEqual(png != CASES[name], is_cured, name)
            self.assertTrue(after["pass"] or result["warnings"], result)
            if png != CASES[name]:
                changed[name] = png, result["warnings"]
        self.assertNotIn('"changed":true', self.pngvet(*command, status=1))
        self.assertGreater(len(changed), 300, policy)
        return changed

    def test_every_case_passes_afterwards_or_is_left_alone(self):
        self.fixed_cases("engine")

    @judged
    def test_chromium_shows_the_same_unless_there_is_a_warning(self):
        pairs = {(policy, name): (CASES[name], png) for policy in POLICIES
                 for name, (png, warnings) in self.fixed_cases(policy).items()
                 if all("indices" in warning or "private" in warning for warning in warnings)
                 and self.was_sound(name)}
        looks = looks_of(png for pair in pairs.values() for png in pair)
        self.assertGreater(len(pairs), 2000)
        self.assertEqual([key for key, (old, new) in pairs.items()
                          if looks[old] not in (looks[new], NOTHING)], [])

    def was_sound(self, name):
        """Of a damaged file, a browser shows only a part."""
        if not hasattr(self, "sound"):
            reports = self.reports(*CASES, cwd=ROOT / "corpus/cases", status=1)
            self.sound = {report["path"] for report in reports if ("error", "image") not in [
                (one["severity"], one["impact"]) for one in report["findings"]]}
        return name in self.sound

    def fix(self, png, policy, *flags, status=0):
        (self.folder / "p.toml").write_text(f"version = 1\n{policy}")
        self.pngvet("fix", "--policy=p.toml", *flags, "-", "-o", "-", status=status,
                    stdin=png.read_bytes() if isinstance(png, Path) else png)
        return self.done.stdout

    def pixels(self, png):
        self.pngvet("decode", "-", "--frame=all", "--depth=16", "-o", "-", stdin=png)
        return self.done.stdout

    def test_a_format_changes_only_where_every_sample_survives(self):
        def grey(*samples):
            return plain_png(len(samples), 1, 0, lambda y, size: bytes(samples))

        opaque = plain_png(2, 1, 6, lambda y, size: bytes([1, 2, 3, 255, 4, 5, 6, 255]))
        wide = self.fix(grey(1, 2), "image.bit_depths = [16]")
        for png, policy, depth_and_type in [
                (opaque, "image.allow_transparency = false", b"\x08\x02"),
                (opaque, 'image.color_types = ["palette"]', b"\x08\x03"),
                (wide, "image.bit_depths = [8]", b"\x08\x00"),
                (grey(0, 85), "image.bit_depths = [2]", b"\x02\x00"),
                (grey(0, 85), "image.color_types = [2, 6]", b"\x08\x02")]:
            fixed = self.fix(png, policy)
            self.assertEqual((fixed[24:26], self.pixels(fixed)), (depth_and_type, self.pixels(png)))
        for png, policy, reason in [
                (opaque, "image.color_types = [0]", "more colors"),
                (grey(1), "image = {bit_depths = [4], color_types = [0]}", "more bits"),
                (opaque, "image.square = true", "does not change the size"),
                (case("apng/three-frames"), "image.allow_animation = false", "--drop acTL"),
                (VALID.read_bytes()[:200], "", "repair --salvage")]:
            self.assertEqual(self.fix(png, policy, status=1), b"")
            self.assertIn(reason, self.errors)

    def test_transparency_is_flattened_only_onto_a_background(self):
        half = plain_png(2, 1, 6, lambda y, size: bytes([0, 0, 0, 0, 0, 0, 0, 128]))
        self.fix(half, "image.color_types = [2]", status=1)
        self.assertIn("--background", self.errors)
        flat = self.fix(half, "image.color_types = [2]", "--background=#ff0000")
        self.assertEqual(self.pixels(flat)[-16::2], bytes([255, 0, 0, 255, 127, 0, 0, 255]))
        movie = self.fix(case("apng/three-frames"), "image.color_types = [2]", "--background=white")
        self.assertEqual(self.reports("-", stdin=movie)[0]["image"]["frames"], 3)

    def test_only_what_fails_is_dropped(self):
        title = png_of(("tEXt", b"Title\0Kept"))[8:-12]
        named = with_chunk("tEXt", b"Author\0Someone")
        named = named[:-12] + title + named[-12:]
        self.assertEqual(self.fix(named, ""), named)
        self.assertEqual(self.fix(named, 'impacts.privacy = "fail"'),
                         VALID.read_bytes()[:-12] + title + named[-12:])
        self.assertTrue(self.fix(named, "image.color_types = [6]").endswith(title + named[-12:]))

    def test_a_limit_gives_status_3(self):
        self.fix(VALID, "limits.max_pixels = 9", status=3)
