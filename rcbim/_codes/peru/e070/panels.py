"""Masonry that bends out of its plane: 29.7, 29.8, table 12, and articles 30 and 31."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from rcbim._codes.bracing import Bay, PanelLoad, Plate
from rcbim._codes.peru.e070.editions import Edition
from rcbim._core.checks import Check
from rcbim._core.units import KGF_CM2, Quantity

# 29.8 and 31.3, for plain masonry.
ALLOWABLE_TENSION = 1.5 * KGF_CM2

# Table 12: b/a, m, and m where b/a has no end.
_FOUR_EDGES = (
    (1.0, 1.2, 1.4, 1.6, 1.8, 2.0, 3.0),
    (0.0479, 0.0627, 0.0755, 0.0862, 0.0948, 0.1017, 0.118),
    0.125,
)
_THREE_EDGES = (
    (0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.5, 2.0),
    (0.060, 0.074, 0.087, 0.097, 0.106, 0.112, 0.128, 0.132),
    0.133,
)
_TWO_EDGES, _CANTILEVER = 0.125, 0.5
# Masonry this short stands out from one brace without twisting it.
_NIB = 0.30


def _coefficient(table: tuple[tuple[float, ...], tuple[float, ...], float], ratio: float) -> float:
    """Past the last column, straight in a/b to the endless plate. Under the first, its value."""
    ratios, values, endless = table
    if ratio > ratios[-1]:
        return endless - (endless - values[-1]) * ratios[-1] / ratio
    return float(np.interp(ratio, ratios, values))


def four_edges(one: float, other: float) -> Plate:
    a, b = sorted((one, other))
    return Plate(_coefficient(_FOUR_EDGES, b / a), a, "case 1, four braced edges")


def three_edges(free_edge: float, other: float) -> Plate:
    m = _coefficient(_THREE_EDGES, other / free_edge)
    return Plate(m, free_edge, "case 2, three braced edges")


def plate(bay: Bay) -> Plate | None:
    """The case with the least moment, since a panel need not lean on every edge that it has."""
    cases = []
    if bay.sides == 2:
        cases.append((four_edges if bay.top else three_edges)(bay.length, bay.height))
    if bay.top and bay.sides == 1:
        cases.append(three_edges(bay.height, bay.length))
    if bay.top:
        cases.append(Plate(_TWO_EDGES, bay.height, "case 3, braced at its top and foot"))
    if bay.stands:
        cases.append(Plate(_CANTILEVER, bay.height, "case 4, cantilever"))
    if bay.sides and bay.length <= _NIB:
        cases.append(Plate(_CANTILEVER, bay.length, "case 4, cantilever from one side"))
    return min(cases, key=lambda case: case.coefficient * case.span**2, default=None)


def moment(bay: Bay, case: Plate, load: PanelLoad) -> float:
    """29.7. A rail load on a free top counts as the pressure that has its moment about the foot.

    Between close braces only a square of masonry shares it.
    """
    rail = 0.0 if bay.top else 2 * load.rail / min(bay.height, case.span)
    return case.coefficient * (load.pressure + rail) * case.span**2


def bending_stress(ms: float, t: float) -> float:
    """30.6 and 31.3."""
    return 6 * ms / t**2


def tension_check(edition: Edition, case: Plate, load: PanelLoad, ms: float, t: float) -> Check:
    inputs = {
        "w": Quantity(load.pressure, "Pa"),
        "m": Quantity(case.coefficient),
        "a": Quantity(case.span, "m"),
        "Ms per metre": Quantity(ms, "N.m"),
        "t": Quantity(t, "m"),
    }
    return Check(
        "panel.bending",
        edition.name,
        "29.7, 31.3, table 12",
        f"fm = 6·Ms/t² ≤ f't; Ms = m·w·a² ({case.case})",
        bending_stress(ms, t),
        ALLOWABLE_TENSION,
        "Pa",
        inputs | ({"rail load": Quantity(load.rail, "N/m")} if load.rail else {}),
        combination=load.name,
    )


def exemption_check(edition: Edition, height: float, setback: float) -> Check:
    """31.7. A parapet of 1.00 m or more has no setback that would spare it."""
    return Check(
        "panel.setback",
        edition.name,
        "31.7",
        "a parapet under 1.00 m needs no bracing if it is set back 1.5·h",
        1.5 * height,
        setback if round(height, 3) < 1.0 else 0.0,
        "m",
        {"h": Quantity(height, "m")},
        "rule",
    )


def return_check(edition: Edition, in_plane: float, length: float, t: float) -> Check:
    """18.3b and 29.9: a cross wall is a brace if it does not crack. Its weight is left out."""
    return Check(
        "panel.cross-wall",
        edition.name,
        "18.3b, 29.8",
        "6·M/(t·L²) ≤ f't, in the plane of the wall that braces it",
        bending_stress(in_plane / t, length),
        ALLOWABLE_TENSION,
        "Pa",
        {"M": Quantity(in_plane, "N.m"), "L": Quantity(length, "m"), "t": Quantity(t, "m")},
    )


def joint_check(edition: Edition, drift: float, height: float, width: float) -> Check:
    inputs = {"Δ/h": Quantity(drift), "h": Quantity(height, "m")}
    where = "panel.joint", edition.name, "15.7, 16.3"
    return Check(*where, "joint ≥ drift · height", drift * height, width, "m", inputs, "rule")


def fence_checks(
    edition: Edition, overturning: float, restoring: float, push: float, grip: float
) -> Iterator[Check]:
    """31.6, per metre."""
    where = edition.name, "31.6"
    yield Check("fence.overturning", *where, "2·Mo ≤ Mr", 2 * overturning, restoring, "N.m")
    yield Check("fence.sliding", *where, "1.5·H ≤ Hr", 1.5 * push, grip, "N/m")


def fence_pressure(edition: Edition, pressure: float, allowable: float) -> Check:
    """31.6, with the increase of E.060 15.2.4 for the earthquake and the wind."""
    formula, inputs = "P/(B − 2·e) ≤ 1.3·qa", {"qa": Quantity(allowable, "Pa")}
    where = "fence.soil-pressure", edition.name, "31.6"
    return Check(*where, formula, pressure, 1.3 * allowable, "Pa", inputs)


def bearing_wall_checks(
    edition: Edition, tension: Check, stresses: tuple[float, float], fm: float, allowable: float
) -> Iterator[Check]:
    """30.1 and 30.7, all in every storey. `tension` is the check with no axial load."""
    (least, greatest), bending = stresses, tension.demand
    # 30.1 sends a lightly loaded wall to article 31, which credits no compression.
    relief = least if least > 0.01 * fm else min(least, 0.0)

    def check(name: str, clause: str, formula: str, fa: float) -> Check:
        inputs = {**tension.inputs, "fa": Quantity(fa, "Pa"), "fm": Quantity(bending, "Pa")}
        where = {"id": f"masonry.out-of-plane-{name}", "code": edition.name, "clause": clause}
        return replace(tension, **where, formula=formula, inputs=inputs)  # type: ignore[arg-type]

    formula = tension.formula.replace("fm = 6·Ms/t² ≤ f't", "fm − fa ≤ f't; fm = 6·Ms/t²")
    net = max(bending - relief, 0.0)
    yield replace(check("tension", "30.1, 30.7b", formula, relief), demand=net)
    crushing = check("compression", "30.7a", "fa + fm ≤ 0.25·f'm", greatest)
    yield replace(crushing, demand=max(greatest, 0.0) + bending, capacity=0.25 * fm)
    formula = "fa/Fa + fm/Fm ≤ 1.33; Fa = 0.2·f'm·[1 − (h/35t)²]; Fm = 0.4·f'm"
    both = replace(check("interaction", "30.7c", formula, greatest), unit="")
    if allowable > 0:
        used = max(greatest, 0.0) / allowable + bending / (0.4 * fm)
        yield replace(both, demand=used, capacity=1.33)
    else:
        yield replace(both, demand=1.0, capacity=0.0)
