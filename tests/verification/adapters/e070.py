"""E.070 cases. They are in tonf, kgf/cm², m and cm, as their keys say."""

from dataclasses import replace

from rcbim._codes.masonry import ColumnForces, Panel, Section, Wall, WallForces
from rcbim._codes.peru.e070 import columns, ring_beams, shear
from rcbim._codes.peru.e070.editions import EDITIONS
from rcbim._codes.peru.e070.frames import steel_to_outlast_cracking
from rcbim._core.units import CM, CM2, KGF_CM2, TONF
from rcbim._design.masonry.bed_joints import courses_apart
from rcbim._design.masonry.cages import DEEPEST, Demand, column_depth
from rcbim._design.masonry.density import wall_density
from tests.masonry.buildings import BRICK, CONCRETE, building, concrete, e070, pier
from tests.verification.registry import adapter

FILE = "peru-masonry"


def wall_of(given, vm):
    """Cases give the forces of the moderate earthquake, and the analysis those of the severe."""
    load = given["Pg_tf"] * TONF
    forces = (given.get(key, 0.0) * TONF / shear.MODERATE for key in ("Ve_tf", "Me_tf_m"))
    sizes = (given["L_m"], given["t_m"], given.get("H_m", 0.0))
    return Wall(replace(BRICK, vm=vm * KGF_CM2), *sizes, load, load, *forces)


def stocky(material, given):
    """For cases that give no height, and so ask nothing of the thickness."""
    return Panel(material, given["L_m"], given["t_m"], clear_height=given["t_m"])


@adapter(FILE, "minimum thickness")
def thickness(given):
    panel = Panel(BRICK, 3.0, given["t_m"], given["h_clear_m"])
    check = e070(zone=given["zone"]).thickness(panel)
    return {"t_min_m": check.demand, "ok": check.passes}


@adapter(FILE, "wall density")
def density(given):
    brick = replace(BRICK, modulus=given["Em_kgf_cm2"] * KGF_CM2)
    materials = {
        "masonry": brick,
        "concrete": replace(CONCRETE, modulus=given["Ec_kgf_cm2"] * KGF_CM2),
    }
    # The product has a switch, not a length: any limit but the code's is applied here.
    least = given.get("min_length_concrete_m", 1.2)
    own_limit = least != 1.2
    piers = []
    for wall in given["walls"]:
        if not (own_limit and wall["material"] == "concrete" and wall["L_m"] < least):
            end = (wall["L_m"], 0.0) if wall["direction"] == "X" else (0.0, wall["L_m"])
            t, material = wall["t_m"], materials[wall["material"]]
            piers += [
                pier(f"{len(piers)}-{copy}", (0.0, 0.0), end, t, material, clear_height=t)
                for copy in range(wall.get("count", 1))
            ]
    rules = e070(zus=given["Z"] * given["U"] * given["S"], count_short_concrete_walls=own_limit)
    storey = wall_density(building(piers, given["N"], given["Ap_m2"]), rules, brick).storeys[0]
    found = {
        "modular_ratio": rules.shear_area(Panel(materials["concrete"], 1.0, 1.0, 1.0), brick),
        "required": storey.required,
    }
    for name, direction in (("X", storey.x), ("Y", storey.y)):
        found[f"shear_area_{name}_m2"] = direction.wall_area
        found[f"density_{name}"] = direction.density
        found[f"density_masonry_only_{name}"] = direction.masonry_only
        found[f"ok_{name}"] = direction.ok
    return found


def cracking(given, edition):
    rules, wall = e070(edition), wall_of(given, given["vm_kgf_cm2"])
    upper = "Vm1_tf" in given
    base = (rules.strength(wall), wall.shear)
    if upper:
        base = (given["Vm1_tf"] * TONF, given["Ve1_tf"] * TONF / shear.MODERATE)
    check, forces = rules.cracking(wall), rules.wall_forces(wall, base, not upper, False)
    return {
        "alpha": check.inputs["α"].value,
        "Vm_tf": forces.strength / TONF,
        "Vm_055_tf": check.capacity / TONF,
        "uncracked_moderate": check.passes,
        "amplification": shear.amplification(base[0], shear.MODERATE * base[1]),
        "Vu_tf": forces.shear / TONF,
        "Mu_tf_m": forces.moment / TONF,
        "cracks_in_severe": forces.state == "cracked",
    }


@adapter(FILE, "diagonal cracking strength", "cracking of upper storeys")
def cracking_2006(given):
    return cracking(given, "2006")


@adapter(FILE, "2019 proposal: slenderness factor")
def cracking_2019(given):
    return cracking(given, "2019-proposal")


