"""Limits of E.060 worked by hand, for f'c = 210 and fy = 4200 kgf/cm².

√210 = 14.491 kgf/cm²; f'c = 20.594 MPa and its root is 4.538; fy = 411.88 MPa.
"""

import math
from dataclasses import replace

import pytest

from rcbim._codes.concrete import Hoops, Profile, Rectangle, Sag, Span, Twist
from rcbim._codes.peru.catalogue import BARS
from rcbim._codes.peru.e060.rules import concrete
from rcbim._codes.peru.e060.slabs import E060Slabs
from rcbim._codes.peru.e060.walls import E060Walls
from rcbim._codes.slabs import Bay, Mat, Perimeter, Rib
from rcbim._codes.walls import Curtain, WallBeam, Web
from rcbim._core.materials import Bar
from rcbim._core.units import CM2, KGF, KGF_CM2, MPA, TONF
from rcbim._sections.elastic import Tee
from tests.concrete.frames import FC, RULES
from tests.limits import either_side, named

CONCRETE, SLABS, WALLS = concrete(FC), E060Slabs(RULES), E060Walls(RULES)
EIGHT, TIE, HALF, FIVE = (BARS[name] for name in ("8 mm", '3/8"', '1/2"', '5/8"'))


def section(b=0.3, h=0.6, member="beam", ductility="special", **more):
    return Rectangle(member, b, h, CONCRETE, RULES.steel, ductility, **more)


def twisted(torque=0.0, shear=0.0, spacing=0.1, hung=0.0, bar=TIE):
    twist = Twist(torque, (0.21, 0.51), hung)
    return RULES.torsion_checks(section(), 0.54, Hoops(bar, 2, spacing), shear, 0.0, twist)


def deep(spacing=0.1, shear=0.0, bar=TIE):
    span = Span(2.4, 2.0, 2, False, True)
    return RULES.web_checks(section(), span, 0.54, Hoops(bar, 2, spacing), shear)


def sag(dead=0.0, live=0.0, **more):
    return RULES.deflection_checks("beam", Sag(4.8, dead, live, **more))


def ring(spacing):
    circle = section(0.5, 0.5, "column", profile=Profile(math.pi / 16, math.pi / 1024, True))
    return RULES.confinement(circle, 0.04, FIVE, Hoops(TIE, 2, spacing), 0.0)


COUPLING = Span(1.4, 1.0, 0, False, True, couples_walls=True)

