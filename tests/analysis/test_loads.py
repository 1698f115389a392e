"""Loads of drawn buildings against hand take-downs."""

import numpy as np
import pytest

from rcbim._analysis.loading import share_out, weights_of
from rcbim._codes.peru.e020 import load_rules
from rcbim._core.units import KGF
from rcbim._project.settings import Loads, Override
from tests.drawn import CLEAR, Sketch

RULES, _ = load_rules(Loads(), "C")


def live_areas(building):
    """The area of roof that each member takes, smallest first."""
    loads = {}
    for receiver, amounts in share_out(building, weights_of(building, RULES)).on_members.items():
        loads[receiver.key] = loads.get(receiver.key, 0.0) + amounts[2] / (100 * KGF)
    return sorted(loads.values())


def test_a_two_way_panel_is_shared_by_45_degree_lines(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.frame(xs=(0, 6), slab=False)
    sketch.slab((0, 0, 6, 4))
    # Triangles of 4·2/2 and trapezoids of (6 + 2)·2/2.
    assert live_areas(sketch.building()) == pytest.approx([4, 4, 8, 8], rel=0.005)


@pytest.mark.parametrize(("span", "long_beams"), [(None, 12), ("y", 12), ("x", 0)])
def test_a_ribbed_slab_loads_only_the_beams_across_its_ribs(tmp_path, span, long_beams):
    sketch = Sketch(tmp_path)
    sketch.frame(xs=(0, 6), slab=False)
    slab = sketch.slab((0, 0, 6, 4), depth=0.2, name="Losa aligerada")
    building = sketch.building(overrides=(Override("IfcSlab", span=span),))
    loading = share_out(building, weights_of(building, RULES))
    long = {beam.key for beam in building.beams if beam.axis.length > 5}
    taken = sum(amounts[2] for to, amounts in loading.on_members.items() if to.key in long)
    assert taken / (100 * KGF) == pytest.approx(2 * long_beams, abs=0.05)
    pieces = zip(building.pieces, weights_of(building, RULES), strict=False)
    # E.020: 300 kgf/m² for 20 cm.
    per_m2 = [w.amounts[0] / p.outline.area for p, w in pieces if p.guid == slab.GlobalId]
    assert per_m2 == pytest.approx([300 * KGF])


def test_weights_of_a_two_storey_house(tmp_path):
    sketch = Sketch(tmp_path, storeys=2)
    sketch.box()
    sketch.box(storey=1)
    sketch.wall((3, 1), (3, 3), storey=1, height=2.0)
    sketch.wall((0, 0.1), (6, 0.1), storey=2, height=1.0)
    sketch.wall((3, 1), (3, 3), height=2.0)  # on the ground, so no load
    building = sketch.building()
    loading = share_out(building, weights_of(building, RULES))
    walls, slab = 19.2 * 0.2 * CLEAR * 1800, 24 * (0.15 * 2400 + 100)
    partition, parapet = 2 * 0.2 * 2 * 1800, 6 * 0.2 * 1800
    dead = 2 * (walls + slab) + partition + parapet
    assert loading.totals / KGF == pytest.approx([dead, 24 * 200, 24 * 100], rel=1e-4)
    assert sum(loading.on_members.values()) == pytest.approx(loading.totals)
    # Half of the lowest walls sways with the ground; the low wall there is held at its top.
    swaying = loading.lumps.amounts[:, 0].sum() / KGF
    assert swaying == pytest.approx(
        dead - walls * (1 - CLEAR / 2 / 2.6) + partition / 2.6, rel=1e-3
    )


def test_a_lintel_hands_its_load_to_the_piers_at_its_ends(tmp_path):
    sketch = Sketch(tmp_path)
    south = sketch.wall((0, 0), (6, 0))
    sketch.wall((0, 4), (6, 4))
    sketch.drawing.opening(south, 1.0, 2.0, 0.0, 2.1)
    sketch.slab((0, 0, 6, 4))
    assert live_areas(sketch.building()) == pytest.approx([2 * 2, 2 * 4, 12], rel=0.005)


def test_an_override_loads_one_slab(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.box(slab=False)
    terrace = sketch.slab((0, 0, 2, 4))
    sketch.slab((2, 0, 6, 4))
    building = sketch.building(overrides=(Override(terrace.GlobalId, live=4000.0),))
    live = np.sum([weight.amounts[1:] for weight in weights_of(building, RULES)])
    assert live == pytest.approx(8 * 4000 + 16 * 100 * KGF)


@pytest.mark.parametrize(
    ("given", "floor", "stair"),
    [
        # E.020 table 1.
        (Loads(), 200, 200),
        (Loads(use="offices"), 250, 400),
        (Loads(use="shops"), 500, 500),
        (Loads(live=250 * KGF), 250, 400),
        (Loads(use="offices", partitions=50 * KGF), 300, 400),
    ],
)
def test_live_loads_follow_the_use(given, floor, stair):
    live = load_rules(given, "C")[0].live
    assert (live["floor"], live["stair"]) == pytest.approx((floor * KGF, stair * KGF))


@pytest.mark.parametrize(("live", "said"), [(250, False), (240, True)])
def test_a_load_under_the_table_is_pointed_out(live, said):
    _, remarks = load_rules(Loads(use="school", live=live * KGF), "A2")
    assert any("under the 250" in remark for remark in remarks) == said


def test_stores_sway_with_most_of_their_load(tmp_path):
    sketch = Sketch(tmp_path, storeys=2)
    sketch.box()
    sketch.box(storey=1)
    shops, stores = (sketch.design(loads=Loads(use=use)).seismic for use in ("shops", "storage"))
    # E.030 31: 80 % of 500 kgf/m² against 25 %, on the one floor of 6 × 4 m.
    assert stores.weight - shops.weight == pytest.approx(0.55 * 500 * KGF * 24, rel=1e-3)
