"""E.020 cases: unit weights, and loads taken down a building by the stiffness model."""

import math
from dataclasses import replace

import numpy as np
import shapely

from rcbim._analysis.analyse import analyse
from rcbim._analysis.loading import Weight, seismic_weight, share_out, unit_weight, weights_of
from rcbim._building.floors import plan_area
from rcbim._building.model import Building, Floor, Level, Piece, Pier, Segment, Storey, Surface
from rcbim._building.wall_sections import WallSection
from rcbim._codes.peru.e020 import load_rules
from rcbim._codes.peru.e030.rules import E030
from rcbim._codes.peru.e030.site import site_of
from rcbim._codes.peru.e070 import bed_joints, sizing
from rcbim._core.actions import N
from rcbim._core.axes import Axes
from rcbim._core.units import KGF_CM2, TONF
from rcbim._project.settings import Analysis, Loads
from tests.masonry.buildings import BRICK
from tests.verification.registry import adapter

FILE = "peru-masonry"
GAPS = {"door": "door_m", "sill_100": "sill_100_m", "sill_180": "sill_180_m", "beam": "beam_m"}
HEIGHT = 2.62


def stacked(axes, thickness, storeys, outline):
    """The same walls on every storey."""
    levels = tuple(Level(n, str(n), str(n), n * HEIGHT) for n in range(storeys + 1))
    piers = tuple(
        Pier(
            *(f"{i}/{n}", (str(i),), "", n, axis, thickness, True, HEIGHT, 0.1, BRICK),
            below=(f"{i}/{n - 1}",) * (n > 1),
        )
        for n in range(1, storeys + 1)
        for i, axis in enumerate(axes)
    )
    return Building(
        *("case", "case", Axes(), levels),
        tuple(Storey(a.index + 1, a.name, a.guid, a.z, a.z + HEIGHT, 1.0) for a in levels[:-1]),
        piers=piers,
        floors=tuple(
            Floor(n, outline, frozenset(pier.key for pier in piers if pier.storey == n))
            for n in range(1, storeys + 1)
        ),
    )


def level_loads(given, wall, roof):
    """Dead and live load that a case gives one wall at one level, in tonf."""
    lines = given["line_loads_tf_m"]["roof" if roof else "typical"]
    own = lines["core" if roof and wall.get("core") else wall["material"]] * wall["L_m"]
    gaps = sum(lines[kind] * wall[length] for kind, length in GAPS.items())
    stair = wall["stair_m"] * wall["stair_tf_m"]
    area = wall["trib_roof_m2" if roof else "trib_typical_m2"]
    dead = own + gaps + stair + area * given["slab_dead_tf_m2"]
    live = area * given["live_roof_tf_m2" if roof else "live_typical_tf_m2"]
    return (dead, 0.0, live) if roof else (dead, live, 0.0)


def taken_down(given):
    """Dead and live axial force at the foot of each storey of the case's wall, in tonf."""
    wall, storeys = given["wall"], given["storeys"]
    axis = Segment((0.0, 0.0), (wall["L_m"], 0.0))
    outline = axis.strip(1.0)
    building = stacked([axis], wall["t_m"], storeys, outline)
    weights = [
        Weight(outline, level_loads(given, wall, n == storeys), n, ((n, 1.0),), True)
        for n in range(1, storeys + 1)
    ]
    area = wall["L_m"] * wall["t_m"]
    section = WallSection(area, area * wall["L_m"] ** 2 / 12, area, 0.0)
    sections = {pier.key: section for pier in building.piers}
    rules = E030("2018", site_of({"zone": 4, "soil": "S1", "category": "C"}, "2018"))
    actions = analyse(building, share_out(building, weights), sections, rules, Analysis()).actions
    dead = np.array([actions[pier.key].dead[0, N] for pier in building.piers])
    return dead, np.array([actions[pier.key].live[0, 0, N] for pier in building.piers]), area


@adapter(FILE, "gravity load on a wall")
def gravity_on_a_wall(given):
    dead, live, area = taken_down(given)
    loads = dead + given["live_fraction"] * live
    return {
        "P_roof_tf": loads[-1],
        "P_typical_tf": loads[0] - loads[1] if len(loads) > 1 else None,
        "Pg_storeys_1_to_4_tf": loads,
        "sigma_g_storey1_tf_m2": loads[0] / area,
    }


@adapter(FILE, "axial stress")
def axial_stress(given):
    dead, live, area = taken_down(given)
    stresses, fm = (dead + live) / area, given["fm_kgf_cm2"] * KGF_CM2
    allowable = sizing.allowable_axial_stress(fm, given["h_clear_m"], given["wall"]["t_m"]) / TONF
    return {
        "Pm_storey1_tf": dead[0] + live[0],
        "sigma_m_storeys_1_to_4_tf_m2": stresses,
        "allowable_tf_m2": allowable,
        "ok": stresses.max() <= allowable,
        "needs_bed_joint_steel_by_stress": [
            bed_joints.stress_needs_steel(stress * TONF, fm) for stress in stresses
        ],
    }