test_beams_and_columns = either_side(
    [
        # 0.85·2·0.85·21·51·0.71·4200/10 kgf·cm.
        ("beam.torsion", lambda f: twisted(f * 4.615 * TONF)),
        # Shear of φ·(Vc + half of Vs) leaves half: Vc = 12.44 tf, Vs = 32.21 tf.
        ("beam.torsion", lambda f: twisted(f * 2.3075 * TONF, 0.85 * 28.545 * TONF)),
        # 0.85·2.63·14.491 kgf/cm² = Tu·144/(1.7·1071²).
        ("torsion-section", lambda f: twisted(f * 4.387 * TONF)),
        ("torsion-spacing", lambda f: twisted(1.0, spacing=f * 1.44 / 8)),
        # 0.85·1.42·4200/0.1 kgf/m.
        ("suspension", lambda f: twisted(hung=f * 50.69 * TONF)),
        ("deep-spacing", lambda f: deep(f * 0.54 / 5)),
        ("deep-steel", lambda f: deep(f * 1.0 / (0.0025 * 30) / 100, bar=EIGHT)),
        # 0.85·(12.44 + (0.142·4.704 + 0.045·7.296)/12·4.2·54) tf, with ln/d = 3.704.
        ("deep-shear", lambda f: deep(shear=f * 26.58 * TONF)),
        # 0.24·411.88/4.538·15.875 mm.
        ("anchorage", lambda f: RULES.compression_anchorage(FIVE, FC, RULES.steel.fy, 0.3458 / f)),
        # 0.85·2.6·14.491·30·54.
        ("deep-section", lambda f: deep(shear=f * 51.88 * TONF)),
        ("side-steel", lambda f: RULES.side_steel(f * TIE.area, TIE.area)),
        # 0.85·2·8·4200·sin 30°, and then 0.85·0.83·4.538·300·600 N.
        (
            "diagonals",
            lambda f: RULES.diagonal_check(section(), 8 * CM2, math.pi / 6, f * 28.56 * TONF),
        ),
        ("diagonals", lambda f: RULES.diagonal_check(section(), 1.0, math.pi / 6, f * 576.3e3)),
        ("diagonal-anchorage", lambda f: RULES.diagonal_anchorage(f * 0.8, 1.0)),
        ("beam.width", lambda f: RULES.beam_size(section(0.25 / f), COUPLING)),
        (
            "compression-ties",
            lambda f: RULES.compression_ties(section(), HALF, Hoops(TIE, 2, f * 0.2032)),
        ),
        # Asb = 0.85·0.85·210/4200·0.593·30·54 = 34.70 cm²; 5 cm² in compression add 4.79.
        (
            "most-steel",
            lambda f: RULES.most_steel(section(), 0.54, f * 30.81 * CM2, (5 * CM2, 0.06)),
        ),
        ("support-steel", lambda f: RULES.steel_into_support(f * 6 * CM2, 2 * CM2)),
        ("deflection-live", lambda f: sag(live=f * 4.8 / 360)),
        ("deflection-long-term", lambda f: sag(dead=f * 0.01)),
        ("deflection-long-term", lambda f: sag(dead=f * 0.02 / 1.4, early=0.6)),
        ("deflection-long-term", lambda f: sag(dead=f * 0.005, fragile=True)),
        ("deflection-long-term", lambda f: sag(dead=f * 0.015, steel_ratio=0.01)),
        ("deflection-long-term", lambda f: sag(live=f * 0.02 / 1.6)),
        # 6/16·(0.4 + 411.88/700).
        (
            "beam.depth",
            lambda f: RULES.beam_depth(section(h=0.3706 / f), Span(6, 5.7, 0, False, True)),
        ),
        # ρs = 0.45·(50²/42² − 1)·0.05 = 0.009388 = 4·0.71·41.05/(42²·s).
        ("confinement", lambda f: ring(f * 0.0704)),
    ]
)


@pytest.mark.parametrize(
    ("torque", "needed", "designed"),
    # 0.85·0.083·4.538·180000²/1800 N·mm = 5.763 kN·m, and 22.91 with 0.33.
    [(5.7e3, True, 0.0), (5.8e3, False, 5.8e3), (30e3, False, 22.91e3), (30e3, True, 30e3)],
)
def test_torque_to_design_for(torque, needed, designed):
    assert RULES.design_torque(section(), torque, 0.0, needed) == pytest.approx(designed, rel=1e-3)


def test_longitudinal_steel_for_torsion():
    # At/s = 0.71 cm² in 10 cm, round 144 cm; and 0.42·4.538·180000/411.88 − 0.1275·1440 mm².
    steel = [RULES.torsion_steel(section(), Twist(t, (0.21, 0.51))) for t in (4.615 * TONF, 1.0)]
    assert steel == pytest.approx([10.22 * CM2, 6.494 * CM2], rel=2e-3)


@pytest.mark.parametrize(
    ("share", "inertia"), [(0.99, 5.4e-3), (1.01, 1.750e-3), (-1.01, 1.750e-3)]
)
def test_a_section_is_whole_or_cracked(share, inertia):
    # Mcr = 28.98·30·60²/6 kgf·cm. With n·As = 92.0 cm², x = 15.39 cm.
    moment = share * 5.217 * TONF
    found = RULES.effective_inertia(Tee(0.3, 0.6), CONCRETE, [(10.66 * CM2 * 0.92, 0.54)], moment)
    assert found == pytest.approx(inertia, rel=0.03)


