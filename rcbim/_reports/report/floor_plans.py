"""Plans of the floor that each wall and beam carries."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import product
from xml.etree.ElementTree import Element

import numpy as np
import shapely

from rcbim._building.model import Building
from rcbim._core.basis import Tributary
from rcbim._reports.canvas import INK, Canvas
from rcbim._reports.groups import grouped, in_cm
from rcbim._reports.markup import svg_text, tag
from rcbim._reports.report.blocks import Block, Figure, Figures, Heading, Paragraph
from rcbim._reports.report.marks import wall_marks
from rcbim._reports.report.notation import some
from rcbim._reports.wording import Wording

_PLANS = 8
_SLIVER = 0.05
_GRID_NUMBERS = 31
_LEVELS_NAMED = 12
_FILLS = ("#dbe8f6", "#fbe7cf", "#dff0d8", "#eee0f2", "#fdf5c8", "#d7efee", "#f8dede")
_WIDTH = 610
# A plan goes two to a page, unless it has more members, or more metres along y, than these.
_CROWD, _DEEP = 60, 18.0
_LOW, _HIGH = 330, 680
_FONT, _LETTER_WIDTH = 10, 5.6
# Pixels from the middle of a member at which a label is tried, nearest first.
_SHIFTS = np.array(
    sorted(product(range(-36, 37, 6), range(-20, 21, 5)), key=lambda s: s[0] ** 2 + 3 * s[1] ** 2)
)


def plan_blocks(
    words: Wording, building: Building, tributaries: Mapping[int, Sequence[Tributary]]
) -> Iterator[Block]:
    """Levels that look alike share a plan."""

    def look(level: int) -> Hashable:
        piers = (pier.axis.centre for pier in building.piers if pier.storey == level)
        return in_cm(*piers), tuple(sorted(round(one.area, 1) for one in tributaries[level]))

    alike, marks = list(grouped(tributaries, look).values()), wall_marks(building)
    if not alike:
        return
    yield Heading(2, words.label("tributary_areas"))
    yield Paragraph(words.label("tributary_note", unit=words.unit("m2")[0]))
    for levels in alike[:_PLANS]:
        own = tributaries[levels[0]]
        storeys = some(
            words, (words.storey(building.storeys[n - 1].name) for n in levels), _LEVELS_NAMED, ", "
        )
        area = words.amount(sum(one.area for one in own), "m2", 1)
        caption = words.label("tributary_caption", storeys=storeys, area=area)
        yield Figures([Figure(_plan(words, building, levels[0], own, marks), caption)])
    if alike[_PLANS:]:
        yield Paragraph(words.label("plans_left_out", count=len(alike) - _PLANS), "quiet")


def _plan(
    words: Wording,
    building: Building,
    level: int,
    tributaries: Sequence[Tributary],
    marks: Mapping[str, str],
) -> str:
    uprights = {one.key: one.footprint for one in building.uprights if one.storey == level}
    beams = {one.key: one.axis.strip(one.width) for one in building.beams if one.level == level}
    members = {key: list(shape.exterior.coords) for key, shape in (beams | uprights).items()}
    rings = [*members.values(), *(ring for one in tributaries for ring in one.rings)]
    points = [point for ring in rings for point in ring]
    large = len(members) > _CROWD or np.ptp([y for _, y in points]) > _DEEP
    canvas = Canvas(points, _WIDTH, _HIGH if large else _LOW)
    patches = {
        one.key: shapely.MultiPoint([canvas.at(p) for ring in one.rings for p in ring]).convex_hull
        for one in tributaries
    }
    cells = (
        tag("path", d=canvas.area(one.rings), fill=fill)
        for one, fill in zip(tributaries, _fills(list(patches.values())), strict=True)
    )
    areas = {
        one.key: f"{one.area / words.unit('m2')[1]:.1f}"
        for one in tributaries
        if one.area > _SLIVER
    }
    shapes = {key: shapely.Polygon([*map(canvas.at, ring)]) for key, ring in members.items()}
    labels = {key: (marks.get(key, ""), areas.get(key, "")) for key in [*uprights, *beams]}
    return svg_text(
        canvas.drawing(
            tag("g", *cells, stroke="#8b97a3", stroke_width=0.5),
            *(tag("path", d=canvas.area([members[key]]), fill="#9aa5b1") for key in beams),
            *(tag("path", d=canvas.area([members[key]]), fill=INK) for key in uprights),
            tag(
                "g",
                *_labels(labels, shapes, patches, canvas.width),
                font_size=_FONT,
                text_anchor="middle",
                fill=INK,
            ),
        )
    )


def _fills(hulls: Sequence[shapely.Polygon]) -> list[str]:
    """Each the colour that its neighbours use least."""
    tree, fills = shapely.STRtree(hulls), list[str]()
    for hull in hulls:
        near = [fills[other] for other in tree.query(hull, "dwithin", 2) if other < len(fills)]
        fills.append(min(_FILLS, key=near.count))
    return fills


def _labels(
    labels: Mapping[str, tuple[str, str]],
    shapes: Mapping[str, shapely.Polygon],
    patches: Mapping[str, shapely.Polygon],
    width: float,
) -> Iterator[Element]:
    """Each nearest to its own member and on no other label, within its patch if it can be.

    Where the mark and the area find no room, the mark goes alone.
    """
    keys, members = np.array(list(shapes)), shapely.STRtree(list(shapes.values()))
    placed: list[shapely.Polygon] = []
    for key, (mark, area) in labels.items():
        x, y = (_SHIFTS + shapely.get_coordinates(shapes[key].centroid)).T
        spots = shapely.points(x, y)
        own = keys[members.nearest(spots)] == key
        order = np.argsort(~shapely.contains(patches.get(key), spots), kind="stable")
        for text in filter(None, dict.fromkeys((f"{mark} {area}".strip(), mark))):
            half = _LETTER_WIDTH * len(text) / 2 + 1
            boxes = shapely.box(x - half, y - _FONT / 2, x + half, y + _FONT / 2)
            free = own & (x - half > _GRID_NUMBERS) & (x + half < width)
            for obstacles in (members, shapely.STRtree(placed)):
                free[obstacles.query(boxes, "intersects")[0]] = False
            if free.any():
                best = order[free[order]][0]
                placed.append(boxes[best])
                at = {"x": float(x[best]), "y": float(y[best]) + 0.35 * _FONT}
                yield tag("text", tag("tspan", mark, font_weight=700), text[len(mark) :], **at)
                break
