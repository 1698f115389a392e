"""Peru's entry in the registry."""

from typing import TYPE_CHECKING

from rcbim._codes.country import Country, SiteKey
from rcbim._core.units import CM2, KGF_CM2, TONF
from rcbim._project.settings import Project

if TYPE_CHECKING:
    from rcbim._codes.code import Code


def _load(project: Project) -> "Code":
    # The clauses bring numpy with them, which `rcbim --help` can do without.
    from rcbim._codes.peru.code import peruvian_code

    return peruvian_code(project)


PERU = Country(
    site_keys={
        "zone": SiteKey("seismic zone, 1 to 4 (E.030 annex II)", "4", required=True),
        "soil": SiteKey("soil profile from the soil study, S0 to S4", '"S2"', required=True),
        "category": SiteKey("use: A1, A2, B or C", '"C"', required=True),
        "vs30": SiteKey("measured shear-wave velocity; E.030-2026 only", '"420 m/s"'),
    },
    editions={"seismic": ("2026", "2018"), "masonry": ("2006", "2019-proposal")},
    masonry_units=(
        "king-kong-industrial",
        "king-kong-handmade",
        "rejilla-industrial",
        "sand-lime-king-kong",
        "sand-lime-dedalo",
    ),
    uses=(
        "housing",
        "hotel",
        "offices",
        "school",
        "hospital",
        "library",
        "assembly",
        "shops",
        "storage",
        "parking",
    ),
    display={
        "": ("", 1.0),
        "m": ("m", 1.0),
        "m2": ("m²", 1.0),
        "m2 section": ("cm²", CM2),
        "N": ("tonf", TONF),
        "N.m": ("tonf·m", TONF),
        "N/m": ("tonf/m", TONF),
        "Pa": ("kgf/cm²", KGF_CM2),
        "s": ("s", 1.0),
    },
    load=_load,
)
