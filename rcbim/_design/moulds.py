"""The concrete that bars lie in, and what the drawing lacks of it."""

from collections.abc import Iterable, Iterator, Sequence

import numpy as np
import shapely

from rcbim._building.model import Beam, Building, Column, Piece, Pier
from rcbim._building.shapes import Prism, enclosing_strip, grown, polygons_in, stretch
from rcbim._core.axes import turned
from rcbim._core.guids import derived_guid
from rcbim._core.materials import Concrete
from rcbim._core.outcome import BarSet, Proposed
from rcbim._detailing.fit.body import Body

# A gap thinner than this holds no bar.
_LEAST_GAP = 0.012
# The pieces of these are only the box round them, unless they fill so much of it.
_BOXED_ROLES, _FILLED = ("stair", "roof", "undesigned", "finish"), 0.9


def members_of(building: Building) -> Iterator[tuple[str, str, Prism]]:
    """GlobalId, key and body of each, as it was designed."""
    for column in (*building.columns, *building.tie_columns):
        yield column.guid, column.key, Prism(column.footprint, column.bottom, column.top)
    members: dict[str, Beam | Column | Pier] = {one.key: one for one in building.uprights}
    for beam in building.beams:
        ends = [end.face if end.key in members else max(end.reach, end.face) for end in beam.ends]
        line = stretch(beam.clear_axis, -ends[0], beam.clear_span + ends[1])
        yield beam.guid, beam.key, Prism(line.strip(beam.width), beam.top - beam.depth, beam.top)
    for number, ring in enumerate(building.ring_beams):
        body = Prism(ring.axis.strip(ring.width), ring.top - ring.depth, ring.top)
        yield ring.guid, f"{ring.pier}/{number}", body
    for pier in (one for one in building.piers if isinstance(one.material, Concrete)):
        storey = building.storeys[pier.storey - 1]
        bottom = pier.drawn[0] if np.isfinite(pier.drawn[0]) else storey.bottom
        yield pier.guid, pier.key, Prism(pier.footprint, bottom, storey.top)


def prism_of(member: Proposed) -> Prism:
    half = np.divide(member.size, 2)
    corners = np.array(member.outline or half * [(-1, -1), (1, -1), (1, 1), (-1, 1)])
    plan = turned(np.pad(corners, ((0, 0), (0, 1))), member.angle)[:, :2] + member.centre
    return Prism(shapely.Polygon(plan), member.bottom, member.top)


def _other_bodies(building: Building, proposed: Sequence[Proposed]) -> Iterator[Prism]:
    yield from map(prism_of, proposed)
    for footing in building.footings:
        yield from footing.tiers or [Prism(footing.outline, footing.bottom, footing.top)]


def _pieces(building: Building) -> Iterator[tuple[Piece, Prism, bool]]:
    """Each with its prism, and whether that is only the box round it."""
    boxed = {finding.guid for finding in building.findings if finding.role in _BOXED_ROLES}
    for piece in building.pieces:
        prism = Prism(piece.outline, piece.bottom, piece.top)
        yield piece, prism, piece.guid in boxed and piece.volume < _FILLED * prism.volume


def concrete_of(
    building: Building,
    proposed: Sequence[Proposed],
    bars: Sequence[BarSet],
    more: Iterable[Prism] = (),
) -> Body:
    """For its own bars a stair counts as the box round it. A wall's coats are part of it."""
    hosts = {one.host for one in bars if one.cover}
    pieces, boxes = [], []
    for piece, prism, is_box in _pieces(building):
        if is_box and piece.guid in hosts:
            boxes.append((piece.guid, prism))
        elif not is_box and (piece.guid in hosts or piece.makeup[0][0] == "concrete"):
            pieces.append(prism)
    slabs = (Prism(slab.outline, slab.top - slab.depth, slab.top) for slab in building.slabs)
    designed = (body for *_, body in members_of(building))
    return Body([*pieces, *slabs, *designed, *more, *_other_bodies(building, proposed)], boxes)


def fillings(
    building: Building, proposed: Sequence[Proposed], points: np.ndarray
) -> Iterator[Proposed]:
    """Where a member was designed as whole, is not drawn so, and has bars at some of `points`."""
    pieces = (prism for _, prism, is_box in _pieces(building) if not is_box)
    drawn = Body([*pieces, *_other_bodies(building, proposed)])
    points = points[~drawn.holds(points)]
    for guid, key, body in members_of(building) if len(points) else ():
        if not _holds_any(body, points):
            continue
        gaps = (
            Prism(part, gap.bottom, gap.top)
            for gap in drawn.gaps_in(body)
            for part in polygons_in(gap.outline)
            if grown(part, -_LEAST_GAP / 2).area
        )
        for number, gap in enumerate(_stacked(list(gaps))):
            if _holds_any(gap, points):
                points = points[~_held(gap, points)]
                line, width = enclosing_strip(gap.outline, enclosing_strip(body.outline)[0].angle)
                box = line.centre, line.angle, (round(line.length, 4), round(width, 4))
                kind = "column" if gap.top - gap.bottom > line.length else "beam"
                own, name = (
                    derived_guid(guid, f"filling/{key}/{number}"),
                    "Concrete that is not drawn",
                )
                yield Proposed(own, kind, name, guid, *box, gap.bottom, gap.top)  # type: ignore[arg-type]


def _stacked(gaps: list[Prism]) -> list[Prism]:
    """Slices that lie on one another, as one."""
    found: list[Prism] = []
    for gap in gaps:
        under = (
            index
            for index, one in enumerate(found)
            if abs(one.top - gap.bottom) < 0.004 and one.outline.intersects(gap.outline)
        )
        if (index := next(under, None)) is None:
            found.append(gap)
        else:
            found[index] = Prism(found[index].outline | gap.outline, found[index].bottom, gap.top)
    return found


def _held(body: Prism, points: np.ndarray) -> np.ndarray:
    between = (points[:, 2] >= body.bottom) & (points[:, 2] <= body.top)
    between[between] = shapely.intersects_xy(body.outline, *points[between, :2].T)
    return np.asarray(between)


def _holds_any(body: Prism, points: np.ndarray) -> bool:
    return bool(_held(body, points).any())
