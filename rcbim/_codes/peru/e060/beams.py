"""Sizes and hoops of beams (10.4, 21.4.4, 21.5), and where these rules stop."""

from collections.abc import Iterator
from dataclasses import replace

from rcbim._codes.concrete import Hoops, Rectangle, SideEffects, Span
from rcbim._codes.peru.e060.clause import rule
from rcbim._codes.peru.e060.shear import PHI_SHEAR, concrete_shear
from rcbim._core.checks import Check
from rcbim._core.materials import Bar
from rcbim._core.units import MPA

# 21.5.3.3, between the upright legs of hoops.
LEG_PITCH = 0.30


def beam_size(section: Rectangle, span: Span) -> Iterator[Check]:
    b, h = section.width, section.depth
    if not span.braced:
        yield rule("beam.lateral-support", "10.4.1", "ln ≤ 50·b", span.clear, 50 * b, "m", b=b)
    if span.couples_walls:
        formula = "b ≥ max(h/4, 250 mm)"
        yield rule("beam.width", "21.9.9.1", formula, max(h / 4, 0.25), b, "m", h=h)
    elif section.ductility == "special":
        yield rule("beam.span", "21.5.1.2", "ln ≥ 4·h", 4 * h, span.clear, "m", h=h)
        formula = "b ≥ max(h/4, 250 mm)"
        yield rule("beam.width", "21.5.1.3", formula, max(h / 4, 0.25), b, "m", h=h)


def beam_on_column(section: Rectangle, column_width: float) -> Iterator[Check]:
    if section.ductility == "special":
        widest, formula = column_width + 1.5 * section.depth, "b ≤ column width + 2·(3/4)·h"
        yield rule(
            "beam.overhang", "21.5.1.4", formula, section.width, widest, "m", h=section.depth
        )


def beam_end_zone(section: Rectangle, d: float) -> float:
    """21.4.4.4 and 21.5.3.1."""
    return 2 * section.depth


def beam_hoop_spacing(section: Rectangle, d: float, main: Bar, hoops: Hoops) -> Iterator[Check]:
    """In the end zones. `main` is the smallest bar that the hoops hold."""
    db, dh = main.diameter, hoops.bar.diameter
    if section.ductility == "special":
        clause, formula = "21.5.3.2", "s ≤ min(d/4, 8·db, 24·dh, 300 mm)"
        widest = min(d / 4, 8 * db, 24 * dh, 0.30)
    elif section.ductility == "moderate":
        clause, formula = "21.4.4.4", "s ≤ min(max(d/4, 150 mm), 10·db, 24·dh, 300 mm)"
        widest = min(max(d / 4, 0.15), 10 * db, 24 * dh, 0.30)
    else:
        return
    yield rule("beam.hoop-spacing", clause, formula, hoops.spacing, widest, "m", d=d, db=db, dh=dh)


def depth_without_deflections(span: Span, fy: float) -> float:
    """Table 9.1 with its note (b)."""
    ratio = (16, 18.5, 21)[span.continuous_ends]
    depth = span.clear / 8 if span.cantilever else span.length / ratio
    return depth * (0.4 + fy / (700 * MPA))


def beam_depth(section: Rectangle, span: Span) -> Check:
    least = depth_without_deflections(span, section.steel.fy)
    return rule("beam.depth", "9.6.2.1", "h ≥ that of table 9.1", least, section.depth, "m")


def beam_omissions(section: Rectangle, effects: SideEffects) -> Iterator[str]:
    """What this beam needs beyond the checks that are made."""
    if effects.compression > 0.1 * section.concrete.fc * section.area:
        yield "its axial force is over 0.1·f'c·Ag, so it needs a column's design (E.060 21.4.2)"
    on_its_side = replace(section, width=section.depth, depth=section.width)
    unhooped = PHI_SHEAR * concrete_shear(on_its_side, 0.7 * section.width, -effects.tension)
    if effects.lateral_shear > unhooped:
        yield "its sideways shear is more than the concrete takes, and is not designed"
