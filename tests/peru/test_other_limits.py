"""Limits on foundations, on walls out of plane and on the whole building, worked by hand."""

import math

from rcbim._codes.bearing import Contact, Strength
from rcbim._codes.bracing import PanelLoad, Plate, Strip
from rcbim._codes.concrete import Hoops, Rectangle
from rcbim._codes.footings import Block, Joint
from rcbim._codes.masonry import Panel
from rcbim._codes.peru.catalogue import BARS
from rcbim._codes.peru.code import code_of
from rcbim._codes.seismic import FlatSlabs, Infill, Resistance
from rcbim._codes.slabs import Mat, Perimeter
from rcbim._core.units import CM2, KGF, KGF_CM2, MPA, TONF
from rcbim._project.settings import Project
from tests.drawn import SITE
from tests.limits import either_side

CODE = code_of(Project(site=SITE))
RULES, CONCRETE, BRICK = CODE.rules(), CODE.concrete(None), CODE.usual_masonry
FOOTINGS, BRACING, SEISMIC = RULES.footings, RULES.bracing, RULES.seismic
EIGHT, HALF, FIVE = (BARS[name] for name in ("8 mm", '1/2"', '5/8"'))
PAD, PLAIN = Block(CONCRETE, 0.6), Block(CONCRETE, 0.65, "plain")


def strip(b=1.0, h=0.6):
    return Rectangle("beam", b, h, CONCRETE, RULES.concrete.steel, "none")


def mat(spacing=0.15):
    return Mat(FIVE, spacing, 0.07)


def joint(load=0.0, pull=0.0, shear=0.0, steel=16 * CM2, spread=3.0):
    return FOOTINGS.joint_checks(PAD, Joint("column", 0.16, spread, load, pull, shear, steel))


def on_soil(pressure, cohesion=0.0, degrees=0.0, quake=False, tilt=0.0):
    soil = Strength(cohesion, math.radians(degrees), 18e3)
    return FOOTINGS.capacity_check(pressure, soil, Contact(2.0, 2.0, 1.5, tilt), quake)


