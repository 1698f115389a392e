"""The deflection of a beam, from its service moments and the bars that it has."""

from collections.abc import Iterator

import numpy as np

from rcbim._building.model import Beam
from rcbim._codes.concrete import Sag, Span
from rcbim._core.actions import MY
from rcbim._core.arrays import Floats
from rcbim._core.checks import Check
from rcbim._design.concrete.beam_forces import BeamForces, loose_ends
from rcbim._design.concrete.beam_steel import BOTTOM, TOP, Shell
from rcbim._design.concrete.choice import or_waiver
from rcbim._design.concrete.framing import Framing
from rcbim._detailing.cages import Face, SpanSteel
from rcbim._sections.elastic import bent_shape

# Straight lines between 13 stations lose 0.6 % of the deflection under an even load.
_CHORDS = 1.01


def sag_checks(
    beam: Beam, span: Span, shell: Shell, steel: SpanSteel, forces: BeamForces, framing: Framing
) -> Iterator[Check]:
    rules, at, depth = shell.rules, forces.at, shell.section.depth
    moments = np.vstack([forces.actions.dead[:, MY], forces.actions.live[..., MY]])
    hinged = [end for end in loose_ends(beam) if not beam.ends[end].next_span]
    for end in hinged:
        moments = moments - moments[:, [-end]] * (at / at[-1] if end else 1 - at / at[-1])
    over = steel.through[TOP]
    whole = moments[0] + np.vstack([np.zeros_like(at), moments[1:]])

    def inertia(moment: float, top: Face) -> float:
        pulled, pressed = (top, steel.through[BOTTOM]) if moment < 0 else (steel.bottom, over)
        bars = [(pulled.area, depth - pulled.centroid), (pressed.area, pressed.centroid)]
        return rules.effective_inertia(shell.shape, beam.concrete, bars, moment)

    if span.cantilever:
        rigidity = beam.concrete.modulus * inertia(float(whole.min()), steel.faces[TOP])
        moved = _overhang(beam, at, moments, rigidity, framing)
    else:
        ends = [
            inertia(float(whole[:, -end].min()), steel.tops[end])
            for end in (0, 1)
            if end not in hinged
        ]
        rigidity = beam.concrete.modulus * rules.span_inertia(
            inertia(float(whole.max()), over), ends
        )
        moved = bent_shape(at, moments, rigidity)
        moved -= moved[:, -1:] * at / at[-1]
    pressed = steel.through[BOTTOM if span.cantilever else TOP]
    ratio = pressed.area / ((shell.shape.width + shell.shape.overhang) * depth)
    fragile = framing.carries_walls(beam)
    dead, live = (_CHORDS * float(part.max(initial=0.0)) for part in (moved[0], moved[1:]))
    checks = rules.deflection_checks("beam", Sag(span.clear, dead, live, ratio, fragile))
    yield from or_waiver(checks, None if fragile else rules.beam_depth(shell.section, span))


def _overhang(beam: Beam, at: Floats, moments: Floats, rigidity: float, framing: Framing) -> Floats:
    """Its root turns as the span behind it would under that moment alone, or else as its column."""
    root = int(beam.ends[0].support == "free")
    if root:
        at, moments = at[-1] - at[::-1], moments[:, ::-1]
    behind = framing.members.get(beam.ends[root].next_span)
    length = (
        behind.clear_span if isinstance(behind, Beam) else framing.storeys[beam.level - 1].height
    )
    return bent_shape(at, moments, rigidity) - moments[:, :1] * length / (4 * rigidity) * at
