"""What a designed IFC holds, read back with ifcopenshell alone."""

import math
from collections import Counter

import ifcopenshell
import ifcopenshell.validate
import numpy as np
import pytest
from ifcopenshell.util.element import get_material, get_psets, get_type
from ifcopenshell.util.placement import get_local_placement
from ifcopenshell.util.unit import calculate_unit_scale

import rcbim
from rcbim._cli.main import main
from tests.drawn import SITE, Sketch
from tests.exchange.houses import SOIL, designed, house
from tests.ifc.models import world_mesh
from tests.judge import assert_round_trip

QUANTITIES = "Qto_ReinforcingElementBaseQuantities"


def errors_in(file):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, logger, express_rules=True)
    return [one["message"] for one in logger.statements]


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
@pytest.mark.parametrize(("name", "bars"), [("designed", "swept"), ("structure", "extruded")])
def test_the_express_rules_hold(tmp_path, schema, name, bars):
    sketch = Sketch(tmp_path, schema=schema)
    sketch.frame(xs=(0, 1.5), ys=(0, 1.5), column=0.3, beam=(0.25, 0.3))
    case = designed(sketch, {"output.bars": bars})
    assert errors_in(ifcopenshell.open(case.out / f"test.{name}.ifc")) == []


def test_the_round_trip_holds(each, shared):
    assert_round_trip(shared, each.model, each.path)


def test_steel_read_back_weighs_what_the_results_say(each):
    bars, metre = each.file.by_type("IfcReinforcingBar"), calculate_unit_scale(each.file)
    quantities = [get_psets(bar)[QUANTITIES] for bar in bars]
    area = calculate_unit_scale(each.file, "AREAUNIT")
    by_size = sum(
        7850 * bar.CrossSectionArea * area * bar.BarLength * metre * own["Count"]
        for bar, own in zip(bars, quantities, strict=True)
    )
    stated = sum(own["Weight"] for own in quantities)
    scheduled = sum(entry["mass_kg"] for entry in each.results["schedule"])
    by_kind = sum(row["steel_kg"] for row in each.results["quantities"])
    assert [by_size, stated, scheduled, by_kind] == pytest.approx(
        [each.results["steel_kg"]] * 4, 1e-4
    )


def test_each_mark_is_one_type_of_one_length(each):
    counts, metre = Counter(), calculate_unit_scale(each.file)
    schedule = {entry["mark"]: entry for entry in each.results["schedule"]}
    for bar in each.file.by_type("IfcReinforcingBar"):
        assert (get_type(bar).Tag, bar.SteelGrade) == (bar.Tag, "fy 412 MPa")
        assert bar.BarLength * metre == pytest.approx(schedule[bar.Tag]["cut_length_m"], abs=0.005)
        counts[bar.Tag] += get_psets(bar)[QUANTITIES]["Count"]
    assert counts == {mark: entry["count"] for mark, entry in schedule.items()}
    assert max(entry["cut_length_m"] for entry in schedule.values()) <= 9


def test_the_steel_has_its_yield_stress(plain):
    material = get_material(plain.file.by_type("IfcReinforcingBar")[0])
    assert get_psets(material)["Pset_MaterialSteel"]["YieldStress"] == pytest.approx(4200 * 98066.5)


def test_concrete_that_members_share_counts_once(plain):
    found = {row["kind"]: row["concrete_m3"] for row in plain.results["quantities"]}
    spans = 4 * 4.6 + 3 * 3.6
    assert found["column"] == pytest.approx(6 * 0.16 * 2.6, rel=0.001)
    assert found["beam"] == pytest.approx(spans * 0.3 * 0.5, rel=0.001)
    porch, room = 10.4 * 4.4 - 6 * 0.16 - spans * 0.3, 3.6 * 3.6
    assert found["slab"] == pytest.approx(0.15 * (porch + room), rel=0.005)


def test_like_members_share_a_type(plain):
    types = Counter(one["type"] for one in plain.results["members"] if one["type"][:1] == "C")
    assert types.total() == 6
    assert len(types) <= 2
    column = plain.file.by_type("IfcColumn")[0]
    assert get_psets(column)["Rcbim_Quantities"]["Type"] in types


def styles_of(product):
    items = ifcopenshell.file.traverse(product.file, product.Representation)
    styled = (s for item in items for s in getattr(item, "StyledByItem", ()))
    return {style.Name for one in styled for style in one.Styles}


def test_colours_follow_the_host_and_leave_the_architects_elements_alone(plain):
    copies = ifcopenshell.open(plain.out / "test.structure.ifc")
    by_tag = {one.Tag: one for one in copies.by_type("IfcBuildingElement")}
    seen = set()
    for host in (one for one in plain.file.by_type("IfcElement") if one.GlobalId in by_tag):
        found = get_psets(host)["Rcbim_Verdict"]
        band = next(most for most in (0.5, 0.8, 1, math.inf) if found["Utilisation"] <= most)
        name = {"fail": "Fails", "incomplete": "Not wholly checked"}.get(found["Verdict"])
        expected = {f"Rcbim: {name or f'Utilisation to {band}'}"}
        bars = [
            b
            for link in host.ReferencedBy
            if link.Name == "Reinforcement"
            for b in link.RelatedObjects
        ]
        assert all(styles_of(bar) == expected for bar in bars[:3])
        assert (styles_of(host), styles_of(by_tag[host.GlobalId])) == (set(), expected)
        seen |= expected
    assert len(seen) > 1


