"""All members' bars together: joined, lapped, eased past one another, checked and marked."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from rcbim._building.model import Building
from rcbim._codes.concrete import ConcreteRules
from rcbim._core.arrays import Floats, Ints
from rcbim._core.checks import Check, NotChecked
from rcbim._core.outcome import BarSet, Fault, Outcome, merged
from rcbim._design.moulds import concrete_of, fillings
from rcbim._detailing.fit.body import Body
from rcbim._detailing.fit.ease import Easing
from rcbim._detailing.fit.play import BAR_PLAY, TIE_PLAY
from rcbim._detailing.fit.rods import Rods
from rcbim._detailing.fit.survey import kinds_of, probes, too_close, uncovered
from rcbim._detailing.marks import marked
from rcbim._detailing.shapes import in_small_sets
from rcbim._detailing.splices import Lapping, lapped
from rcbim._detailing.uprights import Loose, run_through

_RULES = {
    "cover": "No bar has less concrete round it than its cover",
    "spacing": "No two bars of a row are closer than their clear spacing",
    "clash": "No bar runs through another that cannot be eased past it",
}


def detail(building: Building, designed: Outcome, rules: ConcreteRules) -> Outcome:
    if not designed.bars:
        return designed
    body = concrete_of(building, designed.proposed, designed.bars)
    joined, loose = run_through(designed.bars, body, rules)
    fc = _weakest(building)
    rods = Rods([piece for one in joined for piece in _from_stock(one, fc, rules)])
    easing = Easing(rods, body)
    easing.settle()
    faults = list(_faults(easing, body))
    bars = marked([small for one in easing.sets() for small in in_small_sets(one)])
    filled = tuple(fillings(building, designed.proposed, probes(rods)))
    found = Outcome(
        checks=tuple(_checks(faults, building.guid, rules)),
        not_checked=tuple(_unanchored(loose, building, fc, rules)),
        assumptions=tuple(_said(bars, faults, len(filled), rules)),
        proposed=filled,
        faults=tuple(faults),
    )
    return merged([replace(designed, bars=tuple(bars)), found])


def _weakest(building: Building) -> float:
    members = *building.columns, *building.beams, *building.slabs, *building.footings
    mixes = [getattr(one, "concrete") for one in members]  # noqa: B009
    mixes += [pier.material for pier in building.piers]
    return min((mix.fc for mix in mixes if hasattr(mix, "fc")), default=17e6)


def _from_stock(bars: BarSet, fc: float, rules: ConcreteRules) -> Iterator[BarSet]:
    """Those that their designer left whole are lapped anywhere, as top bars."""
    legs = np.abs(np.diff(bars.path, axis=0))
    along = int(legs[np.linalg.norm(legs, axis=1).argmax()].argmax())
    x, y, z = np.eye(3)[2 if bars.role == "tie" else int(along == 0)].tolist()
    return lapped(bars, Lapping(rules.lap(bars.bar, fc, top=True), rules.stock_length, (x, y, z)))


def _faults(easing: Easing, body: Body) -> Iterator[Fault]:
    rods = easing.rods

    def hosts(bars: Ints) -> list[str]:
        return [rods.sets[index].host for index in rods.set[bars].tolist()]

    def listed(points: Floats) -> list[tuple[float, float, float]]:
        return [(x, y, z) for x, y, z in points.round(3).tolist()]

    bare = np.flatnonzero(easing.bare[rods.bar])
    bars, points = uncovered(rods, bare, rods.placed(bare), body)
    bars, first = np.unique(bars, return_index=True)
    for host, point in zip(hosts(bars), listed(points[first]), strict=True):
        yield Fault("cover", host, host, point)
    pairs, points = too_close(rods, easing.pairs)
    both = hosts(rods.bar[pairs.one]), hosts(rods.bar[pairs.other])
    yield from map(Fault, kinds_of(rods, pairs), *both, listed(points))


def _checks(faults: Sequence[Fault], building: str, rules: ConcreteRules) -> Iterator[Check]:
    """On each member at fault; on the building where none is."""
    for kind, formula in _RULES.items():
        own = [fault for fault in faults if fault.kind == kind]
        firsts = {fault.host: fault.point for fault in reversed(own)}
        for host, count in (Counter(fault.host for fault in own) or {building: 0}).items():
            place = "at ({:.2f}, {:.2f}, {:.2f})".format(*firsts[host]) if count else ""
            clause = rules.cover_clause if kind == "cover" else rules.spacing_clause
            check = Check(
                f"detailing.{kind}", rules.name, clause, formula, count, 0, "", kind="rule"
            )
            yield check.on(host, place)


def _unanchored(
    loose: Sequence[Loose], building: Building, fc: float, rules: ConcreteRules
) -> Iterator[NotChecked]:
    """Those on the ground are the foundation's to anchor."""
    reason = "some of its bars have none under them, and too little concrete there to anchor in"
    for one in loose:
        if one.hooked and one.source.origin[2] > building.levels[0].z + 1.0:
            cover = one.source.cover
            check = rules.hook_anchorage(
                one.source.bar, fc, rules.steel.fy, cover, cover, one.embedded
            )
            if not check.passes:
                yield NotChecked(one.source.host, reason)


def _said(
    bars: Sequence[BarSet], faults: Sequence[Fault], filled: int, rules: ConcreteRules
) -> Iterator[str]:
    yield (
        f"Bars are cut from {rules.stock_length:.0f} m stock. To pass others, a tie may lie up to "
        f"{1000 * TIE_PLAY:.0f} mm from its spacing, and a bar of a mat {1000 * BAR_PLAY:.0f} mm."
    )
    if eased := sum(fault.kind == "eased" for fault in faults):
        yield (
            f"At {eased} places a bar is drawn through a hook or through a light bar. The fixer "
            "turns the hook, or eases the bar aside."
        )
    if couplers := sum(len(one.offsets) for one in bars if one.coupled):
        yield f"Where no lap fits, {couplers} bars meet in couplers of their full strength."
    if filled:
        yield f"At {filled} places bars cross a gap in the drawing, where concrete is proposed."