@adapter(FILE, "storey shear strength")
def storey_strength(given):
    rules, strengths, cracked = e070(), {}, []
    everything = counted = 0.0
    for one in given["walls"]:
        if one["material"] == "concrete":
            material = concrete(given["fc_kgf_cm2"])
            strength = rules.concrete_strength(material, one["L_m"], one["t_m"])
        else:
            wall = wall_of(one, given["vm_kgf_cm2"])
            material, strength = wall.material, rules.strength(wall)
            cracked += [] if rules.cracking(wall).passes else [one["name"]]
        strengths[one["name"]] = strength / TONF
        everything += strength * one.get("count", 1)
        if not rules.why_not_counted(stocky(material, one), 1):
            counted += strength * one.get("count", 1)
    return {
        "Vm_tf": strengths,
        "sum_Vm_all_tf": everything / TONF,
        "sum_Vm_L_ge_120_tf": counted / TONF,
        "strength_ok": rules.storey_strength(counted, given["VE_tf"] * TONF).passes,
        "elastic": rules.stays_elastic(counted, given["VE_tf"] * TONF),
        "masonry_cracking_in_moderate": cracked,
    }


@adapter(FILE, "horizontal reinforcement")
def bed_joints(given):
    rules, t = e070(course=given["course_cm"] * CM), given["t_cm"] * CM
    # A light, uncracked wall: the storey alone decides.
    wall, forces = Wall(BRICK, 3.0, t, 2.6, 0, 0, 0, 0), WallForces("uncracked", 1, 0, 0, "", {})
    steel = given["bar_area_cm2"] * CM2
    first = given["storey"] == 1
    return {
        "required": rules.needs_bed_joint_steel(wall, forces, first, given["storeys"]),
        "s_max_cm": rules.bed_joint_spacing(steel, t, 0.0).capacity / CM,
        "every_n_courses": courses_apart(steel, t, rules),
    }


def section_of(given, depth=None):
    depth = given.get("d_cm", 15) if depth is None else depth
    sizes = (size * CM for size in (depth, given["t_cm"], given.get("cover_cm", 2)))
    return Section(*sizes, given["fc_kgf_cm2"] * KGF_CM2)


def end_column(given, f, cracked, transverse):
    """The cases share Pg equally among the columns."""
    pc = (given.get("Pg_tf", 0.0) / given["Nc"] + transverse) * TONF
    vm = given["Vm_tf"] * TONF if cracked else 0.0
    vc = columns.column_shear(vm, given["Lm_m"], given["L_m"], given["Nc"], end=True)
    flanked = given.get("delta") == 1
    return ColumnForces(vc, *columns.end_axial(f, pc), cracked, flanked, given["t_cm"] * CM)


@adapter(
    FILE,
    "end column and ring beam of a cracked wall",
    "end column and ring beam of an uncracked wall",
)
def column_and_ring_beam(given):
    cracked, moment, length = "h_m" in given, given["Mu_tf_m"] * TONF, given["L_m"]
    carried = given["Vm_tf" if cracked else "Vu_tf"] * TONF
    if cracked:
        moment = columns.cracked_moment(moment, carried, given["h_m"])
    f, fy = columns.chord_force(moment, length), given["fy_kgf_cm2"] * KGF_CM2
    forces, section = end_column(given, f, cracked, given["Pt_tf"]), section_of(given)
    core = columns.core_check(EDITIONS["2006"], section, forces, given["As_provided_cm2"] * CM2, fy)
    ts = ring_beams.tension(carried, given["Lm_m"], length)
    return {
        "M_tf_m": moment / TONF,
        "F_tf": f / TONF,
        "T_tf": forces.tension / TONF,
        "C_tf": forces.compression / TONF,
        "C_without_Pt_tf": end_column(given, f, cracked, 0.0).compression / TONF,
        "Vc_tf": forces.shear / TONF,
        "As_strength_cm2": columns.steel_for_strength(forces, fy, given.get("mu", 0.8)) / CM2,
        "An_required_cm2": core.demand / CM2,
        "core_ok": core.passes,
        "Acf_cm2": columns.area_check(EDITIONS["2006"], section, forces).demand / CM2,
        "Ts_tf": ts / TONF,
        "As_ring_beam_cm2": ring_beams.steel_for_strength(ts, fy) / CM2,
    }


@adapter(FILE, "ties of a confining column")
def ties(given):
    section, av, fy = section_of(given), given["Av_cm2"] * CM2, given["fy_kgf_cm2"] * KGF_CM2
    spacings = columns.tie_spacings(section, av, fy)
    return {
        "Ac_cm2": section.area / CM2,
        "An_cm2": section.core / CM2,
        "As_min_by_area_cm2": steel_to_outlast_cracking(section, fy) / CM2,
        **{f"s{number}_cm": spacing / CM for number, spacing in enumerate(spacings, 1)},
        "s_cm": columns.tie_check(EDITIONS["2006"], section, True, av, fy, 0.0).capacity / CM,
        "end_zone_cm": columns.end_zone(section.depth) / CM,
    }


@adapter(FILE, "2019 proposal: column depth")
def proposal_depth(given):
    assert given.get("step_cm", 5) == 5, "rcbim sizes columns in steps of 5 cm"
    least = given.get("d_min_cm", 25)
    edition = "2019-proposal" if least >= 25 else "2006"
    forces, section = end_column(given, 0.0, True, 0.0), section_of(given, least)
    return {
        "Acf_cm2": columns.area_check(EDITIONS[edition], section, forces).demand / CM2,
        "d_cm": column_depth(section, DEEPEST, [Demand(forces)], e070(edition)) / CM,
    }
