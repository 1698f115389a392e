"""Masonry units and their strengths: tables 2 and 9, 13.8 and 24.7."""

import math
from dataclasses import replace

from rcbim._codes.peru.e070.editions import Edition
from rcbim._core.checks import Check
from rcbim._core.errors import InputError
from rcbim._core.materials import Masonry, UnitForm, UnitMaterial
from rcbim._core.units import KGF_CM2

# f'm and v'm in kgf/cm².
_TABLE_9: dict[str, tuple[UnitMaterial, UnitForm, float, float]] = {
    "king-kong-industrial": ("clay", "solid-industrial", 65, 8.1),
    "king-kong-handmade": ("clay", "solid-handmade", 35, 5.1),
    "rejilla-industrial": ("clay", "solid-industrial", 85, 9.2),
    "sand-lime-king-kong": ("sand-lime", "solid-industrial", 110, 9.7),
    "sand-lime-dedalo": ("sand-lime", "solid-industrial", 95, 9.7),
}
_MODULUS_OVER_FM = {"clay": 500, "sand-lime": 600, "concrete": 700}

_WEAKEST = "king-kong-handmade"
_LISTED = {"": "king-kong-industrial", "handmade": _WEAKEST, "sand-lime": "sand-lime-dedalo"}
_UNLISTED: dict[str, tuple[UnitMaterial, UnitForm]] = {
    "hollow": ("clay", "hollow"),
    "tubular": ("clay", "tubular"),
    "concrete-block": ("concrete", "hollow"),
    "solid-concrete": ("concrete", "solid-industrial"),
}


def masonry(name: str, fm: float | None = None, vm: float | None = None) -> Masonry:
    """A row of table 9, with tested strengths in place of its own. v'm ≤ √f'm in kgf/cm² (13.8)."""
    if name not in _TABLE_9:
        raise InputError(
            f"E.070 has no masonry named {name!r}.", f"Use one of: {', '.join(_TABLE_9)}."
        )
    if any(given is not None and not 0 < given < math.inf for given in (fm, vm)):
        raise InputError(
            "A strength of the masonry is not a positive number.",
            "Give f'm and v'm above zero, or leave them out to use table 9 of E.070.",
        )
    material, form, table_fm, table_vm = _TABLE_9[name]
    fm = fm or table_fm * KGF_CM2
    vm = min(vm or table_vm * KGF_CM2, math.sqrt(fm / KGF_CM2) * KGF_CM2)
    return Masonry(name, material, form, fm, vm, *_moduli(material, fm))


def masonry_for(variant: str) -> Masonry:
    """The weakest row of table 9 that a model's words allow; its lowest for units that it omits."""
    if variant in _LISTED:
        return masonry(_LISTED[variant])
    material, form = _UNLISTED[variant]
    weakest = masonry(_WEAKEST)
    modulus, shear_modulus = _moduli(material, weakest.fm)
    unit = replace(weakest, name=variant, unit_material=material, unit_form=form)
    return replace(unit, modulus=modulus, shear_modulus=shear_modulus)


def most_storeys(edition: Edition, form: UnitForm, zone: int) -> int | None:
    """Table 2: the tallest building with bearing walls of this unit; None for any."""
    if zone > 1:
        return {"solid-industrial": None, "solid-handmade": 2}.get(form, 0)
    if form == "hollow" and edition.proposal:
        return 0
    return 2 if form == "tubular" else None


def unit_check(edition: Edition, form: UnitForm, zone: int, storeys: int) -> Check:
    most = most_storeys(edition, form, zone)
    allowed = "any N" if most is None else f"N ≤ {most}" if most else "not allowed"
    formula = f"{form} units in zone {zone}: {allowed}"
    storeys = max(storeys, 1)
    capacity = storeys if most is None else most
    return Check(
        "masonry.unit", edition.name, "5.3, table 2", formula, storeys, capacity, "", kind="rule"
    )


def _moduli(material: UnitMaterial, fm: float) -> tuple[float, float]:
    """24.7: Em and Gm."""
    modulus = _MODULUS_OVER_FM[material] * fm
    return modulus, 0.4 * modulus
