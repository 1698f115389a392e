"""Bearing masonry that the code does not spare the check out of its plane."""

from collections.abc import Iterator
from itertools import pairwise

from rcbim._building.confinement import Placed, is_masonry
from rcbim._building.model import Pier
from rcbim._codes.bracing import Bay, Exposure
from rcbim._core.actions import N
from rcbim._core.checks import NotChecked
from rcbim._core.outcome import Outcome
from rcbim._design.bracing.scene import Scene
from rcbim._design.masonry.counting import panel_of
from rcbim._design.masonry.framed import governing_each, loaded_wall, sparing_checks

# Where the wall's body is not at hand, each face is taken to have this much plaster.
_COAT = 0.015


def design_bearing_walls(scene: Scene) -> Iterator[Outcome]:
    analysed, building = scene.analysed, scene.building
    floors = {floor.level for floor in building.floors}
    share = analysed.rules.seismic.live_share(roof=False)
    for pier in filter(is_masonry, building.piers):
        actions, row = analysed.response.actions.get(pier.key), scene.rows[pier.key]
        wall = loaded_wall(pier, row, building.storeys[pier.storey - 1], actions, share)
        if wall is None or actions is None:
            continue
        held = pier.braced and pier.storey in floors
        if held and all(c.passes for c in sparing_checks(pier, row, wall, scene.rules.masonry)):
            continue
        area = pier.length * pier.thickness
        stresses = float(actions.dead[:, N].min()) / area, wall.full_load / area
        yield _checked(pier, row, held, stresses, scene)


def _checked(
    pier: Pier, row: list[Placed], held: bool, stresses: tuple[float, float], scene: Scene
) -> Outcome:
    """Loaded as a facade, which any bearing wall may be."""
    rules, weights = scene.rules, scene.analysed.rules.loads.unit_weights
    gaps = [after.span.low - before.span.high for before, after in pairwise(row)]
    length = max(max(gaps, default=pier.length), 0.01)
    plate = rules.plate(Bay(length, pier.clear_height, min(len(row), 2), pier.braced))
    assert plate is not None
    levels = (pier.storey - 1, pier.storey)
    accelerations = tuple(scene.acceleration(level, pier.axis.angle) for level in levels)
    elevation = scene.building.levels[pier.storey].z - scene.building.seismic_base.z
    weight = pier.thickness * weights["masonry"] + pier.plastered * 2 * _COAT * weights["plaster"]
    loads = rules.loads(Exposure("facade", accelerations, elevation), weight).service
    load = max(loads, key=lambda one: one.pressure)
    checks = list(rules.bearing_wall_checks(panel_of(pier), plate, load, stresses))
    reason = (
        "The columns and ring beam of a wall with no floor on it are not checked as its braces."
    )
    return Outcome(
        checks=tuple(c for guid in pier.guids for c in governing_each(checks, guid, pier.place)),
        not_checked=() if held else (NotChecked(pier.guid, reason, pier.place),),
    )
