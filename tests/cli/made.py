"""Results made by hand, in SI, with round numbers in kN or tonf."""

from dataclasses import replace

import numpy as np

from rcbim._building.model import Building, Finding
from rcbim._core.axes import Axes
from rcbim._core.checks import Check, NotChecked
from rcbim._core.elements import Element, Layer, Model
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
from rcbim._core.units import Quantity

GUID = "2$FMi0ABfPNB0gXhDNmcN2"
NAME = '[bold]Muro[/x] :smile: \x1b[2J\x9b\u202e\x7f Ø≤ñ 墙\r\nzone = "1"\n[site]' + " long" * 20
INPUTS = {"As": Quantity(5e-4, "m2 section"), "fc": Quantity(21e6, "Pa")}
PASSING = Check("beam.flexure", "E.060", "10.2", "Mu ≤ φMn", 40e3, 50e3, "N.m", INPUTS, guid=GUID)
FAILING = replace(PASSING, id="beam.shear", demand=np.float64(100.1e3), capacity=100e3, unit="N")
UNCHECKED = NotChecked(GUID, "stairs are not designed")


def density(passes=True):
    along_y = DirectionDensity(4.0, 0.04 if passes else 0.02, 0.02, np.bool_(passes))
    pier = PierCount(GUID, "x", 0.9, 0.13, False, "shorter than 1.20 m")
    storey = StoreyDensity(
        NAME, 0.0, 100.0, 0.03, DirectionDensity(5.0, 0.05, 0.05, True), along_y, (pier,)
    )
    checks = (PASSING if passes else FAILING,)
    return Density("house", ("E.070-2006",), (storey,), checks, (), ("Walls are confined.",))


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
