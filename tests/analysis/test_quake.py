"""The seismic analysis of a table of four columns, against hand calculation.

The columns are 0.4 m square cantilevers, 2.6 m high, under a slab with no beams: R0 is 2.5.
"""

import math

import numpy as np
import pytest

from rcbim._analysis.analyse import analyse
from rcbim._analysis.loading import share_out, weights_of
from rcbim._codes.registry import COUNTRIES
from rcbim._core.actions import VY, VZ, N
from rcbim._core.units import GRAVITY, KGF, KGF_CM2
from rcbim._project.settings import Analysis, Project
from tests.analysed import analysed
from tests.drawn import HEIGHT, SITE, Sketch

E = 15000 * math.sqrt(210) * KGF_CM2
COLUMN = 1 / (HEIGHT**3 / (3 * E * 0.4**4 / 12) + HEIGHT / (E / 2.3 * 0.16 * 5 / 6))
TWIST = E / 2.3 * 0.1408 * 0.4**4 / HEIGHT
# The slab less the column heads, finishes, a quarter of the roof's live load, half the columns.
WEIGHT = ((64 - 0.64) * 0.15 * 2400 + 64 * (100 + 25) + 0.64 * HEIGHT / 2 * 2400) * KGF


def respond(tmp_path, edition, method):
    sketch = Sketch(tmp_path)
    for centre in [(1, 1), (7, 1), (1, 7), (7, 7)]:
        sketch.drawing.column(sketch.storeys[0], centre, (0.4, 0.4), HEIGHT)
    sketch.slab((0, 0, 8, 8))
    building = sketch.building()
    rules = COUNTRIES["peru"].load(Project(site=SITE, editions={"seismic": edition})).rules()
    loading = share_out(building, weights_of(building, rules.loads))
    return analyse(building, loading, {}, rules.seismic, Analysis(method, rigid_zones=0.0))


def test_static_forces_torsion_and_drift(tmp_path):
    response = respond(tmp_path, "2018", "static")
    summary = response.quake.summary
    shear = 0.45 * 1.05 * 2.5 / 2.5 * WEIGHT
    assert summary.weight == pytest.approx(WEIGHT, rel=1e-4)
    assert (summary.x.system, summary.x.reduction) == ("inverted-pendulum frames", 2.5)
    assert summary.irregularities == ()
    assert summary.x.base_shear == pytest.approx(shear, rel=1e-4)
    turn = shear * 0.05 * 8 / (4 * (COLUMN * 18 + TWIST))
    edge = shear / (4 * COLUMN) + 3 * turn
    assert summary.x.drift == pytest.approx(0.75 * 2.5 * edge / HEIGHT, rel=1e-3)
    column = next(iter(response.actions.values()))
    # Each line of columns takes half the shear, so 125 % of it; the vertical quake is ⅔·ZUS.
    assert column.quake[:2, 0, VZ].max() == pytest.approx(1.25 * COLUMN * edge, rel=1e-3)
    weight = column.dead[0, N] + 0.25 * column.live[0, 0, N]
    assert column.quake[0, 0, N] == pytest.approx(2 / 3 * 0.45 * 1.05 * weight, rel=1e-3)


def test_the_2026_static_method_adds_30_percent_of_the_other_direction(tmp_path):
    column = next(iter(respond(tmp_path, "2026", "static").actions.values()))
    shear = 0.45 * 1.10 * 2.5 / 2.5 * WEIGHT
    turn = shear * 0.05 * 8 / (4 * (COLUMN * 18 + TWIST))
    across = 1.25 * (3 * turn * COLUMN + 0.3 * shear / 4)
    assert column.quake[0, 0, VY] == pytest.approx(across, rel=1e-3)


def test_modes_and_modal_shear(tmp_path):
    quake = respond(tmp_path, "2018", "modal").quake
    period = 2 * math.pi * math.sqrt(WEIGHT / GRAVITY / (4 * COLUMN))
    assert quake.modes.periods[:2] == pytest.approx([period] * 2, rel=1e-3)
    assert quake.modes.mass_ratios.sum(axis=0) == pytest.approx(np.ones(3))
    # All the mass is in one mode on the plateau, so the modal shear is the static one.
    assert quake.summary.y.modal_shear == pytest.approx(quake.summary.y.static_shear)
    assert quake.summary.y.scale == 1


def test_forces_are_scaled_to_the_static_shear_and_drifts_are_not(tmp_path):
    sketch = Sketch(tmp_path, storeys=4)
    for storey in range(4):
        sketch.frame(xs=(0, 6, 12), ys=(0, 6), storey=storey, column=0.25, beam=(0.25, 0.3))
    x = analysed(sketch).seismic.x
    assert x.period > 0.6
    assert x.scale > 1.2
    assert x.base_shear == pytest.approx(0.8 * x.static_shear)
    # One mode rules: roof sway is about 1.25·Sd, and Sd = Sa·T²/4π² on the 1/T branch.
    sway = 0.75 * 1.25 * 0.45 * 1.1 * 2.5 * 0.6 * GRAVITY * x.period / (4 * math.pi**2)
    assert sum(storey.drift for storey in x.storeys) * HEIGHT == pytest.approx(sway, rel=0.15)


def test_walls_on_one_side_twist_the_building(tmp_path):
    sketch = Sketch(tmp_path, storeys=3)
    for storey in range(3):
        sketch.frame(xs=(0, 7, 14, 21), ys=(0, 5), storey=storey, column=0.35, beam=(0.25, 0.4))
        sketch.wall((0, 0.175), (0, 4.825), storey, [("Concreto", 0.2)], HEIGHT - 0.4)
    design = analysed(sketch)
    assert (design.seismic.x.system, design.seismic.y.system) == ("frames", "dual")
    assert any(name.startswith("extreme torsion") for name in design.seismic.irregularities)
    assert design.seismic.x.reduction == pytest.approx(8 * 0.6)
    assert "seismic.irregularity" in {c.id for c in design.outcome.checks if not c.passes}
