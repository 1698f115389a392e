"""Argentina's standards for one project."""

from dataclasses import replace
from functools import partial

from rcbim._codes.aci.assembly import rules_of
from rcbim._codes.aci.footings import Clause, SoilRules
from rcbim._codes.aci.walls import AciWalls
from rcbim._codes.argentina.footings import Footings
from rcbim._codes.argentina.frames import CIRSOC_201, PartTwo, Slabs
from rcbim._codes.argentina.seismic import PartOne
from rcbim._codes.argentina.site import Site, site_of
from rcbim._codes.citing import unverified
from rcbim._codes.code import Code, Rules
from rcbim._codes.concrete import Combination
from rcbim._codes.load_tables import LoadTable, Use
from rcbim._codes.stock import Stock
from rcbim._core.units import KN, MPA
from rcbim._project.settings import Project

_UNIT = "MPa", MPA
_LOADS = LoadTable(
    "CIRSOC 101-2005",
    unverified("table 4.1"),
    ("kN/m²", KN),
    {
        "housing": Use(2.0, 5.0),
        "hotel": Use(2.0, 5.0),
        "offices": Use(2.5, 5.0),
        **dict.fromkeys(("school", "hospital", "library"), Use(3.0, 5.0)),
        **dict.fromkeys(("assembly", "shops"), Use(5.0, 5.0)),
        "storage": Use(6.0, 6.0),
        "parking": Use(2.5, 5.0),
    },
    roof=1.0,
    finishes=1.5,
    concrete=25 * KN,
    balcony=5.0,
)
_USUAL_USE = {"Ao": "hospital", "A": "school", "B": "housing", "C": "storage"}
# Ω0 of a ductile frame, the largest of table 5.1.
_OVERSTRENGTH = 3.0
# Between a soil's strength and an allowable pressure.
_SAFETY = 3.0


def combinations(site: Site, live: float, quake: float = 1.0) -> tuple[Combination, ...]:
    """Part I 3.7.1, with Ev in the factors on the dead load."""
    heavy, light, name = 1.2 + site.vertical, 0.9 - site.vertical, "E" if quake == 1 else "Ω0·E"
    return (
        Combination("1.2D + 1.6L", 1.2, 1.6),
        Combination("1.4D", 1.4, 0.0),
        Combination(f"1.2D + Ev + {live:g}L ± {name}", heavy, live, quake),
        Combination(f"0.9D − Ev ± {name}", light, 0.0, quake),
    )


def code_of(project: Project) -> Code:
    return Stock(project, CIRSOC_201.concrete, 25 * MPA, _UNIT).code(partial(_rules, project))


def _rules(project: Project) -> Rules:
    site = site_of(project.site)
    use = project.loads.use or _USUAL_USE[site.group]
    loads = _LOADS.rules(project, use)
    terrace = loads[0].live["roof"] > _LOADS.roof * KN
    options = terrace, project.masonry.isolated_partitions, project.analysis.method == "static"
    seismic = PartOne(site, use, *options)
    # The larger of the f1 of part I and of part II 1.3.
    live = 1.0 if use == "assembly" else max(seismic.live_share(roof=False), 0.5)
    steel = CIRSOC_201.steel(project.materials.steel or 420 * MPA)
    members = PartTwo(CIRSOC_201, steel, combinations(site, live), cracked=True)
    by_capacity = combinations(site, live, _OVERSTRENGTH)
    soil = SoilRules(
        Clause(seismic.book, "9.2.1"),
        by_capacity,
        allowances=(0.4 * _SAFETY, _SAFETY),
        safety=(1 / 0.4, 1.0),
        tie_share=seismic.static_coefficient(0.0, 3.0),
        tie_clause=Clause(seismic.book, "9.2.4.1"),
        assumptions=(
            "Foundations take 3 times the quake, the Ω0 of a ductile frame, or else the "
            "overstrength of a column's foot (part II 6.3). The soil's strength is 3 times a "
            "given allowable pressure, with φ = 0.4 under gravity and 1 in that quake. Ties take "
            "the plateau of the spectrum over an R of 3, or else the grip of the soil.",
        ),
        overturning=_OVERSTRENGTH * seismic.overturning_factor,
        factored=by_capacity,
    )
    slabs = Slabs(members)
    rules = rules_of(loads, seismic, slabs, AciWalls(members, False), soil, (str(site),), _UNIT)
    return replace(rules, footings=Footings(slabs, soil))
