"""Numbers, symbols and verdicts as the report writes them."""

import math
from collections.abc import Iterable, Mapping, Sequence

from rcbim._core.checks import RATIO_CAP, Check, Verdict
from rcbim._core.mappings import load_mapping
from rcbim._core.units import Quantity, Unit
from rcbim._reports.report.blocks import Cell, Toned, quiet
from rcbim._reports.wording import Wording

_LONGEST_NAME = 80


def number(value: float, digits: int = 4) -> str:
    """With that many significant digits at least, no exponent and no trailing zeros."""
    if not math.isfinite(value):
        return "–" if math.isnan(value) else "−∞" if value < 0 else "∞"
    decimals = min(digits - 1 - math.floor(math.log10(abs(value))), 8) if value else 0
    text = f"{value:z.{max(decimals, 0)}f}"
    return (text.rstrip("0").rstrip(".") if "." in text else text).replace("-", "−")


def amount(words: Wording, value: float, unit: Unit) -> str:
    name, size = words.unit(unit)
    return f"{number(value / size)} {name}".rstrip()


def fixed(words: Wording, value: float, unit: Unit, decimals: int = 2) -> str:
    """For a column whose head has the unit."""
    return f"{value / words.unit(unit)[1]:z.{decimals}f}".replace("-", "−")


def headed(words: Wording, text: str, unit: Unit) -> Cell:
    return [text, quiet(words.unit(unit)[0])]


def symbol(words: Wording, key: str) -> str:
    """As formulas write the input or force with this key."""
    return load_mapping("report")["symbols"].get(key) or words.sentence(key)


def stated(words: Wording, values: Mapping[str, Quantity]) -> str:
    return "; ".join(f"{symbol(words, key)} = {amount(words, *one)}" for key, one in values.items())


def ratio(check: Check) -> Toned:
    """A failure never rounds down to 1.00, and a demand on no capacity has no ratio."""
    if check.passes:
        return Toned(f"{check.ratio:.2f}", "pass")
    return Toned("–" if check.ratio >= RATIO_CAP else f"{max(check.ratio, 1.01):.2f}", "fail")


def judged(words: Wording, verdict: Verdict) -> Toned:
    return Toned(words.label(f"short_{verdict}"), verdict)


def titled(words: Wording, check: Check, family: str = "") -> str:
    """With its family, unless that goes without saying."""
    own, title = check.id.partition(".")[0], words.check_title(check.id)
    return (
        title if own == family else f"{term(words, 'family', own)}: {title[0].lower()}{title[1:]}"
    )


def citation(words: Wording, check: Check) -> str:
    return " ".join(words.sentence(text) for text in (check.code, check.clause) if text)


def codes_line(words: Wording, codes: Iterable[str]) -> str:
    """One standard may cover several subjects."""
    return words.label("codes", codes=", ".join(map(words.sentence, dict.fromkeys(codes))))


def term(words: Wording, prefix: str, key: str) -> str:
    """The label of a key that a new code may add, and that may so have none yet."""
    try:
        return words.label(f"{prefix}_{key}")
    except KeyError:
        return words.sentence(key)


def some(words: Wording, texts: Iterable[str], most: int, joint: str = "; ") -> str:
    unique = list(dict.fromkeys(filter(None, texts)))
    rest = [words.label("and_more", count=len(unique) - most)] * (len(unique) > most)
    return joint.join([*unique[:most], *rest])


def left_out(words: Wording, items: Sequence[object], most: int) -> list[Sequence[Cell]]:
    """The last row of a table that is cut short, if it is."""
    text = words.label("rows_left_out", count=len(items) - most)
    return [[quiet(text)]] if len(items) > most else []


class Names:
    """Of elements by GlobalId, and of places in them."""

    def __init__(self, words: Wording, names: Mapping[str, str]) -> None:
        self._words = words
        self._names = names

    def of(self, guid: str) -> str:
        """A long one keeps its end, where Revit puts the size and the element's id."""
        name, half = self._names.get(guid) or guid, _LONGEST_NAME // 2
        return name if len(name) <= _LONGEST_NAME else f"{name[: half - 1]}…{name[-half:]}"

    def at(self, guid: str, place: str) -> str:
        name, where = self.of(guid), self._words.place(place)
        return (
            where
            if f"{where}, ".startswith(f"{name}, ")
            else ", ".join(filter(None, (name, where)))
        )
