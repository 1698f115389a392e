"""A model's materials and types, each with what was made of it and an override for it."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from rcbim._building.model import Building
from rcbim._building.words import strength_class, strength_in_name, substance_named
from rcbim._core.elements import Element, Model
from rcbim._core.errors import InputError
from rcbim._reports.groups import grouped
from rcbim._reports.wording import Wording

# The GlobalIds that a selector finds in the model.
Select = Callable[[str], frozenset[str]]


class Entry(NamedTuple):
    about: str
    # Keys and values of an override that selects these elements, and no others.
    override: dict[str, str]


class Inventory:
    def __init__(self, words: Wording, model: Model, building: Building, select: Select) -> None:
        self._words, self._elements, self._select = words, model.elements, select
        self._roles = {finding.guid: finding.role for finding in building.findings}
        self._families = {piece.guid: piece.makeup[0][0] for piece in building.pieces}

    def materials(self) -> Iterator[Entry]:
        uses = [
            (name, element)
            for element in self._elements
            for name in {layer.material for layer in element.layers} or {""}
        ]
        for name, group in sorted(grouped(uses, lambda use: use[0]).items()):
            elements = [element for _, element in group]
            substance = substance_named(name)
            strength = self._strength(strength_in_name(name) or strength_class(name))
            family = " ".join(filter(None, (substance.variant, substance.family)))
            said = self._words.sentence
            guess = f"{name}: {said(f'read as {family}')}" if name else said("(no material)")
            if strength and substance.family in ("concrete", "unknown"):
                change = {"concrete": strength}
            elif substance.family in ("concrete", "masonry"):
                change = {"material": substance.family}
            else:
                change = self._usual_role(elements)
            select = self._selector(elements, [f"material={_quoted(name)}"])
            yield Entry(self._about(guess, strength, elements), {"select": select, **change})

    def types(self) -> Iterator[Entry]:
        types = grouped(self._elements, lambda element: (element.kind, element.type_name))
        for (kind, name), elements in sorted(types.items()):
            families = sorted({self._families.get(e.guid, "") for e in elements} - {""})
            said = self._words.sentence
            taken = said(f"taken as {' or '.join(families)}")
            guess = f"{said(kind)} {name or said('(no type)')}" + f": {taken}" * bool(families)
            by_type, by_object = (f"{key}={_quoted(name)}" for key in ("type", "ObjectType"))
            select = self._selector(elements, [by_type, by_object, f"{by_type}, {by_object}"])
            about = self._about(guess, self._strength(strength_in_name(name)), elements)
            yield Entry(about, {"select": select, **self._usual_role(elements)})

    def _strength(self, fc: float | None) -> str:
        return self._words.amount(fc, "Pa", 0) if fc else ""

    def _about(self, guess: str, strength: str, elements: Sequence[Element]) -> str:
        said = self._words.sentence
        stated = "; " + said(f"its name gives f'c = {strength}") if strength else ""
        roles = ", ".join(f"{count} {said(role)}" for role, count in self._role_counts(elements))
        return f"{guess}{stated}. Roles: {roles}."

    def _role_counts(self, elements: Sequence[Element]) -> list[tuple[str, int]]:
        return Counter(self._roles[element.guid] for element in elements).most_common()

    def _usual_role(self, elements: Sequence[Element]) -> dict[str, str]:
        return {"role": self._role_counts(elements)[0][0]}

    def _selector(self, elements: Sequence[Element], filters: Sequence[str]) -> str:
        """Each is tried on the model. Where none finds just these elements, their GlobalIds do."""
        wanted = {element.guid for element in elements}
        classes = ", ".join(sorted({element.ifc_class for element in elements}))
        for query in (f"{classes}, {condition}" for condition in filters):
            with suppress(InputError):
                if query.isprintable() and self._select(query) & self._roles.keys() == wanted:
                    return query
        return ", ".join(sorted(wanted))


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '\\"') + '"' if name else "NULL"
