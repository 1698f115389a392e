"""Numbers and sums of money as people and spreadsheets write them."""

import re
import unicodedata
from typing import Literal

from rcbim._core.mappings import load_mapping

Decimal = Literal["point", "comma"]

_MARKS = {"point": ".", "comma": ","}
_SIGNED = re.compile(
    r"(?P<before>\D*?)\s*(?P<number>[.,]?\d(?:[\d.,' ]*\d)?(?:e[-+]?\d+)?)\.?\s*(?P<after>\D*)"
)


class NumberError(ValueError):
    """Its arguments end the sentence "The value ...", and give the remedy."""


def currencies_of(sign: str) -> frozenset[str]:
    """Those that a sign or a name may stand for; none where it is unknown."""
    bare = re.sub(r"[\s.]", "", sign.upper())
    known = load_mapping("price_lists")["currencies"]
    return frozenset(code for code, signs in known.items() if bare in (code, *signs))


def read_number(text: str, decimal: Decimal | None) -> tuple[float, str]:
    """The number, and the currency's sign if it has one."""
    plain = unicodedata.normalize("NFKC", text).replace("’", "'").strip()
    # The point of "S/." and "Q." belongs to the sign.
    found = _SIGNED.fullmatch(re.sub(r"^(s/|q|bs)\.", r"\1 ", plain.lower()))
    signs = [
        sign.upper() for part in ("before", "after") if found and (sign := found[part].strip())
    ]
    if any(set(sign) & set("-−–(") for sign in signs):
        raise NumberError("is negative", "Write a positive number, or leave the cell empty.")
    if not found or not all(map(currencies_of, signs)):
        raise NumberError("is not a number", "Write one number, or leave the cell empty.")
    digits, _, power = found["number"].partition("e")
    readings = {name: _reading(digits, mark) for name, mark in _MARKS.items()}
    if power:
        # No one groups thousands before an exponent.
        readings |= {
            name: None for name, mark in _MARKS.items() if set(digits) & ({*".,"} - {mark})
        }
    values = {
        value for name, value in readings.items() if value is not None and decimal in (None, name)
    }
    if len(values) > 1:
        raise NumberError(
            f"is ambiguous: it is {readings['point']:g} with a decimal point, and "
            f"{readings['comma']:g} with a decimal comma",
            'Write it without thousands marks, or set budget.decimal to "point" or "comma".',
        )
    if not values:
        told = f" with a decimal {decimal}" if decimal else ""
        raise NumberError(f"is not a number{told}", "Check its decimal and thousands marks.")
    return float(f"{values.pop():.12f}e{power or 0}"), max(signs, key=len, default="")


def _reading(digits: str, mark: str) -> float | None:
    """With this decimal mark, if it can be read so."""
    whole, _, fraction = digits.partition(mark)
    other = re.escape(",."[mark == ","])
    # Millions may have an apostrophe where thousands have a comma or a point.
    grouped = rf"\d*|[1-9]\d{{0,2}}(?:[ '{other}]\d{{3}})+"
    if not re.fullmatch(grouped, whole) or not re.fullmatch(r"\d*", fraction):
        return None
    return float(f"{re.sub('[^0-9]', '', whole) or 0}.{fraction or 0}")
