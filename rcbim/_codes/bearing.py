"""The general equation for the bearing capacity of soil, which every code fills in its own way."""

import math
from typing import NamedTuple


class Terms(NamedTuple):
    """One number for each term: of the cohesion, the overburden and the soil's own weight."""

    c: float
    q: float
    gamma: float


class Strength(NamedTuple):
    cohesion: float
    friction: float
    unit_weight: float
    # "cohesive" or "frictional", where the soil study says.
    kind: str | None = None


class Contact(NamedTuple):
    """The effective area of a footing, with the load at its centre."""

    width: float
    length: float
    depth: float
    # Of the load, from the vertical.
    tilt: float = 0.0


def prandtl_factors(friction: float) -> tuple[float, float]:
    """Nc and Nq."""
    if friction <= 0:
        return 2 + math.pi, 1.0
    nq = math.exp(math.pi * math.tan(friction)) * math.tan(math.pi / 4 + friction / 2) ** 2
    return (nq - 1) / math.tan(friction), nq


def bearing_capacity(soil: Strength, contact: Contact, factors: Terms) -> float:
    """`factors` hold those for shape and tilt as well."""
    weight = soil.unit_weight * (contact.depth * factors.q + contact.width / 2 * factors.gamma)
    return soil.cohesion * factors.c + weight


def effective_side(side: float, force: float, moment: float) -> float:
    """Meyerhof's: shorter by twice the eccentricity."""
    return max(side - 2 * abs(moment) / force, 0.0) if force > 0 else 0.0
