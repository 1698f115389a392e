import math
import subprocess
import sys
from dataclasses import replace
from types import SimpleNamespace

import ifcopenshell
import ifcopenshell.api.material
import ifcopenshell.api.root
import ifcopenshell.api.spatial
import ifcopenshell.validate
import numpy as np
import pytest
import trimesh
from ifcopenshell.util.element import get_container, get_material, get_psets

from rcbim._building.model import Finding
from rcbim._core.axes import Axes
from rcbim._core.checks import Check, NotChecked
from rcbim._core.errors import InputError
from rcbim._core.guids import derived_guid
from rcbim._core.outcome import BarSet, MemberRecord, Outcome, Proposed
from rcbim._core.units import Quantity
from rcbim._ifc.read import read_model
from rcbim._ifc.source import open_source
from rcbim._ifc.strip import write_stripped
from rcbim._ifc.write import write_design
from tests.ifc.models import (
    FAR,
    MAIN_BAR,
    METRES,
    NEAR,
    SCHEMAS,
    Drawing,
    design_of,
    ties,
    uprights,
    world_mesh,
)

ODD_TEXT = "Albañilería Ø5/8\" f'c ≥ 210; \\ #1=X(); /* 层"


def designed(folder, schema="IFC4", unit="m", site=NEAR, **options):
    """A 0.4 m column about (2, 1), and a wall 4 × 0.2 m, two storeys high, from (0, 5)."""
    drawing = Drawing(schema, unit, site, **options)
    column = drawing.element("IfcColumn", [drawing.box((0.4, 0.4, 3))], (1.8, 0.8, 0)).GlobalId
    wall = drawing.element("IfcWall", [drawing.box((4, 0.2, 6))], (0, 5, 0)).GlobalId
    z = site[2]
    post = Proposed(
        derived_guid(wall, "post"), "column", "C1 ñ", wall, (0.15, 5.1), 0.0, (0.3, 0.2), z, z + 3
    )
    # 1 m along, then 0.5 m up, laid from right to left.
    path = ((0.0, 0.0, 0.0), (1.0, 0.0, 0.0), (1.0, 0.0, 0.5))
    bent = BarSet(
        wall, "L", "bed-joint", MAIN_BAR, (3, 5.1, z + 4), math.pi, path, 0.1, ((0, 0, 0),)
    )

    def check(name, demand, guid, **more):
        return Check(name, "E.060-2009", "10.2", "", demand, 2e5, "N.m", guid=guid, **more)

    outcome = Outcome(
        bars=(
            ties(column, (2, 1, z + 0.5)),
            ties(column, (2, 1, z + 1.5), "upper ties", math.pi / 2),
            uprights(post.guid, (0.15, 5.1, z + 0.1)),
            bent,
        ),
        proposed=(post,),
        checks=(
            check("flexure", np.float32(1e5), column, place="foot"),
            check("flexure", np.int64(150_000), column, place="head", combination="1.4D+1.7L"),
            check("spacing", 2e5, column, kind="rule"),
            check("shear", 1e5, wall),
            check("friction", math.inf, post.guid, place="C1"),
            check("drift", 1e5, (drawing.storeys or [drawing.building])[0].GlobalId),
            check("order", 1e5, drawing.project.GlobalId),
        ),
        not_checked=(NotChecked(column, ODD_TEXT), NotChecked("", "Soil. " * 2000)),
        records=(
            MemberRecord(column, "foot", {"Pu": Quantity(np.float32(9e5), "N")}, {"Main": "4 Ø1"}),
            MemberRecord(column, "head", {"Pu": Quantity(8e5, "N"), "Mu": Quantity(15e4, "N.m")}),
        ),
    )
    axes = Axes(site[:2], math.radians(site[3]))
    findings = [Finding(wall, "IfcWall", "", "bearing-wall", ODD_TEXT, 4.8)]

    def design(model, target, outcome=outcome, progress=None):
        write_design(open_source(model), design_of(outcome), axes, findings, target, progress)
        return target

    original = drawing.save(folder / "año.ifc")
    output = design(original, folder / "diseño.ifc")
    file = ifcopenshell.open(output)
    bars = {bar.Description: bar for bar in file.by_type("IfcReinforcingBar")}
    return SimpleNamespace(**locals())


