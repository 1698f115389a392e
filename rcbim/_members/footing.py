"""A pad under one column, with the forces at the level of the floor."""

from dataclasses import replace

import numpy as np

from rcbim._building.model import Segment
from rcbim._codes.concrete import Combination
from rcbim._codes.slabs import Mat
from rcbim._core.arrays import Floats
from rcbim._core.checks import NotChecked
from rcbim._core.errors import InputError
from rcbim._core.outcome import BarSet, Outcome, merged
from rcbim._design.foundations.bed import Site
from rcbim._design.foundations.design import size_requests
from rcbim._design.foundations.feet import DOWN, PUSH, Cases, Foot, cases_of
from rcbim._design.foundations.joints import bars_at_feet
from rcbim._design.foundations.parts import Part
from rcbim._design.foundations.propose import Proposer
from rcbim._design.foundations.report import outcome_of
from rcbim._design.foundations.review import Brief
from rcbim._design.foundations.sizing import Sizer
from rcbim._design.foundations.soil import Ground, what_is_missing
from rcbim._design.foundations.stability import sliding_in_quake
from rcbim._design.foundations.steel import Mats
from rcbim._members.given import Given
from rcbim._members.setting import KEY, context_of, ductility_of

_SCOPE = (
    "The column stands at the centre of the pad. Its forces act at the floor, which is the level "
    "of the ground, and the axial force of each quake acts with either sign."
)
_TIES = "on this soil a footing needs ties both ways, which need its neighbours"
_HINGE = "the overstrength of its column's hinge, which needs the whole frame"
_TOP = "its top is in tension and no top bars are given: those shown are needed"
_FORCES = "axial", "moment_x", "moment_y", "shear_x", "shear_y"


def design_footing(given: Given) -> Outcome:
    rules, soil = given.rules, given.project.soil
    if what_is_missing(soil) or soil.depth is None:
        raise InputError(
            "A footing needs its soil.",
            "Set soil.depth, and soil.allowable_pressure or else c, φ and γ.",
        )
    site = Site(
        *(rules.footings, Ground(soil, rules.footings), rules.loads.unit_weights["concrete"]),
        *(rules.loads.live["floor"], (), ()),
        *(_cases(rules.footings.service), _cases(rules.footings.factored)),
    )
    foot, ductility = _foot(given, site.factored), ductility_of(context_of(given), rules.concrete)
    mats = {
        face: Mat(*given.spaced(f"bars.{face}"), rules.footings.cover)
        for face in ("bottom", "top") * given.has_bars
        if face == "bottom" or given.get("bars.top")
    }
    brief = Brief(site, bars_at_feet([foot], [_column_bars(given)]), ductility)
    sizer = Sizer([foot], brief)
    if given.get("size") or given.has_bars:
        parts = [_pad(given, soil.depth)]
    else:
        parts = sizer.grown(Proposer(brief, given.concrete, ()).footings([foot]), lambda _: True)
    (review,) = Sizer([foot], replace(brief, mats=mats)).reviews(parts)
    steel, part = review.parts[0].steel, parts[0]
    reasons = [
        *[_TIES] * rules.footings.needs_ties(site.ground.allowable(part.contact)),
        *[_HINGE] * bool(rules.concrete.capacity),
        *[_TOP] * bool(mats and "top" not in mats and isinstance(steel, Mats) and steel.top),
    ]
    found = outcome_of(review)
    size = {"Size": " × ".join(f"{side:.2f}" for side in part.size) + " m"}
    records = tuple(replace(one, steel=size | dict(one.steel)) for one in found.records)
    sliding = sliding_in_quake([review.bed], site)
    whole = Outcome(
        checks=(sliding.on(part.guid, records[0].place),),
        not_checked=tuple(NotChecked(KEY, reason) for reason in reasons),
        assumptions=(_SCOPE, *rules.footings.assumptions, *site.ground.assumptions),
        requests=tuple(size_requests(review, sizer)),
    )
    return merged([replace(found, records=records), whole])


def _cases(combinations: tuple[Combination, ...]) -> Cases:
    cases = cases_of(combinations)
    return cases._replace(names=[name.partition(" with ")[0] for name in cases.names])


def _foot(given: Given, factored: Cases) -> Foot:
    def forces(case: str) -> Floats:
        return np.array([given.get(f"{case}.{name}", 0.0) for name in _FORCES])

    if given["dead.axial"] <= 0:
        raise InputError("The column's dead load does not press down.", "Compression is positive.")
    (along, across), flip = given["column"], np.array([-1, 1, 1, 1, 1])
    axis = Segment((-along / 2, 0.0), (along / 2, 0.0))
    quakes = np.array([np.abs(forces(f"quake_{way}")) * sign for way in "xy" for sign in (1, flip)])
    foot = Foot(
        *(KEY, KEY, "", "column", given.concrete, axis.strip(across), axis, across),
        *(0.0, 0.0, 0.0, forces("dead"), forces("live"), quakes, 0.0, 1.0),
        shear=(quakes[0, PUSH][0], quakes[2, PUSH][1]),
        extremes=(0.0, 0.0, 0.0),
    )
    every = factored.forces(foot, 0.0)
    shear = float(np.linalg.norm(every[PUSH], axis=0).max())
    return replace(foot, extremes=(every[DOWN].max(), max(-every[DOWN].min(), 0.0), shear))


def _column_bars(given: Given) -> BarSet:
    """Only their size and number count, so they stand in a ring."""
    count, bar = given.counted("column_bars")
    turns, radius = np.linspace(0, 2 * np.pi, count, endpoint=False), min(given["column"]) / 3
    offsets = tuple((radius * np.cos(turn), radius * np.sin(turn), 0.0) for turn in turns)
    return BarSet(KEY, KEY, "main", bar, (0, 0, 0), 0.0, ((0, 0, 0), (0, 0, 1)), 0.0, offsets)


def _pad(given: Given, buried: float) -> Part:
    (length, width), depth = given["size"], given["depth"]
    if depth > buried or length < given["column"][0] or width < given["column"][1]:
        raise InputError(
            "The pad is smaller than its column, or thicker than soil.depth.",
            "Correct footing.size, footing.depth or soil.depth.",
        )
    axis = Segment((-length / 2, 0.0), (length / 2, 0.0))
    return Part(
        *(KEY, "", "pad", axis.strip(width), axis, width, -buried, depth - buried),
        *(given.concrete, "reinforced", 0.0, 0.0, (0.0, -buried)),
    )
