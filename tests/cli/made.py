"""Results made by hand, in SI, with round numbers in kN or tonf."""

from dataclasses import replace

import numpy as np

from rcbim._building.model import Building, Finding
from rcbim._core.axes import Axes
from rcbim._core.checks import Check, NotChecked
from rcbim._core.elements import Element, Layer, Model
from rcbim._core.fix import Fix, FixedStorey, WallChange
from rcbim._core.outcome import MemberRecord, Outcome
from rcbim._core.results import (
    Density,
    Design,
    DirectionDensity,
    DirectionResponse,
    Gravity,
    Mode,
    PierCount,
    Seismic,
    StoreyDensity,
    StoreyResponse,
)
from rcbim._core.study import DensityStudy
from rcbim._core.units import Quantity

GUID = "2$FMi0ABfPNB0gXhDNmcN2"
NAME = '[bold]Muro[/x] :smile: \x1b[2J\x9b\u202e\x7f Ø≤ñ 墙\r\nzone = "1"\n[site]' + " long" * 20
INPUTS = {"As": Quantity(5e-4, "m2 section"), "fc": Quantity(21e6, "Pa")}
PASSING = Check("beam.flexure", "E.060", "10.2", "Mu ≤ φMn", 40e3, 50e3, "N.m", INPUTS, guid=GUID)
FAILING = replace(PASSING, id="beam.shear", demand=np.float64(100.1e3), capacity=100e3, unit="N")
UNCHECKED = NotChecked(GUID, "stairs are not designed")
ENDS, SIZES = ((0.0, 0.0), (1.2, 0.0)), (0.9, 1.2, 0.13, 0.13)
TEXT = "Lengthen it to 1.20 m."
CHANGE = WallChange(GUID, "pier 1", 1, NAME, "lengthen", "x", *ENDS, *SIZES, 0.1, 0.6, TEXT)
FIXED = FixedStorey(1, NAME, 0.03, (0.05, 0.02), (0.05, 0.031), (0.0, 0.01), (0.0, 0.02))
FIX = Fix((CHANGE,), 0.6, (FIXED,), True, ("Cost is relative.",))


def density(passes=True, name=NAME):
    along_x = DirectionDensity(5.0, 0.05, 0.05, True)
    along_y = DirectionDensity(4.0, 0.04 if passes else 0.02, 0.015, np.bool_(passes))
    pier = PierCount(GUID, "x", 0.9, 0.13, False, "shorter than 1.20 m", ((0.0, 0.0), (0.9, 0.0)))
    outline = (((0.0, 0.0), (10.0, 0.0), (10.0, 10.0), (0.0, 10.0)),)
    storey = StoreyDensity(name, 0.0, 100.0, 0.03, along_x, along_y, (pier,), "s", 1, outline)
    checks = ((PASSING if passes else FAILING).on("s", name),)
    fix = None if passes else FIX
    return Density("house", ("E.070-2006",), (storey,), checks, (), ("Walls are confined.",), fix)


def study(passes=True, compare=False, name=NAME):
    """Under the proposal, it does the opposite."""
    own = density(passes, name)
    proposal = replace(density(not passes, name), codes=("E.070-2019 proposal (partial)",))
    editions = {"2006": own, "2019-proposal": proposal} if compare else {}
    return DensityStudy(own, True, {GUID: name}, editions)


def design(checks=(PASSING,), not_checked=(), assumptions=("Gross sections.",)):
    storeys = (StoreyResponse("First", 98066.5, 0.002), StoreyResponse("Second", 5e4, 0.008))
    response = DirectionResponse("frames", 8.0, 0.3, 1.2e5, None, 1.0, 0.007, storeys)
    record = MemberRecord(GUID, "span 1", {"Mu": Quantity(40e3, "N.m")}, {"Top": '3 Ø5/8"'})
    return Design(
        "house",
        ("E.030-2026", "E.060-2009"),
        Gravity(900e3, 200e3, 1100e3),
        (Mode(0.3, 0.8, 0.0), Mode(0.25, 0.0, 0.85)),
        Seismic("static", 980665.0, (), response, response),
        Outcome(tuple(checks), tuple(not_checked), tuple(assumptions), (record,)),
        1234.0,
        {GUID: NAME},
        density(),
    )


def inspection():
    wall = Element(GUID, "IfcWall", "wall", None, None, NAME, NAME, layers=(Layer(NAME),))
    finding = Finding(GUID, "IfcWall", NAME, "partition", "carries no floor", None)
    building = Building(NAME, "b", Axes(), (), (), findings=(finding,), warnings=(NAME,))
    return Model(NAME, "IFC4", "b", (0.0, 0.0), (wall,), ()), building