@adapter(FILE, "storey weights")
def storey_weights(given):
    def weight(roof):
        loads = np.array([level_loads(given, wall, roof) for wall in given["walls"]])
        share = given["live_fraction"]
        return seismic_weight(loads, share, share) @ [wall["count"] for wall in given["walls"]]

    typical, roof = weight(False), weight(True)
    total = typical * (given["storeys"] - 1) + roof
    return {"W_typical_tf": typical, "W_roof_tf": roof, "P_total_tf": total}


@adapter(FILE, "unit loads")
def unit_loads(given):
    weights = {key: given[f"gamma_{key}_tf_m3"] for key in ("masonry", "concrete", "plaster")}
    t, plaster, slab = given["t_m"], given["plaster_total_m"], given["slab_t_m"]
    masonry = unit_weight([("masonry", t), ("plaster", plaster)], weights)
    concrete = unit_weight([("concrete", t), ("plaster", plaster)], weights)
    ring = unit_weight([("concrete", t * slab)], weights)
    lintel = unit_weight([("concrete", t * given["lintel_h_m"])], weights)
    glass = {
        sill: given["window_tf_m2"] * given[f"glass_h_over_sill_{sill}_m"] for sill in (100, 180)
    }
    return {
        "masonry_tf_m2": masonry,
        "concrete_wall_tf_m2": concrete,
        "slab_dead_tf_m2": unit_weight([("concrete", slab)], weights) + given["finishes_tf_m2"],
        "masonry_wall_tf_m": masonry * given["h_clear_m"] + ring,
        "concrete_wall_tf_m": concrete * given["h_clear_m"] + ring,
        "lintel_tf_m": lintel,
    } | {f"sill_{sill}_tf_m": masonry * sill / 100 + glass[sill] + lintel for sill in glass}


@adapter(FILE, "stair load on plan")
def stair(given):
    """A square metre of flight, weighed from its body as any element is."""
    riser, tread = given["riser_m"], given["tread_m"]
    drop = given["waist_m"] * math.hypot(riser, tread) / tread
    step = shapely.Polygon([(0, -drop), (tread, riser - drop), (tread, riser), (0, riser)])
    plan = shapely.box(0, 0, 1, 1)
    piece = Piece("", plan, 0, 1, step.area / tread, (("concrete", 1.0),), 1, (), True)
    building = Building(
        "", "", Axes(), (), (), pieces=(piece,), surfaces=(Surface("stair", plan, 1),)
    )
    rules, _ = load_rules(Loads(finishes=given["finishes_tf_m2"] * TONF), "C")
    rules = replace(rules, unit_weights={"concrete": given["gamma_tf_m3"] * TONF})
    own, finishes = (weight.amounts[0] / TONF for weight in weights_of(building, rules))
    return {"self_weight_tf_m2": own, "dead_tf_m2": own + finishes}


@adapter(FILE, "example building: full wall table")
def whole_plan(given):
    mirror, t = 2 * given["mirror_line_y_m"], given["wall_t_m"]
    walls = [
        (
            wall,
            Segment(
                *((x, mirror - y if image else y) for x, y in (wall["start_m"], wall["end_m"]))
            ),
        )
        for wall in given["walls"]
        for image in range(wall["count"])
    ]
    on_axes = shapely.Polygon(given["outline_on_axes_m"])
    voids = [shapely.box(*void).exterior for void in given["stair_voids_m"]]
    floor = shapely.Polygon(on_axes.buffer(t / 2, join_style="mitre").exterior, voids)
    building = stacked([axis for _, axis in walls], t, 1, floor)
    # Each wall's printed area, as a load on it: typical floors as dead, the roof as live.
    weights = [
        Weight(axis.strip(t), (w["trib_typical_m2"], w["trib_roof_m2"], 0), 1, ((1, 1.0),), False)
        for w, axis in walls
    ]
    loading = share_out(building, weights)
    typical, roof, _ = sum(loading.on_members.values())
    found = {
        "walls_per_storey": len(building.piers),
        "area_on_axes_m2": plan_area([Floor(1, on_axes, frozenset())], {}, shapely.Polygon()),
        "area_to_outer_faces_m2": plan_area(building.floors, {}, shapely.Polygon()),
        "centroid_m": np.average(
            loading.lumps.centres, axis=0, weights=loading.lumps.amounts[:, 0]
        ),
        "trib_typical_total_m2": typical,
        "trib_roof_total_m2": roof,
    }
    for wall, axis in walls:
        key = f"{wall['material']}_length_{wall['direction']}_m"
        found[key] = found.get(key, 0.0) + axis.length
    return found
