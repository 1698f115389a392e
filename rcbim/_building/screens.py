"""Panels of heavy wall that bear nothing: sills, partitions, infills and parapets."""

from dataclasses import dataclass

from rcbim._building.ledger import Ledger
from rcbim._building.model import Area, Building
from rcbim._building.solids import Solid


@dataclass(frozen=True)
class Screen:
    guid: str
    footprint: Area


def screens_of(solids: list[Solid], building: Building, ledger: Ledger) -> list[Screen]:
    return [
        Screen(s.guid, s.footprint)
        for s in solids
        if ledger.role_of(s) in ("sill", "partition", "infill", "parapet")
    ]