def test_the_options_of_the_output(tmp_path, plain):
    settings = {"output.colour": "none", "output.analysis_model": False, "output.bars": "extruded"}
    case = designed(house(tmp_path, schema="IFC4", unit="m"), settings, only="ifc,json")
    for absent in ("IfcStyledItem", "IfcStructuralItem", "IfcSweptDiskSolid"):
        assert not case.file.by_type(absent)
    for bar in case.file.by_type("IfcReinforcingBar")[::40]:
        found, swept = (world_mesh(one)[0] for one in (bar, plain.file.by_guid(bar.GlobalId)))
        assert np.ptp(found, axis=0) == pytest.approx(np.ptp(swept, axis=0), abs=0.004)


def test_the_structure_file_lies_over_the_architects(each):
    copies = ifcopenshell.open(each.out / "test.structure.ifc")
    original = {one.GlobalId for one in ifcopenshell.open(each.model).by_type("IfcElement")}
    assert not original & {one.GlobalId for one in copies.by_type("IfcElement")}
    assert len(copies.by_type("IfcReinforcingBar")) == len(each.file.by_type("IfcReinforcingBar"))
    drawn = [one for one in copies.by_type("IfcElement") if one.Tag in original]
    assert len(drawn) == len(original)
    for copy in drawn[::4]:
        found, theirs = (world_mesh(one)[0] for one in (copy, each.file.by_guid(copy.Tag)))
        assert [*found.min(0), *found.max(0)] == pytest.approx(
            [*theirs.min(0), *theirs.max(0)], abs=1e-3, rel=0
        )
        assert copy.ContainedInStructure[0].RelatingStructure.is_a("IfcBuildingStorey")


def grouped(group):
    return [one for link in group.IsGroupedBy for one in link.RelatedObjects]


def vertices_of(item):
    (shape,) = item.Representation.Representations[0].Items
    ends = [shape.EdgeStart, shape.EdgeEnd] if shape.is_a("IfcEdge") else [shape]
    local = np.array([(*end.VertexGeometry.Coordinates, 1) for end in ends])
    return (local @ get_local_placement(item.ObjectPlacement).T)[:, :3] * calculate_unit_scale(
        item.file
    )


def test_the_analysis_model_is_in_equilibrium(each):
    (model,), metre = (
        each.file.by_type("IfcStructuralAnalysisModel"),
        calculate_unit_scale(each.file),
    )

    def resultant(activity):
        load = activity.AppliedLoad
        if activity.is_a("IfcStructuralLinearAction"):
            return np.array([0, 0, load.LinearForceZ / metre * math.dist(*vertices_of(activity))])
        return np.array([load.ForceX, load.ForceY, load.ForceZ])

    totals = {}
    for results in model.HasResults:
        case = results.ResultForLoadGroup
        totals[case.Name] = sum(map(resultant, grouped(results))) / 1e3
        assert -sum(map(resultant, grouped(case))) / 1e3 == pytest.approx(
            totals[case.Name], abs=0.01
        )
        assert all(
            one.AssignedToStructuralItem[0].RelatingElement.AppliedCondition
            for one in grouped(results)
        )
    gravity = each.results["gravity"]
    assert [totals["D"][2], totals["L"][2]] == pytest.approx(
        [gravity["dead_kN"], gravity["live_kN"]]
    )
    shear = sum(block["x"]["base_shear_kN"] for block in each.results["blocks"])
    assert np.linalg.norm(totals["Ex"]) == pytest.approx(shear, rel=1e-4)


def test_analytical_members_lie_in_their_elements_and_join_two_nodes(each):
    members = each.file.by_type("IfcStructuralCurveMember")
    assert len(members) == 4 + 6 + 7
    for member in members:
        if each.file.schema == "IFC2X3":
            (element,) = (link.RelatingElement for link in member.ReferencesElement)
        else:
            (element,) = (a.RelatingProduct for a in member.HasAssignments if a.Name == "Analysis")
        body, middle = world_mesh(element)[0], vertices_of(member).mean(axis=0)
        assert (body.min(0) - 1e-3 <= middle).all()
        assert (middle <= body.max(0) + 1e-3).all()
        assert len({link.RelatedStructuralConnection for link in member.ConnectedBy}) == 2


def test_designing_again_and_stripping(each, tmp_path):
    rcbim.design(each.path, tmp_path, settings=SOIL, only="ifc", **SITE)
    assert (tmp_path / "test.designed.designed.ifc").read_bytes() == each.path.read_bytes()
    assert main(["strip", str(each.path), "-o", str(tmp_path / "bare.ifc")]) == 0
    assert (tmp_path / "bare.ifc").read_bytes() == each.model.read_bytes()


def test_reinforcement_by_others_is_kept_and_reported(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.box()
    theirs = sketch.drawing._ifc.rooted("IfcReinforcingMesh", Name="Theirs").GlobalId
    case = designed(sketch, only="ifc,json")
    assert case.file.by_guid(theirs).Name == "Theirs"
    assert case.results["existing_reinforcement"] == [theirs]
    assert any(theirs in text for text in case.results["assumptions"])


def test_a_supplied_floor_is_drawn_round_its_bars_and_stripped_again(tmp_path):
    sketch = Sketch(tmp_path)
    sketch.box(slab=False)
    model = sketch.drawing.save(sketch.path)
    floors = {"override": [{"select": "IfcBuildingStorey", "floor": "15 cm"}]}
    (path,) = rcbim.design(model, tmp_path / "out", settings=floors, only="ifc", **SITE).files
    file = ifcopenshell.open(path)
    (slab,) = file.by_type("IfcSlab")
    points = world_mesh(slab)[0]
    assert [*points.min(axis=0), *points.max(axis=0)] == pytest.approx(
        [0, 0, 2.45, 6, 4, 2.6], abs=0.01
    )
    assert main(["strip", str(path), "-o", str(tmp_path / "back.ifc")]) == 0
    assert (tmp_path / "back.ifc").read_bytes() == model.read_bytes()
