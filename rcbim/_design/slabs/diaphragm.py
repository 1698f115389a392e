"""A floor in its own plane: a beam between the walls and frames that its quake goes to."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from rcbim._analysis.joints import centre_of
from rcbim._building.model import Beam, Pier, Segment
from rcbim._building.shapes import stretch
from rcbim._codes.seismic import FloorQuake
from rcbim._core.checks import Check
from rcbim._design.analysed import Analysed
from rcbim._design.foundations.cuts import chords
from rcbim._design.slabs.deck import Deck

_CUT_STEP = 0.25
# Of a cut: the outer part whose bars are the chord, and the lever arm that this leaves.
_CHORD, _LEVER = 0.25, 0.75
# The width of slab at each end of a wall that pulls or pushes on it.
_END_BAND = 1.0
# A wall resists in the directions within 60° of its own.
_LEAST_COSINE = 0.5
_IN_LINE = 0.2


class Web(NamedTuple):
    """The floor's weakest slab in plan, per metre."""

    shear: float
    # The steel that gravity leaves free.
    steel: float


def _design_forces(analysed: Analysed, weights: np.ndarray) -> np.ndarray:
    """By storey and direction, the two figures of a `DiaphragmForce`."""
    building, quake = analysed.building, analysed.response.quake
    static, found = quake.floor_accelerations, np.zeros((len(weights), 2, 2))
    for i, storey in enumerate(building.storeys):
        heights = max(storey.top - building.seismic_base.z, 0.0), building.height
        with_upper = (static * weights)[i:].sum(axis=0) / max(weights[i:].sum(), 1e-9)
        for d, way in enumerate((quake.summary.x, quake.summary.y)):
            whole = quake.systems[d], way.reduction, way.period, quake.irregularities
            floor = FloorQuake(*whole, *heights, float(static[i, d]), float(with_upper[d]))
            found[i, d] = analysed.rules.seismic.diaphragm_force(floor)
    return found


class Diaphragm:
    """Under the static quake, by which each member takes what its shear gains at this floor."""

    def __init__(self, deck: Deck, analysed: Analysed) -> None:
        self._deck, self._rules = deck, analysed.rules.slabs
        quake, level = analysed.response.quake, deck.floor.level
        weights = np.array([floor.weight for floor in quake.summary.floors])[:, None]
        asked = _design_forces(analysed, weights)
        self._connections = float(asked[level - 1, :, 1].max())
        shears = np.cumsum((asked[..., 0] * weights)[::-1], axis=0)[::-1]
        self._members = {m.key: m for m in deck.building.uprights if m in deck.supports}
        self._gains: dict[str, np.ndarray] = defaultdict(lambda: np.zeros(2))
        for member in deck.building.uprights:
            force = shears[member.storey - 1] * quake.shares[member.key]
            if member.key in self._members:
                self._gains[member.key] += force
            elif member.storey == level + 1 and member.footprint.dwithin(deck.concrete, 0.1):
                under = self._members.get(member.below[0]) if member.below else None
                if under is None or type(under) is not type(member):
                    self._members[member.key], under = member, member
                self._gains[under.key] -= force
        self._bending = [self._along(axis) for axis in (0, 1)]

    def _along(self, axis: int) -> np.ndarray:
        """Rows of length, shear and moment, on cuts parallel to the quake."""
        plan, other = self._deck.concrete, 1 - axis
        low, high = plan.bounds[other::2]
        edges = np.linspace(low, high, int((high - low) / _CUT_STEP) + 3)
        cuts, step = (edges[:-1] + edges[1:]) / 2, edges[1] - edges[0]
        lengths = chords(plan, other, cuts)
        places = np.array([centre_of(self._members[key])[other] for key in self._gains])
        forces = np.array([gain[axis] for gain in self._gains.values()])
        passed = places < cuts[:, None]
        inertia = forces.sum() * (np.cumsum(lengths) - lengths / 2) / lengths.sum()
        shears = passed @ forces - inertia
        moments = (
            np.clip(cuts[:, None] - places, 0, None) @ forces
            - (np.cumsum(inertia) - inertia / 2) * step
        )
        # What is left at the far end is a torque, which the members across the quake share.
        moments -= moments[-1] * passed.mean(axis=1)
        # Between the outermost members, since what lies beyond only carries itself.
        inner = (cuts > places.min()) & (cuts < places.max())
        return np.column_stack([lengths, np.abs(shears), np.abs(moments) * inner])[lengths > 0.05]

    def checks(self, web: Web) -> Iterator[Check]:
        rules = self._rules
        for name, cuts in zip("xy", self._bending, strict=True):
            length, shear, _ = cuts[(cuts[:, 1] / cuts[:, 0]).argmax()].tolist()
            yield replace(
                rules.diaphragm_shear("shear", shear, web.shear * length), combination=f"E{name}"
            )
            length, _, moment = cuts[(cuts[:, 2] / cuts[:, 0] ** 2).argmax()].tolist()
            chord = rules.diaphragm_chord(moment, _LEVER * length, _CHORD * length * web.steel)
            yield replace(chord, combination=f"E{name}")
        for force, own, beams in self._walls(web):
            nominal = own + web.shear * sum(beams.values())
            yield replace(rules.diaphragm_shear("collector", force, nominal), combination="E")

    def pulls(self, web: Web) -> dict[str, float]:
        """By key: the axial force in each beam that collects for a wall."""
        found: dict[str, float] = defaultdict(float)
        for force, own, beams in self._walls(web):
            left = max(force - self._rules.diaphragm_shear("", 0.0, own).capacity, 0.0)
            for beam, contact in beams.items():
                found[beam.key] += left * contact / max(sum(beams.values()), 1e-9)
        return found

    def _walls(self, web: Web) -> Iterator[tuple[float, float, dict[Beam, float]]]:
        """For each: its force, what the slab can hand it, and the beams in line with it."""
        deck = self._deck
        for key, gain in self._gains.items():
            if not isinstance(pier := self._members[key], Pier):
                continue
            line = pier.axis
            force = max(
                abs(gain[a] / c) for a, c in enumerate(line.direction) if abs(c) > _LEAST_COSINE
            )
            bands = (
                stretch(line, -0.15, -0.05),
                stretch(line, line.length + 0.05, line.length + 0.15),
            )
            ends = sum((band.strip(_END_BAND) & deck.concrete).area for band in bands) / 0.1
            own = web.shear * self._contact(line, pier.thickness)
            own += ends * web.steel * self._rules.concrete.steel.fy
            beams = {
                beam: self._contact(beam.clear_axis, beam.width)
                for beam in deck.supports
                if isinstance(beam, Beam) and beam.axis.sine_to(line) < _IN_LINE
                if beam.axis.strip(beam.width).dwithin(pier.footprint, 0.3)
            }
            yield self._connections * float(force), own, beams

    def _contact(self, line: Segment, width: float) -> float:
        """The length of floor along both its faces."""
        offsets = width / 2 + 0.12, -width / 2 - 0.12
        faces = shapely.MultiLineString(
            [[line.point(at, left) for at in (0, line.length)] for left in offsets]
        )
        return float((faces & self._deck.concrete).length)
