"""The mats of a footing and the cage of a foundation beam."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from rcbim._codes.concrete import ConcreteRules, Ductility, Hoops, Rectangle
from rcbim._codes.footings import FootingRules
from rcbim._codes.slabs import Mat
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._design.concrete.choice import choose, widest_spacing
from rcbim._design.foundations.cuts import Demand, Worst
from rcbim._design.foundations.parts import STEP, Part
from rcbim._detailing.foundations import END_COVER, Cage
from rcbim._detailing.mats import mats_of

# Per metre: less than this is the noise of the solver, and no tension.
_NO_MOMENT = 100.0
# Of a beam's bars, so that they can pass between the layers of another.
_THICKEST = 0.026
# In diameters, of the width that each bar has.
_ROOM_TO_LAP = 3.5
# No code divides the quake by more. A stub between two footings never gets as far as hinging.
_UNREDUCED = 8.0
# No bars mend these.
_BY_SIZE = ("footing.tie-size", "footing.tie-depth")


class Mats(NamedTuple):
    """Along the part, then across it."""

    bottom: tuple[Mat, ...]
    top: tuple[Mat, ...]


class Tied(NamedTuple):
    """What a beam does beyond bending."""

    ductility: Ductility
    # The pull or push between the footings that it joins; None where it joins none.
    force: float | None
    # The shorter length of its bars within what holds its ends.
    embedded: float | None = None
    # As in its `Cage`.
    lifts: tuple[float, float] = (0.0, 0.0)
    sunk: float = 0.0


def mat_bars(rules: FootingRules) -> tuple[Bar, ...]:
    return rules.concrete.main_bars[1:5]


def design_mats(
    part: Part, demands: Sequence[Demand], rules: FootingRules, given: Mapping[str, Mat]
) -> tuple[Mats, list[Check]]:
    """A top mat wherever any combination puts the top in tension."""
    strip = Rectangle("beam", 1.0, part.depth, part.concrete, rules.concrete.steel, "none")
    options = _mats(mat_bars(rules), rules.cover)
    hogs = any(demand.hogging.value > _NO_MOMENT for demand in demands)

    def face(name: str, mat: Mat, moment: Worst, other: float, overhang: float) -> Iterator[Check]:
        for check in rules.mat_checks(f"footing.{name}", strip, mat, moment.value, other):
            yield check.under(moment.combination * (check.kind == "strength"))
        yield from rules.mat_fit(strip, mat, overhang)

    def chosen(name: str, moment: Worst, other: float, overhang: float) -> Mat:
        # Neither bound is ever above what the checks ask; they only save trying in vain.
        least = max(moment.value / strip.steel.fy / part.depth, 0.001 * part.depth)
        likely = [mat for mat in options if mat.area >= least] or options[-1:]
        return choose(likely, partial(face, name, moment=moment, other=other, overhang=overhang))

    bottom, top, checks = [], [], list[Check]()
    for demand in demands:
        over = 0.0
        if hogs:
            # Each face is chosen as if the other had the least that it may have.
            top.append(given.get("top") or chosen("top", demand.hogging, np.inf, demand.overhang))
            over = top[-1].area
        bottom.append(
            mat := given.get("bottom") or chosen("mat", demand.sagging, over, demand.overhang)
        )
        checks += face("mat", mat, demand.sagging, over, demand.overhang)
        checks += face("top", top[-1], demand.hogging, mat.area, demand.overhang) if hogs else ()
    # Whichever layer is inside lies on the other's bars, so both take the larger size's depth.
    deepest = max((*bottom, *top), key=lambda mat: mat.inset)
    for demand in demands:
        check = rules.shear_check(strip, deepest, demand.shear.value)
        checks.append(check.under(demand.shear.combination))
    return Mats(tuple(bottom), tuple(top)), checks


@cache
def _mats(bars: tuple[Bar, ...], cover: float) -> list[Mat]:
    return mats_of(bars, cover)


def design_cage(
    part: Part, along: Demand, across: Demand, tied: Tied, rules: FootingRules
) -> tuple[Cage, list[Check]]:
    """The same bars top and bottom, and one spacing of hoops from end to end."""
    concrete = rules.concrete
    section = Rectangle(
        "beam", part.width, part.depth, part.concrete, concrete.steel, tied.ductility
    )
    moment = max(along.sagging, along.hogging)

    def bending(cage: Cage) -> Iterator[Check]:
        d, nominal = cage.effective_depth(part.depth), _nominal(section, cage, concrete)
        flexure = concrete.flexure_check("positive", moment.value * part.width, nominal)
        yield replace(flexure, id="beam.flexure", combination=moment.combination)
        yield from concrete.least_steel(section, d, cage.area, nominal)
        yield concrete.most_steel(section, d, cage.area)
        yield rules.cover_check(cage.covers[1])
        if tied.embedded is not None:
            yields = tied.force is not None or tied.ductility != "none"
            stress = section.steel.fy * (1.0 if yields else min(flexure.ratio, 1.0))
            nested = (2 * cage.layers - 1) * cage.bar.diameter
            room, covers = tied.embedded - END_COVER - nested, (rules.cover, END_COVER)
            yield concrete.hook_anchorage(cage.bar, part.concrete.fc, stress, *covers, room)
        if tied.force is not None:
            yield from rules.tie_checks(
                section, 2 * cage.area, flexure.ratio, tied.force, along.span
            )

    def hoops_of(cage: Cage, spacing: float) -> Iterator[Check]:
        d, hoops = cage.effective_depth(part.depth), Hoops(cage.hoop, cage.legs, spacing)
        shear, steady = along.shear.value * part.width, along.steady_shear * part.width
        if along.span:
            hinge = concrete.probable_moment(_nominal(section, cage, concrete), tied.ductility)
            swung = min(2 * hinge / along.span, _UNREDUCED * (shear - steady))
            forces = [[steady]], [[shear - steady]], [swung + steady]
            shear = float(concrete.design_shear(section, *map(np.array, forces))[0])
        yield rules.beam_hoops(section, cage.bar, hoops)
        yield from concrete.beam_hoop_spacing(section, d, cage.bar, hoops)
        for check in concrete.shear_checks(section, d, hoops, shear, -(tied.force or 0.0)):
            yield check.under(along.shear.combination * (check.kind == "strength"))
        # The hoops' own legs carry any overhang.
        strip, mat = replace(section, width=1.0), Mat(cage.hoop, spacing, rules.cover)
        turning = max(across.sagging, across.hogging)
        flexure = next(iter(rules.mat_checks("beam.overhang", strip, mat, turning.value, 0.0)))
        yield flexure.under(turning.combination)

    cages = (replace(one, lifts=tied.lifts, sunk=tied.sunk) for one in _cages(section, rules))
    cage = choose(cages, lambda one: (c for c in bending(one) if c.id not in _BY_SIZE))
    cage = replace(cage, spacing=widest_spacing(partial(hoops_of, cage)))
    checks = [*bending(cage), *hoops_of(cage, cage.spacing)]
    return cage, [replace(c, id=c.id.replace("beam.", "footing.beam-")) for c in checks]


def _nominal(section: Rectangle, cage: Cage, rules: ConcreteRules) -> float:
    """Without the bars of the other face. `most_steel` fails any that does not yield."""
    force, d = cage.area * section.steel.fy, cage.effective_depth(section.depth)
    block = force / (rules.stress_block(section.concrete.fc).stress * section.width)
    return force * (d - min(block, d) / 2)


def _cages(section: Rectangle, rules: FootingRules) -> list[Cage]:
    """Lightest first."""
    concrete, cages = rules.concrete, list[Cage]()
    covers = rules.side_cover, min(rules.cover, section.depth / 3)
    sizes = (bar for bar in concrete.main_bars if bar.diameter < _THICKEST)
    for bar in [*sizes][section.width >= 0.25 : 5]:
        hoop, gap = concrete.tie_bars(bar, "special")[0], concrete.clear_spacing("beam", bar)
        room = section.width - 2 * (covers[0] + hoop.diameter)
        pitch = concrete.beam_leg_pitch * (1 if section.ductility == "special" else 2)
        legs = 2 if room <= pitch else 4
        # Layers a step apart leave room for those of a beam across it, whatever its depth.
        apart = max(gap, STEP - bar.diameter)
        side = rules.side_bar_spacing(section.depth)
        for count in range(legs, max(int((room + gap) / (bar.diameter + gap)), legs) + 1):
            for layers in (1, 2) if section.depth >= 0.5 else (1,):
                if count * (bar.diameter + gap) - gap <= room or not cages:
                    cages.append(Cage(bar, count, layers, apart, hoop, legs, 0.0, covers, side))

    def cost(cage: Cage) -> float:
        pitch = (section.width - 2 * covers[0]) / cage.count
        crowded = pitch < _ROOM_TO_LAP * cage.bar.diameter
        return cage.area * (1.15 if cage.layers > 1 else 1) * (1 + cage.count / 100 + crowded / 2)

    return sorted(cages, key=cost)
