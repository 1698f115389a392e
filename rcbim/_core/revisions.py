"""Two revisions of a model, and what differs between them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, NamedTuple

from rcbim._core.arrays import Point3


class Result(NamedTuple):
    """Of an element with the members proposed in it, or of the whole building."""

    verdict: str | None = None
    utilisation: float | None = None
    steel: float = 0.0


class Results(NamedTuple):
    whole: Result
    by_guid: Mapping[str, Result]


class Part(NamedTuple):
    guid: str
    ifc_class: str
    name: str
    role: str
    materials: tuple[str, ...]
    # Of the least upright box round it: in the world, and its length, width and height.
    centre: Point3
    size: Point3
    # Of that length, from world X. None where the box is square.
    angle: float | None
    volume: float
    result: Result | None


class Change(NamedTuple):
    old: Part | None
    new: Part | None
    # "added" or "removed", or else what differs.
    what: tuple[str, ...]


class Revision(NamedTuple):
    name: str
    # Whence its results come.
    source: Literal["stored", "designed", "none"]
    whole: Result | None


@dataclass(frozen=True)
class Difference:
    old: Revision
    new: Revision
    changes: tuple[Change, ...]
    unchanged: int
    # Old and new GlobalIds of the elements that were matched by their position.
    renamed: tuple[tuple[str, str], ...]
