"""Drawn beams as straight rectangular lengths of concrete, however they were cut into pieces."""

from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely

from rcbim._building.ledger import Ledger
from rcbim._building.levels import Deck
from rcbim._building.model import Area, Segment
from rcbim._building.shapes import (
    Interval,
    across,
    cut,
    extent_on,
    grown,
    polygons_in,
    solid_stretches,
    stretch,
    united,
)
from rcbim._building.solids import Solid
from rcbim._building.walls import in_line
from rcbim._core.checks import NotChecked
from rcbim._core.materials import Concrete

# A column or another beam that parts two pieces is no wider than this.
_WIDEST_JOINT = 1.3
_LEAST_WIDTH = 0.095
# Of a section that a hole runs right through: it may lose no more than a conduit takes.
_PIERCED_FULL = 0.94
# Of a section: what lacks less was cut by a wall in the drawing only.
_POURED_FULL = 0.75
_SAMPLE = 0.02


@dataclass(frozen=True, eq=False)
class Girder:
    axis: Segment
    width: float
    depth: float
    top: float
    concrete: Concrete
    # The elements that it is drawn in, with the stretch of each.
    pieces: tuple[tuple[str, Interval], ...]

    @property
    def footprint(self) -> shapely.Polygon:
        return self.axis.strip(self.width)

    def guid_at(self, span: Interval) -> str:
        return max(self.pieces, key=lambda p: min(p[1][1], span[1]) - max(p[1][0], span[0]))[0]


def girders_of(deck: Deck, joints: Area, ledger: Ledger) -> list[Girder]:
    """`joints` is the plan of the walls and columns under the deck."""
    pieces = []
    for beam in deck.beams:
        girder = _measure(beam, *beam.strip, deck)
        if not girder and (web := _web(beam)) and (girder := _measure(beam, *web, deck)):
            ledger.guess(beam.guid, "Beams drawn with flanges are taken as their web and the slab")
        if girder:
            pieces.append(girder)
            _note_weakening(beam, girder, deck, joints, ledger)
        else:
            ledger.decide(
                beam, "undesigned", "a beam that is not straight and level, or has no web"
            )
    concrete = united([joints, *(piece.footprint for piece in pieces)])
    shapely.prepare(concrete)
    girders: list[Girder] = []
    for one in sorted(pieces, key=lambda piece: -piece.axis.length):
        for other in [other for other in girders if _continues(one, other, concrete)]:
            girders.remove(other)
            one = _spliced(other, one)
        girders.append(one)
    return sorted(girders, key=lambda girder: [round(c, 2) for c in girder.axis.start])


def _web(beam: Solid) -> tuple[Segment, float] | None:
    """Centre line and width of the part of a T or L that runs its whole depth."""
    line = beam.strip[0]
    section = cut(across(beam.triangles, line), 0.52 * line.length)
    webs = solid_stretches(section, beam.bottom + 0.005, beam.top - 0.005)
    if len(webs) != 1 or beam.makeup.family != "concrete":
        return None
    middle = sum(webs[0]) / 2
    return Segment(line.point(0, middle), line.point(line.length, middle)), webs[0][1] - webs[0][0]


def _note_weakening(beam: Solid, girder: Girder, deck: Deck, joints: Area, ledger: Ledger) -> None:
    """A hole, notch or gap that no other member fills."""
    line, width = girder.axis, girder.width
    if beam.volume > 0.9999 * line.length * beam.strip[1] * beam.height:
        return
    crosswise = across(beam.triangles, line)
    near = [part for part in deck.over(girder.footprint, 0.0) if part is not beam]
    others = united([joints, *(part.footprint for part in near if part in deck.beams)])
    box = shapely.box(-width / 2, girder.top - girder.depth, width / 2, girder.top)
    marks = np.unique((crosswise[:, :, 2] / _SAMPLE).round()) * _SAMPLE
    for first, last in pairwise(marks.clip(0, line.length).tolist()):
        at = (first + last) / 2
        if not first < last or others.dwithin(shapely.Point(line.point(at)), 0.1):
            continue
        slabs = [_slab_across(part, line, at, width) for part in near if part in deck.slabs]
        left = grown(united([cut(crosswise, at), *slabs]), 1e-3) & box
        pierced = len(polygons_in(left)) > 1
        if left.area < (_PIERCED_FULL if pierced else _POURED_FULL) * box.area:
            reason = "a beam with a hole, notch or gap, which is designed as if whole"
            ledger.unmodelled.append(NotChecked(beam.guid, reason))
            return


