"""Design of the floors that are plain panels: one bottom mat and one set of top bars for each."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np
import shapely

from rcbim._analysis.loading import Weight
from rcbim._building.model import Building, Floor
from rcbim._building.shapes import closed, grown, united
from rcbim._codes.concrete import Ductility, Rectangle
from rcbim._codes.slabs import Mat, SlabRules
from rcbim._core.checks import Check, NotChecked
from rcbim._core.outcome import BarSet, MemberRecord, Outcome, merged
from rcbim._core.units import Quantity
from rcbim._design.analysed import Analysed, storey_shears
from rcbim._design.concrete.choice import choose, passes, worst_of_each
from rcbim._design.slabs.panels import NotPlain, Panel, panels_of
from rcbim._detailing.mats import bar_row, layer_inset, mats_of, turned_back

_THINNEST = 0.08
# Columns cut out of a slab, and lips, are no gaps in the diaphragm.
_WIDEST_NOTCH = 0.8


def design_floors(analysed: Analysed) -> Outcome:
    shears = storey_shears(analysed.building, analysed.response)
    return design_slabs(analysed.building, analysed.weights, shears, analysed.rules.slabs)


def design_slabs(
    building: Building,
    weights: list[Weight],
    shears: Mapping[int, tuple[float, float]],
    rules: SlabRules,
) -> Outcome:
    """`shears` are the quake's along x and y, by storey."""
    outcomes = []
    for floor in building.floors:
        slabs = [
            slab
            for slab in building.slabs
            if slab.level == floor.level and (slab.outline & floor.outline).area > 1e-3
        ]
        try:
            if min((slab.depth for slab in slabs), default=0.0) < _THINNEST:
                raise NotPlain("it is too thin to hold top and bottom bars")
            panels = panels_of(building, floor, slabs, weights, rules)
        except NotPlain as reason:
            omissions = [f"The floor is not designed: {reason}."]
        else:
            if not panels:
                continue
            outcome, omissions = _design(building, floor, panels, shears[floor.level], rules)
            outcomes.append(outcome)
        left = (NotChecked(slab.guid, why) for slab in slabs for why in omissions)
        outcomes.append(Outcome(not_checked=tuple(left)))
    return merged(outcomes)


def _design(
    building: Building,
    floor: Floor,
    panels: list[Panel],
    shears: tuple[float, float],
    rules: SlabRules,
) -> tuple[Outcome, list[str]]:
    """Top bars serve the panels on both sides of a support, so all are sized for the worst."""
    slab, concrete = panels[0].slab, rules.concrete
    ductility: Ductility = "moderate" if building.columns else "none"
    strip = Rectangle("beam", 1.0, slab.depth, slab.concrete, concrete.steel, ductility)
    forces = {panel: rules.forces(panel.bay) for panel in panels}

    def bending(face: str, mat: Mat, some: list[Panel]) -> Iterator[Check]:
        for panel in some:
            moment = forces[panel].hogging if face == "top" else forces[panel].sagging
            for check in rules.mat_checks(strip, panel.bay, mat, face, moment):
                yield replace(check, combination=forces[panel].combination)

    def anchored(mat: Mat) -> bool:
        return all(passes(_anchorage(strip, panel, mat, rules)) for panel in panels)

    mats = mats_of(concrete.main_bars[:3], rules.cover)
    bottom = choose(mats, lambda mat: bending("bottom", mat, panels))
    top = choose(mats, lambda mat: bending("top", mat, panels), anchored)
    omissions = [] if anchored(top) else ["An edge support is too small to anchor the slab's bars."]
    grades = [
        replace(check, id=check.id.replace("beam", "slab"))
        for check in concrete.material_limits(strip)
    ]
    parts = [Outcome(assumptions=rules.assumptions)]
    for panel in panels:
        guid, place = panel.slab.guid, f"{building.levels[floor.level].name}, panel {panel.number}"
        checks = [*bending("bottom", bottom, [panel]), *bending("top", top, [panel]), *grades]
        checks += [rules.thickness(strip, panel.bay)]
        checks += [] if omissions else _anchorage(strip, panel, top, rules)
        sagging, hogging, shear, _ = forces[panel]
        sizes = {
            "Mu_positive": Quantity(sagging, "N.m"),
            "Mu_negative": Quantity(hogging, "N.m"),
            "Vu": Quantity(shear, "N"),
        }
        steel = {"Bottom": str(bottom), "Top, over supports": str(top)}
        parts.append(
            Outcome(
                checks=tuple(check.on(guid, place) for check in worst_of_each(checks)),
                records=(MemberRecord(guid, place, sizes, steel),),
                bars=tuple(_bars(strip, panel, bottom, top, rules)),
            )
        )

    corners = np.concatenate([panel.box for panel in panels])
    size, sagging = np.ptp(corners, axis=0).tolist(), max(one.sagging for one in forces.values())
    in_plan = worst_of_each(
        check.on(slab.guid, building.levels[floor.level].name, f"E{name}")
        for axis, name in enumerate("xy")
        for check in rules.diaphragm_checks(
            strip, bottom, sagging, shears[axis], size[axis], size[1 - axis]
        )
    )
    if why := _diaphragm_omission(building, floor, panels, passes(in_plan)):
        return merged(parts), [*omissions, f"The floor is not checked as a diaphragm: {why}."]
    return merged([*parts, Outcome(in_plan)]), omissions


