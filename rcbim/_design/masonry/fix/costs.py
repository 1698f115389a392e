"""What a change costs, in cubic metres of masonry. The figures rank changes; they are not money."""

from rcbim._building.model import Pier
from rcbim._core.materials import Concrete

# With its bars and formwork.
CONCRETE_RATE = 4.0
# For each pier touched in each storey, so that a few changes win over many.
PER_PIER = 0.5


def new_volume(old: Pier, new: Pier) -> float:
    kept = old.length * old.thickness if new.material == old.material else 0.0
    return (new.length * new.thickness - kept) * old.clear_height


def cost_of(old: Pier, new: Pier) -> float:
    rate = CONCRETE_RATE if isinstance(new.material, Concrete) else 1.0
    return PER_PIER + rate * new_volume(old, new)
