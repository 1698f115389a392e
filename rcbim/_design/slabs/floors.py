"""Design of every floor, and what floors add to the forces of beams and columns."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from rcbim._building.confinement import is_masonry
from rcbim._building.model import Slab
from rcbim._codes.concrete import Ductility, Rectangle
from rcbim._core.actions import Actions, N
from rcbim._core.checks import Check, NotChecked
from rcbim._core.outcome import Outcome, SizeRequest, merged
from rcbim._core.units import CM, CM2
from rcbim._design.analysed import Analysed
from rcbim._design.concrete.choice import passes, worst_of_each
from rcbim._design.concrete.sizes import failed_ids, smallest
from rcbim._design.context import SlabBars
from rcbim._design.slabs.bending import Bending
from rcbim._design.slabs.cases import Cases
from rcbim._design.slabs.deck import Deck
from rcbim._design.slabs.demands import Demands
from rcbim._design.slabs.diaphragm import Diaphragm, Web
from rcbim._design.slabs.flat import with_slab_moments
from rcbim._design.slabs.ribbed import RibbedSlabs
from rcbim._design.slabs.ribs import runs_of
from rcbim._design.slabs.solid import SolidSlabs

_THINNEST = 0.08
# Steel per metre that is tried for the floor's work in plan.
_IN_PLAN = tuple(area * CM2 for area in (1.1, 1.9, 2.8, 4.0, 5.6, 7.0))
# A deflection of more than this shows a slab that nothing holds up.
_MECHANISM = 1.0
_NOT_BY_DEPTH = ("grade", "rib.width", "rib.spacing", "topping", "topping-flexure")
_DEPTH_STEP = 2.5 * CM

_SOLID = (
    "Solid slabs are elastic plates on their beams, walls and columns, with live load on the "
    "panels that make each force worst. They have a mat at each face."
)
_RIBBED = (
    "Ribs are continuous over rigid simple supports, and lie where their bars are drawn. Wider "
    "ribs and solid ends are in each panel's steel; the concrete that they add is not weighed."
)
_PIERCED = "A column with no beam carries these ribs; punching and a solid head are not designed."
_UNBACKED = (
    "This overhang has no slab behind it that can take its moment, so it twists its support, and "
    "that torsion is not designed."
)


@dataclass
class Floors:
    outcome: Outcome
    # Of every member, with what the floors add.
    actions: dict[str, Actions]
    # By level: the bars of its slabs per metre, both faces together.
    steel: dict[int, float] = field(default_factory=dict)
    bars: dict[int, list[SlabBars]] = field(default_factory=dict)


def design_floors(analysed: Analysed) -> Floors:
    building, seismic = analysed.building, analysed.rules.seismic
    cases = Cases(
        analysed.rules.concrete.combinations,
        analysed.vertical_on_spans,
        seismic.live_share(roof=False),
        analysed.rules.loads.unit_weights["concrete"],
    )
    floors, outcomes = Floors(Outcome(), dict(analysed.response.actions)), []
    for floor in building.floors:
        deck = Deck(building, floor, analysed.weights)
        if reason := _beyond_design(deck):
            outcomes.append(_left(deck.slabs, reason))
        elif deck.slabs:
            outcomes.append(_design(deck, analysed, cases, floors))
    floors.outcome = merged(outcomes)
    return floors


def _left(slabs: Iterable[Slab], reason: str) -> Outcome:
    why = f"The floor is not designed: {reason}."
    return Outcome(not_checked=tuple(NotChecked(slab.guid, why) for slab in slabs))


def _beyond_design(deck: Deck) -> str:
    if any(slab.depth < _THINNEST for slab in deck.slabs):
        return "it is too thin to hold top and bottom bars"
    return "" if deck.supports else "nothing of this level holds it"


def _design(deck: Deck, analysed: Analysed, cases: Cases, floors: Floors) -> Outcome:
    rules, ribs = analysed.rules.slabs, analysed.project.ribs
    diaphragm = Diaphragm(deck, analysed)
    depths = {s: ribs.topping if s.system == "ribbed" else s.depth for s in deck.slabs}

    def web(steel: dict[Slab, float]) -> Web:
        """A solid slab has two mats, of which gravity takes one."""
        shears = (
            rules.diaphragm_strength(depths[s], s.concrete, area * (1 + (s.system == "solid")))
            for s, area in steel.items()
        )
        return Web(min(shears), min(steel.values()))

    trials = (
        area for area in _IN_PLAN if passes(diaphragm.checks(web(dict.fromkeys(depths, area))))
    )
    least = next(trials, _IN_PLAN[-1])
    steel, parts = dict.fromkeys(deck.slabs, least), [Outcome(assumptions=rules.assumptions)]
    placed = floors.bars.setdefault(deck.floor.level, [])
    if any(panel.ribs is None for panel in deck.panels):
        bending = Bending(deck, cases, ribs, _drifts(deck, analysed))
        demands = Demands(deck, bending, cases)
        if (
            np.abs(bending.plate.at(demands.raster.points[::20]) @ bending.unknowns[:, 0]).max()
            > _MECHANISM
        ):
            return _left(deck.slabs, "part of it has too few supports to stand")
        for sheet in _solid_slabs(deck, bending, demands, cases, least, analysed):
            thicker = lambda h, s=sheet: replace(s, strip=replace(s.strip, depth=h)).checks()  # noqa: E731
            parts += [_judged(sheet.slabs, sheet.checks(), thicker), sheet.drawn()]
            steel |= dict.fromkeys(sheet.slabs, sheet.lightest_mat)
            placed += sheet.over_supports()
        unbacked = (p for p in deck.panels if p.ribs is None and deck.lacks_backing(p))
        left = tuple(NotChecked(panel.slab.guid, _UNBACKED, panel.place) for panel in unbacked)
        parts.append(Outcome(not_checked=left, assumptions=(_SOLID,)))
        _add_slab_moments(deck, bending, cases, floors.actions)
    if runs := tuple(run for axis in (0, 1) for run in runs_of(deck, axis, ribs.spacing)):
        ribbed = RibbedSlabs(deck, runs, cases, ribs, least, rules)
        drawn = min(slab.depth for slab in ribbed.slabs)
        judged = _judged(
            ribbed.slabs, ribbed.checks(), lambda h: replace(ribbed, added=h - drawn).checks()
        )
        parts += [judged, ribbed.drawn(), Outcome(assumptions=(_RIBBED,))]
        steel |= dict.fromkeys(ribbed.slabs, ribbed.mesh.area)
        placed += (SlabBars(s.outline, a, ribbed.mesh.area) for s in ribbed.slabs for a in (0, 1))
        pierced = (
            NotChecked(panel.slab.guid, _PIERCED, panel.place)
            for panel in ribbed.panels
            if any(panel.outline.dwithin(one.footprint, 0.05) for one in deck.bare_columns)
        )
        parts.append(Outcome(not_checked=tuple(pierced)))

    in_plan = worst_of_each(diaphragm.checks(web(steel)))
    for slab in deck.slabs:
        grades = rules.concrete.material_limits(_strip(slab, analysed))
        own = (replace(check, id=check.id.replace("beam", "slab")) for check in grades)
        checks = *in_plan, *own, rules.diaphragm_thickness(depths[slab])
        parts.append(Outcome(tuple(check.on(slab.guid, deck.name) for check in checks)))
    for key, pull in diaphragm.pulls(web(steel)).items():
        quake = floors.actions[key].quake + pull * np.eye(6)[N]
        floors.actions[key] = replace(floors.actions[key], quake=quake)
    floors.steel[deck.floor.level] = max(a * (1 + (s.system == "solid")) for s, a in steel.items())
    return merged(parts)


def _strip(slab: Slab, analysed: Analysed) -> Rectangle:
    systems, rules = analysed.response.quake.systems, analysed.rules
    among_masonry = any(map(is_masonry, analysed.building.piers)) and not analysed.building.columns
    spared = among_masonry or any(rules.walls.is_limited(one.name) for one in systems)
    ductility: Ductility = "none" if spared else "moderate"
    steel = analysed.rules.concrete.steel
    return Rectangle("beam", 1.0, round(slab.depth, 4), slab.concrete, steel, ductility)


def _drifts(deck: Deck, analysed: Analysed) -> list[float]:
    """Elastic, under the design quake, along x and y."""
    summary, storey = analysed.response.quake.summary, deck.building.storeys[deck.floor.level - 1]
    moved = (direction.storeys[storey.index - 1] for direction in (summary.x, summary.y))
    return [one.shear / one.stiffness / storey.height if one.stiffness else 0.0 for one in moved]


def _solid_slabs(
    deck: Deck, bending: Bending, demands: Demands, cases: Cases, least: float, analysed: Analysed
) -> Iterator[SolidSlabs]:
    alike: dict[Rectangle, dict[Slab, None]] = defaultdict(dict)
    for panel in deck.panels:
        if panel.ribs is None:
            alike[_strip(panel.slab, analysed)][panel.slab] = None
    for strip, slabs in alike.items():
        yield SolidSlabs(
            deck, bending, demands, cases, tuple(slabs), strip, least, analysed.rules.slabs
        )


def _judged(
    slabs: Iterable[Slab], checks: Iterable[Check], at_depth: Callable[[float], Iterable[Check]]
) -> Outcome:
    """The checks, and for slabs that fail, the depth at which they would not."""
    found, requests = tuple(checks), []
    failed_at = cache(lambda depth: [check for check in at_depth(depth) if not check.passes])
    for slab in slabs:

        def failed(some: Iterable[Check], guid: str = slab.guid) -> dict[str, None]:
            return failed_ids((check for check in some if check.guid == guid), _NOT_BY_DEPTH)

        mends, drawn = tuple(failed(found)), (slab.depth,)
        if mends and (
            needed := smallest(drawn, lambda h: not failed(failed_at(h[0])), _DEPTH_STEP)
        ):
            requests.append(SizeRequest(slab.guid, "", "slab", slab.guid, drawn, needed, mends))
    return Outcome(found, requests=tuple(requests))


def _add_slab_moments(
    deck: Deck, bending: Bending, cases: Cases, actions: dict[str, Actions]
) -> None:
    """The column under a flat slab and the one over it share its moment by their stiffness."""
    for column, axes in deck.unframed.items():
        wrench = bending.on_column(column) * np.isin([0, 1, 2], np.add(axes, 1))[:, None]
        stack = [column, *(one for one in deck.building.columns if column.key in one.below)]
        stiffness = np.array([one.footprint.area**2 / (one.top - one.bottom) for one in stack])
        for one, share in zip(stack, (stiffness / stiffness.sum()).tolist(), strict=True):
            actions[one.key] = with_slab_moments(actions[one.key], one, wrench, share, cases)
