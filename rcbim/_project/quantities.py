"""Quantities as engineers type them: a number and its unit."""

import math
import re
import unicodedata
from typing import Literal

from rcbim._core.errors import InputError
from rcbim._core.units import CM, INCH, KGF, KN, MM, MPA, TONF

# Strengths and loads on an area are both pressures.
Dimension = Literal[
    "pressure", "length", "speed", "angle", "unit weight", "force", "moment", "line load"
]

_POUND = 0.45359237 * KGF
_FOOT = 12 * INCH
_LENGTHS = {"m": 1.0, "cm": CM, "mm": MM, "in": INCH, "ft": _FOOT}
# On site, "kg" and "t" are forces.
_FORCES = {
    **{"n": 1.0, "kn": KN, "mn": 1e3 * KN},
    **dict.fromkeys(("kgf", "kg"), KGF),
    **dict.fromkeys(("tonf", "ton", "tnf", "tn", "tf", "t"), TONF),
}
_PRESSURES = {
    **{"pa": 1.0, "kpa": 1e3, "mpa": MPA},
    **{"psi": _POUND / INCH**2, "ksi": 1e3 * _POUND / INCH**2, "psf": _POUND / _FOOT**2},
    **{
        f"{force}/{length}2": newtons / _LENGTHS[length] ** 2
        for force, newtons in _FORCES.items()
        for length in ("m", "cm", "mm")
    },
}
_UNIT_WEIGHTS = {
    "g/cm3": 1e-3 * KGF / CM**3,
    **{
        f"{force}/{length}3": newtons / _LENGTHS[length] ** 3
        for force, newtons in _FORCES.items()
        for length in ("m", "cm")
    },
}
_UNITS = {
    "pressure": _PRESSURES,
    "length": _LENGTHS,
    "speed": {"m/s": 1.0, "ft/s": _FOOT},
    # NFKC turns the º that Spanish keyboards offer into an o.
    "angle": dict.fromkeys(("°", "o", "deg", "degrees", "grados"), math.pi / 180),
    "unit weight": _UNIT_WEIGHTS,
    "force": _FORCES,
    "moment": {
        f"{force}{times}{length}": newtons * _LENGTHS[length]
        for force, newtons in _FORCES.items()
        for times in ("", ".", "·", "-", "*")
        for length in ("m", "cm", "mm")
    },
    "line load": {f"{force}/m": newtons for force, newtons in _FORCES.items()},
}
_USUAL = {
    "pressure": ("210 kgf/cm2", "kgf/cm2, kgf/m2, tonf/m2, MPa, kPa or kN/m2"),
    "length": ("10 cm", "m, cm or mm"),
    "force": ("25 tonf", "tonf, kgf or kN"),
    "moment": ("8 tonf.m", "tonf.m, kgf.m or kN.m"),
    "line load": ("2 tonf/m", "tonf/m, kgf/m or kN/m"),
    "speed": ("420 m/s", "m/s"),
    "angle": ("30 deg", "deg or °"),
    "unit weight": ("1800 kgf/m3", "kgf/m3, tonf/m3, kgf/cm3 or kN/m3"),
}
_QUANTITY = re.compile(r"([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?)\s*([a-z°].*)?", re.ASCII)
_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")


def parse_quantity(text: object, dimension: Dimension, where: str, example: str = "") -> float:
    """The value in SI. Messages name it by `where`, and show `example` as the right form."""
    usual, units = _USUAL[dimension]
    remedy = f'Write a number and its unit, such as "{example or usual}"; use {units}.'
    # NFKC turns ² into 2, and a no-break space into a plain one.
    found = _QUANTITY.fullmatch(unicodedata.normalize("NFKC", str(text)).strip().lower())
    if not found:
        kind = "an angle" if dimension == "angle" else f"a {dimension}"
        raise InputError(f"The value '{text}' of {where} is not {kind}.", remedy)
    number, unit = found.groups()
    if not unit:
        raise InputError(f"The value {text} of {where} has no unit.", remedy)
    if _THOUSANDS.fullmatch(number):
        raise InputError(
            f"The comma in '{text}' of {where} could mark thousands or decimals.",
            "Write decimals with a point, and thousands with no mark.",
        )
    size = _UNITS[dimension].get(re.sub(r"[\s^]", "", unit))
    if size is None:
        raise InputError(f"The value '{text}' of {where} is not in a unit of {dimension}.", remedy)
    value = float(number.replace(",", ".")) * size
    if not math.isfinite(value):
        raise InputError(f"The value '{text}' of {where} is too large.", remedy)
    return value
