"""A wall's factored forces, and those of the beams that arrive across it."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from rcbim._building.model import Beam
from rcbim._codes.concrete import Ductility
from rcbim._core.actions import MY, MZ, VY, VZ, N
from rcbim._core.arrays import Floats
from rcbim._design.analysed import Analysed
from rcbim._design.concrete.framing import directions
from rcbim._design.concrete.loading import Loading, factored, is_usable
from rcbim._design.walls.stacks import Wall

# The sine above which a beam arrives across a wall rather than along it.
_ACROSS = 0.3
# Beams that land this close are one line, whose moments offset each other.
_ONE_LINE = 0.15


@dataclass(frozen=True, eq=False)
class Landing:
    """A line of beams across a wall. Sizes, by row of the wall's loading."""

    at: float
    width: float
    reaction: Floats
    # The share that this storey of the wall takes.
    moment: Floats


@dataclass(frozen=True, eq=False)
class WallForces:
    """Arrays are by row of `loading`, and then by station where they have two axes."""

    loading: Loading
    # Unfactored, the lesser of both ends.
    dead: float
    # From the design quake to the elastic one.
    reduction: float
    # Inelastic sway of the wall's top over its height.
    drift: float
    systems: tuple[str, ...]
    # Of the building's columns.
    ductility: Ductility
    landings: tuple[Landing, ...]

    def size(self, force: int) -> Floats:
        return np.abs(self.loading.gravity[..., force]) + self.loading.quake[..., force]

    @cached_property
    def axial(self) -> Floats:
        """The least and the greatest: (2, rows, stations)."""
        gravity, quake = self.loading.gravity[..., N], self.loading.quake[..., N]
        return np.array([gravity - quake, gravity + quake])

    @cached_property
    def shaken(self) -> Floats:
        """1 in the rows that have the quake, and 0 in the others."""
        return self.loading.quake.any(axis=(1, 2)).astype(float)

    @cached_property
    def shear(self) -> Floats:
        return self.size(VZ).max(axis=1)

    @cached_property
    def moment_arm(self) -> float:
        """Mu/Vu at the foot, where the moment is greatest."""
        moments = self.size(MY)[:, 0]
        row = int(moments.argmax())
        return float(moments[row] / max(self.shear[row], 1e-9))


def forces_of(walls: Mapping[str, Wall], analysed: Analysed) -> dict[str, WallForces]:
    """Only for the walls that the analysis gives forces."""
    quake, rules = analysed.response.quake, analysed.rules.concrete
    storeys, responses = analysed.building.storeys, (quake.summary.x, quake.summary.y)
    # Among masonry the analysis gives piers the severe quake, and concrete is designed for less.
    shares = [min(system.frame_factor, 1.0) for system in quake.systems]
    lines = _beam_lines(walls, analysed)
    found = {}
    for key, wall in walls.items():
        if not is_usable(actions := analysed.response.actions.get(key)) or actions is None:
            continue
        angle = wall.pier.axis.angle
        along, across = directions(angle), directions(angle + math.pi / 2)
        factors = np.full(6, max(shares))
        factors[[VZ, MY]] = max(shares[way] for way in along)
        factors[[VY, MZ]] = max(shares[way] for way in across)
        risen = [i for k in wall.run if not storeys[i := walls[k].pier.storey - 1].basement]
        sway = max(
            sum(responses[way].storeys[i].drift * storeys[i].height for i in risen) for way in along
        )
        context = analysed.context
        kinds = {rules.ductility(context.systems[way], context.wall_shares[way]) for way in along}
        found[key] = WallForces(
            factored(replace(actions, quake=actions.quake * factors), rules.combinations),
            float(actions.dead[:, N].min()),
            max(responses[way].reduction for way in along) / factors[MY],
            sway / wall.web.height,
            tuple(quake.systems[way].name for way in along),
            "special" if "special" in kinds else kinds.pop(),
            tuple(_landings(wall, walls, lines)),
        )
    return found


def _beam_lines(walls: Mapping[str, Wall], analysed: Analysed) -> dict[str, list[Landing]]:
    """By the key of the wall at whose top they land, with their whole moment."""
    arriving: dict[str, list[tuple[float, Beam, int]]] = defaultdict(list)
    for beam in analysed.building.beams:
        for end, point in enumerate((beam.axis.start, beam.axis.end)):
            wall = walls.get(beam.ends[end].key)
            usable = is_usable(analysed.response.actions.get(beam.key))
            if wall and usable and wall.pier.axis.sine_to(beam.axis) > _ACROSS:
                arriving[wall.key].append((wall.pier.axis.locate(point)[0], beam, end))
    lines: dict[str, list[Landing]] = defaultdict(list)
    for key, beams in arriving.items():
        groups: list[list[tuple[float, Beam, int]]] = []
        for one in sorted(beams, key=lambda one: one[0]):
            if not groups or one[0] - groups[-1][0][0] > _ONE_LINE:
                groups.append([])
            groups[-1].append(one)
        lines[key] = [_line(walls[key], group, analysed) for group in groups]
    return lines


def _line(wall: Wall, beams: list[tuple[float, Beam, int]], analysed: Analysed) -> Landing:
    turning, shaking, reactions = [], [], []
    for _, beam, end in beams:
        actions = analysed.response.actions[beam.key]
        loading = factored(actions, analysed.rules.concrete.combinations)
        gravity, quake = loading.gravity[:, -end], loading.quake[:, -end]
        side = math.sin(beam.axis.angle + math.pi * end - wall.pier.axis.angle)
        # From the face, where the beam's forces are, to the middle of the wall.
        arm = beam.ends[end].face
        turning.append(side * (gravity[:, MY] + (2 * end - 1) * arm * gravity[:, VZ]))
        shaking.append(abs(side) * (quake[:, MY] + arm * quake[:, VZ]))
        reactions.append(np.abs(gravity[:, VZ]) + quake[:, VZ])
    moment = np.abs(np.sum(turning, axis=0)) + np.sum(shaking, axis=0)
    width = max(beam.width for _, beam, _ in beams)
    return Landing(round(beams[0][0], 3), width, np.sum(reactions, axis=0), moment)


def _landings(
    wall: Wall, walls: Mapping[str, Wall], lines: Mapping[str, list[Landing]]
) -> Iterator[Landing]:
    """At its top, and at its foot. The storeys on either side share by their stiffness."""

    def share(other: Wall | None) -> float:
        own, rival = (w.web.thickness**3 / w.unsupported if w else 0.0 for w in (wall, other))
        return own / (own + rival)

    upper = walls[wall.above] if wall.above else None
    for line in lines.get(wall.key, ()):
        yield replace(line, moment=line.moment * share(upper))
    for under in (walls[key] for key in wall.pier.below if key in walls):
        for line in lines.get(under.key, ()):
            at = round(wall.pier.axis.locate(under.pier.axis.point(line.at))[0], 3)
            if 0 <= at <= wall.web.length:
                yield Landing(at, line.width, 0 * line.reaction, line.moment * share(under))
