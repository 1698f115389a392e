"""Soils and foundations (E.050-2018), with the stability that E.020 asks for."""

import math
from collections.abc import Iterator

from rcbim._codes.bearing import Contact, Strength, Terms, bearing_capacity, prandtl_factors
from rcbim._core.checks import Check
from rcbim._core.units import Quantity

CODE = "E.050-2018"
_LOADS = "E.020-2006"
# 26.2 and 26.3.
LEAST_DEPTH, RAFT_EDGE = 0.80, 0.40
# Loose sand has more friction than this.
_LEAST_OF_SAND = math.radians(27)


def _kind(soil: Strength) -> str:
    frictional = soil.friction >= _LEAST_OF_SAND or not soil.cohesion
    return soil.kind or ("frictional" if frictional else "cohesive")


def remarks(soil: Strength) -> Iterator[str]:
    if soil.cohesion and soil.friction and not soil.kind:
        yield (
            f"E.050 20 counts either c or φ. The soil is taken as {_kind(soil)}, by whether φ "
            f"reaches {math.degrees(_LEAST_OF_SAND):.0f}°; set soil.kind from the soil study."
        )


def capacity(soil: Strength, contact: Contact) -> float:
    """20.2 and 20.3. The factors are Meyerhof's, from the book that 20.4 cites."""
    slender = 0.2 * contact.width / contact.length if contact.length else 0.0
    upright = (1 - contact.tilt / (math.pi / 2)) ** 2
    factors = Terms((1 + slender) * upright * prandtl_factors(0.0)[0], 0.0, 0.0)
    if _kind(soil) == "frictional":
        nq = prandtl_factors(soil.friction)[1]
        ngamma = (nq - 1) * math.tan(1.4 * soil.friction)
        leaning = max(1 - contact.tilt / max(soil.friction, 1e-9), 0.0) ** 2
        factors = Terms(0.0, upright * nq, (1 - slender) * leaning * ngamma)
    return bearing_capacity(soil, contact, factors)


def safety_factor(quake: bool) -> float:
    """21."""
    return 2.5 if quake else 3.0


def capacity_check(pressure: float, soil: Strength, contact: Contact, quake: bool) -> Check:
    ultimate, factor = capacity(soil, contact), safety_factor(quake)
    inputs = {
        "qd": Quantity(ultimate, "Pa"),
        "factor": Quantity(factor),
        "B": Quantity(contact.width, "m"),
        "L": Quantity(contact.length, "m"),
        "Df": Quantity(contact.depth, "m"),
    }
    id = "footing.soil-quake" if quake else "footing.soil"
    formula = "peak pressure, with no tension ≤ qd/factor, on the effective area"
    return Check(id, CODE, "20, 21, 28, 29", formula, pressure, ultimate / factor, "Pa", inputs)


def depth_check(depth: float) -> Check:
    formula = "Df ≥ 0.80 m (soil.depth says where the ground is)"
    return Check("footing.embedment", CODE, "26.2", formula, LEAST_DEPTH, depth, "m", kind="rule")


def raft_edge_check(depth: float) -> Check:
    formula = "the edge of a raft is 0.40 m deep"
    return Check("footing.raft-edge", CODE, "26.3", formula, RAFT_EDGE, depth, "m", kind="rule")


def overturning_check(moment: float, restoring: float) -> Check:
    """E.020 20 and 21."""
    formula = "1.5·M ≤ moment of the dead load, about an edge"
    return Check("footing.overturning", _LOADS, "21", formula, 1.5 * moment, restoring, "N.m")


def sliding_check(shear: float, resistance: float) -> Check:
    """E.020 20 and 22."""
    formula = "1.25·H ≤ friction and adhesion under the dead load"
    return Check("footing.sliding", _LOADS, "22", formula, 1.25 * shear, resistance, "N")
