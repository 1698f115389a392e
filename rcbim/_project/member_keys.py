"""The keys of a member's file, by kind of member. Those of the project file come beside them."""

from collections.abc import Mapping
from typing import TypeAlias

from rcbim._core.errors import InputError
from rcbim._project.quantities import Dimension, parse_quantity
from rcbim._project.values import Reader, one_of, quantity, share, switch, text

Readers: TypeAlias = Mapping[str, Reader]

# In SI. No member of a building carries more, in any unit that these keys take.
_HUGE = 1e10


def _length(example: str, least: str, most: str, zero: bool = False) -> Reader:
    return quantity("length", example, least, most, zero)


def _signed(dimension: Dimension) -> Reader:
    def read(value: object, where: str) -> float:
        found = (
            0.0 if value == 0 and value is not False else parse_quantity(value, dimension, where)
        )
        if abs(found) > _HUGE:
            raise InputError(f"The value '{value}' of {where} is too large.", "Check its unit.")
        return found

    return read


def _several(one: Reader, least: int, most: int) -> Reader:
    def read(value: object, where: str) -> tuple[object, ...]:
        values = value if isinstance(value, list | tuple) else [value]
        if not least <= len(values) <= most:
            count = f"{least}" if least == most else f"{least} to {most}"
            raise InputError(
                f"The value of {where} is not a list of {count} values.",
                'Write them in brackets, such as ["1 m", "2 m"].',
            )
        return tuple(one(item, where) for item in values)

    return read


def _number(least: float, most: float, whole: bool = False) -> Reader:
    def read(value: object, where: str) -> float:
        kinds = int if whole else (int, float)
        if isinstance(value, bool) or not isinstance(value, kinds) or not least <= value <= most:
            kind = "a whole number" if whole else "a number"
            raise InputError(
                f"The value '{value}' of {where} is not {kind} from {least:g} to {most:g}.",
                "Write it without quotes.",
            )
        return value

    return read


def _cases(kind: str, cases: tuple[str, ...], **forces: Reader) -> dict[str, Reader]:
    return {f"{kind}.{case}.{name}": one for case in cases for name, one in forces.items()}


_SIDE, _SPAN = _length("30 cm", "10 cm", "3 m"), _length("4 m", "0.5 m", "20 m")
_THICKNESS, _PLAN = _length("15 cm", "8 cm", "1.5 m"), _length("2 m", "0.3 m", "10 m")
_FORCE, _MOMENT = _signed("force"), _signed("moment")
_MOMENTS = _several(_MOMENT, 2, 2)
_LINE_LOAD = quantity("line load", "2 tonf/m", "0.001 tonf/m", "200 tonf/m", True)
_SYSTEM = one_of(("frames", "dual", "walls"))
_BOTH_WAYS = "dead", "live", "quake_x", "quake_y"

_OWN: dict[str, dict[str, Reader]] = {
    "beam": {
        "beam.width": _SIDE,
        "beam.depth": _SIDE,
        "beam.span": _SPAN,
        "beam.support": _SIDE,
        "beam.ends": one_of(("columns", "simple", "cantilever")),
        "beam.continuous": one_of(("neither", "first", "last", "both")),
        "beam.system": _SYSTEM,
        "beam.fragile": switch,
        "beam.vertical": share,
        **_cases("beam", ("dead", "live"), load=_LINE_LOAD),
        **_cases("beam", ("dead", "live", "quake"), moments=_MOMENTS),
        **{f"bars.{name}": text for name in ("top", "bottom", "ties", "ties_middle")},
    },
    "column": {
        "column.width": _SIDE,
        "column.depth": _SIDE,
        "column.diameter": _SIDE,
        "column.height": _SPAN,
        "column.system": _SYSTEM,
        "column.stability": share,
        **_cases("column", _BOTH_WAYS, axial=_FORCE, moments_x=_MOMENTS, moments_y=_MOMENTS),
        **{f"bars.{name}": text for name in ("main", "ties", "ties_middle")},
        "bars.along_width": _number(2, 40, whole=True),
    },
    "wall": {
        "wall.length": _SPAN,
        "wall.thickness": _THICKNESS,
        "wall.height": _SPAN,
        "wall.total_height": _length("15 m", "1 m", "200 m"),
        "wall.system": _SYSTEM,
        "wall.reduction": _number(1, 8.5),
        "wall.drift": _number(0, 0.05),
        **_cases("wall", ("dead", "live", "quake"), axial=_FORCE, shear=_FORCE, moment=_MOMENT),
        **{f"bars.{name}": text for name in ("ends", "vertical", "horizontal", "ties")},
        "bars.curtains": _number(1, 2, whole=True),
        "bars.roughened": switch,
    },
    "slab": {
        "slab.depth": _THICKNESS,
        "slab.spans_x": _several(_SPAN, 1, 8),
        "slab.spans_y": _several(_SPAN, 1, 8),
        "slab.support": _SIDE,
        "slab.ribbed": switch,
        "slab.fragile": switch,
        **{f"bars.{name}": text for name in ("bottom", "top")},
    },
    "footing": {
        "footing.column": _several(_SIDE, 2, 2),
        "footing.column_bars": text,
        "footing.size": _several(_PLAN, 2, 2),
        "footing.depth": _length("60 cm", "20 cm", "3 m"),
        "footing.system": _SYSTEM,
        **_cases("footing", _BOTH_WAYS, axial=_FORCE, shear_x=_FORCE, shear_y=_FORCE),
        **_cases("footing", _BOTH_WAYS, moment_x=_MOMENT, moment_y=_MOMENT),
        **{f"bars.{name}": text for name in ("bottom", "top")},
    },
    "stair": {
        "stair.waist": _THICKNESS,
        "stair.riser": _length("17.5 cm", "5 cm", "25 cm"),
        "stair.tread": _length("25 cm", "20 cm", "60 cm"),
        "stair.steps": _number(2, 30, whole=True),
        "stair.landings": _several(_length("1.2 m", "0.3 m", "4 m", zero=True), 2, 2),
        "stair.support": _SIDE,
        **{f"bars.{name}": text for name in ("bottom", "top")},
    },
}
MEMBER_KEYS: Mapping[str, Readers] = {
    kind: {f"{kind}.name": text, **own} for kind, own in _OWN.items()
}
