"""What the solid panels of a floor must resist, point by point."""

import math
from collections.abc import Iterator
from functools import cache
from itertools import product
from typing import Literal, NamedTuple

import numpy as np
import shapely

from rcbim._analysis.plates.raster import Raster
from rcbim._building.model import Beam, Column
from rcbim._building.shapes import grown, united
from rcbim._core.arrays import Floats
from rcbim._design.slabs.bending import QUAKES, Bending
from rcbim._design.slabs.cases import Cases, Envelope
from rcbim._design.slabs.deck import LEAST_OVERHANG, Deck

Face = Literal["bottom", "top"]
FACES: tuple[Face, Face] = ("bottom", "top")
# A face, and the axis along which its bars run.
Layer = tuple[Face, int]
LAYERS: tuple[Layer, ...] = tuple(product(FACES, (0, 1)))

_STEP, _MOST_POINTS = 0.11, 40_000
# Forces are averaged over this many times the depth: about a column and 1.5 depths each side.
_SHARED_OVER = 5.0
# The largest deflection of a propped span over that at its middle.
_OFF_CENTRE = 1.04


class Dip(NamedTuple):
    """How far a span or an overhang sinks below its supports, while it is not cracked."""

    length: float
    overhang: bool
    dead: float
    live: float


class Demands:
    """Per metre, at `raster.points`. These reach one step into the supports, past their faces."""

    def __init__(self, deck: Deck, bending: Bending, cases: Cases) -> None:
        self._deck, self._bending, self._cases = deck, bending, cases
        solid = [panel for panel in deck.panels if panel.ribs is None]
        region = united(panel.outline for panel in solid)
        step = max(_STEP, math.sqrt(region.area / _MOST_POINTS))
        self.raster = Raster(grown(region, step) & deck.concrete, step)
        self.panel = deck.panel_of(self.raster.points, 1.5 * step)
        self.depth = min(panel.slab.depth for panel in solid)
        self.moments: dict[Layer, Envelope] = {}
        self.service: dict[Layer, Floats] = {}
        *along, twist = bending.plate.moments(self.raster.points, bending.unknowns)
        for face, axis in LAYERS:
            bent = along[axis] if face == "bottom" else -along[axis]
            # The twist is added in full, whichever its sign (Wood and Armer).
            one, other = (cases.parts(bent + sign * twist, QUAKES) for sign in (1, -1))
            self.moments[face, axis] = self._worst(axis, one, other)
            service = np.maximum(one[:2].sum(axis=0), other[:2].sum(axis=0)).clip(min=0)
            self.service[face, axis] = self._averaged(service, axis)
        self.shears = self._shears()
        # Each trial of another depth asks for them again.
        self.dips = cache(lambda index: list(self._dips(index)))

    def _averaged(self, values: Floats, axis: int) -> Floats:
        return self.raster.averaged(values, axis, _SHARED_OVER * self.depth)

    def _worst(self, axis: int, one: Floats, other: Floats) -> Envelope:
        first, second = self._cases.factored(one), self._cases.factored(other)
        by = np.where(first.values >= second.values, first.by, second.by)
        return Envelope(self._averaged(np.maximum(first.values, second.values), axis), by)

    def _among_deep_beams(self) -> Iterator[Column]:
        """Their corners make a peak that the slab can shed, as the beams take all its load."""
        deck, beams = self._deck, [one for one in self._deck.supports if isinstance(one, Beam)]
        for column in (one for one in deck.supports if isinstance(one, Column)):
            own = [beam for beam in beams if any(end.key == column.key for end in beam.ends)]
            if own and column not in deck.unframed and min(b.depth for b in own) >= 3 * self.depth:
                yield column

    def _shears(self) -> Envelope:
        """From a depth beyond the supports. Round bare columns, punching takes over."""
        deck, points, bending = self._deck, self.raster.points, self._bending
        columns = *deck.bare_columns, *self._among_deep_beams()
        punched = grown(united(one.footprint for one in columns), 3 * self.depth)
        counted = ~shapely.intersects_xy(grown(deck.held, 0.7 * self.depth) | punched, *points.T)
        forces = bending.plate.shears(points, bending.unknowns) * counted[:, None]
        x, y = (
            self._worst(axis, *(self._cases.parts(sign * forces[axis], QUAKES) for sign in (1, -1)))
            for axis in (0, 1)
        )
        # A cell has the shear of its middle, and the load up to its edge adds to that.
        _, dead, live = deck.spots
        loads = np.array([dead.sum(), live.sum(), 0.0]) / deck.concrete.area
        edge = float(self._cases.factored(loads).values) * max(bending.cell / 2 - self.depth, 0.0)
        return Envelope(
            np.maximum(x.values, y.values) + edge, np.where(x.values > y.values, x.by, y.by)
        )

    def _dips(self, index: int) -> Iterator[Dip]:
        """Of a panel, measured where it is farthest from its supports."""
        panel, held, plate = self._deck.panels[index], self._deck.held, self._bending.plate
        points = self.raster.points[self.panel == index]
        outside = shapely.intersects_xy(panel.overhang, *points.T)
        near = held & grown(panel.outline.envelope, panel.outline.length / 4)
        for overhang in (False, True):
            own = points[outside == overhang]
            own = own[:: len(own) // 400 + 1]
            gaps = shapely.distance(shapely.points(own), near or held)
            if gaps.max(initial=0.0) < LEAST_OVERHANG:
                continue
            far = own[gaps > 0.9 * gaps.max()]
            point = far[(plate.at(far) @ self._bending.unknowns[:, 0]).argmax()]
            foot = shapely.get_coordinates(shapely.shortest_line(shapely.Point(point), held))[1]
            probes, length = [point, foot], math.dist(point, foot)
            if not overhang and held.dwithin(shapely.Point(2 * point - foot), 0.3 * length):
                probes.append(2 * point - foot)
            moved = plate.at(np.array(probes)) @ self._bending.unknowns
            dead, live, _ = self._cases.parts(moved[0] - moved[1:], QUAKES).max(axis=1).tolist()
            span = length if overhang else 2 * float(gaps.max())
            yield Dip(span, overhang, _OFF_CENTRE * dead, _OFF_CENTRE * live)
