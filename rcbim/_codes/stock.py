"""A country's materials, where its code has no table of masonry and the project gives f'm."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from rcbim._codes.code import Code, Rules
from rcbim._core.errors import InputError
from rcbim._core.materials import Concrete, Masonry, UnitForm, UnitMaterial
from rcbim._core.units import MPA
from rcbim._project.settings import Override, Project

# With a low f'm in MPa, near that of the weakest units that NSR-10 table D.10.3-1 allows.
_UNITS: dict[str, tuple[UnitMaterial, UnitForm, float]] = {
    "solid-clay": ("clay", "solid-industrial", 6.0),
    "vertical-clay": ("clay", "hollow", 2.5),
    "horizontal-clay": ("clay", "tubular", 1.6),
    "concrete-block": ("concrete", "hollow", 2.5),
}
_NAMED = {
    "hollow": "vertical-clay",
    "tubular": "horizontal-clay",
    "concrete-block": "concrete-block",
}


def _masonry(name: str, fm: float | None = None) -> Masonry:
    if name not in _UNITS:
        raise InputError(
            f"The masonry {name!r} belongs to another country's code.",
            f"Use one of: {', '.join(_UNITS)}.",
        )
    material, form, usual = _UNITS[name]
    fm = fm or usual * MPA
    modulus = min((750 if material == "clay" else 900) * fm, 20_000 * MPA)
    return Masonry(name, material, form, fm, math.sqrt(fm * MPA) / 6, modulus, 0.4 * modulus)


@dataclass(frozen=True)
class Stock:
    project: Project
    concrete: Callable[[float], Concrete]
    usual_fc: float
    # In which people there read a strength: its label, and its size in Pa.
    unit: tuple[str, float]

    def code(self, rules: Callable[[], Rules]) -> Code:
        """What the project states wins over what the model's names suggest."""
        given = self.project.materials
        if given.masonry_vm:
            raise InputError("Only Peru's code makes use of v'm.", "Remove materials.masonry_vm.")
        return Code(
            concrete=lambda named: self.concrete(given.concrete or named or self.usual_fc),
            masonry=self._guessed,
            usual_masonry=_masonry("solid-clay"),
            stated=self._stated,
            describe=self._describe,
            rules=rules,
        )

    def _guessed(self, variant: str) -> Masonry:
        given = self.project.materials
        return _masonry(given.masonry or _NAMED.get(variant, "solid-clay"), given.masonry_fm)

    def _stated(self, override: Override) -> Concrete | Masonry | None:
        if override.masonry and not override.concrete:
            return _masonry(override.masonry, self.project.materials.masonry_fm)
        return self.concrete(override.concrete) if override.concrete else None

    def _describe(self, material: Concrete | Masonry) -> str:
        given, (label, size) = self.project.materials, self.unit
        if isinstance(material, Masonry):
            source = " (a low guess; set materials.masonry_fm)" * (not given.masonry_fm)
            return f"Masonry: {material.name}, f'm = {material.fm / size:.3g} {label}{source}."
        stated = given.concrete or material in map(self._stated, self.project.overrides)
        source = "default" if material.fc == self.usual_fc else "from a name in the model"
        source = f" ({source}; set materials.concrete)" * (not stated)
        return f"Concrete: f'c = {material.fc / size:.0f} {label}{source}."
