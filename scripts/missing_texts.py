"""Prints the messages that the Japanese catalogue lacks, and the entries that no message uses any more.

    python scripts/missing_texts.py

Paste each missing line into the file of testexec/language/ja/ that is named above it, and write the Japanese between
the empty quotes. testexec/language/catalogue.py explains the placeholders, such as {error:text} for a message inside
a message. Delete the unused entries; a reworded message shows as one of each. Placeholders' names are not compared.

Every string that reads as English prose counts, unless its Japanese stands beside it, as in `Text`. If one is found
that no person reads, add it to scripts/not_messages.yaml.
"""

import ast
import json
import re
import sys
from collections.abc import Iterator
from itertools import pairwise, product
from pathlib import Path

import yaml
from pydantic_core._pydantic_core import list_all_errors

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from testexec.language.catalogue import PLACEHOLDER, files  # noqa: E402

AREAS = {
    "testexec/cli": "commands",
    "testexec/engine": "engine",
    "testexec/files": "files",
    "testexec/station": "station",
    "testexec/planning": "station",
    "testexec/workflows": "workflows",
    "testexec": "results",
    "drivers/roles": "by_hand",
    "drivers": "drivers",
    "procedures": "procedures",
}
WRITTEN_BY_HAND = ("composed", "libraries")
"""Catalogue files of messages that are nowhere in the source in one piece."""
SKIPPED = re.compile(r"testexec/(language/|reports/(glossary|output/junit|export)|files/tabular/headings)")
SINKS = re.compile(r"show|_?warn|said|plain|translate|table|refuse|Refused|_complain|Wrong|OutOfRange|\w+Error")
"""Calls in which even one word is a message."""
SILENT = re.compile(
    r"Text|Option|Argument|Typer|Field|Setting|Link|TypeError|KeyError|NotImplementedError|compile|search|match|fullmatch"
    r"|sub|findall|split|partition|startswith|endswith|removeprefix|removesuffix|get|execute\w*|highlight_regex|encode"
)
SILENT_NAMES = {"BASIS", "UNCONFIRMED", "STYLES"}
NO_MESSAGE = re.compile(r"[#^]|bold |[\w.]+\[|(SELECT|UPDATE|CREATE|PRAGMA|BEGIN|INSERT|REPLACE|DELETE)\b")
JAPANESE = re.compile("[ぁ-ヿ一-鿿]")
PYDANTIC = (
    *("greater_than", "greater_than_equal", "less_than", "less_than_equal", "finite_number", "literal_error", "enum"),
    *("int_parsing", "int_type", "float_parsing", "float_type", "bool_parsing", "bool_type", "list_type", "tuple_type"),
    "string_pattern_mismatch",
)
MOST_FORMS = 8
HOLE = "\0"


def shape(template: str) -> str:
    return PLACEHOLDER.sub("{}", template)


def _called(node: ast.Call) -> str:
    return getattr(node.func, "attr", None) or getattr(node.func, "id", "")


def _is_text(node: ast.AST) -> bool:
    if isinstance(node, ast.IfExp):
        return _is_text(node.body) or _is_text(node.orelse)
    if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Mult):
        return _is_text(node.left) or _is_text(node.right)
    return isinstance(node, ast.JoinedStr) or (isinstance(node, ast.Constant) and isinstance(node.value, str))


def _is_japanese(node: ast.AST) -> bool:
    parts = node.values if isinstance(node, ast.JoinedStr) else [node]
    return any(isinstance(part, ast.Constant) and JAPANESE.search(str(part.value)) for part in parts)


def _name(node: ast.expr) -> str:
    """For a placeholder."""
    if isinstance(node, ast.Call):
        if _called(node) in ("nearest", "advice"):
            return _called(node)
        return _name(node.args[0] if node.args else node.func)
    if isinstance(node, ast.Subscript):
        key = getattr(node.slice, "value", None)
        return key.replace(" ", "_") if isinstance(key, str) else _name(node.value)
    if isinstance(node, ast.BinOp):
        return _name(node.left)
    return (getattr(node, "attr", None) or getattr(node, "id", "value")).strip("_").lower()


