"""A masonry pier between its columns, with the forces that it is designed for."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from rcbim._building.confinement import Placed, Span
from rcbim._building.model import Pier, Storey
from rcbim._codes.masonry import MasonryRules, Wall, WallForces
from rcbim._core.actions import MY, VZ, Actions, N
from rcbim._core.checks import Check
from rcbim._core.materials import Masonry
from rcbim._design.concrete.choice import worst_of_each
from rcbim._design.masonry.counting import panel_of, to_mm


@dataclass(frozen=True)
class Framed:
    pier: Pier
    row: Sequence[Placed]
    wall: Wall
    forces: WallForces
    # Whether the masonry of its stack starts here.
    lowest: bool

    @property
    def panels(self) -> list[float]:
        """Between the centres of interior columns and the outer faces of the end ones."""
        low, high = extent(self.pier, self.row)
        inner = [min(max(placed.span.middle, low), high) for placed in self.row[1:-1]]
        return [after - before for before, after in pairwise([low, *inner, high])]


def extent(pier: Pier, row: Sequence[Placed]) -> Span:
    """Masonry beyond the end columns is not confined, and does not count."""
    if len(row) > 1 and (span := row[0].span.hull(row[-1].span).within(pier.length)).length > 0:
        return span
    return Span(0.0, pier.length)


def loaded_wall(
    pier: Pier, row: Sequence[Placed], storey: Storey, actions: Actions | None, live_share: float
) -> Wall | None:
    """None for a concrete pier, and where the analysis gave no usable forces."""
    if actions is None or not isinstance(pier.material, Masonry):
        return None
    dead, live = float(actions.dead[0, N]), float(actions.live[:1, 0, N].sum())
    shears = np.abs(actions.quake[:, :, VZ]).max(axis=1)
    sizes = (
        np.abs(actions.quake[..., [VZ, MY]]).reshape(actions.models, -1, 2).max(axis=1, initial=0.0)
    )
    shear, moment = sizes.max(axis=0)
    # Strength falls as moment grows against shear, so each model that matters keeps its own ratio.
    moment = max([moment, *(m * shear / v for v, m in sizes if v > shear / 3)])
    if not np.isfinite([dead, live, shear, moment]).all():
        return None
    return Wall(
        material=pier.material,
        length=extent(pier, row).length,
        thickness=to_mm(pier.thickness),
        storey_height=storey.height,
        full_load=dead + live,
        seismic_load=dead + live_share * live,
        shear=float(shear),
        moment=float(moment),
        case=actions.quake_names[shears.argmax()] if len(shears) else "",
        end_insets=(row[0].span.length + row[-1].span.length) / 2 if len(row) > 1 else 0.0,
    )


def foot_of(pier: Pier, piers: Mapping[str, Pier], base: int) -> Pier:
    """The code's "storey 1" for a pier: where its masonry starts, at or above the seismic base."""
    while pier.below and (under := piers.get(pier.below[0])):
        if not isinstance(under.material, Masonry) or not base < under.storey < pier.storey:
            break
        pier = under
    return pier


def wall_forces(
    pier: Pier, foot: Pier, walls: Mapping[str, Wall], elastic: bool, rules: MasonryRules
) -> WallForces:
    """Scaled by the pier at the foot of its stack."""
    base = walls.get(foot.key)
    scale = (rules.strength(base), base.shear) if base else None
    return rules.wall_forces(walls[pier.key], scale, pier is foot, elastic)


def sparing_checks(
    pier: Pier, row: Sequence[Placed], wall: Wall, rules: MasonryRules
) -> list[Check]:
    """Together they spare a confined wall the check out of its plane."""
    panel = panel_of(pier)
    checks = [rules.thickness(panel), rules.axial_stress(wall, panel)]
    if len(row) > 1:
        widest = max(after.span.middle - before.span.middle for before, after in pairwise(row))
        checks.append(rules.column_spacing(to_mm(widest), wall.storey_height, wall.thickness))
    return checks


def governing_each(checks: Sequence[Check], guid: str, place: str) -> tuple[Check, ...]:
    """The worst check of each id, on its member."""
    return tuple(check.on(guid, place) for check in worst_of_each(checks))
