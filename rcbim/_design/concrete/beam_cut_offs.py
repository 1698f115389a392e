"""Where the extra bars of a span may stop."""

import math

import numpy as np

from rcbim._core.arrays import Bools, Floats
from rcbim._core.checks import Check
from rcbim._design.concrete.beam_steel import BOTTOM, TOP, Flexure
from rcbim._detailing.cages import Extras, SpanSteel

# Bars stop at multiples of this from a face, so that like beams get like bars.
_STEP = 0.10
_FINE = 0.025


def cut_offs(flexure: Flexure, steel: SpanSteel, shear: float) -> tuple[Extras, list[Check]]:
    """`shear` is the design strength between the end zones."""
    span, checks = float(flexure.forces.at[-1]), list[Check]()
    at = np.linspace(0, span, math.ceil(span / _FINE) + 1)
    reaches, stretch = [0.0, 0.0], (0.0, 0.0)
    for end, face in enumerate(steel.tops):
        if face.count > steel.through[TOP].count:
            stations = at[:: 1 - 2 * end]
            own = abs(stations - stations[0]) <= span / (2 - flexure.cantilever) + _FINE
            reaches[end] = _reach(flexure, steel, TOP, stations, own, shear, checks)
    if steel.bottom.count > steel.through[BOTTOM].count:
        peak = int(np.interp(at, flexure.forces.at, flexure.forces.envelope[BOTTOM]).argmax())
        before, after = (
            _reach(flexure, steel, BOTTOM, side, np.ones(len(side), bool), shear, checks)
            for side in (at[peak::-1], at[peak:])
        )
        first, last = max(at[peak] - before, 0.0), max(span - at[peak] - after, 0.0)
        stretch = math.floor(first / _STEP) * _STEP, span - math.floor(last / _STEP) * _STEP
    return Extras((reaches[0], reaches[1]), stretch), checks


def _reach(
    flexure: Flexure,
    steel: SpanSteel,
    side: int,
    stations: Floats,
    own: Bools,
    shear: float,
    checks: list[Check],
) -> float:
    """From the first station, at the peak. Other bars serve the stations that are not its `own`."""
    shell, forces, through = flexure.shell, flexure.forces, steel.through[side]
    rules, away = shell.rules, abs(stations - stations[0])
    moments = np.interp(stations, forces.at, forces.envelope[side])
    capacity = flexure.capacity(side, through, steel.through[1 - side])
    needed = float(away[own & (moments > capacity)].max(initial=-_FINE)) + _FINE
    past = rules.past_cut_off(shell.section.depth - through.edge, through.bar)
    developed = rules.development(through.bar, shell.section.concrete.fc, top=side == TOP)
    shears = np.interp(stations, forces.at, forces.shear) * (moments > 0)
    barred = shears > rules.cut_off_shear(0.0, shear).capacity
    # A bar may stop up to a step further on.
    barred = np.convolve(barred, np.ones(round(_STEP / _FINE) + 2))[round(_STEP / _FINE) + 1 :] > 0
    allowed = np.flatnonzero((away >= max(needed + past, developed)) & ~barred)
    if not len(allowed):
        return float(away[-1])
    reach = float(away[allowed[0]])
    beyond = moments[own & (away >= reach - past)]
    checks.append(rules.cut_off_moment(float(beyond.max(initial=0.0)), capacity))
    checks.append(rules.cut_off_shear(float(shears[allowed[0]]), shear))
    return min(math.ceil(reach / _STEP - 1e-6) * _STEP, float(away[-1])) if side == TOP else reach