class Source:
    """The messages of one module. A phrase that a function keeps in a variable is written out where it is used."""

    def __init__(self, path: Path) -> None:
        self._tree = ast.parse(path.read_text(encoding="utf-8"))
        self._fewest_words = 4 if path.is_relative_to(ROOT / "procedures") else 2
        self._phrases: dict[str, ast.expr] = {}
        self._written_out: set[ast.AST] = set()

    def messages(self) -> Iterator[str]:
        for node, template in list(self._walk(self._tree, False)):
            if node not in self._written_out:
                yield template

    def docstrings(self) -> Iterator[str]:
        for node in ast.walk(self._tree):
            if isinstance(node, ast.FunctionDef) and (text := ast.get_docstring(node)):
                yield text

    def requests(self) -> Iterator[str]:
        """Of the roles that a person can stand in for."""
        for role in (node for node in self._tree.body if isinstance(node, ast.ClassDef)):
            methods = [node for node in role.body if isinstance(node, ast.FunctionDef)]
            if all(each.returns and ast.unparse(each.returns) in ("None", "float", "bool") for each in methods):
                yield from filter(None, map(ast.get_docstring, methods))

    def _walk(self, node: ast.AST, spoken: bool) -> Iterator[tuple[ast.AST, str]]:
        if self._is_silent(node):
            return
        if isinstance(node, ast.FunctionDef):
            self._phrases = self._variables(node)
        children = list(ast.iter_child_nodes(node))
        if isinstance(node, ast.expr) and _is_text(node) and not isinstance(node, ast.IfExp):
            children = []
            for form in self._forms(node, children):
                yield from ((node, line) for line in self._lines(form, spoken))
            spoken = False
        elif isinstance(node, ast.Call):
            spoken = bool(SINKS.fullmatch(_called(node))) and self._fewest_words == 2
            spoken |= _called(node) in ("refuse", "Refused", "ValueError")
        elif not isinstance(node, ast.Tuple | ast.List | ast.Starred | ast.IfExp | ast.GeneratorExp | ast.BoolOp):
            spoken = False
        paired = {first for first, second in pairwise(children) if _is_text(first) and _is_japanese(second)}
        first_argument = node.args[:1] if isinstance(node, ast.Call) else children
        for child in children:
            if child not in paired:
                yield from self._walk(child, spoken and child in first_argument)
        if isinstance(node, ast.FunctionDef):
            self._phrases = {}

    def _is_silent(self, node: ast.AST) -> bool:
        if isinstance(node, ast.Call):
            return bool(SILENT.fullmatch(_called(node)))
        if isinstance(node, ast.Assign):
            return getattr(node.targets[0], "id", "") in SILENT_NAMES
        if isinstance(node, ast.AnnAssign):
            return getattr(node.target, "id", "") in SILENT_NAMES
        return isinstance(node, ast.Compare) or (isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant))

    def _variables(self, function: ast.FunctionDef) -> dict[str, ast.expr]:
        """Those that are set once, to a text that does not hold them."""
        values: dict[str, list[ast.expr]] = {}
        for node in ast.walk(function):
            if isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Name):
                values.setdefault(node.targets[0].id, []).append(node.value)
        return {
            name: own[0]
            for name, own in values.items()
            if len(own) == 1 and _is_text(own[0]) and all(getattr(each, "id", "") != name for each in ast.walk(own[0]))
        }

    def _forms(self, node: ast.expr, others: list[ast.AST]) -> list[str]:
        """Each text that an expression can give. What becomes a placeholder is added to `others`."""
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            return [node.value]
        if isinstance(node, ast.IfExp) and _is_text(node):
            return self._forms(node.body, others) + self._forms(node.orelse, others)
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult) and _is_text(node.left):
            return ["", *self._forms(node.left, others)]
        if isinstance(node, ast.JoinedStr | ast.BinOp) and _is_text(node):
            parts = node.values if isinstance(node, ast.JoinedStr) else [node.left, node.right]
            return list(map("".join, product(*(self._part(part, others) for part in parts))))[:MOST_FORMS]
        others.append(node)
        return [f"{HOLE}{_name(node)}{HOLE}"]

    def _part(self, node: ast.expr, others: list[ast.AST]) -> list[str]:
        value = node.value if isinstance(node, ast.FormattedValue) else node
        phrase = self._phrases.get(getattr(value, "id", ""), value)
        inner: list[ast.AST] = []
        forms = self._forms(phrase, inner)
        if isinstance(node, ast.FormattedValue) and not any(re.search("[a-z]{2}", _literal(each)) for each in forms):
            return [f"{HOLE}{_name(value)}{HOLE}"]
        if phrase is value:
            others += inner
        else:
            self._written_out |= {each for each in ast.walk(phrase) if _is_text(each)} - {
                each for other in inner for each in ast.walk(other)
            }
        return forms

    def _lines(self, form: str, spoken: bool) -> Iterator[str]:
        if NO_MESSAGE.match(form.lstrip()):
            return
        for line in form.split("\n"):
            literal = _literal(line)
            words = re.findall(r"(?<![\w`/\\-])(?:[A-Z]?[a-z]{2,}|a)(?![\w`/\\-])", literal)
            is_prose = words and len(line.split()) >= self._fewest_words and re.search("[a-z]{3}", " ".join(words))
            if (is_prose or (spoken and re.search("[A-Za-z]{3}", literal))) and not JAPANESE.match(line):
                yield _template(line.strip())


