"""Every key of the project file. A new field of `settings` needs one row here, and no more."""

import math
import re
from collections.abc import Collection
from dataclasses import dataclass

from rcbim._codes.country import Country
from rcbim._codes.registry import COUNTRIES
from rcbim._core.errors import InputError
from rcbim._core.roles import ROLES
from rcbim._project.quantities import Dimension
from rcbim._project.values import Reader, as_typed, one_of, quantity, share, switch, text

LANGUAGES = ("en", "es")


@dataclass(frozen=True)
class Key:
    read: Reader
    # As TOML text.
    example: str
    meaning: str


def _choice(meaning: str, names: Collection[str]) -> Key:
    return Key(one_of(names), f'"{next(iter(names))}"', f"{meaning}: {', '.join(names)}")


def _measure(
    meaning: str,
    example: str,
    least: str,
    most: str,
    dimension: Dimension = "pressure",
    zero: bool = False,
) -> Key:
    return Key(quantity(dimension, example, least, most, zero), f'"{example}"', meaning)


def _load(meaning: str, example: str) -> Key:
    return _measure(meaning, example, "10 kgf/m2", "5000 kgf/m2", zero=True)


def _switch(meaning: str) -> Key:
    return Key(switch, "false", meaning)


def _percentage(value: object, where: str) -> float:
    """A bare number is a share. Above 1 it could mean either, and is refused."""
    if found := re.fullmatch(r"(\d{1,3}(?:[.,]\d+)?)\s*%", str(value).strip()):
        return float(found[1].replace(",", ".")) / 100
    try:
        return share(value, where)
    except InputError:
        cause = f"The value '{value}' of {where} is neither a percentage nor a share from 0 to 1."
        raise InputError(cause, 'Write it as "25 %" or as 0.25.') from None


def _rate(value: object, where: str) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 < value < math.inf:
        raise InputError(
            f"The value '{value}' of {where} is not a positive number.",
            "Write it with a decimal point and no other mark, such as 3.75.",
        )
    return float(value)


CODE = _choice("the country whose codes apply", COUNTRIES)
_CONCRETE = _measure("f'c", "210 kgf/cm2", "100 kgf/cm2", "1000 kgf/cm2")
_MASONRY_UNITS = list({name: 0 for one in COUNTRIES.values() for name in one.masonry_units})

OVERRIDE_KEYS = {
    "select": Key(text, '"IfcWall, material=/Ladrillo.*/"', "a selector, or GlobalIds"),
    "role": _choice("what the elements are", ROLES),
    "material": _choice("what they are made of", ("masonry", "concrete")),
    "concrete": _CONCRETE,
    "masonry": _choice("masonry unit", _MASONRY_UNITS),
    "thickness": _measure("of the layer that bears", "13 cm", "5 cm", "150 cm", "length"),
    "finishes": _load("dead load of the finishes on these slabs or stairs", "100 kgf/m2"),
    "live": _load("live load on these slabs or stairs", "200 kgf/m2"),
    "slab_system": _choice("how slabs are built", ("solid", "ribbed")),
    "span": _choice("the building's axis along which ribs run", ("x", "y")),
    "floor": _measure(
        "depth of a slab to supply at these storeys", "20 cm", "8 cm", "60 cm", "length"
    ),
}


def keys_of(country: Country) -> dict[str, Key]:
    """By dotted name, in the order of the file."""
    return {
        "code": CODE,
        "lang": _choice("language of the terminal's labels", LANGUAGES),
        **{
            f"editions.{topic}": _choice(f"edition of the {topic} code", names)
            for topic, names in country.editions.items()
        },
        **{
            f"site.{name}": Key(as_typed, key.example, key.meaning + " (required)" * key.required)
            for name, key in country.site_keys.items()
        },
        "materials.concrete": _CONCRETE,
        "materials.steel": _measure("fy", "4200 kgf/cm2", "2000 kgf/cm2", "7000 kgf/cm2"),
        "materials.masonry": _choice("masonry unit", country.masonry_units),
        "materials.masonry_fm": _measure("tested f'm", "65 kgf/cm2", "10 kgf/cm2", "300 kgf/cm2"),
        "materials.masonry_vm": _measure("tested v'm", "8.1 kgf/cm2", "1 kgf/cm2", "30 kgf/cm2"),
        "loads.use": _choice("what the floors are for", country.uses),
        "loads.finishes": _load("dead load of the floor finishes", "100 kgf/m2"),
        "loads.live": _load("live load on floors", "200 kgf/m2"),
        "loads.roof_live": _load("live load on roofs", "100 kgf/m2"),
        "loads.stair_live": _load("live load on stairs", "200 kgf/m2"),
        "loads.partitions": _load("movable partitions, added to the live load", "50 kgf/m2"),
        "analysis.method": _choice("seismic analysis", ("modal", "static")),
        "analysis.rigid_zones": Key(share, "0.5", "share of each joint taken as rigid"),
        "analysis.seismic_base": Key(text, '"Level 1"', "the level at which the ground holds it"),
        "analysis.flanged_beams": _switch("the slab stiffens the beams"),
        "analysis.setback": _measure(
            "gap to the nearest property line", "5 cm", "1 cm", "100 m", "length", zero=True
        ),
        "masonry.count_short_concrete_walls": _switch("in the wall density"),
        "masonry.rough_joints": _switch("joints of confining columns are roughened"),
        "masonry.course": _measure("one course with its joint", "10 cm", "5 cm", "30 cm", "length"),
        "masonry.isolated_partitions": _switch("joints part them from the structure"),
        "ribs.width": _measure("of a rib", "10 cm", "8 cm", "40 cm", "length"),
        "ribs.spacing": _measure("between centres", "40 cm", "25 cm", "120 cm", "length"),
        "ribs.topping": _measure("concrete over the fillers", "5 cm", "3 cm", "15 cm", "length"),
        "soil.allowable_pressure": _measure(
            "from the soil study", "2 kgf/cm2", "0.2 kgf/cm2", "50 kgf/cm2"
        ),
        "soil.cohesion": _measure("c", "0.1 kgf/cm2", "0.001 kgf/cm2", "5 kgf/cm2", zero=True),
        "soil.friction_angle": _measure("φ", "30 deg", "1 deg", "50 deg", "angle", zero=True),
        "soil.unit_weight": _measure(
            "γ, submerged under the water table",
            "1800 kgf/m3",
            "500 kgf/m3",
            "2600 kgf/m3",
            "unit weight",
        ),
        "soil.kind": _choice("whether c or φ bears the load", ("cohesive", "frictional")),
        "soil.depth": _measure("of the foundation's underside", "1.2 m", "0.3 m", "10 m", "length"),
        "soil.subgrade_modulus": _measure(
            "of the elastic bed", "4 kgf/cm3", "0.1 kgf/cm3", "100 kgf/cm3", "unit weight"
        ),
        "soil.foundation": _choice("what to propose where none is drawn", ("footings", "raft")),
        "output.bars": _choice("the solids that bars are in the IFC", ("swept", "extruded")),
        "output.colour": _choice("what colours show", ("utilisation", "verdict", "none")),
        "output.analysis_model": Key(switch, "true", "the IFC holds the analytical model too"),
        "budget.prices": Key(text, '"prices.csv"', "the price list, as CSV or XLSX"),
        "budget.indirect": Key(_percentage, '"25 %"', "indirect costs, on top of the direct"),
        "budget.currency": Key(text, '"USD"', "that of the prices"),
        "budget.per_dollar": Key(_rate, "3.75", "of that currency to one US dollar"),
        "budget.decimal": _choice("the price list's decimal mark", ("point", "comma")),
    }
