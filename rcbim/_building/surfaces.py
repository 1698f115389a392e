"""The plan areas that finishes and live loads act on."""

from collections.abc import Iterator
from dataclasses import replace

from rcbim._building.carriers import Carriers
from rcbim._building.ledger import Ledger
from rcbim._building.model import Building, Surface
from rcbim._building.shapes import grown, polygons_in, united
from rcbim._building.solids import Solid


def surfaces_of(solids: list[Solid], building: Building, ledger: Ledger) -> list[Surface]:
    levels = Carriers(building)
    roofs = [solid for solid in solids if ledger.role_of(solid) == "roof"]
    stairs = [solid for solid in solids if ledger.role_of(solid) == "stair"]
    loose = [s for s in solids if ledger.role_of(s) == "undesigned" and s.element.kind == "slab"]
    # Any floor lower down may be a terrace, so only the top one counts as a roof.
    top_storey = max(storey.index for storey in building.storeys if not storey.penthouse)
    found = []
    for floor in building.floors:
        covers = [other.outline for other in building.floors if other.level > floor.level]
        covers += [s.footprint for s in (*roofs, *loose) if s.top > levels.z[floor.level] + 1.5]
        inside = floor.outline & united(covers) if floor.level >= top_storey else floor.outline
        found.append(Surface("floor", inside, floor.level))
        found.append(Surface("roof", floor.outline - inside, floor.level))
    for index in range(1, len(levels.z)):
        over = united(roof.footprint for roof in roofs if levels.of_roof(roof) == index)
        found.append(Surface("light-roof", over, index))
        slabs = united(slab.footprint for slab in loose if levels.nearest(slab.top) == index)
        found.append(Surface("floor", slabs & levels.extents[index], index))
        flights = united(s.footprint for s in stairs if _arrives_at(s, levels) == index)
        found.append(Surface("stair", flights & grown(levels.extents[index], 2.0), index))
    for solid in solids:
        if (solid.override.finishes, solid.override.live) != (None, None):
            found = [part for surface in found for part in _with_own_loads(surface, solid, levels)]
    found = [replace(surface, outline=united(polygons_in(surface.outline))) for surface in found]
    return [surface for surface in found if surface.outline.area > 1e-3]


def _arrives_at(stair: Solid, levels: Carriers) -> int:
    return levels.under(stair.top - 0.5) + 1


def _with_own_loads(surface: Surface, solid: Solid, levels: Carriers) -> Iterator[Surface]:
    is_stair = solid.element.kind == "stair" or solid.element.predefined_type == "LANDING"
    if is_stair:
        applies = surface.use == "stair" and surface.level == _arrives_at(solid, levels)
    elif surface.use == "light-roof":
        applies = not solid.flat and surface.level == levels.of_roof(solid)
    else:
        applies = surface.use != "stair" and solid.flat and surface.level == levels.of_floor(solid)
    if not applies or solid.element.kind in ("wall", "column", "beam"):
        yield surface
        return
    given = {"finishes": solid.override.finishes, "live": solid.override.live}
    own = {name: load for name, load in given.items() if load is not None}
    yield replace(surface, outline=surface.outline - solid.footprint)
    yield replace(surface, outline=surface.outline & solid.footprint, **own)  # type: ignore[arg-type]
