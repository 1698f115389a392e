"""Guatemala's standards for one project. Each edition keeps its own load factors and φ."""

from dataclasses import replace
from functools import partial

from rcbim._codes.aci.assembly import rules_of
from rcbim._codes.aci.catalogues import by_number
from rcbim._codes.aci.footings import Clause, SoilRules
from rcbim._codes.aci.frames import Aci
from rcbim._codes.aci.slabs import AciSlabs
from rcbim._codes.aci.version import OLDER_PHI, PHI_OF_2008, Hooping, Version, sections_of_2005
from rcbim._codes.aci.walls import AciWalls
from rcbim._codes.citing import Book, unverified
from rcbim._codes.code import Code, Rules
from rcbim._codes.concrete import Combination
from rcbim._codes.guatemala import nse, ubc
from rcbim._codes.load_tables import LoadTable, Use
from rcbim._codes.stock import Stock
from rcbim._core.units import KGF, KGF_CM2, MM
from rcbim._project.settings import Project

_UNIT = "kgf/cm²", KGF_CM2
# ACI's own text was not read, only its translation in NSR-10.
ACI_2011 = Version(Book("ACI 318-11", unverified), by_number(12.0), PHI_OF_2008)
# With its appendix C.
ACI_2005 = Version(
    Book("ACI 318-05", lambda clause: unverified(sections_of_2005(clause))),
    ACI_2011.catalogue,
    OLDER_PHI,
    hooping=Hooping(8, 300 * MM, outer_core=False),
    shear_factor=0.166,
    balanced_share=0.5,
)
OLDER_COMBINATIONS = (
    Combination("1.4D + 1.7L", 1.4, 1.7),
    Combination("1.4D", 1.4, 0.0),
    Combination("0.75(1.4D + 1.7L) ± 1.4E", 1.05, 1.275, 1.4),
    Combination("0.9D ± 1.4E", 0.9, 0.0, 1.4),
)
_LOADS = LoadTable(
    "AGIES NSE 2-2018",
    unverified("table 3.7.1-1"),
    ("kgf/m²", KGF),
    {
        "housing": Use(200, 300),
        "hotel": Use(200, 500),
        "offices": Use(250, 300),
        "school": Use(200, 500),
        "hospital": Use(250, 500),
        "library": Use(200, 500),
        "assembly": Use(500, 500),
        "shops": Use(350, 500),
        "storage": Use(600, 600),
        "parking": Use(250, 500),
    },
    roof=100,
    finishes=150,
    balcony=500,
)
_USUAL_USE = {"important": "school", "essential": "hospital"}


def code_of(project: Project) -> Code:
    older = project.editions.get("seismic") == "ubc"
    concrete = (ACI_2005 if older else ACI_2011).concrete
    return Stock(project, concrete, 281 * KGF_CM2, _UNIT).code(partial(_rules, project, older))


def _rules(project: Project, older: bool) -> Rules:
    seismic: nse.Nse | ubc.Ubc
    if older:
        seismic, version, combinations = ubc.seismic_of(project.site), ACI_2005, OLDER_COMBINATIONS
        heave, quake, ties = 0.0, 1.0, 0.10
    else:
        seismic, version = nse.seismic_of(project.site), ACI_2011
        heave, quake, ties = seismic.heave, 0.7, 0.10 * seismic.scd
        combinations = (
            Combination("1.2D + 1.6L", 1.2, 1.6),
            Combination("1.4D", 1.4, 0.0),
            Combination("(1.2 + Svd)D + L ± E", 1.2 + heave, 1.0, 1.0),
            Combination("(0.9 − Svd)D ± E", 0.9 - heave, 0.0, 1.0),
        )
    steel = version.steel(project.materials.steel or 4200 * KGF_CM2)
    members = Aci(version, steel, combinations, cracked=not older)
    service = (
        Combination("D + L", 1.0, 1.0),
        Combination(f"D + L ± {quake:g}E", 1 + quake * heave, 1.0, quake),
        Combination(f"0.8D ± {quake:g}E", 0.8 - quake * heave, 0.0, quake),
    )
    loads = _LOADS.rules(project, _USUAL_USE.get(str(project.site["category"]).lower(), "housing"))
    where = Clause(replace(seismic.book, name=_LOADS.name) if not older else seismic.book, "")
    soil = SoilRules(
        where,
        service,
        allowances=(1.0, 4 / 3),
        safety=(3.0, 2.25),
        tie_share=ties,
        tie_clause=where,
        assumptions=(
            "In the quake the allowable pressure rises by a third. Every footing is tied.",
        ),
        overturning=quake / service[-1].dead,
    )
    return rules_of(
        loads, seismic, AciSlabs(members), AciWalls(members), soil, (str(seismic),), _UNIT
    )
