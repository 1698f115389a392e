"""Colombia's standards for one project. No factor of one edition enters the other."""

from functools import partial

from rcbim._codes.aci.assembly import rules_of
from rcbim._codes.aci.footings import Clause, SoilRules
from rcbim._codes.aci.frames import Aci
from rcbim._codes.aci.walls import AciWalls
from rcbim._codes.citing import Book, unverified
from rcbim._codes.code import Code, Rules
from rcbim._codes.colombia import nsr98
from rcbim._codes.colombia.concrete import DUCTILITY, NSR_10, Joists, ModerateWalls, TitleC
from rcbim._codes.colombia.masonry import TitleD
from rcbim._codes.colombia.seismic import Nsr10Seismic
from rcbim._codes.colombia.site import site_of
from rcbim._codes.concrete import Combination
from rcbim._codes.load_tables import LoadTable, Use
from rcbim._codes.stock import Stock
from rcbim._core.units import KN, MM, MPA
from rcbim._project.settings import Project

_BOOK = Book("NSR-10")
_UNIT = "MPa", MPA
_USUAL_FC, _USUAL_FY = 21 * MPA, 420 * MPA
# B.2.4.2. A roof's load counts as a floor's, and none is halved in the quake.
COMBINATIONS = (
    Combination("1.2D + 1.6L", 1.2, 1.6),
    Combination("1.4D", 1.4, 0.0),
    Combination("1.2D + L ± E", 1.2, 1.0, 1.0),
    Combination("0.9D ± E", 0.9, 0.0, 1.0),
)
# B.2.3.1.
_SERVICE = (
    Combination("D + L", 1.0, 1.0),
    Combination("D ± 0.7E", 1.0, 0.0, 0.7),
    Combination("D + 0.75(L ± 0.7E)", 1.0, 0.75, 0.525),
    Combination("0.6D ± 0.7E", 0.6, 0.0, 0.7),
)
_LOADS = LoadTable(
    _BOOK.name,
    "B.4.2",
    ("kN/m²", KN),
    {
        "housing": Use(1.8, 3.0),
        "hotel": Use(1.8, 3.0),
        "offices": Use(2.0, 3.0),
        **dict.fromkeys(("school", "hospital", "library"), Use(2.0, 5.0)),
        **dict.fromkeys(("assembly", "shops"), Use(5.0, 5.0)),
        "storage": Use(6.0, 6.0),
        "parking": Use(2.5, 3.0),
    },
    roof=1.8,
    finishes=1.6,
    balcony=5.0,
    fixed_partitions=True,
    remarks=(
        "Partitions that are not drawn belong in loads.partitions, as dead load: B.3.4.3 gives 3.0 "
        "kN/m² for masonry in housing. Book stacks take 7 kN/m², operating rooms 4 and heavy "
        "storage 12 (B.4.2), which no use gives.",
    ),
)
_USUAL_USE = {"I": "housing", "II": "assembly", "III": "school", "IV": "hospital"}
_SOIL_REMARK = "A given allowable pressure does not rise in the quake. Every footing is tied."


def code_of(project: Project) -> Code:
    older = project.editions.get("seismic") == "nsr-98"
    version, rules = (nsr98.VERSION, _of_1998) if older else (NSR_10, _of_2010)
    return Stock(project, version.concrete, _USUAL_FC, _UNIT).code(partial(rules, project))


def _of_2010(project: Project) -> Rules:
    site = site_of(project.site)
    seismic, ductility = Nsr10Seismic(site, project.loads.use), DUCTILITY[site.dissipation]
    steel = NSR_10.steel(project.materials.steel or _USUAL_FY)
    members = TitleC(NSR_10, steel, COMBINATIONS, detailed_for=ductility)
    moderate = ModerateWalls(members)
    soil = SoilRules(
        Clause(_BOOK, "B.2.3.1, H.4.7"),
        _SERVICE,
        allowances=(1.0, 1.0),
        safety=(3.0, 1.5),
        tie_share=0.25 * site.aa,
        tie_clause=Clause(_BOOK, "A.3.6.4.2"),
        assumptions=(_SOIL_REMARK,),
        overturning=seismic.overturning_factor,
        tie_slenderness=20 * (ductility == "special"),
        tie_larger_side={"DES": 20, "DMO": 30, "DMI": 40}[site.dissipation],
        strength_remarks=(
            "The soil study must also meet the direct factors of table H.2.4-1, and use no "
            "undrained strength in the quake (H.2.4.2).",
        ),
    )
    return rules_of(
        _LOADS.rules(project, _USUAL_USE[site.group]),
        seismic,
        Joists(members),
        moderate if ductility == "moderate" else AciWalls(members, ductility == "special"),
        soil,
        (str(site),),
        _UNIT,
        masonry=TitleD(site, members, seismic.live_share(roof=False), project.masonry.course),
    )


def _of_1998(project: Project) -> Rules:
    seismic, version = nsr98.seismic_of(project.site, project.loads.use), nsr98.VERSION
    members = Aci(version, version.steel(project.materials.steel or _USUAL_FY), nsr98.COMBINATIONS)
    service = (
        Combination("D + L", 1.0, 1.0),
        Combination("D + L ± 0.7E", 1.0, 1.0, 0.7),
        Combination("D ± 0.7E", 1.0, 0.0, 0.7),
    )
    soil = SoilRules(
        Clause(nsr98.BOOK, "B.2.3"),
        service,
        allowances=(1.0, 1.0),
        safety=(3.0, 2.0),
        tie_share=0.25 * seismic.aa,
        tie_clause=Clause(nsr98.BOOK, unverified("A.3.6")),
        assumptions=(_SOIL_REMARK,),
        overturning=seismic.overturning_factor,
        tie_larger_side=20,
    )
    walls = AciWalls(members, widest_spacing=500 * MM, web_cracking=0.25, both_shears=True)
    loads = nsr98.LOADS.rules(project, "housing")
    return rules_of(loads, seismic, Joists(members), walls, soil, (str(seismic),), _UNIT)
