"""Flights measured from a drawn body, and strips on two supports."""

import math
import tempfile
from dataclasses import replace
from pathlib import Path

import shapely
from scipy.optimize import brentq

from rcbim._analysis.loading import unit_weight
from rcbim._building.choices import Choices
from rcbim._building.model import Segment
from rcbim._building.solids import place_solids
from rcbim._building.strips import Bearing, Fold, Plate, Strip
from rcbim._building.treads import parts_of
from rcbim._codes.concrete import Combination, Rectangle
from rcbim._codes.peru.e060.rules import E060, concrete, steel
from rcbim._codes.peru.e060.shear import PHI_SHEAR
from rcbim._codes.peru.e060.slabs import E060Slabs
from rcbim._codes.peru.e060.stairs import E060Stairs
from rcbim._codes.peru.e060.torsion import threshold_torque
from rcbim._codes.slabs import Bay, Mat
from rcbim._core.materials import Bar
from rcbim._core.units import KN, MM, MPA
from rcbim._design.stairs.forces import Factors, forces_in
from rcbim._design.stairs.loads import Load, Patch
from rcbim._ifc.read import read_model
from rcbim._ifc.source import open_source
from samples.modelling import Drawing
from tests.verification.registry import adapter

# The factors of the cases' own codes.
NSR10, NSR98 = Combination("B.2.4-2", 1.2, 1.6), Combination("B.2.4-1", 1.4, 1.7)
NSR10_PHI_TORSION = 0.75


def measured(riser, tread, waist, steps=8):
    drop = waist * math.hypot(riser, tread) / tread
    side = [(i * tread, (i + up) * riser) for i in range(steps) for up in (0, 1)]
    side += [(steps * tread, steps * riser), (steps * tread, steps * riser - drop), (0, -drop)]
    drawing = Drawing("Case")
    drawing.flight(drawing.storey("Ground", 0.0), (0, 0), 0, side)
    with tempfile.TemporaryDirectory() as folder:
        source = open_source(drawing.save(Path(folder, "case.ifc")))
        model = read_model(source, lambda *_: None)
    (solid,) = place_solids(model, Choices(None, None, {}, {}, None))[1]
    (part,) = parts_of(solid)
    return part


def simple_span(span, load, combination):
    """One metre of width, between two knife edges."""
    plate = Plate("", "", shapely.Polygon(), 0.1, 0.1, (), concrete(21 * MPA), 0.0, 0.0)
    ends = tuple(Bearing("beam", "", at, at, (-0.5, 0.5)) for at in (0.0, span))
    folds = (Fold(plate, 0.0, span, 0.0, 0.0),)
    strip = Strip("", Segment((0, 0), (span, 0)), 1.0, folds, shapely.Polygon(), ends)
    return forces_in(strip, [Patch(0.0, span, load)], Factors((combination,), 0.0, 0.0))


def own_weights(part, gamma):
    """Of the waist and of the steps, per square metre of plan."""
    waist = part.waist * math.hypot(1, part.slope)
    heights = waist, part.thickness - waist
    return [unit_weight([("concrete", height)], {"concrete": gamma}) for height in heights]


@adapter("nsr10-guide-2", "stair loads")
def guide_loads(given):
    part = measured(given["riser_m"], given["tread_m"], given["waist_m"])
    # The case gives its finishes per square metre of the faces that they cover.
    parts = [
        *own_weights(part, given["gamma_c_kN_m3"]),
        given["finish_kPa"] * (1 + part.slope),
        given["soffit_kPa"] * math.hypot(1, part.slope),
    ]
    return {
        "angle_deg": math.degrees(math.atan(part.slope)),
        "dead_parts_kPa": parts,
        "dead_kPa": sum(parts),
        "wu_kPa": NSR10.dead * sum(parts) + NSR10.live * given["live_kPa"],
    }


@adapter("nsr10-guide-2", "stair flexure")
def guide_flexure(given):
    load = Load(guide_loads(given)["dead_kPa"] * KN, given["live_kPa"] * KN)
    forces = simple_span(given["span_plan_m"], load, NSR10)
    sagging = forces.worst("moments", 1, range(len(forces.folds))).value
    materials = concrete(given["fc_MPa"] * MPA), steel(given["fy_MPa"] * MPA)
    rules = E060Stairs(E060(materials[1]))
    beam = Rectangle("beam", given["beam_b_mm"] * MM, given["beam_h_mm"] * MM, *materials, "none")
    torque = threshold_torque(beam, 0.0) * NSR10_PHI_TORSION / PHI_SHEAR
    strip = Rectangle("beam", 1.0, given["waist_m"], *materials, "none")
    db = given["main_db_mm"] * MM

    def mat(area):
        return Mat(Bar("", db, area), 1.0, given["cover_mm"] * MM - db)

    least = next(rules.distribution_checks(strip, mat(1.0))).demand

    def steel_for(moment):
        def excess(area):
            return rules.flexure_check(strip, "bottom", mat(area), moment).capacity - moment

        return max(brentq(excess, 1e-9, 0.05 * strip.depth), least) / MM**2

    return {
        "M_support_kNm": torque / KN,
        "M_simple_kNm_m": sagging / KN,
        "M_positive_relieved_kNm_m": (sagging - torque) / KN,
        "d_mm": (strip.depth - mat(1.0).inset) / MM,
        "As_bottom_mm2_m": steel_for(sagging),
        "As_top_mm2_m": steel_for(torque),
        "As_transverse_mm2_m": least / MM**2,
        "s_transverse_mm": given["transverse_bar_mm2"] * MM / least,
    }


@adapter("colombia-nsr98", "stair")
def nsr98_stair(given):
    part = measured(given["riser_m"], given["tread_m"], given["waist_m"])
    waist, steps = own_weights(part, given["unit_weight_kN_m3"])
    dead = waist + steps + given["finishes_kN_m2"]
    grade = steel(420 * MPA)
    strip = Rectangle("beam", 1.0, 1.0, concrete(21 * MPA), grade, "none")
    depth = E060Slabs(E060(grade)).thickness(
        replace(strip, depth=0.0), Bay(given["span_m"], 100.0, math.inf), False
    )
    return {
        "waist_min_solid_simple_m": depth.demand,
        "waist_kN_m2": waist,
        "steps_kN_m2": steps,
        "dead_kN_m2": dead,
        "wu_kN_m2": NSR98.dead * dead + NSR98.live * given["live_kN_m2"],
    }


@adapter("colombia-nsr98", "ramp")
def nsr98_ramp(given):
    skins = given["top_slab_m"] + given["bottom_skin_m"]
    ribs = given["bw_m"] * (given["h_m"] - skins) / given["spacing_m"]
    weights = {"concrete": given["unit_weight_kN_m3"]}
    rib, skin = (unit_weight([("concrete", height)], weights) for height in (ribs, skins))
    dead = rib + skin + sum(given["other_dead_kN_m2"])
    forces = simple_span(given["span_m"], Load(dead, given["live_kN_m2"]), NSR98)
    reaction = forces.reaction(forces.strip.bearings[0])
    return {
        "rib_kN_m2": rib,
        "skins_kN_m2": skin,
        "dead_kN_m2": dead,
        "dead_reaction_kN_m": reaction.dead,
        "live_reaction_kN_m": reaction.live,
    }
