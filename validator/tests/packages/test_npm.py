import json
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from packaged import CASES, EDITS, SETTINGS, PackageTest, package
from support import METADATA_FAULT, ROOT, UNDECIDED, VALID, case

HERE = Path(__file__).parent


class Npm(PackageTest):
    @classmethod
    def setUpClass(cls):
        cls.project = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        (cls.project / "package.json").write_text('{"type": "module"}')
        subprocess.run(["npm", "install", "--offline", "--silent", "--no-audit", package(".tgz")],
                       cwd=cls.project, check=True)
        cls.command = cls.project / "node_modules/.bin/pngvet"

    def setUp(self):
        super().setUp()
        # With the native program on PATH, the command would hand over to it.
        self.path_with_native = self.environment["PATH"]
        self.environment["PATH"] = os.environ["PATH"]

    def node(self, script, *arguments):
        return self.run_program("node", "--input-type=module", "-e", script, "--", *arguments,
                                cwd=self.project)

    def test_it_has_no_script_and_no_dependency(self):
        described = json.loads((self.project / "node_modules/pngvet/package.json").read_text())
        self.assertFalse({"scripts", "dependencies"} & set(described))

    def test_every_case_gets_the_native_report(self):
        self.assert_checks_like_the_native_program(self.command)
        spec, policy = SETTINGS[1]
        lines = self.node("""
            import { readFileSync } from "node:fs";
            import { check } from "pngvet";
            const [spec, policy, ...paths] = process.argv.slice(1);
            for (const path of paths) {
              console.log(JSON.stringify(await check(readFileSync(path), { spec, policy, path })));
            }""", spec, policy, *CASES).splitlines()
        self.assert_same_lists([json.loads(line) for line in lines],
                               self.native_reports(spec, policy))

    def test_the_command_prints_and_exits_as_the_native_one(self):
        self.place(METADATA_FAULT, "art/\x1b[2J##[error]é.PNG")
        self.place(VALID, "art/b/c.apng")
        (self.folder / "empty").mkdir()
        (self.folder / "p.toml").write_text(
            'version = 1\n[[exemptions]]\npaths = ["art/*"]\nrules = ["trns.*"]', encoding="utf-16")
        for arguments in ([ROOT / "corpus/cases"], ["art"], ["-q", "art/", UNDECIDED], [UNDECIDED],
                          ["--policy=p.toml", self.folder / "art"], ["--format=json", "art/b"],
                          ["empty"], ["--allow-empty", "empty"], ["--spec=png9", "art"], ["-"]):
            expected = self.pngvet("check", *arguments, status=None)
            output = self.run_program(self.command, "check", *arguments,
                                      status=self.done.returncode)
            self.assertEqual(*(re.findall(r"(?m)^.*(?:]|failed|},?)$", text)
                               for text in (output, expected)))
        (self.folder / "p.toml").write_text("version = 1\nlimit = 1")
        self.run_program(self.command, "check", "--policy=p.toml", "art", status=2)
        self.assertIn("p.toml:2: unknown key 'limit'", self.errors)
        self.assertIn("[input.unreadable]", self.run_program(self.command, "check", "x", status=2))
        self.assertIn("1 valid", self.run_program("npx", "--no", "pngvet", "check", VALID,
                                                  cwd=self.project))

    def test_the_command_says_what_it_lacks_or_hands_over(self):
        self.assertIn("native program, which this package lacks: try pngvet fix",
                      self.run_program(self.command, "check", METADATA_FAULT, status=1))
        for arguments in (["fix", VALID], ["check"], ["check", "--statistics", "."]):
            self.run_program(self.command, *arguments, status=2)
            self.assertIn("It lacks fix", self.errors)
        self.environment["PATH"] = f"{self.command.parent}:{self.path_with_native}"
        for program in ("pngvet", ROOT / "scripts/gate"):
            self.assertIn("corrected",
                          self.run_program(program, "fix", METADATA_FAULT, "-o", "a.png"))

    def test_edits_give_the_native_bytes(self):
        for mode, flags in EDITS.items():
            lines = self.node("""
                import { readFileSync } from "node:fs";
                import { clean } from "pngvet";
                const [mode, ...paths] = process.argv.slice(1);
                for (const path of paths) {
                  const options = mode === "clean" ? {} : { [mode]: true };
                  console.log(await clean(readFileSync(path), options)
                    .then(({ data }) => Buffer.from(data).toString("hex"), ({ status }) => status));
                }""", mode, *CASES[::11]).splitlines()
            self.assert_same_lists(lines, self.native_edits(CASES[::11], flags))

    def test_the_interface(self):
        self.environment["CASES"] = str(ROOT / "corpus/cases")
        self.run_program("node", shutil.copy(HERE / "npm_interface.js", self.project))

    def test_its_types_reach_a_user(self):
        (self.project / "user.ts").write_text("""import { check, clean, type Report } from "pngvet";
            const report: Report = await check(new Blob([(await clean(new Blob([]))).data]));
            const wrong: number = report.verdict;""")
        for compiler in ("typescript", "typescript-current"):
            output = self.run_program(ROOT / f"build/js/node_modules/{compiler}/bin/tsc",
                                      "--noEmit", "--strict", "--module", "nodenext", "user.ts",
                                      cwd=self.project, status=2)
            self.assertEqual(re.findall(r"\((\d+),\d+\): error", output), ["3"], output)

    def test_the_manual(self):
        shutil.copy(case("embedded/in-text"), self.project / "upload.png")
        example = re.search(r"```js\n(.*?)```", (ROOT / "docs/javascript.md").read_text(), re.S)[1]
        self.assertEqual(self.node(example).splitlines(), re.findall(r"// prints (.*)", example))
