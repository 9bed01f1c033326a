"""What this build offers to programs. Run by itself, it records that for a release."""

import json
import re
import shutil
import sys

from support import BUILD, METADATA_FAULT, ROOT, VALID, ProgramTest, case

RELEASED = ROOT / "validator/tests/released"
SCHEMA = "report.schema.json"


def members_of(value, path):
    if isinstance(value, list):
        return set().union(*(members_of(item, path) for item in value))
    if isinstance(value, dict):
        return set().union(*(members_of(item, f"{path}/{key}") for key, item in value.items()))
    return {f"{path} {type(value).__name__}"}


class Offered(ProgramTest):
    """Each method gives the lines of one list."""

    def flags(self):
        commands = [["pngvet"], ["pngvet-suite"], [ROOT / "fuzz/campaign.py"]]
        for command in commands:
            text = self.run_program(*command, "--help")
            commands += [[*command, word] for word in re.findall(
                r"(?m)^  ([a-z]+)  ", text.partition("Subcommands:")[2])]
            prefix = " ".join(command) if isinstance(command[0], str) else "pngvet-campaign"
            for names, value in re.findall(r"(?m)^  (-[-\w]+(?:, ?-[-\w]+)*) ?(\S*)", text):
                for name in re.split(", ?", names):
                    yield f"{prefix}: {name}"
                    if "|" in value:
                        yield from (f"{prefix}: {name}={choice}" for choice in value.split("|"))

    def rules(self):
        return re.findall(r"(?m)^\S+", self.pngvet("explain"))

    def documents(self):
        files = [METADATA_FAULT, case("signature/is-gif"), case("gama/zero"), "absent.png"]
        outputs = {
            "check": self.pngvet("check", "--format=json", *files, status=2),
            "sarif": self.pngvet("check", "--format=sarif", *files, status=2),
            "gitlab": self.pngvet("check", "--format=gitlab", *files, status=2),
            "inspect": self.pngvet("inspect", "--format=json", files[0], status=1),
            "clean": self.pngvet("clean", "--in-place", "--dry-run", "--format=jsonl", files[0]),
            "repair": self.pngvet("repair", "--format=jsonl", VALID, "-o", "out.png"),
            "results": json.dumps(self.certify("--only=basic/simplest", "--", "false", status=1)),
            "manifest": (ROOT / "corpus/cases/manifest.json").read_text()}
        return {name: json.loads(text) for name, text in outputs.items()}

    def members(self):
        return set().union(*(members_of(value, name) for name, value in self.documents().items()))

    def symbols(self):
        table = self.run_program("nm", "-Dj", "--defined-only", *BUILD.glob("lib/libpngvet*.so.1"))
        # Only the C interface keeps its binary form, and so its symbol version.
        return [name for name in re.sub(r"@@PNGVET_CXX\S+", "", table).split()
                if not name.startswith(("PNGVET_", "_ZT", "/"))]

    def names(self):
        """The functions, arguments and members of Python and JavaScript, by the reference."""
        for language in ("python", "javascript"):
            page = (ROOT / f"docs/reference/{language}.md").read_text()
            for heading, code in re.findall(r"(?s)## (\S+)\n+```\w+\n(.*?)```", page):
                code = re.sub(r"(?s:/\*.*?\*/)|#.*", "", code)
                for name in re.findall(r"(\w+)(?:\??:|\(| =)", code):
                    yield f"{language} {heading}: {name}"


LISTS = [Offered.flags, Offered.rules, Offered.members, Offered.symbols, Offered.names]

if __name__ == "__main__":
    offered = Offered()
    offered.setUp()
    release = RELEASED / offered.pngvet("--version").split()[-1]
    if release.exists():
        sys.exit(f"{release} is recorded already; set the new version first")
    release.mkdir()
    for lines in LISTS:
        text = "".join(f"{line}\n" for line in sorted(set(lines(offered))))
        (release / f"{lines.__name__}.txt").write_text(text)
    shutil.copy(ROOT / "validator" / SCHEMA, release)
    offered.doCleanups()
