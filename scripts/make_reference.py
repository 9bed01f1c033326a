#!/usr/bin/python3
"""Writes the reference of the four interfaces, from their sources, into the named folder."""

import ast
import re
import sys
from pathlib import Path

VALIDATOR = Path(__file__).resolve().parents[1] / "validator"
HEADERS = VALIDATOR / "library/include/pngvet"
PYTHON = VALIDATOR / "bindings/python/pngvet"
JAVASCRIPT = VALIDATOR / "bindings/js"
Sections = dict[str, str]


def declarations_in(header: Path) -> str:
    """A header without what only the compiler needs."""
    text = header.read_text()
    for unwanted in (r"(?s)#ifdef __cplusplus.*?#endif\n", r"(?s)\n private:\n.*?(?=^};)",
                     r"^(#|namespace|}  // namespace|/\* NOLINT).*\n", r"PNGVET_API "):
        text = re.sub(unwanted, "", text, flags=re.M)
    return re.sub(r"\n{3,}", "\n\n", text).strip()


def outline_of(node: ast.stmt, indent: str = "") -> list[str]:
    """A public definition with its description, and without its code."""
    if isinstance(node, (ast.Assign, ast.AnnAssign)):
        return [indent + re.sub(r" = field\(.*", "", ast.unparse(node))] if indent else []
    if not isinstance(node, (ast.FunctionDef, ast.ClassDef)):
        return []
    if node.name.startswith("_") and node.name != "__init__":
        return []
    lines = [f"{indent}@property" for one in node.decorator_list if "property" in ast.unparse(one)]
    lines += [indent + next(line for line in ast.unparse(node).splitlines()
                            if line.startswith(("def ", "class "))).replace("_Word", "str, Enum")]
    lines += [f"{indent}    # {line}".rstrip()
              for line in (ast.get_docstring(node) or "").splitlines()]
    return lines + (members_of(node) if isinstance(node, ast.ClassDef) else [])


def members_of(kind: ast.ClassDef) -> list[str]:
    return [line for member in kind.body for line in outline_of(member, "    ")]


def python_sections() -> Sections:
    nodes = {node.name: node for path in PYTHON.glob("*.py")
             for node in ast.parse(path.read_text()).body
             if isinstance(node, (ast.FunctionDef, ast.ClassDef))}
    public = re.findall(r'"(\w+)"', (PYTHON / "__init__.py").read_text().partition("__all__")[2])
    return {f"pngvet.{name}": "\n".join(outline_of(nodes[name.rpartition(".")[2]]))
            for name in [*public, "django.PngValidator"]}


def javascript_sections() -> Sections:
    sections = {}
    pattern = r"/\*\*((?:(?!\*/).)*)\*/\nexport (async function|class) (\w+)"
    for comment, kind, name in re.findall(pattern, (JAVASCRIPT / "index.js").read_text(), re.S):
        description = re.sub(r"^[\s*]+", "", comment.partition("@")[0]).strip(" *\n")
        parameters = ", ".join(f"{label}{'?' * len(optional)}: {type_name}" for type_name, optional,
                               label in re.findall(r"@param {(.*)} (\[?)(\w+)", comment))
        result = "".join(re.findall(r"@returns {(.*)}", comment))
        sections[name] = f"/** {description} */\n" + (
            f"class {name} extends Error" if kind == "class"
            else f"function {name}({parameters}): {result}")
    types = (JAVASCRIPT / "types.d.ts").read_text()
    return sections | {"Types": types.replace("export ", "").strip()}


def main() -> None:
    folder = Path(sys.argv[1])
    folder.mkdir(parents=True, exist_ok=True)
    cpp = {f"pngvet/{path.name}": declarations_in(path) for path in sorted(HEADERS.glob("*.hpp"))}
    for name, title, language, guide, sections in [
            ("c", "C", "c", "library", {"pngvet/pngvet.h": declarations_in(HEADERS / "pngvet.h")}),
            ("cpp", "C++", "cpp", "library", cpp),
            ("python", "Python", "python", "python", python_sections()),
            ("javascript", "JavaScript", "ts", "javascript", javascript_sections())]:
        (folder / f"{name}.md").write_text(
            f"# The {title} interface\n\n[{guide}.md](../{guide}.md) shows how to use it. "
            "`scripts/regenerate` writes this page from the sources.\n" + "".join(
                f"\n## {heading}\n\n```{language}\n{text}\n```\n"
                for heading, text in sections.items()))


if __name__ == "__main__":
    main()