test_foundations = either_side(
    [
        ("footing.soil", lambda f: FOOTINGS.soil_check(f * 2e5, 2e5, quake=False)),
        ("soil-quake", lambda f: FOOTINGS.soil_check(f * 2.6e5, 2e5, quake=True)),
        # E.050 20.2: 1.2·5.14·50 kPa over 3, and over 2.5.
        ("footing.soil", lambda f: on_soil(f * 102.8e3, 50e3)),
        ("soil-quake", lambda f: on_soil(f * 123.4e3, 50e3, quake=True)),
        # 20.3 with Meyerhof's Nq = 18.40 and Nγ = 15.67: (27·18.40 + 0.8·18·15.67)/3.
        ("footing.soil", lambda f: on_soil(f * 240.8e3, degrees=30)),
        # Tilted by 15°: (496.8·0.6944 + 225.6·0.25)/3.
        ("footing.soil", lambda f: on_soil(f * 133.8e3, degrees=30, tilt=math.radians(15))),
        ("embedment", lambda f: FOOTINGS.embedment_check(0.8 / f)),
        ("raft-edge", lambda f: FOOTINGS.raft_edge_check(0.4 / f)),
        ("overturning", lambda f: FOOTINGS.overturning_check(f * 100, 150, quake=False)),
        ("overturning-quake", lambda f: FOOTINGS.overturning_check(f * 100, 120, quake=True)),
        ("sliding", lambda f: FOOTINGS.sliding_check(f * 100, 125)),
        # d = 50.62 cm, a = 3.137 cm: 0.9·13.33·4200·49.05.
        (
            "mat-flexure",
            lambda f: FOOTINGS.mat_checks("f.mat", strip(), mat(), f * 24.72 * TONF, 0),
        ),
        ("least-steel", lambda f: FOOTINGS.mat_checks("f.mat", strip(), mat(f * 2 / 10.8), 0, 0)),
        ("least-steel", lambda f: FOOTINGS.mat_checks("f.mat", strip(), mat(f * 2 / 7.2), 0, 1.0)),
        ("footing.shear", lambda f: FOOTINGS.shear_check(strip(), mat(), f * 33.05 * TONF)),
        ("footing.depth", lambda f: FOOTINGS.depth_check(0.07 + 0.03175 + 0.3 / f, mat())),
        # 0.7·21.78·15.875 mm past 70 mm of cover.
        ("mat-anchorage", lambda f: FOOTINGS.mat_fit(strip(h=0.3), mat(), 0.07 + 0.2421 / f)),
        ("hook-room", lambda f: FOOTINGS.mat_fit(strip(h=0.1638 + 0.1111 / f), mat(), 0.0)),
        ("cover", lambda f: FOOTINGS.cover_check(0.07 / f)),
        (
            "punching",
            lambda f: FOOTINGS.punching_check(PAD, 0.5, Perimeter(3.6, 4, 1), f * 1.273 * MPA),
        ),
        # 0.7·0.85·210·1600, doubled at most.
        ("bearing", lambda f: joint(f * 399.8 * TONF)),
        ("bearing", lambda f: joint(f * 199.9 * TONF, spread=1.0)),
        ("dowels", lambda f: joint(steel=8 * CM2 / f)),
        # 0.85·0.6·16·4200, less 0.6 of the pull.
        ("joint-shear", lambda f: joint(shear=f * 34.27 * TONF)),
        ("joint-shear", lambda f: joint(shear=f * 22.27 * TONF, pull=20 * TONF)),
        # 21.78·15.875 mm over a bend of 63.5 mm.
        (
            "column-anchorage",
            lambda f: FOOTINGS.anchorage_check(PAD, FIVE, 0.0635 + 0.3458 / f, True, 0.2),
        ),
        # 0.65·0.42·4.538·600²/6 and 0.65·0.11·4.538·600, per mm.
        ("plain-flexure", lambda f: FOOTINGS.plain_checks(PLAIN, f * 74.33e3, 0.0, False)),
        ("plain-shear", lambda f: FOOTINGS.plain_checks(PLAIN, 0.0, f * 194.7e3, False)),
        (
            "punching",
            lambda f: FOOTINGS.punching_check(PLAIN, 0.6, Perimeter(4, 4, 1), f * 0.649 * MPA),
        ),
        (
            "grade",
            lambda f: FOOTINGS.material_checks(
                Block(CODE.concrete(140 * KGF_CM2 / f), 1, "plain"), "none"
            ),
        ),
        # 0.9·8·4200, of which bending takes half.
        (
            "footing.tie",
            lambda f: FOOTINGS.tie_checks(strip(0.3, 0.4), 8 * CM2, 0.5, f * 15.12 * TONF, 4),
        ),
        ("tie-size", lambda f: FOOTINGS.tie_checks(strip(0.3, 0.4), 8 * CM2, 0.0, 0.0, f * 6.0)),
        (
            "beam-hoops",
            lambda f: FOOTINGS.beam_hoops(strip(0.3, 0.4), HALF, Hoops(EIGHT, 2, f * 0.2032)),
        ),
    ]
)


def bearing_wall(bending, least=0.0, greatest=0.0):
    """0.13 m thick and 2.5 m high, with stresses in kgf/cm²."""
    panel = Panel(material=BRICK, length=3.0, thickness=0.13, clear_height=2.5, braced=True)
    load = PanelLoad("", bending * KGF_CM2 * 0.13**2 / 6)
    return BRACING.bearing_wall_checks(
        panel, Plate(1.0, 1.0, ""), load, (least * KGF_CM2, greatest * KGF_CM2)
    )


def post(depth=0.15, area=1.0):
    return Strip(0.13, depth, depth - 0.03, EIGHT, area / 0.5, CONCRETE)


