"""The foundation as it is drawn."""

from dataclasses import dataclass

from rcbim._building.ledger import Ledger
from rcbim._building.model import Area, Building
from rcbim._building.solids import Solid
from rcbim._core.materials import Concrete


@dataclass(frozen=True)
class Footing:
    guid: str
    outline: Area
    bottom: float
    top: float
    # Whether the body is a plain prism of that outline and height.
    prismatic: bool
    concrete: Concrete


def footings_of(solids: list[Solid], building: Building, ledger: Ledger) -> list[Footing]:
    return [_footing(solid) for solid in solids if ledger.role_of(solid) == "footing"]


def _footing(solid: Solid) -> Footing:
    prismatic = solid.volume > 0.99 * solid.footprint.area * solid.height
    return Footing(solid.guid, solid.footprint, solid.bottom, solid.top, prismatic, solid.concrete)