def _diaphragm_omission(building: Building, floor: Floor, panels: list[Panel], holds: bool) -> str:
    """The storey shear is only a bound on the floor's force, so falling short is no failure."""
    plan = united(shapely.box(*panel.box.ravel()) for panel in panels)
    if grown(plan.envelope - closed(plan, _WIDEST_NOTCH), -_WIDEST_NOTCH / 4).area:
        return "it has an opening or a re-entrant corner"
    if any(pier.storey - floor.level in (0, 1) for pier in building.piers):
        return "the collectors that take its force to the walls are not designed"
    return "" if holds else "it cannot carry the whole storey shear, and needs a finer analysis"


def _anchorage(strip: Rectangle, panel: Panel, top: Mat, rules: SlabRules) -> Iterator[Check]:
    """At discontinuous edges: top bars by their hooks, and bottom bars straight."""
    concrete, fc, fy = rules.concrete, strip.concrete.fc, strip.steel.fy
    for side in (side for pair in panel.sides for side in pair if not side.beyond):
        embedded, room = side.width - concrete.cover, side.depth - 2 * top.cover - top.bar.diameter
        # Along the support a 180° hook has all the side cover that it can use.
        hook = concrete.hook_anchorage(top.bar, fc, fy, math.inf, math.inf, embedded)
        for check in hook, concrete.hook_room(top.bar, room), concrete.support_embedment(embedded):
            yield replace(check, id=check.id.replace("beam", "slab"))


def _bars(
    strip: Rectangle, panel: Panel, bottom: Mat, top: Mat, rules: SlabRules
) -> Iterator[BarSet]:
    """Zero is at the centre of the panel's top. A shared support belongs to the panel before it."""
    slab, spans, cover = panel.slab, np.ptp(panel.box, axis=0).tolist(), rules.concrete.cover
    x, y = panel.box.mean(axis=0).tolist()
    for axis, sides in enumerate(panel.sides):
        face, level = spans[axis] / 2, layer_inset(top, axis)
        ends = [face + (s.width / 2 if s.beyond else s.width - cover) for s in sides]
        z = layer_inset(bottom, axis) - slab.depth
        rows = {"bottom": (bottom, [(-ends[0], z), (ends[1], z)])}
        for sense, name, side, end in zip((-1, 1), ("start", "end"), sides, ends, strict=True):
            reach = rules.top_reach(strip, panel.bay, top.bar, max(spans[axis], side.beyond))
            line = [(face - min(reach, spans[axis]), 0.0)]
            if not side.beyond:
                room = side.depth - level - layer_inset(top, 0)
                hook = turned_back(rules.concrete.bar_hook(top.bar, 180), room)
                line += [(end - top.bar.diameter / 2 - back, down) for back, down in hook]
            elif sense > 0:
                line += [(face + side.width + min(reach, side.beyond), 0.0)]
            else:
                continue
            rows[f"top-{name}"] = top, [(sense * along, -level - down) for along, down in line]
        frame = (x, y, slab.top), axis * math.pi / 2
        for name, (mat, line) in rows.items():
            key = f"panel at {x:.1f}, {y:.1f}/{name}-{'xy'[axis]}"
            bend = rules.concrete.bar_hook(mat.bar, 180)
            yield bar_row(slab.guid, key, mat, bend, frame, line, spans[1 - axis], mat.spacing / 2)
