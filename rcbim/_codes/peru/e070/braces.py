"""The concrete that E.070 25.1 and 31.5 send to E.060: posts, top beams, lintels and panels."""

from collections.abc import Iterator
from dataclasses import replace

from rcbim._codes.bracing import Strip
from rcbim._codes.concrete import Hoops, Rectangle
from rcbim._codes.peru.e060.beams import beam_hoop_spacing
from rcbim._codes.peru.e060.clause import CODE, root_mpa, rule, strength
from rcbim._codes.peru.e060.flexure import flexure_check, least_steel, most_steel
from rcbim._codes.peru.e060.materials import stress_block
from rcbim._codes.peru.e060.shear import PHI_SHEAR, concrete_shear, shear_checks
from rcbim._core.checks import Check
from rcbim._core.materials import Bar, Steel
from rcbim._core.units import MM, MPA, Quantity

# E.070 15.6.
DEEPEST_LINTEL = 0.60
# 11.5.6.1(c): a beam no deeper than this needs ties only where the concrete is not enough.
_SHALLOW = 250 * MM


def nominal_moment(strip: Strip, steel: Steel) -> float:
    """10.2.7, for steel that yields; `steel_limits` fails any that does not."""
    force, d = strip.steel * steel.fy, strip.effective_depth
    block = force / (stress_block(strip.concrete.fc).stress * strip.width)
    return force * (d - min(block, d) / 2)


def flexure(member: str, strip: Strip, steel: Steel, moment: float) -> Check:
    check = flexure_check("positive", moment, nominal_moment(strip, steel))
    inputs = {
        "As": Quantity(strip.steel, "m2 section"),
        "b": Quantity(strip.width, "m"),
        "d": Quantity(strip.effective_depth, "m"),
    }
    return replace(check, id=f"{member}.flexure", inputs={**check.inputs, **inputs})


def shear(member: str, strip: Strip, steel: Steel, force: float) -> Check:
    """11.3.1.1. Without the ties of 11.5.6.1, a deeper beam may use only half of it."""
    d = strip.effective_depth
    vc = concrete_shear(_rectangle(strip, steel), d, 0.0)
    whole = strip.depth <= _SHALLOW + 1e-6 or member == "concrete-panel"
    formula, share = ("Vu ≤ φ·Vc", 1.0) if whole else ("Vu ≤ 0.5·φ·Vc", 0.5)
    inputs = {"phi": PHI_SHEAR, "Vc": vc, "b": strip.width, "d": d}
    capacity = share * PHI_SHEAR * vc
    where = f"{member}.shear", "11.3.1.1, 11.5.6.1", formula
    return strength(*where, force, capacity, "N", **inputs)


def steel_limits(member: str, strip: Strip, steel: Steel) -> Iterator[Check]:
    """10.3.4 and 10.5. A panel's least steel is that of 14.3."""
    section, d = _rectangle(strip, steel), strip.effective_depth
    yield _renamed(member, most_steel(section, d, strip.steel))
    if member != "concrete-panel":
        for check in least_steel(section, d, strip.steel, nominal_moment(strip, steel)):
            yield _renamed(member, check)


def anchorage(member: str, strip: Strip, steel: Steel, used: float, embedded: float) -> Check:
    """12.5.1, 12.5.2 and 12.5.3(d): these members are no part of the seismic system."""
    db, fc = strip.bar.diameter, strip.concrete.fc
    needed = max(used * 0.24 * steel.fy / root_mpa(fc) * db, min(8 * db, 150 * MM))
    formula = "ldg = factor·0.24·fy·db/√f'c [MPa] ≥ min(8·db, 150 mm); factor = As needed/As"
    inputs = {"db": db, "fc": fc, "fy": steel.fy, "factor": used}
    return rule(f"{member}.anchorage", "12.5", formula, needed, embedded, "m", **inputs)


def curtain_cover(weathered: bool) -> float:
    """7.7.1(b) and (c)."""
    return (40 if weathered else 20) * MM


def curtain_layers(thickness: float) -> int:
    """14.3.2."""
    return 2 if thickness > 200.5 * MM else 1


def curtain_steel(upright: bool, h: float, area: float, spacing: float) -> Iterator[Check]:
    name, ratio = ("vertical", 0.0015) if upright else ("horizontal", 0.002)
    formula = f"As ≥ {ratio}·h, per metre"
    yield rule(
        f"concrete-panel.{name}-steel", "14.3.1", formula, ratio * h, area, "m2 section", h=h
    )
    formula, widest = "s ≤ min(3·h, 400 mm)", min(3 * h, 400 * MM)
    yield rule("concrete-panel.spacing", "14.3.3", formula, spacing, widest, "m", h=h)


def curtain_thickness(h: float, span: float) -> Check:
    formula, least = "h ≥ max(100 mm, lu/30)", max(100 * MM, span / 30)
    return rule("concrete-panel.thickness", "14.6.1", formula, least, h, "m", lu=span)


def lintel_depth(depth: float, span: float, cantilever: bool, steel: Steel) -> Check:
    """Table 9.1 with its note (b), which spares the deflections."""
    ratio = 8 if cantilever else 16
    least = span / ratio * (0.4 + steel.fy / (700 * MPA))
    formula = f"h ≥ l/{ratio}·(0.4 + fy/700) [MPa]"
    return rule("lintel.depth", "9.6.2.1", formula, least, depth, "m", ln=span, fy=steel.fy)


def is_deep(depth: float, clear_span: float) -> bool:
    """10.7.1. One as shallow as 11.5.6.1(c) has no web to hold the bars of 11.8."""
    return clear_span <= 4 * depth and depth > _SHALLOW + 1e-6


def biaxial(down: float, sideways: float) -> Check:
    """The straight line between the two strengths, which lies inside the true curve."""
    formula = "Mux/φMnx + Muy/φMny ≤ 1"
    inputs = {"Mux/φMnx": Quantity(down), "Muy/φMny": Quantity(sideways)}
    return Check("lintel.biaxial", CODE, "10.2", formula, down + sideways, 1.0, "", inputs)


def lintel_hoops(
    strip: Strip, steel: Steel, hoops: Hoops, force: float, hinge: Bar | None
) -> Iterator[Check]:
    section, d = replace(_rectangle(strip, steel), ductility="moderate"), strip.effective_depth
    if hinge:
        for check in beam_hoop_spacing(section, d, hinge, hoops):
            yield _renamed("lintel", check)
    for check in shear_checks(section, d, hoops, force, 0.0):
        yield _renamed("lintel", check)


def lintel_embedment(length: float) -> Check:
    formula = "bottom bars run 150 mm in the support, the bend of the hook included"
    return rule("lintel.embedment", "12.11.1, 12.11.3", formula, 150 * MM, length, "m")


def _rectangle(strip: Strip, steel: Steel) -> Rectangle:
    return Rectangle("beam", strip.width, strip.depth, strip.concrete, steel, "none")


def _renamed(member: str, check: Check) -> Check:
    return replace(check, id=f"{member}.{check.id.partition('.')[2]}")
