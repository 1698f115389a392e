"""Plans of the floor that each wall and beam carries."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from xml.etree.ElementTree import Element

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
_LEVELS_NAMED = 12
_FILLS = ("#dbe8f6", "#fbe7cf", "#dff0d8", "#eee0f2", "#fdf5c8", "#d7efee", "#f8dede")
_WIDTH, _HEIGHT = 660, 640
_FONT, _LETTER_WIDTH = 10, 5.6
# Pixels from the middle of a member at which a label is tried, nearest first.
_SHIFTS = [(dx, dy) for dx in (0, 9, -9, 18, -18, 28, -28) for dy in (0, 9, -9, 18, -18)]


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
        storeys = some(words, (building.storeys[n - 1].name for n in levels), _LEVELS_NAMED, ", ")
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
    canvas = Canvas((point for ring in rings for point in ring), _WIDTH, _HEIGHT)
    cells = (
        tag("path", d=canvas.area(one.rings), fill=_FILLS[number % len(_FILLS)])
        for number, one in enumerate(tributaries)
    )
    areas = {one.key: f"{one.area / words.unit('m2')[1]:.1f}" for one in tributaries}
    shapes = {key: shapely.Polygon([*map(canvas.at, ring)]) for key, ring in members.items()}
    labels = {key: (marks.get(key, ""), areas.get(key, "")) for key in [*uprights, *beams]}
    return svg_text(
        canvas.drawing(
            tag("g", *cells, stroke="#8b97a3", stroke_width=0.5),
            *(tag("path", d=canvas.area([members[key]]), fill="#9aa5b1") for key in beams),
            *(tag("path", d=canvas.area([members[key]]), fill=INK) for key in uprights),
            tag("g", *_labels(labels, shapes), font_size=_FONT, text_anchor="middle", fill=INK),
        )
    )


def _labels(
    labels: Mapping[str, tuple[str, str]], shapes: Mapping[str, shapely.Polygon]
) -> Iterator[Element]:
    """Each beside its member, on no member and no other label. One with no room is left out."""
    members, placed = shapely.STRtree(list(shapes.values())), list[shapely.Polygon]()
    shifts = sorted(_SHIFTS, key=lambda shift: shift[0] ** 2 + 2 * shift[1] ** 2)
    for key, (mark, area) in labels.items():
        centre = shapes[key].centroid
        for tail in dict.fromkeys((f" {area}" if mark and area else area, "")):
            half = _LETTER_WIDTH * len(mark + tail) / 2 + 1
            spots = ((centre.x + dx, centre.y + dy) for dx, dy in shifts if mark + tail)
            boxes = (shapely.box(x - half, y - 5, x + half, y + 5) for x, y in spots)
            free = (
                box
                for box in boxes
                if not len(members.query(box, "intersects"))
                and list(shapes)[members.nearest(box.centroid)] == key
                and not shapely.intersects(box, placed).any()
            )
            if box := next(free, None):
                placed.append(box)
                at = box.centroid
                yield tag("text", tag("tspan", mark, font_weight=700), tail, x=at.x, y=at.y + 3.5)
                break
