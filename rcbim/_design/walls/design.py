"""Design of every concrete wall of a building."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from rcbim._building.confinement import is_masonry
from rcbim._building.model import Beam
from rcbim._core.actions import MY, MZ
from rcbim._core.checks import NotChecked
from rcbim._core.diagrams import Diagram
from rcbim._core.outcome import MemberRecord, Outcome, SizeRequest, merged
from rcbim._core.units import Quantity
from rcbim._design.analysed import Analysed
from rcbim._design.concrete.choice import worst_of_each
from rcbim._design.concrete.loading import factored, is_usable
from rcbim._design.walls.beams import design_beam_in_wall
from rcbim._design.walls.forces import forces_of
from rcbim._design.walls.hinges import CastColumn
from rcbim._design.walls.settle import Walls
from rcbim._design.walls.spandrels import design_spandrels
from rcbim._design.walls.stacks import Wall, walls_of
from rcbim._design.walls.strength import renamed
from rcbim._detailing.wall_bars import wall_bars
from rcbim._detailing.walls import WallSteel

# For a column cast in a wall whose bars are not known: about the most that is ever built.
_HEAVY_COLUMN = 0.04
_ASSUMPTIONS = (
    "Each concrete pier resists its own forces with its own bars. Flanges, and columns cast in a "
    "wall, count in its capacity shear and its boundary elements, but not in its strength.",
    "A wall's own torsion is neglected.",
)
_ROUGH = (
    "Some concrete walls resist sliding only if their construction joints are cleaned and "
    'roughened to 6 mm. Their steel says so under "Joints", and the drawings must too.'
)
_FRAMED = (
    "This pier is as short as a column and carries the beams of a frame, but its joint and its "
    "strength against theirs are not checked. Draw it as a column."
)
_TOO_SHORT = (
    "Some concrete walls fail at any reasonable thickness: they need length, or more walls."
)


def design_concrete_walls(analysed: Analysed, steel: Mapping[str, float]) -> Outcome:
    """`steel` is that of each column, which adds to the hinge of any wall cast with it."""
    piers = [pier for pier in analysed.building.piers if not is_masonry(pier)]
    if not all(is_usable(analysed.response.actions.get(pier.key)) for pier in piers):
        reason = "the analysis gives a concrete wall no forces, so none is designed"
        return Outcome(not_checked=tuple(NotChecked(g, reason) for p in piers for g in p.guids))
    spandrels = design_spandrels(analysed)
    if not piers:
        return spandrels
    rules, walls = analysed.rules.walls, walls_of(analysed)
    columns = dict(_cast_columns(walls, analysed, steel))
    settled = Walls(analysed.building, walls, forces_of(walls, analysed), columns, rules)
    settled.settle()
    outcomes = [Outcome(assumptions=(*_ASSUMPTIONS, *rules.assumptions))]
    outcomes += [wall_outcome(walls[pier.key], settled, analysed.building.beams) for pier in piers]
    numbers: dict[str, int] = defaultdict(int)
    for ring in analysed.building.ring_beams:
        if ring.pier in walls:
            numbers[ring.guid] += 1
            wall, own = walls[ring.pier], settled.steel[ring.pier]
            outcomes.append(design_beam_in_wall(ring, numbers[ring.guid], wall, own, rules))
    return merged([*outcomes, spandrels])


def _cast_columns(
    walls: Mapping[str, Wall], analysed: Analysed, steel: Mapping[str, float]
) -> Iterator[tuple[str, CastColumn]]:
    for column in {c.key: c for wall in walls.values() for c in wall.columns}.values():
        if (actions := analysed.response.actions.get(column.key)) and is_usable(actions):
            loading = factored(actions, analysed.rules.concrete.combinations)
            yield (
                column.key,
                CastColumn(loading, steel.get(column.key) or _HEAVY_COLUMN * column.footprint.area),
            )


def wall_outcome(wall: Wall, walls: Walls, beams: Sequence[Beam]) -> Outcome:
    pier, rules, steel = wall.pier, walls.rules, walls.steel[wall.key]
    reinforcer = walls.reinforcer(wall.key)
    sized = worst_of_each([*reinforcer.strength.size_checks(), *reinforcer.checks(steel)])
    remarks, requests = [_ROUGH] * steel.roughened, []
    if failed := tuple(check.id for check in sized if not check.passes):
        if needed := walls.least_thickness(wall.key):
            sizes = (wall.web.thickness,), (needed,)
            requests.append(SizeRequest(pier.guid, pier.place, "wall", pier.key, *sizes, failed))
        else:
            remarks.append(_TOO_SHORT)
    framed = wall.is_column and any(e.key == wall.key for beam in beams for e in beam.ends)
    strong = rules.concrete.needs_strong_column(reinforcer.strength.along, math.inf)
    left = [_FRAMED] * (framed and strong)
    left += [] if wall.is_column else rules.pier_omissions(wall.web, pier.clear_height)
    checks = (*sized, *worst_of_each(renamed(rules.material_limits(wall.web))))
    return Outcome(
        checks=tuple(check.on(pier.guid, pier.place) for check in checks),
        not_checked=tuple(NotChecked(pier.guid, reason, pier.place) for reason in left),
        assumptions=tuple(remarks),
        records=(_record(wall, walls),),
        bars=tuple(wall_bars(pier, wall.heights, steel, rules.cover(wall.web), rules)),
        requests=tuple(requests),
    )


def _record(wall: Wall, walls: Walls) -> MemberRecord:
    forces, needs = walls.forces[wall.key], walls.needs[wall.key]
    sizes = {
        "Pu": Quantity(max(float(forces.axial.max()), 0.0), "N"),
        "Pu_tension": Quantity(max(-float(forces.axial.min()), 0.0), "N"),
        "Mu": Quantity(float(forces.size(MY).max()), "N.m"),
        "Mu_across": Quantity(float(forces.size(MZ).max()), "N.m"),
        "Vua": Quantity(float(forces.shear.max()), "N"),
        "Vu": Quantity(float(needs.shear.max()), "N"),
    }
    steel = _described(walls.steel[wall.key], bool(needs.boundaries))

    def diagrams() -> Iterator[Diagram]:
        return walls.strength(wall).diagrams(walls.steel[wall.key].verticals)

    return MemberRecord(wall.pier.guid, wall.pier.place, sizes, steel, diagrams=diagrams)


def _described(steel: WallSteel, confined: bool) -> dict[str, str]:
    layout, ties = steel.verticals, steel.ties
    ends, kinds = layout.ends, {row.kind for row in layout.rows}
    found = {"Each end": f"{ends.rows * ends.lines} Ø{ends.bar.name} over {ends.reach:.2f} m"}
    if layout.inner and "inner" in kinds:
        inner = layout.inner
        found["Inner cages"] = f"{inner.lines} Ø{inner.bar.name} @ {inner.pitch:.3g} m"
    if ties:
        found["Ties"] = f"Ø{ties.bar.name} @ {ties.spacing:.3g} m" + ", confined" * confined
    if "web" in kinds:
        found["Vertical"] = str(layout.curtain)
    found["Horizontal"] = str(steel.horizontal)
    return found | {"Joints": "roughened to 6 mm" if steel.roughened else "clean"}
