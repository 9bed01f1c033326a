"""`check` and `fix` on a whole project: its files, its policy and its baseline."""

import hashlib
import json
import os

from support import DAMAGED, METADATA_FAULT, VALID, ProgramTest, case, judged, rules_of


class Project(ProgramTest):
    def policy(self, text, name=".pngvet.toml"):
        (self.folder / name).write_text(f"version = 1\n{text}")

    @judged
    def test_the_files_are_those_of_git(self):
        names = ["a.png", "B.APNG", "sp ace.png", "new\nline.png", 'quo"te.png', "-dash.png",
                 "é.png", "node_modules/x.png", "art/raw/1.png", "art/raw/keep.png", "art/#2.png",
                 "art/tmp/3.png", "art/deep/tmp/4.png", "forced/5.png", "local.png", "gone.png"]
        for name in names:
            self.place(VALID, name)
        (self.folder / ".gitignore").write_text("node_modules/\nforced\n**/raw/*\n")
        (self.folder / "art/.gitignore").write_text("!raw/keep.png\n/tmp\n\\#*\n")
        self.run_program("bash", "-c", "git init -q && echo local.png >.git/info/exclude && "
                         "git add -f forced gone.png && rm gone.png && git add -A")
        tracked = [name for name in self.run_program("git", "ls-files", "-z").split("\0")
                   if name.lower().endswith("png")]
        self.run_program("bash", "-c", "git rm -rq --cached art && git add -f forced")
        self.assertEqual(len(tracked), 10)
        self.assertEqual([report["path"] for report in self.reports()], tracked)
        below = self.reports(cwd=self.folder / "art")
        self.assertEqual([os.path.normpath(f"art/{report['path']}") for report in below], tracked)

    @judged
    def test_the_policy_is_found_up_to_the_root_and_its_paths_start_there(self):
        self.policy('exclude = ["*"]')
        self.place(METADATA_FAULT, "repo/art/old/a.png")
        self.run_program("git", "init", "-q", "repo")
        art = self.folder / "repo/art"
        self.assertIn("old/a.png: try pngvet fix\n", self.pngvet("check", cwd=art, status=1))
        self.policy('[[exemptions]]\npaths = ["art/old/*"]\nrules = ["trns.*"]',
                    "repo/.pngvet.toml")
        self.pngvet("check", cwd=art)
        self.policy("", "repo/.pngvet.toml")
        self.assertIn("1 fixed", self.pngvet("fix", cwd=art))
        self.pngvet("check", art)

    def test_a_named_path_discovers_nothing(self):
        self.policy('exclude = ["*"]')
        self.place(METADATA_FAULT, "a.png")
        self.assertIn("1 excluded", self.pngvet("check"))
        self.pngvet("check", ".", status=1)

    def test_an_empty_list_never_means_the_project(self):
        self.policy("")
        file = self.place(METADATA_FAULT, "a.png")
        self.assertIn("0 files", self.pngvet("check", "--allow-empty"))
        self.pngvet("fix", "--allow-empty", "--in-place")
        for flags in (["--in-place"], ["--allow-empty"], ["-o", "b.png"]):
            self.pngvet("fix", *flags, status=2)
        self.assertIn("1 to fix", self.pngvet("fix", "--dry-run"))
        self.assertEqual(file.read_bytes(), METADATA_FAULT.read_bytes())

    def test_exclusions_take_files_and_folders(self):
        for name in ("a/fixtures/1.png", "b/2.png", "c/b/3.png", "d/4.bad.png"):
            self.place(DAMAGED, name)
        output = self.pngvet("check", "--exclude=fixtures", "--exclude=b/2*", "--exclude=*.bad.png",
                             ".", status=1)
        self.assertRegex(output, r"^./c/b/3.png(?s:.*)1 failed; 3 excluded\n$")
        self.pngvet("check", "--exclude=a", "a/../b/2.png", status=1)

    def test_an_overruled_exemption_is_explained(self):
        self.policy('[[exemptions]]\npaths = ["*"]\nrules = ["chunk.*"]')
        self.place(DAMAGED, "a.png")
        self.pngvet("check", status=1)
        self.assertRegex(self.errors, "a.png: .*overruled.*exclude.*--write-baseline")

    def test_a_baseline_goes_by_path_and_content(self):
        self.policy('baseline = "known.txt"')
        names = ["b.png", "a\\ \n.png", "c.png"]
        for name in names:
            self.place(DAMAGED, name)
        self.pngvet("check", status=2)
        self.assertIn("--write-baseline", self.errors)
        self.pngvet("check", "--write-baseline", "known.txt")
        digest = hashlib.sha256(DAMAGED.read_bytes()).hexdigest()
        self.assertEqual((self.folder / "known.txt").read_text(),
                         f"version 1\n\\{digest}  a\\\\ \\n.png\n"
                         f"{digest}  b.png\n{digest}  c.png\n")
        self.assertEqual(self.pngvet("check"),
                         "3 files: 3 invalid; 3 passed, 0 failed; 3 accepted by the baseline\n")
        self.assertIn("0 fixed", self.pngvet("fix"))
        self.place(METADATA_FAULT, "b.png")
        (self.folder / "c.png").rename(self.folder / "d.png")
        self.assertIn("2 failed", self.pngvet("check", status=1))
        self.assertRegex(self.errors, "b.png is stale.*changed.*\n.*c.png is stale.*gone")
        for text, words in [("version 2\n", ":1: this version"),
                            ("version 1\nab  c", ":2: expect")]:
            (self.folder / "known.txt").write_text(text)
            self.pngvet("check", status=2)
            self.assertIn(words, self.errors)

    def test_digests_are_right_at_each_length_of_padding(self):
        for size in range(130):
            (self.folder / f"{size}.png").write_bytes(bytes(range(size)))
        self.pngvet("check", "--write-baseline", "known.txt", ".")
        for line in (self.folder / "known.txt").read_text().splitlines()[1:]:
            self.assertEqual(line[:64], hashlib.sha256(bytes(range(int(line[66:-4])))).hexdigest())

    def test_a_long_run_ends_with_its_rules_and_gives_each_hint_once(self):
        for number in range(12):
            self.place(METADATA_FAULT, f"{number}.png")
        self.place(case("exif/gps"), "located.png")
        output = self.pngvet("check", ".", status=1)
        self.assertEqual(output.count("pngvet fix"), 1)
        self.assertRegex(output, r"12 +12  trns.too-many-entries\n.*\n12 files: try pngvet fix\n")
        self.assertRegex(self.pngvet("check", "--statistics", ".", status=1),
                         r"\A.*cure\n +12 +12  trns.\S+ +pngvet clean\n"
                         r" +1 +0  exif.\S+ +.*--strip\n")

    def test_overrides_replace_single_keys_for_their_paths(self):
        self.policy("""
            image = {square = true, min_width = 9}
            [[overrides]]
            paths = ["store/*"]
            image = {min_width = 8, color_types = ["rgba"], power_of_two = true}
            readers = ["libpng"]
            [[overrides]]
            paths = ["store/b.png"]
            chunks.forbid = ["iCCP"]""")
        for name in ("a.png", "store/a.png", "store/b.png"):
            self.place(case("readers/edited-srgb-profile"), name)
        self.assertEqual([set(rules_of(report)) for report in self.reports(status=1)], [
            {"policy.too-narrow"}, {"policy.forbidden-color-type", "reader.warns"},
            {"policy.forbidden-color-type", "reader.warns", "policy.forbidden-chunk"}])
        lines = self.pngvet("fix", "--format=jsonl", status=1).splitlines()
        self.assertEqual([json.loads(line)["status"] for line in lines],
                         ["cannot-pass", "ok", "ok"])

    def test_each_demand_on_size(self):
        for policy, rule in [("min_height = 2", "too-short"), ("square = true", "not-square"),
                             ("power_of_two = true", "not-power-of-two"),
                             ("bit_depths = [8]", "forbidden-bit-depth")]:
            self.policy(f"image.{policy}")
            [report] = self.reports("--policy=.pngvet.toml", case("readers/width-65535"), status=1)
            self.assertEqual(rules_of(report), [f"policy.{rule}"])

    def test_mistakes_in_the_new_keys_name_their_line(self):
        for policy, words in [('image.color_types = ["rbg"]', "did you mean 'rgb'"),
                              ("image.bit_depths = [24]", "bit depth"),
                              ("image.color_types = []", "empty"), ('readers = ["gimp"]', "reader"),
                              ('[[overrides]]\npaths = ["a"]', "an override needs")]:
            self.policy(policy)
            self.pngvet("check", status=2)
            self.assertRegex(self.errors, f".pngvet.toml:2: .*{words}")