test_out_of_plane = either_side(
    [
        # 1.5 kgf/cm²·13²/6.
        (
            "panel.bending",
            lambda f: BRACING.panel_check(Plate(1, 1, ""), PanelLoad("", 0), f * 42.25 * KGF, 0.13),
        ),
        ("setback", lambda f: BRACING.needs_no_bracing(0.8, 1.2 / f)),
        ("setback", lambda f: BRACING.needs_no_bracing(f * 1.0, 5.0)),
        ("cross-wall", lambda f: BRACING.return_check(f * 325 * KGF, 1.0, 0.13)),
        ("panel.joint", lambda f: BRACING.joint_check(f * 0.01, 2.5, 0.025)),
        ("fence.overturning", lambda f: BRACING.fence_checks(f * 10, 20, 0, 1)),
        ("fence.sliding", lambda f: BRACING.fence_checks(0, 1, f * 10, 15)),
        ("soil-pressure", lambda f: BRACING.fence_pressure(f * 1.3e5, 1e5)),
        ("plane-tension", lambda f: bearing_wall(f * 3.5, least=2.0)),
        # Under 0.01·f'm the load is no help, and a pull always harms.
        ("plane-tension", lambda f: bearing_wall(f * 1.5, least=0.6)),
        ("plane-tension", lambda f: bearing_wall(f * 1.0, least=-0.5)),
        ("plane-compression", lambda f: bearing_wall(f * 8.25, greatest=8.0)),
        # Fa = 13·(1 − 0.3019) = 9.075 and Fm = 26.
        ("plane-interaction", lambda f: bearing_wall(f * 8.58, greatest=9.075)),
        # 0.9·4200·(12 − 0.905).
        ("post.flexure", lambda f: BRACING.flexure("post", post(), f * 419.4 * KGF)),
        # 0.85·0.53·14.491·13·12, and half of that for d = 27 cm.
        ("post.shear", lambda f: BRACING.shear("post", post(), f * 1018 * KGF)),
        ("post.shear", lambda f: BRACING.shear("post", post(0.3), f * 1146 * KGF)),
        ("most-steel", lambda f: BRACING.steel_limits("post", post(area=f * 2.506))),
        ("least-steel", lambda f: BRACING.steel_limits("post", post(area=0.3781 / f))),
        ("anchorage", lambda f: BRACING.anchorage("post", post(), 0.5, 0.0871 / f)),
        ("vertical-steel", lambda f: BRACING.curtain_steel(True, 0.1, 1.5 * CM2 / f, 0.2)),
        ("horizontal-steel", lambda f: BRACING.curtain_steel(False, 0.1, 2 * CM2 / f, 0.2)),
        ("spacing", lambda f: BRACING.curtain_steel(True, 0.1, 1.0, f * 0.3)),
        ("thickness", lambda f: BRACING.curtain_thickness(0.12, f * 3.6)),
        ("lintel.depth", lambda f: BRACING.lintel_depth(0.1236 / f, 2.0, False)),
        ("biaxial", lambda f: BRACING.lintel_biaxial(0.6, f - 0.6)),
        ("embedment", lambda f: BRACING.lintel_embedment(0.15 / f)),
        # 19.1c: 0.375·65 kgf/cm².
        ("bearing", lambda f: RULES.masonry.bearing("masonry", f * 24.375 * TONF, 0.1, BRICK)),
    ]
)

INFILL = Infill(4.0, 3.0, 0.13, BRICK)
THIN = [SEISMIC.system(Resistance(1.0, 0.1, False))] * 2


def flat(storeys=4, height=12.0, walls=0.9, drift=0.004, bare=0):
    return SEISMIC.flat_slab_checks(FlatSlabs(0.5, storeys, height, (walls, 1), (drift, 0), bare))


test_whole_building = either_side(
    [
        # E.070 33.4 on D·t = 6500 cm²: 0.12·65, 0.85·√65 and 4/(1 − 0.3).
        ("crushing", lambda f: SEISMIC.strut_checks(INFILL, f * 50.7 * TONF)),
        ("diagonal-tension", lambda f: SEISMIC.strut_checks(INFILL, f * 44.54 * TONF)),
        ("sliding", lambda f: SEISMIC.strut_checks(INFILL, f * 37.14 * TONF)),
        ("drift-x", lambda f: SEISMIC.infill_drift_check(f * 0.005, "x")),
        ("stability-y", lambda f: SEISMIC.stability_check(f / 3, "y")),
        ("transfer", lambda f: SEISMIC.transfer_checks(f * 0.25, 0.0)),
        ("transfer", lambda f: SEISMIC.transfer_checks(0.0, f * 0.25)),
        ("wall-density", lambda f: SEISMIC.wall_checks(THIN, 0.025 / f, 0.1)),
        ("wall-thickness", lambda f: SEISMIC.wall_checks(THIN, 0.03, 0.1 / f)),
        # 0.02·0.45·1.10·10 m, and then two thirds of the sways.
        ("joint", lambda f: SEISMIC.joint_check(SEISMIC.joint_width(0.06, 10.0), 0.099 / f)),
        ("joint", lambda f: SEISMIC.joint_check(SEISMIC.joint_width(0.30, 10.0), 0.2 / f)),
        ("setback", lambda f: SEISMIC.setback_check(0.03, 10.0, 0.0495 / f)),
        ("setback", lambda f: SEISMIC.setback_check(0.15, 10.0, 0.1 / f)),
        ("slab-storeys", lambda f: flat(storeys=5 + (f > 1))),
        ("slab-height", lambda f: flat(height=f * 18)),
        ("slab-walls-x", lambda f: flat(walls=0.8 / f)),
        ("slab-drift-x", lambda f: flat(drift=f * 0.005)),
        ("edge-beams", lambda f: flat(bare=int(f > 1))),
    ]
)
