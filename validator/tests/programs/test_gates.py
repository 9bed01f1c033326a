"""The pre-commit hook, the GitHub Action, and the recipe for GNU parallel."""

import json
import re
import shutil

import yaml

from support import METADATA_FAULT, ROOT, VALID, ProgramTest


class Gates(ProgramTest):
    def commit_all(self, folder):
        for command in (["init", "-q"], ["add", "-A"], ["commit", "-qm", "Add files"]):
            self.run_program("git", "-c", "user.name=Test", "-c", "user.email=test@example.org",
                             *command, cwd=folder)
        return self.run_program("git", "rev-parse", "HEAD", cwd=folder).strip()

    def test_the_hook(self):
        hooks, project = self.folder / "hooks", self.folder / "project"
        shutil.copytree(ROOT / "scripts", hooks / "scripts")
        shutil.copy(ROOT / ".pre-commit-hooks.yaml", hooks)
        self.place(VALID, "project/--help.png")
        self.place(METADATA_FAULT, "project/art/B.PNG")
        revision = self.commit_all(hooks)
        self.environment["PRE_COMMIT_HOME"] = str(self.folder / "cache")
        for hook, status in [({}, 1), ({"args": ["--policy", "upload", "--"]}, 0)]:
            (project / ".pre-commit-config.yaml").write_text(json.dumps({"repos": [
                {"repo": str(hooks), "rev": revision, "hooks": [{"id": "pngvet", **hook}]}]}))
            self.commit_all(project)
            output = self.run_program("pre-commit", "run", "-a", cwd=project, status=status)
            self.assertIn("art/B.PNG:51: error" if status else "Passed", output)
        for editing in ("pngvet-clean", "pngvet-fix"):
            self.place(METADATA_FAULT, "project/art/B.PNG")
            (project / ".pre-commit-config.yaml").write_text(json.dumps({"repos": [
                {"repo": str(hooks), "rev": revision, "hooks": [{"id": editing}]}]}))
            self.commit_all(project)
            self.assertIn("files were modified",
                          self.run_program("pre-commit", "run", "-a", cwd=project, status=1))
            self.pngvet("check", project)

    def run_action(self, status, **given):
        action = yaml.safe_load((ROOT / "action.yml").read_text())
        inputs = {name: given.get(name.replace("-", "_"), spec["default"])
                  for name, spec in action["inputs"].items()}
        [step] = action["runs"]["steps"]
        variables = {name: inputs[re.fullmatch(r"\${{ inputs\.(\S+) }}", value)[1]]
                     for name, value in step["env"].items() if "github." not in value}
        return self.run_program("bash", "-e", "-c", step["run"], status=status,
                                env={**self.environment, **variables, "GITHUB_ACTION_PATH": ROOT})

    def test_the_action(self):
        self.run_action(2, sarif="none.sarif")
        self.run_action(0, allow_empty="true")
        self.run_action(2, allow_empty="yes")
        self.assertEqual(list(self.folder.iterdir()), [])
        self.place(METADATA_FAULT, "my art/a.png")
        self.place(VALID, "$(touch run).png")
        self.assertIn("::error file=my art/a.png,", self.run_action(1, sarif="new/log.sarif"))
        self.assertEqual(len(json.loads((self.folder / "new/log.sarif").read_text())["runs"]), 1)
        output = self.run_action(0, paths="my art\n$(touch run).png\n", policy="upload")
        self.assertIn("2 passed", output)
        self.assertFalse((self.folder / "run").exists())

    def test_git_lfs_pointers_pass_only_where_the_policy_names_them(self):
        pointer = self.run_program("git", "lfs", "pointer", f"--file={VALID}")
        (self.folder / "art").mkdir()
        (self.folder / "art/a.png").write_text(pointer)
        self.assertIn("signature.lfs-pointer", self.run_action(1))
        recipe = re.search(r"```toml\n(.*?)```", (ROOT / "docs/ci.md").read_text(), re.S)[1]
        for policy, status in [(recipe.replace("art/", "other/"), 1),
                               (recipe.replace("lfs-pointer", "*"), 1), (recipe, 0)]:
            (self.folder / "policy.toml").write_text(policy)
            self.run_action(status, policy="policy.toml")
        for impostor in (pointer + "<?php echo 1;", pointer.replace("size ", "size x"),
                         pointer + "size 1\n" * 200):
            (self.folder / "art/a.png").write_text(impostor)
            self.assertIn("signature.mismatch", self.run_action(1, policy="policy.toml"))

    def test_the_recipe_for_git_takes_the_names_that_a_folder_search_takes(self):
        recipe = re.search(r"```sh\n(git ls-files .*?)```", (ROOT / "docs/ci.md").read_text(), re.S)
        for name in ("a.png", "b/Shot.PNG", "c.apng", "d.txt"):
            self.place(VALID, name)
        self.run_program("bash", "-c", f"git init -q && git add . && {recipe[1]}")
        self.assertIn('tests="3"', (self.folder / "pngvet.xml").read_text())

    def test_the_recipe_for_parallel(self):
        recipe = re.search(r"```sh\n(find archive .*?)```", (ROOT / "docs/ci.md").read_text(), re.S)
        shutil.copytree(ROOT / "corpus/cases", self.folder / "archive")
        self.place(VALID, "archive/new\nline.PNG")
        (self.folder / "hosts").write_text("3/:\n")
        self.environment["PARALLEL_HOME"] = str(self.folder)
        self.run_program("bash", "-c", recipe[1].replace("-N 10000", "-N 500"), status=None)
        lines = (self.folder / "report.jsonl").read_text().splitlines()
        expected = self.pngvet("check", "--format", "jsonl", "archive", status=1).splitlines()
        self.assertEqual(sorted(lines), sorted(expected))
