"""The layers of a drawing, and the pen of each."""

from enum import Enum
from typing import NamedTuple


class Pen(NamedTuple):
    colour: str
    # On paper, in mm. Widths are among those that DXF knows.
    width: float
    dashes: tuple[float, ...] = ()
    # Of filled areas.
    tint: str = "#d9d9d9"


class Layer(Enum):
    """Areas are filled in this order, so the later hide the earlier."""

    GRID = Pen("#8a8a8a", 0.13, (6.0, 1.0, 0.5, 1.0))
    BEYOND = Pen("#777777", 0.13, (1.5, 1.0))
    SLAB = Pen("#555555", 0.18, tint="#f4f4f4")
    STAIR = Pen("#555555", 0.18, tint="#eeeeee")
    FOOTING = Pen("#000000", 0.35, tint="#efefef")
    PARTITION = Pen("#9a7b62", 0.13, tint="#fbf1e6")
    MASONRY = Pen("#8a4b1f", 0.18, tint="#efcfb0")
    BEAM = Pen("#000000", 0.25, tint="#e4e4e4")
    BRACING = Pen("#1d6b45", 0.18, tint="#7cc4a0")
    WALL = Pen("#000000", 0.35, tint="#a8a8a8")
    CONFINEMENT = Pen("#000000", 0.25, tint="#5c5c5c")
    COLUMN = Pen("#000000", 0.35, tint="#787878")
    CONCRETE = Pen("#000000", 0.3, tint="#f2f2f2")
    TIES = Pen("#1d6b45", 0.18)
    BARS = Pen("#0b3d91", 0.35)
    SPREAD = Pen("#6f8fc9", 0.09)
    DIMENSIONS = Pen("#333333", 0.13)
    TEXT = Pen("#000000", 0.13)
    TABLE = Pen("#000000", 0.18)
    FRAME = Pen("#000000", 0.5)
    UNCHECKED = Pen("#b36b00", 0.35, (1.5, 0.7))
    FAILS = Pen("#d00000", 0.5)