@pytest.fixture(scope="module", params=[(s, u) for s in SCHEMAS for u in METRES], ids="-".join)
def far(request, tmp_path_factory):
    return designed(tmp_path_factory.mktemp("far"), *request.param, FAR)


@pytest.fixture(scope="module")
def plain(tmp_path_factory):
    return designed(tmp_path_factory.mktemp("plain"))


def site_bounds(case, product):
    vertices, _ = world_mesh(product)
    x, y, z = (vertices - case.site[:3]).T
    cos, sin = math.cos(case.axes.angle), math.sin(case.axes.angle)
    local = np.column_stack([x * cos + y * sin, y * cos - x * sin, z])
    return np.array([local.min(0), local.max(0)])


def test_products_land_where_they_were_designed(far):
    # Centre lines by hand from `designed`, plus the bar's radius (5 or 8 mm).
    expected = {
        far.bars["ties"]: [(1.845, 0.845, 0.495), (2.155, 1.155, 1.017)],
        far.bars["main"]: [(0.102, 5.092, 0.1), (0.198, 5.108, 2.1)],
        far.bars["L"]: [(1.992, 5.092, 3.992), (3.0, 5.108, 4.5)],
        far.file.by_guid(far.post.guid): [(0, 5, 0), (0.3, 5.2, 3)],
    }
    for product, bounds in expected.items():
        assert site_bounds(far, product) == pytest.approx(np.array(bounds), abs=5e-4)


def test_bars_are_as_long_as_they_say(far):
    # A bend of radius r through t saves r (2 tan(t/2) - t) on the sharp path.
    right, hook = 2 - math.pi / 2, 2 * math.tan(3 * math.pi / 8) - 3 * math.pi / 4
    lengths = {"L": 1.5 - 0.1 * right, "ties": 1.5 - 0.025 * (3 * right + 2 * hook)}
    for tag, count, diameter in (("L", 1, 0.016), ("ties", 2, 0.01)):
        bar, length = far.bars[tag], lengths[tag]
        assert bar.BarLength * METRES[far.unit] == pytest.approx(length, rel=5e-4)
        assert bar.NominalDiameter * METRES[far.unit] == pytest.approx(diameter)
        vertices, faces = world_mesh(bar)
        area = trimesh.Trimesh(vertices - vertices[0], faces).area
        # The mesh is a polygon inside the round bar.
        assert area == pytest.approx(count * math.pi * diameter * length, rel=0.01)
    assert far.bars["L"].CrossSectionArea * METRES[far.unit] ** 2 == pytest.approx(2e-4)
    found = get_psets(far.bars["ties"])["Rcbim_Bars"]
    assert (found["Size"], found["Count"]) == ('Ø3/8"', 2)
    assert found["TotalLength_m"] == pytest.approx(2 * lengths["ties"], rel=5e-4)
    assert found["Mass_kg"] == pytest.approx(2 * lengths["ties"] * 0.71e-4 * 7850, rel=5e-4)


def test_designing_twice_is_designing_once_and_stripping_undoes_it(far):
    again = far.design(far.output, far.folder / "again.ifc")
    assert again.read_bytes() == far.output.read_bytes()
    assert [e.guid for e in read_model(open_source(again)).elements] == [far.column, far.wall]
    removed = write_stripped(open_source(again), far.folder / "stripped.ifc")
    assert (far.folder / "stripped.ifc").read_bytes() == far.original.read_bytes()
    assert removed == len(far.file.by_type("IfcRoot")) - len(far.drawing.file.by_type("IfcRoot"))


@pytest.mark.parametrize("schema", SCHEMAS)
def test_express_rules_hold(tmp_path, schema):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(designed(tmp_path, schema, "mm").file, logger, True)
    assert logger.statements == []


@pytest.mark.parametrize("schema", SCHEMAS)
def test_the_outside_judge_agrees(tmp_path, shared, schema):
    case = designed(tmp_path, schema, "ft", FAR)
    command = [sys.executable, shared / "tools" / "check_roundtrip.py", case.original, case.output]
    assert subprocess.run(command, check=False).returncode == 0


def test_equal_sets_share_their_geometry(far):
    assert len(far.file.by_type("IfcSweptDiskSolid")) == 3
    first, second = (far.bars[tag].Representation for tag in ("ties", "upper ties"))
    if far.schema == "IFC2X3":
        first, second = (s.Representations[0].Items[0].MappingSource for s in (first, second))
    assert first == second