@pytest.mark.parametrize(
    ("clear", "shear", "needed"), [(1.19, 271e3, True), (1.19, 268e3, False), (1.21, 1e6, False)]
)
def test_when_a_coupling_beam_needs_diagonals(clear, shear, needed):
    # 0.33·4.538·300·600 N = 269.6 kN.
    assert RULES.needs_diagonals(section(), replace(COUPLING, clear=clear), shear) == needed


def metre(h=0.15):
    return section(1.0, h, ductility="none")


def mat(spacing=0.2, bar=TIE):
    return Mat(bar, spacing, 0.02)


def rib(area=1.29, width=0.1, sagging=True, moment=0.0, service=0.0):
    one = Rib(Tee(width, 0.2, 0.4 - width, 0.05), CONCRETE, Bar("", 0.0127, area * CM2), 1, 0.17)
    return SLABS.rib_checks(one, sagging, moment, service)


def topping(spacing=0.25, load=0.0, bar=BARS["6 mm"]):
    return SLABS.topping_checks(metre(0.05), mat(spacing, bar), 0.3, load)


def punched(stress, length=2.0, sides=4, aspect=1.0):
    return SLABS.punching_check(
        FC, 0.1, Perimeter(length, sides, aspect), stress * 0.85 * 4.538 * MPA
    )


test_slabs = either_side(
    [
        # d = 11.57 cm, a = 0.835 cm: 0.9·3.55·4200·11.15.
        ("top-flexure", lambda f: SLABS.mat_checks(metre(), "top", mat(), f * 1.497 * TONF, 0.0)),
        (
            "bottom-least-steel",
            lambda f: SLABS.mat_rules(metre(), "bottom", mat(f * 0.5 / 1.8, EIGHT)),
        ),
        ("bottom-spacing", lambda f: SLABS.mat_rules(metre(), "bottom", mat(f * 0.3))),
        # 0.75·0.02142·100·11.57 = 18.59 cm².
        ("top-most-steel", lambda f: SLABS.mat_checks(metre(), "top", mat(0.71 / 18.59 / f), 0, 0)),
        # fs = 26000/∛(34.3·2·34.3·200) = 334.3 MPa on 0.9·115.7·355 mm³.
        ("crack-control", lambda f: SLABS.mat_checks(metre(), "top", mat(), 0.0, f * 12.36e3)),
        (
            "hook-room",
            lambda f: SLABS.mat_rules(metre(0.04 + 0.064 / f), "top", Mat(EIGHT, 0.2, 0.02)),
        ),
        # 0.7·0.24·411.88/4.538·12.7 mm.
        ("anchorage", lambda f: SLABS.edge_anchorage(metre(), Mat(HALF, 0.2, 0.02), 0.1937 / f)),
        # 0.85·0.53·14.491·100·11.57.
        ("slab.shear", lambda f: SLABS.shear_check(metre(), mat(), f * 7.554 * TONF)),
        # 5·1.0942/(36 + 9·1.25), and with 36 + 5·1.25·0.8.
        ("thickness", lambda f: SLABS.thickness(metre(0.1158 / f), Bay(4, 5, math.inf), True)),
        ("thickness", lambda f: SLABS.thickness(metre(0.1334 / f), Bay(4, 5, 1.0), True)),
        ("punching", lambda f: punched(f * 0.33)),
        ("punching", lambda f: punched(f * 0.17 * 1.5, aspect=4.0)),
        ("punching", lambda f: punched(f * 0.083 * 3, sides=2)),
        # a = 0.759 cm in the flange, and 3.035 cm in the web.
        ("bottom-flexure", lambda f: rib(moment=f * 0.8105 * TONF)),
        ("top-flexure", lambda f: rib(sagging=False, moment=f * 0.7550 * TONF)),
        # 0.3 cm² is under the least, so φMn = 0.1918 tf·m must be a third over.
        ("bottom-least-steel", lambda f: rib(0.3, moment=f * 0.75 * 0.1918 * TONF)),
        ("top-most-steel", lambda f: rib(f * 2.731, sagging=False)),
        # fs = 26000/∛(30·2·30·100) = 460.5 MPa on 0.9·170·129 mm³.
        ("bottom-crack-control", lambda f: rib(service=f * 9.089e3)),
        # 0.85·1.1·0.53·14.491·10·17.
        (
            "rib.shear",
            lambda f: SLABS.rib_shear(
                Rib(Tee(0.1, 0.2, 0.3, 0.05), CONCRETE, HALF, 1, 0.17), f * 1221 * KGF
            ),
        ),
        ("rib.width", lambda f: SLABS.rib_sizes(Tee(0.1 / f, 0.2, 0.3, 0.05))),
        ("rib.width", lambda f: SLABS.rib_sizes(Tee(0.12, 0.05 + f * 0.42, 0.3, 0.05))),
        ("rib.spacing", lambda f: SLABS.rib_sizes(Tee(0.1, 0.2, f * 0.75, 0.07))),
        ("rib.topping", lambda f: SLABS.rib_sizes(Tee(0.1, 0.2, 0.3, 0.05 / f))),
        ("topping-least-steel", lambda f: topping(f * 0.28 / 0.9)),
        ("topping-spacing", lambda f: topping(f * 0.25)),
        # 0.9·1.12·4200·(2.5 − 0.132) kgf·cm = w·0.3²/12.
        ("topping-flexure", lambda f: topping(load=f * 13.37 * TONF)),
        ("diaphragm-thickness", lambda f: SLABS.diaphragm_thickness(0.05 / f)),
        # 0.85·(0.17·4.538·50 + 0.112·411.88) N/mm, and 0.85·0.66·4.538·50.
        (
            "shear",
            lambda f: SLABS.diaphragm_shear(
                "shear", f * 72.0e3, SLABS.diaphragm_strength(0.05, CONCRETE, 1.12 * CM2)
            ),
        ),
        (
            "collector",
            lambda f: SLABS.diaphragm_shear(
                "collector", f * 127.3e3, SLABS.diaphragm_strength(0.05, CONCRETE, 1.0)
            ),
        ),
        ("chord", lambda f: SLABS.diaphragm_chord(f * 113.4 * TONF, 6.0, 5 * CM2)),
    ]
)


