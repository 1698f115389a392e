"""The English that the source can show to people, found by reading it."""

import ast
import re
from functools import cache
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[2] / "rcbim"
FOLDERS = "_codes _design _detailing _building _analysis _pipeline _ifc _project _api _members"
# What these say goes only into the IFC, which is never translated.
IFC_WRITERS = (
    "additions analysis_model bar_types facts materials products property_sets styles write_density"
)
PROPER_NAMES = ("_CITIES", "_MICROZONED")
# Stands for a value in an f-string.
HOLE = "\0"


@cache
def strings_by_module():
    skipped = {PACKAGE / "_ifc" / f"{name}.py" for name in IFC_WRITERS.split()}
    paths = (path for folder in FOLDERS.split() for path in (PACKAGE / folder).rglob("*.py"))
    return {p: [*strings(ast.parse(p.read_bytes()))] for p in sorted(set(paths) - skipped)}


def strings(node):
    """Literals and f-strings, without docstrings, patterns, lists of words and bugs' messages."""
    if _is_for_programmers(node):
        return
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield re.sub(r"\{[:.\w]*\}", HOLE, node.value)
    elif isinstance(node, ast.JoinedStr):
        yield "".join(v.value if isinstance(v, ast.Constant) else HOLE for v in node.values)
        for value in node.values:
            if isinstance(value, ast.FormattedValue):
                yield from strings(value.value)
    else:
        for child in ast.iter_child_nodes(node):
            yield from strings(child)


def _is_for_programmers(node):
    if isinstance(node, ast.Expr):
        return isinstance(node.value, ast.Constant)
    if isinstance(node, ast.Assign):
        return getattr(node.targets[0], "id", "") in PROPER_NAMES
    if isinstance(node, ast.Call):
        if isinstance(node.func, ast.Attribute):
            owner = node.func.value
            is_list = node.func.attr == "split" and isinstance(owner, ast.Constant)
            return is_list or getattr(owner, "id", "") == "re"
        name = getattr(node.func, "id", "")
        return name in ("TypeVar", "derived_guid") or (
            name.endswith("Error") and name != "InputError"
        )
    return False
