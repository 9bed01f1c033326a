"""The docs' `console` blocks print what they show; "..." stands for any text.

Each command exits 0, unless it ends with a comment such as "# exits 1".
"""

import re

from support import PNGVET, ROOT, SUITE, ProgramTest, judged

PAGES = [ROOT / "README.md", *(ROOT / "docs").glob("*.md"), *(ROOT / "reports").glob("*.md")]


def anchors_of(page):
    """The names that GitHub gives to a page's headings."""
    text = re.sub(r"(?s)```.*?```", "", page.read_text())
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"(?m)^#+ (.*)", text)}


class Docs(ProgramTest):
    @judged
    def test_console_blocks(self):
        (self.folder / "corpus").symlink_to(ROOT / "corpus")
        (self.folder / "scripts").symlink_to(ROOT / "scripts")
        store = re.search(r"```toml\n(.*?)```", (ROOT / "docs/questions.md").read_text(), re.S)[1]
        (self.folder / "store.toml").write_text(store)
        commands = 0
        for page in PAGES:
            for block in re.findall(r"```console\n(.*?)```", page.read_text(), re.S):
                for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
                    output = self.run_program("bash", "-c", f"exec 2>&1; {command}", status=None)
                    status = re.search(r"# exits (\d)$", command)
                    with self.subTest(command):
                        self.assertEqual(self.done.returncode, int(status[1]) if status else 0)
                    pattern = ".*".join(map(re.escape, shown.split("...")))
                    self.assertRegex(output, re.compile(rf"\A{pattern}\Z", re.S), command)
                    commands += 1
        self.assertGreater(commands, 5)

    def test_policy_examples_load(self):
        examples = [block for page in PAGES
                    for block in re.findall(r"```toml\n(.*?)```", page.read_text(), re.S)]
        self.assertTrue(examples)
        for example in examples:
            (self.folder / "policy.toml").write_text(example)
            self.pngvet("check", "--policy", "policy.toml", "--allow-empty", ".")

    def test_the_reference_is_that_of_the_sources(self):
        self.run_program(ROOT / "scripts/make_reference.py", ".")
        for name in ("c", "cpp", "python", "javascript"):
            self.assertEqual((self.folder / f"{name}.md").read_text(),
                             (ROOT / f"docs/reference/{name}.md").read_text())

    def test_links_lead_somewhere(self):
        for page in PAGES:
            for name, anchor in re.findall(r"]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
                target = page.parent / name if name else page
                self.assertTrue(target.exists(), f"{name} in {page.name}")
                if anchor:
                    self.assertIn(anchor, anchors_of(target), f"{name} in {page.name}")

    def test_every_help_has_an_example_and_every_flag_is_in_the_docs(self):
        docs = "".join(page.read_text() for page in PAGES)
        for program in (PNGVET, SUITE):
            overview = self.run_program(program, "--help")
            subcommands = re.findall(r"^  ([a-z]+)  ", overview, re.M)
            self.assertGreater(len(subcommands), 2)
            for text in [overview, *(self.run_program(program, s, "--help") for s in subcommands)]:
                self.assertRegex(text, rf"Examples?:\n  {program.name} ")
                for flag in re.findall(r"^  (?:-\w,)?(--[a-z-]+)", text, re.M):
                    self.assertTrue(flag in docs, flag)
