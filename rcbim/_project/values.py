"""The kinds of value in a project file. Each reader takes a value and the name of its place."""

import math
import re
from collections.abc import Callable, Collection
from difflib import SequenceMatcher

from rcbim._core.errors import InputError
from rcbim._project.quantities import Dimension, parse_quantity

Reader = Callable[[object, str], object]


def nearest(word: str, known: Collection[str]) -> str:
    """The last part of a dotted key weighs most, which finds a right key in a wrong section."""

    def likeness(other: str) -> float:
        whole = word.lower(), other.lower()
        last = whole[0].rpartition(".")[2], whole[1].rpartition(".")[2]
        cut_short = whole[1].startswith(whole[0])
        return cut_short + sum(SequenceMatcher(None, *pair).ratio() for pair in (whole, last))

    return max(known, key=likeness)


def one_of(names: Collection[str]) -> Callable[[object, str], str]:
    def read(value: object, where: str) -> str:
        # An edition may be typed as the number 2018.
        if (name := str(value).strip().lower()) in names:
            return name
        hint = f"The nearest is '{nearest(name, names)}'; use one of" if len(names) > 1 else "Use"
        raise InputError(
            f"The value '{value}' of {where} is not known.", f"{hint}: {', '.join(names)}."
        )

    return read


def quantity(dimension: Dimension, example: str, least: str, most: str, zero: bool) -> Reader:
    """The range is there to catch a wrong unit or a slipped digit. It is no clause of a code."""

    def read(value: object, where: str) -> float:
        found = parse_quantity(value, dimension, where, example)
        low, high = (parse_quantity(limit, dimension, where) for limit in (least, most))
        if not (low * (1 - 1e-9) <= found <= high * (1 + 1e-9) or (zero and found == 0)):
            raise InputError(
                f"The value '{value}' of {where} is outside the range of {least} to {most}.",
                f'Check the number and its unit; a usual value is "{example}".',
            )
        return found

    return read


def share(value: object, where: str) -> float:
    if isinstance(value, str) and re.fullmatch(r"\d*[.,]?\d+", value.strip()):
        value = float(value.replace(",", "."))
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 <= value <= 1:
        raise InputError(
            f"The value '{value}' of {where} is not a number from 0 to 1.",
            "Write a share, such as 0.5.",
        )
    return float(value)


def switch(value: object, where: str) -> bool:
    if (word := str(value).strip().lower()) not in ("true", "false"):
        raise InputError(f"The value '{value}' of {where} is not a switch.", "Write true or false.")
    return word == "true"


def text(value: object, where: str) -> str:
    if not isinstance(value, str) or not value.strip():
        raise InputError(f"The value '{value}' of {where} is no text.", "Write a text in quotes.")
    return value


def as_typed(value: object, where: str) -> str | float:
    """For a value that the country's code checks itself."""
    if isinstance(value, str):
        return value
    if isinstance(value, bool) or not isinstance(value, int | float) or not abs(value) < math.inf:
        raise InputError(
            f"The value '{value}' of {where} is neither a number nor a text.",
            "Write one number, or one text in quotes.",
        )
    return value
