"""What a beam needs for torsion, for hung loads and for its depth, beyond top and bottom bars."""

import math
from typing import NamedTuple

from rcbim._codes.concrete import Span, Twist
from rcbim._core.checks import Check
from rcbim._design.concrete.beam_forces import BeamForces
from rcbim._design.concrete.beam_steel import Shell
from rcbim._design.concrete.choice import choose
from rcbim._detailing.cages import Sides

# Of the width between hoops: a low figure for the lever arm of sideways bending.
_SIDEWAYS_LEVER = 0.75


class Web(NamedTuple):
    twist: Twist
    sides: Sides | None
    # Steel of the top face, and again of the bottom one, that vertical bending cannot count on.
    reserved: float
    checks: tuple[Check, ...]


def web_of(shell: Shell, span: Span, forces: BeamForces, torque_needed: bool) -> Web:
    section, rules, effects = shell.section, shell.rules, forces.effects
    width, depth = shell.core
    torque = rules.design_torque(
        section, effects.torsion, -effects.tension, torque_needed, shell.shape
    )
    twist = Twist(torque, shell.tube, forces.line_load * span.upstand)
    # Per metre of the hoop.
    spread = rules.torsion_steel(section, twist) / (2 * (width + depth))
    widest, least = rules.side_bars(section, span, depth)
    widest = min(widest, rules.torsion_bar_spacing if torque else math.inf)
    rows = max(math.ceil(depth / widest) - 1, 0)
    gap = depth / (rows + 1)

    # The bars of one side pull: half of the top face and half of the bottom one.
    unit = rules.flexure_check("positive", 0.0, section.steel.fy * _SIDEWAYS_LEVER * width)
    reserved = spread * (width + gap) + effects.lateral_moment / unit.capacity
    if not rows:
        return Web(twist, None, reserved, ())
    needed = max(spread, least / 2) * gap
    bar = choose(rules.main_bars, lambda bar: [rules.side_steel(needed, bar.area)])
    return Web(twist, Sides(bar, rows), reserved, (rules.side_steel(needed, bar.area),))
