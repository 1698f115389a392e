"""`rcbim diff`, on revisions that differ in known ways."""

import json

import ifcopenshell.guid
import pytest

from rcbim._cli.main import main
from tests.drawn import Sketch
from tests.exchange.houses import designed

SITE_FLAGS = (
    "--zone",
    "4",
    "--soil",
    "S2",
    "--category",
    "C",
    "--set",
    "soil.allowable_pressure=2kgf/cm2",
)


@pytest.fixture
def diff(capsys):
    def run(old, new, *flags):
        capsys.readouterr()
        assert main(["diff", str(old), str(new), "--json", *flags]) == 0
        return json.loads(capsys.readouterr().out)

    return run


def revision(folder, new_ids=False, partition=1.5, window=0.0, extra=False, thin=False):
    folder.mkdir()
    sketch = Sketch(folder, angle_deg=20.0)
    south, *_ = sketch.box(layers=[("Ladrillo", 0.1 if thin else 0.2)])
    sketch.wall((partition, 1), (partition, 3), height=1.0, name="Low")
    if window:
        sketch.drawing.opening(south, 2.0, window, 1.0, 1.0)
    if extra:
        sketch.wall((4, 1), (5, 1), height=1.0, name="Extra")
    for element in sketch.drawing._ifc.file.by_type("IfcElement") if new_ids else ():
        element.GlobalId = ifcopenshell.guid.compress(f"{element.id():032x}")
    sketch.drawing.save(sketch.path)
    return sketch


def changes(found):
    return sorted(((e["new"] or e["old"])["name"], *e["changes"]) for e in found["elements"])


def test_new_ids_alone_change_nothing(tmp_path, diff):
    found = diff(revision(tmp_path / "a").path, revision(tmp_path / "b", new_ids=True).path)
    assert (found["elements"], found["unchanged"], len(found["matched_by_position"])) == ([], 6, 6)
    assert (found["new"]["results"], found["new"]["verdict"]) == ("none", None)


@pytest.mark.parametrize("new_ids", [False, True])
def test_what_was_moved_cut_added_and_removed(tmp_path, diff, new_ids):
    old = revision(tmp_path / "a").path
    new = revision(tmp_path / "b", new_ids, partition=1.7, window=1.0, extra=True).path
    assert changes(diff(old, new)) == [("Extra", "added"), ("Low", "moved"), ("Wall", "reshaped")]
    assert ("Extra", "removed") in changes(diff(new, old))


def test_stored_results_tell_what_designing_both_would(tmp_path, diff, capsys):
    old, new = (
        designed(revision(tmp_path / name, new_ids=thin, thin=thin), only="ifc,json")
        for name, thin in (("a", False), ("b", True))
    )
    stored, fresh = diff(old.path, new.path), diff(old.model, new.model, *SITE_FLAGS)
    assert (stored["old"]["results"], fresh["old"]["results"]) == ("stored", "designed")
    assert changes(stored) == changes(fresh)
    for found in (stored, fresh):
        assert found["counts"]["resized"] == 4
        assert found["counts"]["verdict"] >= 1
        for side, case in (("old", old), ("new", new)):
            assert found[side]["verdict"] == case.results["verdict"]
            assert found[side]["steel_kg"] == pytest.approx(case.results["steel_kg"])
    assert diff(old.path, old.model, *SITE_FLAGS)["elements"] == []
    main(["diff", str(old.path), str(new.path), "--lang", "es"])
    assert "redimensionado 6.00 × 0.20 × 2.45 m → 6.00 × 0.10 × 2.45 m" in capsys.readouterr().out