def _measure(beam: Solid, line: Segment, width: float, deck: Deck) -> Girder | None:
    """A haunched beam is taken at its shallowest."""
    crosswise = across(beam.triangles, line)
    cuts = {at: cut(crosswise, at) for at in line.length * np.array([0.23, 0.52, 0.79])}
    # A crossing beam may have been cut out of it anywhere.
    fullest = max(section.area for section in cuts.values())
    cuts = {at: section for at, section in cuts.items() if section.area > 0.3 * fullest}
    if not cuts or width < _LEAST_WIDTH:
        return None
    bottom = max(section.bounds[1] for section in cuts.values())
    # Exporters often cut the slab out of the beam; the two are one pour.
    slabs = [s for s in deck.over(beam.footprint, 0.0) if s in deck.slabs and s.top > bottom]
    for slab in slabs:
        if slab.bottom <= beam.top + 0.005:
            cuts = {at: part | _slab_across(slab, line, at, width) for at, part in cuts.items()}
    tops = sorted({beam.top, *(slab.structural_top for slab in slabs)}, reverse=True)
    for top in tops:
        box = shapely.box(-width / 2, bottom, width / 2, max(top, bottom + 0.01))
        # What sticks up through the slab's finishes is no part of the section.
        in_finishes = any(slab.structural_top < top <= slab.top + 0.005 for slab in slabs)
        shares = [_filled_share(section & box, box) for section in cuts.values()]
        if top - bottom > _LEAST_WIDTH and not in_finishes and np.median(shares) > 0.95:
            size = round(width, 4), round(top - bottom, 4)
            return Girder(line, *size, top, beam.concrete, ((beam.guid, (0.0, line.length)),))
    return None


def _filled_share(section: Area, box: Area) -> float:
    """A small notch, where a wall was cut out of the beam, is poured full."""
    return float(
        (section.convex_hull if section.area > _POURED_FULL * box.area else section).area / box.area
    )


def _slab_across(slab: Solid, line: Segment, at: float, width: float) -> Area:
    """The slab's part of a beam's cross-section."""
    crossing = Segment(line.point(at, -width), line.point(at, width))
    parts = polygons_in(crossing.strip(0.002) & slab.footprint)
    spans = [extent_on(crossing, part)[0] for part in parts]
    return united(shapely.box(a - width, slab.bottom, b - width, slab.top) for a, b in spans)


def _continues(one: Girder, other: Girder, concrete: Area) -> bool:
    sizes = (one.width - other.width, one.depth - other.depth, one.top - other.top)
    if max(map(abs, sizes)) > 5e-3 or not in_line(other.axis, one.axis, 0.01):
        return False
    first, last = sorted(other.axis.locate(end)[0] for end in (one.axis.start, one.axis.end))
    gap = (other.axis.length, first) if first > other.axis.length else (last, 0.0)
    if one.concrete != other.concrete or gap[1] - gap[0] > _WIDEST_JOINT:
        return False
    between = [other.axis.point(gap[0] + 0.02), other.axis.point(gap[1] - 0.02)]
    return gap[1] - gap[0] <= 0.05 or bool(concrete.covers(shapely.LineString(between)))


def _spliced(main: Girder, other: Girder) -> Girder:
    shift = main.axis.locate(other.axis.start)[0]
    first, last = min(0.0, shift), max(main.axis.length, shift + other.axis.length)
    pieces = [
        (guid, (a + by - first, b + by - first))
        for girder, by in ((main, 0.0), (other, shift))
        for guid, (a, b) in girder.pieces
    ]
    return replace(main, axis=stretch(main.axis, first, last), pieces=tuple(pieces))