def web(t=0.2, length=3.0, height=12.0, fc=FC, **more):
    return Web(t, length, height, concrete(fc), RULES.steel, **more)


def curtain(ratio=0.0025, spacing=0.2, layers=2, t=0.2):
    return Curtain(Bar("", 0.01, ratio * t * spacing / layers), spacing, layers)


def sheared(shear=0.0, bars=None, axial=0.0, **size):
    return WALLS.shear_checks(web(**size), bars or curtain(), shear, axial)


def tied(spacing=0.1, pitch=0.2, confined=True):
    return WALLS.tie_checks(web(), HALF, Hoops(EIGHT, 2, spacing), pitch, confined)


def spandrel(sides=0.1, ratio=0.002):
    return WallBeam(
        0.2, 0.8, 0.75, CONCRETE, RULES.steel, curtain(0.003, 0.1), curtain(ratio, sides)
    )


test_walls = either_side(
    [
        ("thickness", lambda f: WALLS.thickness_checks(web(0.15 / f), 2.5)),
        ("thickness", lambda f: WALLS.thickness_checks(web(), f * 5.0)),
        ("thickness", lambda f: WALLS.thickness_checks(web(0.10 / f, limited=True), 2.0)),
        ("thickness", lambda f: WALLS.thickness_checks(web(0.20 / f, retaining=True), 2.5)),
        ("grade", lambda f: WALLS.material_limits(web(fc=170 * KGF_CM2 / f, limited=True))),
        # 0.55·0.7·210·6000·(1 − 0.25).
        ("bearing", lambda f: WALLS.bearing(web(), 3.2, f * 363.8 * TONF)),
        # 0.85·6000·(0.53·14.491 + 10.5); with 0.80 when squat; with no concrete when pulled.
        ("wall.shear", lambda f: sheared(f * 92.72 * TONF)),
        ("wall.shear", lambda f: sheared(f * 112.67 * TONF, height=4.0)),
        ("wall.shear", lambda f: sheared(f * 53.55 * TONF, axial=-250 * TONF)),
        ("shear-section", lambda f: sheared(f * 192.15 * TONF)),
        ("horizontal-steel", lambda f: sheared(bars=curtain(0.002 / f))),
        # Past 0.27·14.491·6000 kgf, 0.002 is too little.
        ("horizontal-steel", lambda f: sheared(f * 23.475 * TONF, curtain(0.0021))),
        ("wall.spacing", lambda f: sheared(bars=curtain(spacing=f * 0.4))),
        ("curtains", lambda f: sheared(bars=curtain(layers=1), t=f * 0.2)),
        ("curtains", lambda f: sheared(f * 34.56 * TONF, curtain(layers=1), t=0.15)),
        (
            "vertical-steel",
            lambda f: WALLS.vertical_checks(web(), curtain(0.0015 / f), curtain(), 0, 0),
        ),
        (
            "vertical-steel",
            lambda f: WALLS.vertical_checks(
                web(height=5), curtain(0.004 / f), curtain(0.004), 0, 0
            ),
        ),
        # 0.85·0.6·(0.9·50 + 84), and with 30 tf of net tension in place of the dead load.
        (
            "sliding",
            lambda f: WALLS.sliding(web(), 20 * CM2, 0.6, f * 65.79 * TONF, 50 * TONF, 0.0),
        ),
        (
            "sliding",
            lambda f: WALLS.sliding(web(), 20 * CM2, 0.6, f * 27.54 * TONF, 50 * TONF, -30 * TONF),
        ),
        # 0.85·0.53·14.491·300·16.
        (
            "shear-across",
            lambda f: WALLS.shear_across(section(3.0, 0.2), 0.16, None, f * 31.34 * TONF, 0),
        ),
        ("flexure-across", lambda f: WALLS.flexure_across("flexure-across", 0.0, f * 1e3, 1e3)),
        (
            "cracking",
            lambda f: WALLS.cracking(
                0.0, float(WALLS.cracking_moment(web(), 0.0)), 86.95 * TONF / f
            ),
        ),
        ("opening-bars", lambda f: WALLS.opening_bars(4 * CM2 / f)),
        ("untied-steel", lambda f: WALLS.untied_steel(f * 0.01)),
        ("boundary-thickness", lambda f: WALLS.boundary_checks(web(0.15 / f), 0.5, 0.6, 0.8)),
        (
            "boundary-length",
            lambda f: WALLS.boundary_checks(web(), WALLS.boundary_length(3, 1, 0), 0.7 / f, 1),
        ),
        ("tie-spacing", lambda f: tied(f * 0.127)),
        ("tie-spacing", lambda f: tied(f * 0.2, confined=False)),
        ("leg-spacing", lambda f: tied(pitch=f * 0.35)),
        ("least-steel", lambda f: WALLS.spare_steel(f * 3e3, 4e3)),
        ("side-spacing", lambda f: WALLS.spandrel_shear(spandrel(f * 0.15), 1.0, 0.0)),
        ("side-steel", lambda f: WALLS.spandrel_shear(spandrel(ratio=0.0015 / f), 1.0, 0.0)),
        ("beam-steel", lambda f: WALLS.beam_in_wall(spandrel(), 4 * CM2 / f, 0.0025)),
        ("beam-spacing", lambda f: WALLS.beam_in_wall(spandrel(f * 0.4), 1.0, 0.0)),
    ]
)


def test_a_wall_is_confined_from_the_neutral_axis_of_21_6():
    depths = [WALLS.deepest_unconfined_axis(3.0, drift) for drift in (0.001, 0.01)]
    assert depths == pytest.approx([1.0, 0.5])


def test_no_thickness_spares_a_one_way_slab_that_carries_partitions():
    assert SLABS.thickness(metre(), Bay(2, 5, math.inf), fragile=True) is None
    assert named(SLABS.thickness(metre(), Bay(2, 5, math.inf), False), "thickness").passes