def test_bars_have_their_host_and_the_storey_at_their_height(plain):
    def host(product):
        return product.HasAssignments[0].RelatingProduct.GlobalId

    lower, upper = (storey.GlobalId for storey in plain.drawing.storeys)
    found = {tag: (host(bar), get_container(bar).GlobalId) for tag, bar in plain.bars.items()}
    assert found["ties"] == (plain.column, lower)
    assert found["main"] == (plain.post.guid, lower)
    assert found["L"] == (plain.wall, upper)
    post = plain.file.by_guid(plain.post.guid)
    assert (post.is_a(), post.Name, host(post)) == ("IfcColumn", "Proposed: C1 ñ", plain.wall)
    assert get_material(post).Name == "Concrete"
    assert get_psets(post)["Rcbim_Proposed"]["Proposed"] is True


def test_bars_of_a_beam_under_its_storey_stay_with_it(tmp_path):
    drawing = Drawing()
    beam = drawing.element("IfcBeam", [drawing.box((4, 0.4, 0.6))], (0, 0, -0.6), storey=1)
    design = design_of(Outcome(bars=(ties(beam.GlobalId, (1, 0.2, 2.5), count=1),)))
    write_design(open_source(drawing.save(tmp_path / "a.ifc")), design, Axes(), [], tmp_path / "b")
    file = ifcopenshell.open(tmp_path / "b", ".ifc")
    assert get_container(file.by_type("IfcReinforcingBar")[0]).Name == drawing.storeys[1].Name


def test_without_storeys_the_building_holds_the_bars(tmp_path):
    case = designed(tmp_path, site=FAR, levels=())
    assert {get_container(bar).is_a() for bar in case.bars.values()} == {"IfcBuilding"}
    assert site_bounds(case, case.bars["main"])[0] == pytest.approx((0.102, 5.092, 0.1), abs=5e-4)


def sets_of(case, guid):
    found = get_psets(case.file.by_guid(guid))
    return {name: {k: v for k, v in found[name].items() if k != "id"} for name in found}


def test_an_element_carries_its_results(plain):
    assert sets_of(plain, plain.column) == {
        "Rcbim_Forces": {"Pu_kN": 900, "Mu_kNm": 150},
        "Rcbim_Steel": {"foot": "Main: 4 Ø1"},
        "Rcbim_Ratios": {"flexure": 0.75, "spacing": 1},
        "Rcbim_Verdict": {
            "Verdict": "incomplete",
            "Utilisation": 0.75,
            "GoverningCheck": "flexure",
            "Code": "E.060-2009",
            "Clause": "10.2",
            "Demand_kNm": 150,
            "Capacity_kNm": 200,
            "Combination": "1.4D+1.7L",
            "Place": "head",
            "NotChecked": f"{ODD_TEXT}.",
        },
    }


def test_a_wall_fails_with_the_member_proposed_in_it(plain):
    found = sets_of(plain, plain.wall)
    assert found["Rcbim_Role"] == {"Role": "bearing-wall", "Reason": ODD_TEXT}
    assert found["Rcbim_Verdict"]["Verdict"] == "fail"
    assert found["Rcbim_Verdict"]["FailedChecks"] == "friction (E.060-2009 10.2): 999.000 at C1"


def test_storeys_and_the_building_carry_theirs(plain):
    assert sets_of(plain, plain.drawing.storeys[0].GlobalId)["Rcbim_Ratios"] == {"drift": 0.5}
    assert sets_of(plain, plain.drawing.project.GlobalId)["Rcbim_Ratios"] == {"order": 0.5}
    found = sets_of(plain, plain.drawing.building.GlobalId)
    assert found["Rcbim_Verdict"]["Verdict"] == "fail"
    assert found["Rcbim_Verdict"]["NotChecked"].endswith("(the rest is in results.json)")
    expected = {
        "Verdict": "fail",
        "Codes": "E.030-2026; E.060-2009",
        "FailedChecks": 1,
        "SeismicWeight_kN": 2500,
        "PeriodX_s": 0.3,
        "BaseShearY_kN": 500,
        "DriftX": 0.004,
        "Steel_kg": 1234.5,
        "Format": 1,
    }
    assert expected.items() <= found["Rcbim_Summary"].items()


