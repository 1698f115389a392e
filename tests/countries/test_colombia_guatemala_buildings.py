"""One bay of one storey, from IFC to checks."""

import pytest

from rcbim._analysis.loading import weights_of
from rcbim._codes.citing import UNVERIFIED
from rcbim._core.units import KN
from rcbim._design.whole.layout import _deep_members
from tests.countries.rules import project_at, rules_at
from tests.drawn import HEIGHT, Sketch

# Columns to the slab's top, the webs of the beams, and the slab.
CONCRETE = 4 * 0.25 * (HEIGHT - 0.15) + 2 * (3.5 + 2.5) * 0.3 * 0.25 + 4.5 * 3.5 * 0.15


@pytest.mark.parametrize(
    ("name", "codes", "coefficient"),
    [
        # On the plateau: 2.5·Aa·Fa over 0.75·R0; 2.5·Aa over R0; Kd·Scr over R/1.2.
        ("des", {"NSR-10"}, 2.5 * 0.25 * 1.15 / 5.25),
        ("nsr-98", {"NSR-98"}, 0.625 / 7),
        ("nse", {"ACI 318-11", "AGIES NSE 2-2018", "AGIES NSE 3-2018"}, 0.9438 * 1.2 / 8),
    ],
)
def test_a_small_frame(tmp_path, name, codes, coefficient):
    sketch, project = Sketch(tmp_path), project_at(name)
    sketch.frame(xs=(0, 4), ys=(0, 3), column=0.5, beam=(0.3, 0.4))
    design = sketch.design(code=project.code, editions=project.editions, site=project.site)
    checks = [check for check in design.outcome.checks if check.code != "statics"]
    assert {check.code for check in checks} == codes
    assert {"beam", "column", "joint", "slab"} <= {check.id.partition(".")[0] for check in checks}
    assert not [check.id for check in checks if not check.passes]
    assert all(check.clause.endswith(UNVERIFIED) for check in checks) == (name != "des")
    # Finishes are 1.5 to 1.6 kN/m², and concrete weighs 23.54 kN/m³.
    dead = 23.54 * CONCRETE + 1.55 * 4.5 * 3.5
    assert design.gravity.dead == pytest.approx(dead * KN, rel=0.015)
    quake = design.seismic
    assert quake.x.static_shear == pytest.approx(coefficient * quake.weight, rel=1e-3)


def test_an_overhang_takes_the_load_of_a_balcony(tmp_path):
    """5.0 and 1.8 kN/m² of NSR-10 table B.4.2.1-1. The roof over it keeps its own 1.8."""
    sketch = Sketch(tmp_path, storeys=2)
    for storey in 0, 1:
        sketch.frame(storey=storey, slab=False)
        sketch.slab((-0.2, -1.2, 5.2, 4.2), storey + 1)
    weights = weights_of(sketch.building(), rules_at("des").loads)
    live, roof = (sum(weight.amounts[kind] for weight in weights) for kind in (1, 2))
    assert live == pytest.approx(5.4 * (4.4 * 1.8 + 1.0 * 5.0) * KN, rel=1e-3)
    assert roof == pytest.approx(5.4 * 5.4 * 1.8 * KN, rel=1e-3)


@pytest.mark.parametrize(
    ("name", "width", "depth", "framed"),
    [
        ("Losa aligerada", 0.4, 0.4, True),
        ("Losa aligerada", 0.8, 0.4, False),
        ("Losa aligerada", 0.25, 0.25, False),
        ("Losa maciza", 0.4, 0.4, False),
    ],
)
def test_flush_beams_make_a_frame_only_if_deep_and_among_ribs(tmp_path, name, width, depth, framed):
    sketch = Sketch(tmp_path)
    sketch.frame(beam=(width, depth), slab=False)
    sketch.slab((-0.4, -0.4, 5.4, 4.4), depth=depth, name=name)
    assert set(_deep_members(sketch.building()).values()) == {2 * framed}


def test_a_masonry_house(tmp_path):
    """Proposed ring beams grow to the 200 cm² of D.10.6.2. Guatemala borrows no one's rules."""
    found = {}
    for name in "dmi", "nse":
        sketch, project = Sketch(tmp_path), project_at(name)
        sketch.box((0, 0, 3.5, 3), layers=[("Ladrillo", 0.13)])
        found[name] = sketch.design(code=project.code, site=project.site).outcome
    masonry = [check for check in found["dmi"].checks if check.code == "NSR-10 title D"]
    assert "ring-beam.area" in {check.id for check in masonry}
    assert not [check.id for check in masonry if not check.passes]
    assert not [check for check in found["nse"].checks if check.id.startswith("masonry")]
    assert any("earing masonry" in one.reason for one in found["nse"].not_checked)
