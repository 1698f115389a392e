"""What a designer can draw of one member, in SI."""

from typing import Literal, NamedTuple

from rcbim._core.arrays import Floats
from rcbim._core.units import Unit


class Curve(NamedTuple):
    # A demand is a line along a beam, and loose points on an interaction diagram.
    kind: Literal["demand", "capacity"]
    x: Floats
    y: Floats


class Diagram(NamedTuple):
    """Along a beam from the face of its support, sagging positive; or moment against axial load.

    An interaction diagram holds the design strength in one plane, without the cap on axial load.
    """

    name: Literal["moment", "shear", "interaction-y", "interaction-z"]
    units: tuple[Unit, Unit]
    curves: tuple[Curve, ...]