def _literal(form: str) -> str:
    return " ".join(form.split(HOLE)[::2])


def _template(form: str) -> str:
    pieces, seen = form.split(HOLE), []
    for index in range(1, len(pieces), 2):
        seen.append(name := pieces[index])
        pieces[index] = f"{{{name}{seen.count(name)}}}" if seen.count(name) > 1 else f"{{{name}}}"
    return "".join(pieces)


def messages() -> dict[str, tuple[str, str]]:
    """By shape: the catalogue file and the template."""
    found: dict[str, tuple[str, str]] = {}
    for path in (
        path for root in ("testexec", "drivers", "procedures") for path in sorted((ROOT / root).rglob("*.py"))
    ):
        name = path.relative_to(ROOT).as_posix()
        if SKIPPED.match(name):
            continue
        source = Source(path)
        own = list(source.messages())
        if name.startswith("drivers/roles/"):
            own += source.requests()
        if name == "testexec/workflows/self_test.py":
            own += (text for text in source.docstrings() if not text.startswith("What each"))
        area = next(area for folder, area in AREAS.items() if name.startswith(folder))
        for template in own:
            found.setdefault(shape(template), (area, template))
    for error in list_all_errors():
        if error["type"] in PYDANTIC:
            found[shape(error["message_template_python"])] = ("libraries", error["message_template_python"])
    for template in yaml.safe_load((ROOT / "scripts/not_messages.yaml").read_text(encoding="utf-8")):
        found.pop(shape(template), None)
    return found


def differences() -> tuple[list[tuple[str, str]], list[tuple[str, str]]]:
    """What is missing, and what is unused: each with its catalogue file."""
    found, catalogue = messages(), files()
    known = {shape(english) for file in catalogue.values() for english, japanese in file.items() if japanese}
    entries = [(area, english) for area, file in catalogue.items() if area not in WRITTEN_BY_HAND for english in file]
    missing = sorted((each for key, each in found.items() if key not in known), key=lambda each: each[0])
    return missing, [(area, english) for area, english in entries if shape(english) not in found]


def main() -> int:
    missing, unused = differences()
    for heading, entries, ending in (("Missing from", missing, ':\n  ""'), ("Unused in", unused, "")):
        for area in dict.fromkeys(area for area, _ in entries):
            print(f"# {heading} testexec/language/ja/{area}.yaml")
            print(*(json.dumps(text, ensure_ascii=False) + ending for own, text in entries if own == area), sep="\n")
    return 1 if missing or unused else 0


if __name__ == "__main__":
    sys.exit(main())
