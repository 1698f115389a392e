"""A formula with its values written in, in one consistent set of units.

Only the check's own figures are written in. Nothing is computed here.
"""

import re
from collections.abc import Mapping
from typing import NamedTuple

from rcbim._core.checks import Check
from rcbim._core.units import CM, KGF, KGF_CM2, MM, Quantity, Unit
from rcbim._reports.report.notation import number, symbol
from rcbim._reports.wording import Wording


class _System(NamedTuple):
    force: tuple[str, float]
    length: tuple[str, float]


_OF_STRESS = {
    "MPa": _System(("N", 1.0), ("mm", MM)),
    "kgf/cm²": _System(("kgf", KGF), ("cm", CM)),
}
# Powers of force and of length.
_POWERS: Mapping[Unit, tuple[int, int]] = {
    "": (0, 0),
    "s": (0, 0),
    "m": (0, 1),
    "m2": (0, 2),
    "m2 section": (0, 2),
    "N": (1, 0),
    "N.m": (1, 1),
    "N/m": (1, -1),
    "Pa": (1, -2),
}
# An empirical formula names the unit of stress in which its constants hold.
_TAG = re.compile(r" ?\[([A-Za-z][A-Za-z/²]*)\]")
_LETTER = r"A-Za-zÀ-ÖØ-öø-ÿΑ-ω_'′"
_OPERATORS = frozenset("·×/+−=≤≥<>²³√∛^")


def substituted(words: Wording, check: Check) -> str:
    """Empty where the formula holds none of the inputs, or wants units that are not known."""
    formula, inputs = words.sentence(check.formula), check.inputs
    tags = set(_TAG.findall(formula))
    if not inputs or len(tags) > 1 or tags - _OF_STRESS.keys():
        return ""
    given = {symbol(words, key): quantity for key, quantity in inputs.items()}
    values = _left_side(check) | given
    text = _TAG.sub("", formula)
    names = "|".join(map(re.escape, sorted(values, key=len, reverse=True)))
    pattern = rf"(?<![{_LETTER}0-9.])([0-9]+(?:\.[0-9]+)?)?({names})(?![{_LETTER}0-9])"
    found = [match for match in re.finditer(pattern, text) if _is_operand(match)]
    if not any(match[2] in given for match in found):
        return ""
    units = {values[match[2]].unit for match in found}
    system = _OF_STRESS[min(tags)] if tags else _usual(words, units)
    for match in reversed(found):
        after = text[match.end() :]
        written = _written(values[match[2]], system, match[1])
        text = text[: match.start()] + written + "·" * after.startswith("(") + after
    # A dot between decimal numbers is easily missed.
    text = text.replace("·", "×")
    powers = [_POWERS[unit] for unit in units] + [_POWERS["Pa"]] * bool(tags)
    used = [name for i, (name, _) in enumerate(system) if any(power[i] for power in powers)]
    return f"{text} [{', '.join(used)}]" if used else text


def _left_side(check: Check) -> dict[str, Quantity]:
    """A lone symbol before ≤ is the demand, and before ≥ the capacity."""
    match = re.match(rf"([{_LETTER}]{{1,3}}) ([≤≥]) ", check.formula)
    if not match:
        return {}
    return {match[1]: Quantity(check.demand if match[2] == "≤" else check.capacity, check.unit)}


def _is_operand(match: re.Match[str]) -> bool:
    """Not a word that is spelt like a symbol, the unit of a number, or what is being defined."""
    before, after = match.string[: match.start()], match.string[match.end() :]
    if re.search(r"[0-9] $", before):
        return False
    left, right = before.rstrip()[-1:], after.lstrip()[:1]
    if right == "=" and left not in ("·", "/", "+", "−"):
        return False
    argument = left in ("(", ",") and right in (")", ",")
    return argument or bool({left, right} & _OPERATORS)


def _usual(words: Wording, units: set[Unit]) -> _System:
    if units & {"Pa", "m2 section"}:
        return _OF_STRESS["kgf/cm²" if words.unit("Pa")[1] == KGF_CM2 else "MPa"]
    return _System(words.unit("N"), words.unit("m"))


def _written(quantity: Quantity, system: _System, coefficient: str | None) -> str:
    forces, lengths = _POWERS[quantity.unit]
    text = number(quantity.value / system.force[1] ** forces / system.length[1] ** lengths)
    text = f"({text})" if text.startswith("−") else text
    # h/35t divides by both.
    return f"({coefficient}·{text})" if coefficient else text
