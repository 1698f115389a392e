"""Pipes, ducts and openings, and where they run through the structure."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from rcbim._core.arrays import Floats, Point3


@dataclass(frozen=True, eq=False)
class Service:
    guid: str
    name: str
    kind: Literal["pipe", "duct", "conduit", "opening"]
    # In world coordinates: (triangles, 3, 3).
    triangles: Floats
    # The element that an opening of the architect's cuts. It crosses no other.
    host: str | None = None


class Crossing(NamedTuple):
    service: str
    name: str
    kind: str
    guid: str
    # What is crossed, in words.
    member: str
    # In world coordinates.
    point: Point3
