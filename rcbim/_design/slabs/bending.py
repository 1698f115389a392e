"""A floor as one plate on its beams, walls and columns, solved for every load case."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.linalg import splu

from rcbim._analysis.plates.grid import Plate, grid_lines, rigidity_of
from rcbim._building.model import Beam, Column, Lintel
from rcbim._building.shapes import grown
from rcbim._core.arrays import Floats, Ints
from rcbim._design.slabs.cases import Cases
from rcbim._design.slabs.deck import Deck, Member
from rcbim._project.settings import Ribs
from rcbim._sections.elastic import Tee

# The vertical quake on overhangs, and the sway of the columns along x and along y.
QUAKES = 3
CELL, _MOST_CELLS = 0.45, 6000
# Per metre of a lintel: about that of the masonry wall beside it.
_LINTEL_STIFFNESS = 1.5e8
_SEAT_STIFFNESS = 1e8
# Of its web's inertia: the usual allowance for the slab that works with a downstand beam.
_WITH_FLANGE = 2.0
# Of a ribbed slab's rigidity, across its ribs.
_ACROSS_RIBS = 1e-3
# Panels share this many cases of live load, each with others too far off to matter.
_LIVE_CASES = 12
# A beam or wall this near an axis of the building gets a line of the grid.
_SQUARE = 0.02


class Bending:
    """`unknowns` has one column for each case, in the order of `Cases`."""

    def __init__(self, deck: Deck, cases: Cases, ribs: Ribs, drifts: Sequence[float]) -> None:
        self._deck, self._ribs = deck, ribs
        self.cell = max(CELL, math.sqrt(deck.concrete.area / _MOST_CELLS))
        x, y = (grid_lines(deck.concrete, a, self._marks(a), self.cell) for a in (0, 1))
        self.plate = Plate(deck.concrete, (x, y), self._rigidities)
        self._columns = {c: self._column(c) for c in deck.supports if isinstance(c, Column)}
        springs = [*self._columns.values()]
        springs += [self._seats(one) for one in deck.supports if isinstance(one, Beam)]
        springs += [self._line(one) for one in deck.supports if not isinstance(one, Column)]
        rows, stiffness = (
            sparse.vstack([s[0] for s in springs]),
            np.concatenate([s[1] for s in springs]),
        )
        matrix = self.plate.stiffness + rows.T @ (sparse.diags_array(stiffness) @ rows)

        loads = self._loads(cases)
        # How far each unframed column's top would sink and tilt if the slab let it.
        self._imposed = {column: np.zeros((3, loads.shape[1])) for column in deck.unframed}
        for column, axes in deck.unframed.items():
            for axis in axes:
                self._imposed[column][1 + axis, 2 + axis] = drifts[axis]
            own, held = self._columns[column]
            loads += own.T @ (held[:, None] * self._imposed[column])
        options = {"SymmetricMode": True}
        factors = splu(matrix.tocsc(), "MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options=options)
        self.unknowns: Floats = factors.solve(loads)

    def on_column(self, column: Column) -> Floats:
        """The load on an unframed column, and its first moments along x and y: (3, cases)."""
        rows, stiffness = self._columns[column]
        return np.asarray(stiffness[:, None] * (rows @ self.unknowns - self._imposed[column]))

    def _marks(self, axis: int) -> Iterator[float]:
        lines = [one.axis for one in self._deck.supports if not isinstance(one, Column)]
        for line in sorted(lines, key=lambda line: -round(line.length, 2)):
            if abs(line.direction[axis]) < _SQUARE:
                yield line.centre[axis]
        for column in self._deck.bare_columns:
            yield from column.footprint.bounds[axis::2]

    def _rigidities(self, points: Floats) -> Floats:
        deck, ribs = self._deck, self._ribs
        # Within supports it is as stiff as its thinnest slab.
        own = {slab: rigidity_of(slab.concrete.modulus, slab.depth) for slab in deck.slabs}
        found = np.full(points.shape, min(own.values()))
        for slab, rigidity in own.items():
            if rigidity > found.min():
                found[shapely.intersects_xy(slab.outline, *points.T)] = rigidity
        for panel in deck.panels:
            if panel.ribs is not None:
                shape = Tee(ribs.width, panel.slab.depth, ribs.spacing - ribs.width, ribs.topping)
                along = panel.slab.concrete.modulus * shape.inertia / ribs.spacing
                shares = np.where(np.arange(2) == panel.ribs, 1.0, _ACROSS_RIBS)
                found[shapely.intersects_xy(panel.outline, *points.T)] = along * shares
        return found

    def _line(self, member: Member) -> tuple[sparse.csr_array, Floats]:
        """A beam resists curvature along its axis, and a wall resists sinking."""
        assert not isinstance(member, Column)
        points, lengths = self.plate.along(member.axis)
        if isinstance(member, Beam):
            cos, sin = member.axis.direction
            xx, xy, yy = (self.plate.at(points, 2 - dy, dy) for dy in range(3))
            rows = cos**2 * xx + 2 * cos * sin * xy + sin**2 * yy
            return sparse.csr_array(rows), lengths * self.rigidity(member)
        stiffness = _LINTEL_STIFFNESS
        if not isinstance(member, Lintel):
            stiffness = member.material.modulus * member.thickness / max(member.clear_height, 1.0)
        return self.plate.at(points), lengths * stiffness

    def _seats(self, beam: Beam) -> tuple[sparse.csr_array, Floats]:
        """A beam bears on a wall by itself, and not through the slab."""
        on_wall = [end.support.endswith("wall") for end in beam.ends]
        tips = np.array([beam.clear_axis.start, beam.clear_axis.end])
        return self.plate.at(tips), _SEAT_STIFFNESS * np.array(on_wall, float)

    def rigidity(self, beam: Beam) -> float:
        """Beyond that of the slab in its place."""
        slab = min(one.depth for one in self._deck.slabs)
        flanged = _WITH_FLANGE if beam.depth > 2 * slab else 1.0
        return beam.concrete.modulus * beam.width * max(flanged * beam.depth**3 - slab**3, 0.0) / 12

    def _column(self, column: Column) -> tuple[sparse.csr_array, Floats]:
        """Its mean deflection and both slopes, against the column and any that stands on it."""
        corners = (
            shapely.get_coordinates(grown(column.footprint, -0.02).envelope)[:4] - column.centre
        )
        offsets = np.concatenate([corners * share for share in (0.3, 0.8)])
        fit = np.linalg.pinv(np.column_stack([np.ones(len(offsets)), offsets]))
        rows = sparse.csr_array(fit) @ self.plate.at(offsets + column.centre)
        stack = [column, *(one for one in self._deck.building.columns if column.key in one.below)]
        per_area = [
            one.concrete.modulus * one.footprint.area / (one.top - one.bottom) for one in stack
        ]
        turning = 4 * sum(per_area) * np.ptp(corners, axis=0) ** 2 / 12
        return rows, np.array([per_area[0], *turning])

    def _loads(self, cases: Cases) -> Floats:
        deck = self._deck
        points, dead, live = deck.spots
        panel = deck.panel_of(points)
        group = np.append(_groups(deck), 0)[panel]
        overhang = shapely.union_all([one.overhang for one in deck.panels])
        amounts = np.zeros((len(points), 1 + QUAKES + group.max(initial=0) + 1))
        amounts[:, 0] = dead
        amounts[:, 1] = cases.vertical_quake(dead, live) * shapely.intersects_xy(
            overhang, *points.T
        )
        amounts[np.arange(len(points)), 1 + QUAKES + group] = live
        return np.asarray(self.plate.at(points).T @ amounts)


def _groups(deck: Deck) -> Ints:
    """Each panel joins the case whose other panels are farthest from it."""
    centres = np.array([panel.outline.centroid.coords[0] for panel in deck.panels])
    groups = np.arange(len(centres))
    for index in range(_LIVE_CASES, len(centres)):
        nearest = np.full(_LIVE_CASES, np.inf)
        np.minimum.at(
            nearest, groups[:index], np.linalg.norm(centres[:index] - centres[index], axis=1)
        )
        groups[index] = nearest.round(2).argmax()
    return groups
