"""The envelope of a beam's factored forces."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from rcbim._building.model import Beam
from rcbim._codes.capacity import CapacityRules
from rcbim._codes.concrete import Combination, SideEffects
from rcbim._core.actions import MY, MZ, VY, VZ, Actions, N, T
from rcbim._core.arrays import Floats, Ints
from rcbim._core.diagrams import Curve, Diagram
from rcbim._design.concrete.framing import Framing, is_cantilever
from rcbim._design.concrete.loading import Loading, factored

_SERVICE = (Combination("D + L", 1.0, 1.0), Combination("D", 1.0, 0.0))


class Peak(NamedTuple):
    value: float
    combination: str


class Envelope(NamedTuple):
    """Hogging and sagging at each station, and the row that gives each."""

    values: Floats
    rows: Ints
    names: tuple[str, ...]

    def only(self, stations: slice) -> "Envelope":
        return Envelope(self.values[:, stations], self.rows[:, stations], self.names)

    def peaks(self) -> tuple[Peak, Peak]:
        top, bottom = (
            Peak(max(float(values.max()), 0.0), self.names[rows[values.argmax()]])
            for values, rows in zip(self.values, self.rows, strict=True)
        )
        return top, bottom


@dataclass(frozen=True, eq=False)
class BeamForces:
    actions: Actions
    factored: Envelope
    unfactored: Envelope
    effects: SideEffects
    names: tuple[str, ...]
    # From the face of the first support.
    at: Floats
    # Sizes, (rows, stations).
    gravity_shear: Floats
    quake_shear: Floats
    # Size at each station if the span were simply supported, under the gravity of a quake.
    simple_shear: Floats
    # The least of those at either end, under the lightest such gravity.
    lightest_shear: float

    @cached_property
    def moments(self) -> tuple[Peak, Peak]:
        """On the top bars, then on the bottom bars."""
        return self.factored.peaks()

    @cached_property
    def service(self) -> tuple[Peak, Peak]:
        return self.unfactored.peaks()

    @property
    def envelope(self) -> Floats:
        return self.factored.values

    def within(self, first: float, last: float) -> "BeamForces":
        """With the moments of that stretch alone, out to the stations on either side of it."""
        if (first, last) not in self._stretches:
            low = max(int(np.searchsorted(self.at, first + 1e-6)) - 1, 0)
            own = slice(low, int(np.searchsorted(self.at, last - 1e-6)) + 1)
            self._stretches[first, last] = replace(
                self, factored=self.factored.only(own), unfactored=self.unfactored.only(own)
            )
        return self._stretches[first, last]

    @cached_property
    def _stretches(self) -> dict[tuple[float, float], "BeamForces"]:
        return {}

    @cached_property
    def shear(self) -> Floats:
        """The largest at each station."""
        return np.asarray((self.gravity_shear + self.quake_shear).max(axis=0))

    @cached_property
    def line_load(self) -> float:
        """The largest factored load per metre, leaving out the jumps under point loads."""
        steps = np.diff(self.at)
        slopes = np.abs(np.diff(self.gravity_shear)) / np.maximum(steps, 1e-9)
        return float(slopes[:, steps > 0.01].max(initial=0.0))

    def diagrams(self) -> Iterator[Diagram]:
        hogging, sagging = self.envelope.clip(min=0)
        moments = Curve("demand", self.at, -hogging), Curve("demand", self.at, sagging)
        yield Diagram("moment", ("m", "N.m"), moments)
        yield Diagram("shear", ("m", "N"), (Curve("demand", self.at, self.shear),))

    def reaction(self, end: int) -> float:
        return float(self.shear[-end])


def beam_forces(beam: Beam, actions: Actions, framing: Framing) -> BeamForces:
    combinations = framing.rules.combinations
    at = actions.at - actions.at[0]
    loading = factored(actions, combinations)
    # The beams at a joint must balance the magnified moments of its columns.
    sways = (framing.sway(storey, beam.axis.angle) for storey in (beam.level, beam.level + 1))
    magnifier = max((sway.magnifier for sway in sways if sway), default=1.0)
    loading = _with_lost_fixity(beam, at, replace(loading, quake=magnifier * loading.quake))
    if framing.rules.capacity and all(end.support == "column" for end in beam.ends):
        loading = _redistributed(loading, framing.rules.capacity)
    least, most = loading.extremes(N)
    effects = SideEffects(max(most, 0.0), max(-least, 0.0), *map(loading.largest, (T, MZ, VY)))

    with_quake = factored(actions, tuple(replace(c, quake=0.0) for c in combinations if c.quake))
    moments = with_quake.gravity[..., MY]
    from_ends = (moments[:, -1:] - moments[:, :1]) / max(at[-1], 1e-6)
    simple = np.abs(with_quake.gravity[..., VZ] - from_ends)
    return BeamForces(
        actions=actions,
        factored=_envelope(loading, at, beam.depth),
        unfactored=_envelope(
            _with_lost_fixity(beam, at, factored(actions, _SERVICE)), at, beam.depth
        ),
        effects=effects,
        names=loading.names,
        at=at,
        gravity_shear=np.abs(loading.gravity[..., VZ]),
        quake_shear=loading.quake[..., VZ],
        simple_shear=simple.max(axis=0),
        lightest_shear=float(simple[:, [0, -1]].min()),
    )


def _redistributed(loading: Loading, rules: CapacityRules) -> Loading:
    """The same moment is added all along the span, which leaves its shear and the storey's."""
    gravity = loading.gravity.copy()
    for row in np.flatnonzero(loading.quake[..., MY].any(axis=1)):
        steady, swung = gravity[row, :, MY], loading.quake[row, :, MY]
        steady += rules.redistribution(float((swung - steady).max()), float((swung + steady).max()))
    return replace(loading, gravity=gravity)


