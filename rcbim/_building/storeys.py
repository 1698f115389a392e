"""What each storey is to a code: how large, and whether a basement, a stair head or an attic."""

from collections.abc import Iterator
from dataclasses import replace

import shapely

from rcbim._building.floors import plan_area
from rcbim._building.ledger import Ledger
from rcbim._building.levels import MINOR_FLOOR
from rcbim._building.model import Area, Building
from rcbim._building.shapes import filled, united
from rcbim._core.checks import NotChecked
from rcbim._core.errors import InputError

# Solid walls round this share of a buried storey show that they hold earth.
_ENCLOSED = 0.8
# With no door or window, and its ceiling no higher than this, there is little doubt of it.
_SEALED, _HIGHEST_CEILING = 0.98, 0.3
_LEAST_COVERED = 0.5
# Walls this tall on the roof, round this share of it, make one more storey.
_ATTIC_HEIGHT, _ATTIC_SHARE = 2.0, 0.3


def members_under(building: Building, level: int) -> dict[str, Area]:
    """Footprints of the piers, columns and beams that carry a level, by key."""
    found = {m.key: m.footprint for m in building.uprights if m.storey == level}
    return found | {b.key: b.axis.strip(b.width) for b in building.beams if b.level == level}


def with_areas(building: Building) -> Building:
    """Measures each storey, and marks a small top one as a stair head."""
    storeys = []
    for storey in building.storeys:
        floors = [floor for floor in building.floors if floor.level == storey.index]
        over = united(floor.outline for floor in building.floors if floor.level > storey.index)
        area = plan_area(floors, members_under(building, storey.index), over)
        storeys.append(replace(storey, plan_area=area, penthouse=False))
    *lower, top = storeys
    if lower and not lower[-1].basement and top.plan_area < MINOR_FLOOR * lower[-1].plan_area:
        top = replace(top, penthouse=True)
    return replace(building, storeys=(*lower, top))


def open_floors(building: Building) -> Iterator[NotChecked]:
    for storey in building.storeys:
        slabs = sum(floor.outline.area for floor in building.floors if floor.level == storey.index)
        if 0 < slabs < _LEAST_COVERED * storey.plan_area:
            reason = "a floor over less than half of its storey is taken to hold all its walls"
            yield NotChecked(storey.guid, reason, storey.name)


def with_attic(building: Building) -> Building:
    roof = [storey for storey in building.storeys if not storey.penthouse][-1]
    walls = {finding.guid for finding in building.findings if "Wall" in finding.ifc_class}
    tall = [
        piece.outline
        for piece in building.pieces
        if piece.guid in walls
        and piece.level >= roof.index
        and piece.top > roof.top + _ATTIC_HEIGHT
    ]
    enclosed = shapely.GeometryCollection(tall).convex_hull.area
    return replace(building, attic=enclosed > _ATTIC_SHARE * roof.plan_area)


def with_basements(building: Building, stated: str | None, grade: int, ledger: Ledger) -> Building:
    """`grade` is the level nearest z = 0 where the base lies a storey under it, or else 0."""
    names = [level.name for level in building.levels[:-1]]
    if stated is not None:
        folded = [name.casefold() for name in names]
        if stated.casefold() not in folded:
            raise InputError(
                f"analysis.seismic_base is {stated!r}, which is no level with a storey on it.",
                f"Give one of: {', '.join(names)}.",
            )
        base = folded.index(stated.casefold())
    elif 0 < grade < len(names) and (walled := _walled_share(building, grade)) > _ENCLOSED:
        base = grade
        if walled < _SEALED or building.levels[base].z > _HIGHEST_CEILING:
            reason = (
                "a storey with openings, or partly above z = 0, is taken as a buried basement "
                "and not counted; analysis.seismic_base settles it"
            )
            ledger.doubts.append(NotChecked(building.levels[0].guid, reason))
        text = f"The seismic base is {names[base]}: walls enclose what lies under it, below z = 0"
        ledger.guess(building.levels[base].guid, f"{text}; set analysis.seismic_base if not buried")
    else:
        base = 0
        if grade:
            text = "A basement with open walls counts as a storey; see analysis.seismic_base"
            ledger.guess(building.levels[0].guid, text)
    storeys = tuple(replace(storey, basement=storey.index <= base) for storey in building.storeys)
    return replace(building, storeys=storeys, buried=bool(base or grade))


def _walled_share(building: Building, storeys: int) -> float:
    """Of the perimeter, in the most open of the lowest storeys."""
    return min(_walled_share_of(building, index + 1) for index in range(storeys))


def _walled_share_of(building: Building, storey: int) -> float:
    piers = [pier for pier in building.piers if pier.storey == storey]
    lintels = [lintel.axis.strip(0.2) for lintel in building.lintels if lintel.level == storey]
    beams = [beam.axis.strip(0.2) for beam in building.beams if beam.level == storey]
    walls = united(pier.axis.strip(pier.thickness, 0.05) for pier in piers)
    rim = filled(united([walls, *lintels, *beams]))
    if rim.area <= 0.6 * rim.convex_hull.area:
        return 0.0
    return float(walls.buffer(0.05).intersection(rim.boundary).length / rim.length)
