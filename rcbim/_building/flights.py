"""The concrete flights and landings of stairs and ramps."""

from dataclasses import dataclass

from rcbim._building.ledger import Ledger
from rcbim._building.model import Area, Building
from rcbim._building.solids import Solid


@dataclass(frozen=True)
class Flight:
    guid: str
    footprint: Area


def flights_of(solids: list[Solid], building: Building, ledger: Ledger) -> list[Flight]:
    return [Flight(s.guid, s.footprint) for s in solids if ledger.role_of(s) in ("stair",)]