def loose_ends(beam: Beam) -> list[int]:
    """The ends whose fixity cannot be relied on."""
    loose = [n for n, end in enumerate(beam.ends) if end.support in ("masonry-wall", "beam")]
    return [] if is_cantilever(beam) else loose


def _with_lost_fixity(beam: Beam, at: Floats, loading: Loading) -> Loading:
    """Adds rows without the hogging moment of each loose end."""
    if not (loose := loose_ends(beam)):
        return loading
    length = max(at[-1], 1e-6)
    states = [loading.gravity]
    for end in loose:
        hogging = np.minimum(loading.gravity[:, -end, MY], 0.0)[:, None]
        release = np.zeros_like(loading.gravity)
        release[..., MY] = -hogging * (at / length if end else 1 - at / length)
        release[..., VZ] = (-hogging if end else hogging) / length
        states += [state + release for state in states]
    released = tuple(f"{name}, end fixity lost" for name in loading.names)
    repeats = (len(states), 1, 1)
    return Loading(
        loading.names + released * (len(states) - 1),
        np.tile(loading.dead, repeats),
        np.concatenate(states),
        np.tile(loading.quake, repeats),
    )


def _envelope(loading: Loading, at: Floats, depth: float) -> Envelope:
    """Axial tension adds half of itself to the pull on either face."""
    moment, shear = loading.gravity[..., MY], loading.gravity[..., VZ]
    tension = np.maximum(loading.quake[..., N] - loading.gravity[..., N], 0.0)
    either = loading.quake[..., MY] + tension * depth / 2
    # Where the shear turns between two stations, the tangents there meet above the true peak.
    turns = (shear[:, :-1] > 0) & (shear[:, 1:] < 0)
    step = np.diff(at)
    meet = (np.diff(moment) - shear[:, 1:] * step) / np.where(turns, -np.diff(shear), 1.0)
    crest = moment[:, :-1] + shear[:, :-1] * np.clip(meet, 0, step)
    between = np.where(turns, crest + np.maximum(either[:, :-1], either[:, 1:]), -np.inf)
    sagging = moment + either
    # That peak counts at the nearer station.
    for own, stations in (meet <= step / 2, sagging[:, :-1]), (meet > step / 2, sagging[:, 1:]):
        np.maximum(stations, np.where(own, between, -np.inf), out=stations)
    both = np.array([either - moment, sagging])
    return Envelope(both.max(axis=1), both.argmax(axis=1), loading.names)
