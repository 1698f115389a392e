"""A proposed lintel in the head of an opening, and the masonry that is left over it."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import shapely

from rcbim._building.confinement import rounded_up, span_in
from rcbim._building.model import Beam, Lintel, RingBeam, Segment, Slab
from rcbim._building.screens import Screen
from rcbim._building.shapes import stretch
from rcbim._building.surroundings import FREE
from rcbim._core.arrays import Floats
from rcbim._core.checks import NotChecked
from rcbim._core.guids import derived_guid
from rcbim._core.outcome import MemberRecord, Outcome, Proposed, merged
from rcbim._core.units import CM, Quantity
from rcbim._design.bracing.braces import Forces
from rcbim._design.bracing.edges import leans_on
from rcbim._design.bracing.lintel_steel import Depth, Header, LintelDesign, design_header
from rcbim._design.bracing.panels import declined, design_panel
from rcbim._design.bracing.scene import Scene
from rcbim._design.masonry.cages import STEP, depths, least_side
from rcbim._design.masonry.posts import size_text
from rcbim._detailing.bracing import lintel_bars
from rcbim._detailing.masonry import Seat

BEARING = 0.25
# A lintel that bears a floor has hoops at d/2, which need this depth to be buildable.
_LEAST_DEPTH = {False: 0.15, True: 0.20}
# Less masonry than a course is not laid; with no floor over it, less than this cannot be braced.
_COURSE, _LEAST_UNBRACED = 0.08, 0.30
# Heads whose soffits differ by less than this share one lintel.
_SAME_SOFFIT = 0.15
# Forces are rounded up by this, in N and N·m, so that equal lintels are designed once.
_ROUNDING = 20.0


class SpanLoads(NamedTuple):
    """Unfactored point loads, by their distance from the start of the clear span."""

    at: Floats
    dead: Floats
    live: Floats


@dataclass(frozen=True)
class Opening:
    # The panel over it, or one that stands for it where none is drawn, and any others beside it.
    heads: tuple[Screen, ...]
    # Between the faces of its supports.
    axis: Segment
    # At its start and its end; none at the free end of a cantilever.
    bearings: tuple[float, float]
    loads: SpanLoads
    # Whether it carries a floor, and the top of that floor where the lintel may be cast with it.
    bears: bool = False
    floor_top: float | None = None
    # Whether it must reach that top, to meet a beam that carries it.
    hung: bool = False


def soffit_of(head: Screen) -> float:
    """The crown of the opening under it."""
    return max(head.height_at(at)[0] for at in np.linspace(0, head.length, 5).tolist())


def heads_over(lintel: Lintel, scene: Scene) -> list[Screen]:
    """The panels that a lintel of the model stands for, the longest first."""
    inner = lintel.axis.strip(0.02, -min(0.1, lintel.axis.length / 4))
    heads = scene.heads_along(inner, lintel.level - 1)
    top = scene.building.levels[lintel.level].z
    heads = [h for h in heads if h.axis.sine_to(lintel.axis) < 0.1 and h.over != FREE] or [
        h for h in heads if h.axis.sine_to(lintel.axis) < 0.1 and h.top > top - 1.0
    ]
    crown = max(map(soffit_of, heads), default=0.0)
    level = (head for head in heads if soffit_of(head) > crown - _SAME_SOFFIT)
    return sorted(level, key=lambda head: -round(head.length, 3))


def room_in(support: shapely.Polygon, axis: Segment, end: int, most: float = BEARING) -> float:
    """How far a lintel can run into a support past that end of its clear span."""
    span = span_in(support.buffer(1e-3, join_style="mitre"), stretch(axis, -0.1, axis.length + 0.1))
    if span is None:
        # It meets the support's side: a wall off its line is as thick as its outline is narrow.
        return min(round(2 * shapely.maximum_inscribed_circle(support).length, 2), most)
    return round(min(span.high - 0.101 - axis.length if end else 0.099 - span.low, most), 3)


def width_of(head: Screen, scene: Scene) -> float:
    """Of its lintel, which bears on no less than that."""
    rules = scene.rules.masonry
    return max(round(head.thickness, 3), least_side(rules.cover(head.plastered), rules.detailing))


def design_idle_head(head: Screen, scene: Scene) -> Outcome:
    """Masonry over an opening that carries only itself."""
    bearings = []
    for end, edge in enumerate(head.ends):
        support = scene.members.get(edge.key) or scene.screens.get(edge.key)
        in_line = edge.kind == "screen" and not edge.across
        if support is None or (in_line and not leans_on(head, end, scene)):
            return declined(head, "masonry over an opening, with nothing to rest on at one end")
        assert not isinstance(support, Slab | Beam | RingBeam)
        bearings.append(max(room_in(support.footprint, head.axis, end), width_of(head, scene)))
    at = (np.arange(8) + 0.5) / 8 * head.length
    dead = np.full(8, scene.weight(head) * head.height * head.length / 8)
    loads = SpanLoads(at, dead, np.zeros(8))
    return design_opening(Opening((head,), head.axis, (bearings[0], bearings[1]), loads), scene)


def design_opening(opening: Opening, scene: Scene) -> Outcome:
    head, rules = opening.heads[0], scene.rules
    soffit = max(map(soffit_of, opening.heads))
    header = _header(opening, soffit, scene)
    design = design_header(header, rules)
    lintel = _lintel(opening, soffit, header, design, scene)
    parts = [lintel]
    for one in opening.heads:
        foot = soffit + design.depth
        if one.top - foot >= _COURSE:
            parts.append(design_panel(replace(one, bottom=foot), scene, {}, opening.bears))
        else:
            # The wall is all lintel here, so it shows the lintel's check.
            flexure = next(check for check in design.checks if check.id == "lintel.flexure")
            parts.append(Outcome(tuple(flexure.on(guid, one.place) for guid in one.guids)))
    clear = header.clear_span * (2 if header.cantilever else 1)
    if opening.bears and rules.is_deep(design.depth, clear):
        reason = "a lintel that must be a deep beam is reinforced only as a slender one"
        parts.append(Outcome(not_checked=(NotChecked(head.guid, reason, head.place),)))
    return merged(parts)


def _header(opening: Opening, soffit: float, scene: Scene) -> Header:
    head, rules = opening.heads[0], scene.rules
    cover, width = rules.masonry.cover(head.plastered), width_of(head, scene)
    options = _depths(opening, soffit, scene)
    # The deepest takes the place of masonry, whose weight is among the loads already.
    heavier = max(scene.concrete_weight * width - scene.weight(head), 0.0) * options[-1].size
    cantilever = min(opening.bearings) == 0
    shaken = scene.analysed.rules.seismic.vertical if cantilever else 0.0
    forces = {
        one: _forces(opening, heavier, one.dead + one.quake * shaken, one.live + one.quake * shaken)
        for one in rules.concrete.combinations
    }
    cases = [force._replace(combination=one.name) for one, force in forces.items()]
    quakes = [force._replace(combination=one.name) for one, force in forces.items() if one.quake]
    return Header(
        clear_span=rounded_up(opening.axis.length, CM),
        width=width,
        cover=cover,
        concrete=scene.concrete,
        depths=options,
        gravity=max(cases),
        with_quake=max(quakes),
        sideways=max(scene.loads(head, opening.bears).factored, key=lambda load: load.pressure),
        bearing=min(length for length in opening.bearings if length),
        couples=opening.bears,
        cantilever=cantilever,
    )


def _depths(opening: Opening, soffit: float, scene: Scene) -> tuple[Depth, ...]:
    """Within the head; then, where it bears a floor, up to the top of that floor."""
    head, least = opening.heads[0], _LEAST_DEPTH[opening.bears]
    height, deepest = round(head.top - soffit, 3), scene.rules.deepest_lintel
    held = opening.bears or scene.is_bonded(head.over)
    spare = _COURSE if opening.bears or head.over != FREE else _LEAST_UNBRACED
    sizes = [size for size in depths(least, deepest) if size <= height - spare + 1e-6]
    sizes += [height] if least <= height <= deepest + spare else []
    # Concrete is heavier than the masonry that is drawn, which one more step allows for.
    found = [Depth(size, (height + size) / 2 + STEP if held else height + STEP) for size in sizes]
    if opening.floor_top is not None:
        whole = max(round(opening.floor_top - soffit, 3), _LEAST_DEPTH[False])
        if whole <= 1.5 * deepest or opening.hung or not found:
            found = [*([] if opening.hung else found), Depth(whole, 0.0)]
    return tuple(found or [Depth(least, least + STEP)])


def _forces(opening: Opening, own: float, dead: float, live: float) -> Forces:
    """Simply supported a little inside each bearing, or a cantilever from the face of one."""
    loads, clear = opening.loads, opening.axis.length
    weights = dead * loads.dead + live * loads.live
    line, (first, last) = dead * own, opening.bearings
    if min(first, last) == 0:
        arms = np.abs(loads.at - (0.0 if first else clear))
        moment, shear = weights @ arms + line * clear**2 / 2, weights.sum() + line * clear
    else:
        first, last = min(first, BEARING) / 2, min(last, BEARING) / 2
        span, at = first + clear + last, np.clip(loads.at, 0.0, clear) + first
        sections = np.append(at, span / 2)[:, None]
        influence = np.minimum(sections, at) * (span - np.maximum(sections, at)) / span
        moment = (influence @ weights).max() + line * span**2 / 8
        shear = max(weights @ at, weights @ (span - at)) / span + line * span / 2
    bending, shearing = (math.ceil(force / _ROUNDING) * _ROUNDING for force in (moment, shear))
    return Forces(bending, shearing)


def _lintel(
    opening: Opening, soffit: float, header: Header, design: LintelDesign, scene: Scene
) -> Outcome:
    head, (first, last), rules = opening.heads[0], opening.bearings, scene.rules
    axis, cage = stretch(opening.axis, -first, opening.axis.length + last), design.cage
    x, y = (round(value, 2) + 0.0 for value in opening.axis.centre)
    guid = derived_guid(head.guid, f"lintel/{x:.2f}/{y:.2f}/{soffit:.2f}")
    place, name = f"{head.place}, lintel", f"Lintel {size_text(header.width, design.depth)}"
    size, heights = (round(axis.length, 4), header.width), (soffit, soffit + design.depth)
    box = Proposed(
        guid, "beam", name, head.guid, axis.centre, axis.angle, size, *heights, counts_as="bracing"
    )
    seat = Seat(guid, "lintel", (*axis.start, soffit + design.depth / 2), axis.angle)
    lengths = first, round(opening.axis.length, 3), last
    section = header.width, design.depth, header.cover
    bars = lintel_bars(seat, section, lengths, cage, rules.concrete, rules.masonry.detailing)
    forces = {"Mu": Quantity(header.gravity.moment, "N.m"), "Vu": Quantity(design.shear, "N")}
    return Outcome(
        checks=tuple(check.on(guid, place) for check in design.checks),
        records=(MemberRecord(guid, place, forces, _steel(design)),),
        bars=tuple(bars),
        proposed=(box,),
    )


def _steel(design: LintelDesign) -> dict[str, str]:
    cage = design.cage
    ends, middle = (f"{spacing / CM:g}" for spacing in (cage.end_spacing, cage.spacing))
    spacing = f"@{ends} cm" if ends == middle else f"@{ends} over 2h, rest@{middle} cm"
    return {
        "Top": f"{cage.top[1]} Ø{cage.top[0].name}",
        "Bottom": f"{cage.bottom[1]} Ø{cage.bottom[0].name}",
        "Hoops": f"Ø{cage.tie.name} {spacing}",
    }
