"""New instances, written straight as STEP text: ten times as fast as through ifcopenshell."""

import re
from functools import cache
from typing import Any, NamedTuple

from ifcopenshell import ifcopenshell_wrapper as wrapper

_PLAIN = re.compile(r"[ -&(-\[\]-~]*")
_ESCAPED = re.compile(r"([^ -~\U00010000-\U0010ffff]+)|([\U00010000-\U0010ffff]+)")


class Instance:
    """Stands for a new instance, or for a typed value, wherever an attribute takes one."""

    __slots__ = ("GlobalId", "text")

    def __init__(self, text: str) -> None:
        self.text, self.GlobalId = text, ""


class _Layout(NamedTuple):
    keyword: str
    # None for a type, whose values are written in place.
    places: dict[str, int] | None
    unset: tuple[str, ...] = ()
    enumerations: frozenset[int] = frozenset()


@cache
def _layout(schema: str, ifc_class: str) -> _Layout:
    entity = wrapper.schema_by_name(schema).declaration_by_name(ifc_class).as_entity()
    if entity is None:
        return _Layout(ifc_class.upper(), None)
    attributes = entity.all_attributes()
    named = (one.type_of_attribute().as_named_type() for one in attributes)
    return _Layout(
        ifc_class.upper(),
        {one.name(): place for place, one in enumerate(attributes)},
        tuple("*" if derived else "$" for derived in entity.derived()),
        frozenset(
            p for p, one in enumerate(named) if one and one.declared_type().as_enumeration_type()
        ),
    )


class Instances:
    """A real must be given as a float, since nothing here checks types."""

    def __init__(self, schema: str, first: int) -> None:
        self._schema, self._first = schema, first
        self.lines: list[str] = []

    def add(self, ifc_class: str, *values: Any, **named: Any) -> Instance:
        keyword, places, unset, enumerations = _layout(self._schema, ifc_class)
        if places is None:
            return Instance(f"{keyword}({_literal(values[0])})")
        texts = list(unset)
        given = [*enumerate(values)]
        if named:
            given += zip(map(places.__getitem__, named), named.values(), strict=True)
        for place, value in given:
            if type(value) is Instance:
                texts[place] = value.text
            elif value is not None:
                texts[place] = f".{value}." if place in enumerations else _literal(value)
        made = Instance(f"#{self._first + len(self.lines)}")
        self.lines.append(f"{made.text}={keyword}({','.join(texts)})")
        return made


def _literal(value: Any) -> str:
    if type(value) is Instance:
        return value.text
    if isinstance(value, float):
        digits, _, power = float.__repr__(value).partition("e")
        if not digits[-1].isdigit():
            raise ValueError(f"IFC cannot hold the number {value}.")
        digits = (
            digits.removesuffix("0")
            if digits.endswith(".0")
            else digits + "." * ("." not in digits)
        )
        return f"{digits}E{power}" if power else digits
    if isinstance(value, str):
        return f"'{value if _PLAIN.fullmatch(value) else _escaped(value)}'"
    if isinstance(value, list | tuple):
        return f"({','.join(map(_literal, value))})"
    if isinstance(value, bool):
        return ".T." if value else ".F."
    return str(value) if isinstance(value, int) else f"#{value.id()}"


def _escaped(text: str) -> str:
    def wide(found: re.Match[str]) -> str:
        size, encoding = ("2", "utf-16-be") if found[1] else ("4", "utf-32-be")
        return f"\\X{size}\\{found[0].encode(encoding, 'replace').hex().upper()}\\X0\\"

    return _ESCAPED.sub(wide, text.replace("\\", "\\\\").replace("'", "''"))
