"""E.030 cases, in tonf and m."""

import numpy as np

from rcbim._analysis.sway import static_shares
from rcbim._codes.peru.e030 import forces, irregularity
from rcbim._codes.peru.e030.rules import E030
from rcbim._codes.peru.e030.site import Site, soil_factors
from rcbim._codes.peru.e070 import shear, sizing
from rcbim._codes.seismic import System
from tests.verification.registry import adapter

FILE = "peru-masonry"
NO_TL = 99.0


def rules_at(edition, given, s, tp, tl):
    return E030(edition, Site(given.get("zone", 4), "", "C", given["Z"], given["U"], s, tp, tl))


@adapter(FILE, "site factors of the 2026 edition")
def site_2026(given):
    def factors(vs30):
        s, tp, tl = soil_factors("2026", given["zone"], int(given["profile"][1]), vs30)
        rules = rules_at("2026", given, s, tp, tl)
        return {
            "S": s,
            "Tp_s": tp,
            "TL_s": tl,
            "density_required": sizing.required_density(rules.site.zus, given["N"]),
            # The case's building is on the plateau.
            "V_severe_tf": rules.static_coefficient(tp, given["R"]) * given["P_tf"],
        }

    return {"with_Vs30": factors(given.get("Vs30_m_s")), "without_Vs30": factors(None)}


@adapter(FILE, "equivalent static forces")
def static_forces(given):
    tp, tl = given["Tp_s"], given.get("TL_s", NO_TL)
    rules = rules_at("2018", given, given["S"], tp, tl)
    weights = np.array(given["W_levels_1_up_tf"])
    heights = given["storey_height_m"] * np.arange(1, len(weights) + 1)
    period = rules.static_period(System("", given["R_severe"], 0.0, given["CT"]), heights[-1], 0.0)
    base = rules.static_coefficient(period, given["R_severe"]) * weights.sum()
    severe = base * static_shares(weights, heights, rules.spread(period, period))
    shears = np.cumsum(severe[::-1])[::-1]
    return {
        "T_s": period,
        "C": forces.amplification(period, tp, tl),
        "V_moderate_tf": shear.MODERATE * base,
        "F_moderate_tf": shear.MODERATE * severe,
        "storey_shear_moderate_tf": shear.MODERATE * shears,
        "storey_shear_severe_tf": shears,
    }


@adapter(FILE, "drift, minimum base shear")
def drift_and_scaling(given):
    rules = rules_at("2018", {"Z": 0.45, "U": 1.0}, 1.0, 1.0, NO_TL)
    system = System("", 1.0, given["limit"], 1.0)
    x, y = max(given["inelastic_drift_X"]), max(given["inelastic_drift_Y"])
    modal, static = given["V_dynamic_severe_tf"], given["V_static_severe_tf"]
    return {
        "max_drift_X": x,
        "max_drift_Y": y,
        "drift_ok": all(rules.drift_checks(drift, system, "", 0.0)[0].passes for drift in (x, y)),
        "torsional_irregularity_test_applies": irregularity.torsion_is_tested(
            max(x, y), given["limit"]
        ),
        "shear_ratio": modal / static,
        "force_scale": rules.force_scale(modal, static, given["regular"]),
    }
