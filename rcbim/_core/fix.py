"""The cheapest changes to the walls that make a building pass the wall density."""

from dataclasses import dataclass
from typing import Literal

from rcbim._core.arrays import Point

# "rebuild" is in solid masonry, for a wall of a unit that the code forbids.
Action = Literal["thicken", "lengthen", "rebuild", "concrete"]


@dataclass(frozen=True)
class WallChange:
    """What to do to one pier in one storey."""

    guid: str
    place: str
    storey: int
    storey_name: str
    # The most drastic of what is done; the sizes and `text` tell the rest.
    action: Action
    direction: Literal["x", "y", "skew"]
    # The pier's axis after the change, on the building's own axes.
    start: Point
    end: Point
    length_before: float
    length_after: float
    thickness_before: float
    thickness_after: float
    # Of new material: all of a wall that changes material, else what is added.
    volume: float
    # Relative, in cubic metres of masonry. It is not money.
    cost: float
    text: str


@dataclass(frozen=True)
class FixedStorey:
    """A storey checked again with the changes made. Pairs are along x and along y."""

    storey: int
    name: str
    required: float
    density_before: tuple[float, float]
    density_after: tuple[float, float]
    # From the centre of mass to the centre of rigidity, as shares of the plan's size.
    eccentricity_before: tuple[float, float]
    eccentricity_after: tuple[float, float]


@dataclass(frozen=True)
class Fix:
    changes: tuple[WallChange, ...]
    cost: float
    storeys: tuple[FixedStorey, ...]
    # Whether the wall density passes when checked again with the changes made.
    passes: bool
    remarks: tuple[str, ...]
