"""A model that joints divide is several buildings, and each must stand by itself."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from string import ascii_uppercase
from typing import TypeVar

import numpy as np
import shapely
from scipy.cluster.hierarchy import DisjointSet

from rcbim._building.model import Area, Building, Floor
from rcbim._building.shapes import polygons_in, united
from rcbim._building.storeys import with_areas, with_attic

Item = TypeVar("Item")


def blocks_of(building: Building) -> list[Building]:
    """The largest first. Findings and remarks stay whole in each."""
    groups = _groups(building)
    if len(groups) < 2:
        return [building]
    outlines = [united(f.outline for f in building.floors if f.members & keys) for keys in groups]
    tree = shapely.STRtree(outlines)

    def owner(shape: Area) -> int:
        return int(tree.query_nearest(shape.representative_point()).min())

    strays = {m.key: m.footprint for m in building.uprights}
    strays |= {beam.key: beam.axis.strip(beam.width) for beam in building.beams}
    for keys in _connected(building).subsets():
        if not any(keys & group for group in groups):
            groups[owner(strays[min(keys)])] |= keys
    return [_block(building, index, keys, owner) for index, keys in enumerate(groups)]


def _connected(building: Building) -> "DisjointSet[str]":
    sets = DisjointSet([*(m.key for m in building.uprights), *(b.key for b in building.beams)])
    links = [(member.key, key) for member in building.uprights for key in member.below]
    links += [(beam.key, end.key) for beam in building.beams for end in beam.ends if end.key]
    links += [(min(floor.members), key) for floor in building.floors for key in floor.members]
    links += [(lintel.supports[0], lintel.supports[-1]) for lintel in building.lintels]
    for storey in building.storeys:
        members = [member for member in building.uprights if member.storey == storey.index]
        tree = shapely.STRtree([member.footprint for member in members])
        pairs = tree.query(tree.geometries, "dwithin", 0.005).T
        links += [(members[one].key, members[other].key) for one, other in pairs]
    for one, other in links:
        sets.merge(one, other)
    return sets


def _groups(building: Building) -> list[set[str]]:
    """Connected members that have a floor, and stand in every storey up to their top."""
    storey_of = {member.key: member.storey for member in building.uprights}

    def floor_area(keys: set[str]) -> float:
        return round(sum(f.outline.area for f in building.floors if f.members & keys), 2)

    def complete(keys: set[str]) -> bool:
        storeys = {storey_of[key] for key in keys if key in storey_of}
        above_ground = max(storeys) > building.seismic_base.index
        return above_ground and storeys == set(range(1, max(storeys) + 1))

    found = [keys for keys in _connected(building).subsets() if floor_area(keys) and complete(keys)]
    return sorted(found, key=lambda keys: (-floor_area(keys), min(keys)))


def _block(
    building: Building, index: int, keys: set[str], owner: Callable[[Area], int]
) -> Building:
    def within(items: Iterable[Item], shape: Callable[[Item], Area]) -> tuple[Item, ...]:
        return tuple(item for item in items if owner(shape(item)) == index)

    def parts_within(outline: Area) -> Area:
        return united(within(polygons_in(outline), lambda part: part))

    top = max(member.storey for member in building.uprights if member.key in keys)
    name = ascii_uppercase[index] if index < len(ascii_uppercase) else str(index + 1)
    storeys = [replace(s, name=f"{s.name}, block {name}") for s in building.storeys[:top]]
    pieces = []
    for piece in building.pieces:
        if (share := (outline := parts_within(piece.outline)).area / piece.outline.area) > 0:
            sway = np.bincount(
                [min(level, top) for level, _ in piece.sway], [s for _, s in piece.sway]
            )
            moved = {"level": min(piece.level, top), "sway": tuple(enumerate(sway.tolist()))}
            pieces.append(replace(piece, outline=outline, volume=piece.volume * share, **moved))  # type: ignore[arg-type]
    surfaces = [
        replace(surface, outline=outline, level=min(surface.level, top))
        for surface in building.surfaces
        if not (outline := parts_within(surface.outline)).is_empty
    ]
    slabs = [
        replace(slab, outline=outline)
        for slab in building.slabs
        if slab.level <= top and not (outline := parts_within(slab.outline)).is_empty
    ]
    floors: list[Floor] = [floor for floor in building.floors if floor.members & keys]
    block = replace(
        building,
        block=name,
        levels=building.levels[: top + 1],
        storeys=tuple(storeys),
        piers=tuple(pier for pier in building.piers if pier.key in keys),
        columns=tuple(column for column in building.columns if column.key in keys),
        beams=tuple(beam for beam in building.beams if beam.key in keys),
        ring_beams=tuple(ring for ring in building.ring_beams if ring.pier in keys),
        lintels=tuple(lintel for lintel in building.lintels if lintel.supports[0] in keys),
        tie_columns=within(building.tie_columns, lambda column: column.footprint),
        dropped_piers=within(building.dropped_piers, lambda pier: pier.axis.strip(0.1)),
        footings=within(building.footings, lambda footing: footing.outline),
        flights=within(building.flights, lambda flight: flight.footprint),
        screens=within(building.screens, lambda screen: screen.footprint),
        floors=tuple(floors),
        slabs=tuple(slabs),
        pieces=tuple(pieces),
        surfaces=tuple(surfaces),
    )
    return with_attic(with_areas(block))