def test_progress_runs_to_its_end(plain, tmp_path):
    seen = []
    plain.design(plain.original, tmp_path / "a.ifc", progress=lambda *step: seen.append(step))
    assert seen == [(done, len(seen)) for done in range(1, len(seen) + 1)]


def test_a_failed_write_raises(plain, tmp_path):
    with pytest.raises(FileNotFoundError):
        plain.design(plain.original, tmp_path / "nowhere" / "a.ifc")


def test_two_sets_with_one_key_are_a_bug(plain, tmp_path):
    twice = replace(plain.outcome, bars=plain.outcome.bars[:1] * 2)
    with pytest.raises(ValueError, match="Two additions"):
        plain.design(plain.original, tmp_path / "a.ifc", twice)


def test_an_earlier_ifc4x3_header_becomes_the_current_one(tmp_path):
    case = designed(tmp_path, "IFC4X3_ADD2")
    case.original.write_bytes(case.original.read_bytes().replace(b"IFC4X3_ADD2", b"IFC4X3"))
    assert case.design(case.original, tmp_path / "a.ifc").read_bytes() == case.output.read_bytes()


def test_the_architects_bytes_survive(plain, tmp_path):
    text = plain.original.read_bytes().replace(b"'IfcWall", b"/* it's #900=A(); */\n'Ca\xf1a;")
    (tmp_path / "a.ifc").write_bytes(text.replace(b"\n", b"\r\n"))
    plain.design(tmp_path / "a.ifc", tmp_path / "b.ifc")
    write_stripped(open_source(tmp_path / "b.ifc"), tmp_path / "c.ifc")
    assert (tmp_path / "c.ifc").read_bytes() == (tmp_path / "a.ifc").read_bytes()


def classes(file):
    return sorted(entity.is_a() for entity in file)


def test_stripping_survives_renumbering(far):
    shuffled = ifcopenshell.file(schema_identifier=far.schema)
    for entity in sorted(far.file, key=lambda entity: -entity.id()):
        shuffled.add(entity)
    (far.folder / "saved.ifc").write_text(shuffled.to_string(), encoding="ascii")
    assert classes(open_source(far.folder / "saved.ifc").file) == classes(far.drawing.file)


def test_what_an_editor_adds_afterwards_stays(tmp_path):
    case = designed(tmp_path)
    file, storey = case.file, case.file.by_guid(case.drawing.storeys[1].GlobalId)
    # ifcopenshell signs this bar with our application, and puts it in our relationships.
    theirs = ifcopenshell.api.root.create_entity(file, "IfcReinforcingBar", name="Theirs")
    ifcopenshell.api.spatial.assign_container(file, [theirs], storey)
    ifcopenshell.api.material.assign_material(file, [theirs], material=get_material(case.bars["L"]))
    ours = file.by_type("IfcSweptDiskSolid")[0]
    file.create_entity("IfcPresentationLayerAssignment", "Steel", None, [ours])
    group = file.create_entity("IfcGroup", derived_guid("", "group"))
    members = {"RelatedObjects": [theirs, case.bars["L"]], "RelatingGroup": group}
    file.create_entity("IfcRelAssignsToGroup", derived_guid("", "members"), **members)
    edited = tmp_path / "edited.ifc"
    edited.write_text(file.to_string(), encoding="ascii")

    for model in (edited, case.design(edited, tmp_path / "again.ifc")):
        source = open_source(model)
        (bar,) = source.file.by_type("IfcReinforcingBar")
        assert (bar.Name, get_container(bar).Name) == ("Theirs", storey.Name)
        assert get_material(bar).Name == "Reinforcing steel"
        assert source.file.by_guid(group.GlobalId).IsGroupedBy[0].RelatedObjects == (bar,)
        assert not source.file.by_type("IfcSweptDiskSolid")
        write_stripped(source, tmp_path / "stripped.ifc")
        assert open_source(tmp_path / "stripped.ifc").removed == 0


def test_results_that_lost_our_mark_are_not_doubled(plain, tmp_path):
    (tmp_path / "a.ifc").write_bytes(plain.output.read_bytes().replace(b"rcbim design", b"other"))
    with pytest.raises(InputError, match="earlier design"):
        plain.design(tmp_path / "a.ifc", tmp_path / "b.ifc")
