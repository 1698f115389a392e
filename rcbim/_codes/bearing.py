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


def meyerhof_capacity(soil: Strength, contact: Contact) -> float:
    """With his factors of shape and tilt, and none for depth."""
    (nc, nq), passive = (
        prandtl_factors(soil.friction),
        math.tan(math.pi / 4 + soil.friction / 2) ** 2,
    )
    slender = passive * contact.width / contact.length if contact.length else 0.0
    upright = (1 - contact.tilt / (math.pi / 2)) ** 2
    leaning = max(1 - contact.tilt / max(soil.friction, 1e-9), 0.0) ** 2
    shape = 1 + 0.1 * slender * (soil.friction > math.radians(10))
    ngamma = (nq - 1) * math.tan(1.4 * soil.friction)
    factors = Terms(
        (1 + 0.2 * slender) * upright * nc, shape * upright * nq, shape * leaning * ngamma
    )
    return bearing_capacity(soil, contact, factors)


def effective_side(side: float, force: float, moment: float) -> float:
    """Meyerhof's: shorter by twice the eccentricity."""
    return max(side - 2 * abs(moment) / force, 0.0) if force > 0 else 0.0
