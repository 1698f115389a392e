"""Exit codes, options and files, on a pipeline that is stood in for."""

import errno
import json
import sys
import tomllib
from pathlib import Path

import pytest

from rcbim._cli import progress
from tests.cli import made

pytestmark = pytest.mark.usefixtures("pipeline")


def tree():
    return {path.as_posix(): path.is_file() and path.read_bytes() for path in Path().rglob("*")}


@pytest.mark.parametrize(
    ("design", "verdict", "code"),
    [
        (made.design(), "pass", 0),
        (made.design([made.PASSING, made.FAILING]), "fail", 1),
        (made.design(not_checked=[made.UNCHECKED]), "incomplete", 1),
        (made.design([]), "incomplete", 1),
    ],
)
def test_design_writes_its_outputs_whatever_the_verdict(cli, pipeline, design, verdict, code):
    pipeline.design = design
    ran = cli("design house.ifc -o out --json")
    assert (ran.code, json.loads(ran.out)["verdict"]) == (code, verdict)
    expected = {
        "house.ifc": b"model",
        "out/house.designed.ifc": b"designed",
        "out/results.json": ran.out.encode(),
    }
    assert expected.items() <= tree().items()
    others = {f"out/house.{kind}" for kind in ("structure.ifc", "bcf", "saf.xlsx", "opensees.py")}
    others |= {f"out/house.{kind}" for kind in ("report.html", "report.pdf", "glb")}
    tables = "summary", "schedule", "bars", "cutting", "stock", "quantities", "blank-prices"
    others |= {f"out/house.{table}.csv" for table in tables}
    others |= {"out/house.drawings.dxf", "out/house.quantities.xlsx"}
    assert tree().keys() - expected.keys() == {"out", *others}
    assert f"house: {verdict.upper()}" in cli("design house.ifc -o out").out


def test_a_run_without_typst_says_that_it_wrote_no_pdf(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "typst", None)
    assert "No PDF was written" in cli("design house.ifc -o out").out
    assert not Path("out/house.report.pdf").exists()


@pytest.mark.parametrize(("only", "name"), [("ifc", "a.designed.ifc"), ("json", "results.json")])
def test_only_limits_the_outputs(cli, only, name):
    cli("design a.ifc.gz -o out --only", only)
    assert [path.name for path in Path("out").iterdir()] == [name]


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("", "COMMAND"),
        ("design house.ifc", "-o/--out"),
        ("design bad.ifc -o new/out", "bad.ifc is empty. Export it again."),
        ("design house.ifc -o new --only docx", "ifc, json"),
        ("design house.ifc -o new -p absent.toml", "absent.toml cannot be read"),
        ("design house.ifc -o new --set loads.live", "section.key=value"),
        ("design house.ifc -o new --set loads.liv=2kPa", "loads.live"),
        ("design house.ifc -o new --code chile", "one of: peru, colombia"),
        ("design bug.ifc -o house.ifc", "is not a folder"),
        ("design bug.ifc -o house.ifc/out", "is not a folder"),
        ("density bad.ifc --json -o new", "is empty"),
        ("init bad.ifc", "is empty"),
        ("init house.ifc -o house.ifc", "never overwrites"),
        ("strip house.ifc -o ./house.ifc", "is an input"),
        ("strip house.ifc -o .", "is not a file"),
        ("strip house.ifc -o a.ifczip", "plain IFC"),
        ("strip house.ifc -o new/a.ifc", "not an IFC"),
    ],
)
def test_bad_input_is_one_line_and_touches_nothing(cli, line, said):
    ran = cli(line)
    assert (ran.code, ran.out, ran.err.count("\n")) == (2, "", 1)
    assert said in ran.err
    assert tree() == {"house.ifc": b"model"}


@pytest.mark.parametrize("out", ["old", "new/out"])
@pytest.mark.parametrize(
    ("fault", "code", "said"),
    [
        (OSError(errno.ENOSPC, "No space left"), 2, ["house.designed.ifc", "No space left"]),
        (ValueError("ours"), 3, ["Traceback", "ValueError: ours", "Please report"]),
        (KeyboardInterrupt(), 130, []),
    ],
)
def test_a_write_cut_short_loses_nothing(cli, pipeline, out, fault, code, said):
    cli("design house.ifc -o old")
    before = tree()

    def write(path):
        path.write_bytes(b"half")
        raise fault

    pipeline.write = write
    ran = cli("design house.ifc -o", out)
    assert (ran.code, tree(), bool(ran.err)) == (code, before, bool(said))
    assert all(words in ran.err for words in said)


def test_flags_win_over_settings_and_those_over_the_file_beside_the_model(cli, pipeline):
    Path("house.toml").write_bytes(b'lang = "es"\n[site]\nzone = 1\nsoil = "S1"\ncategory = "C"')
    ran = cli(
        "density house.ifc --zone 3 --set site.zone=2 --set site.soil=S3 --set",
        'loads.live="2 kPa"',
        "--set",
        "loads.finishes = 1 kPa",
        "--set=masonry.rough_joints=true",
    )
    (project,) = pipeline.projects
    assert project.site == {"zone": 3, "soil": "S3", "category": "C"}
    assert (project.loads.live, project.loads.finishes) == (2000, 1000)
    assert project.masonry.rough_joints
    assert "Archivo de proyecto: house.toml" in ran.out
    assert "Project file: house.toml" in cli("density house.ifc --lang en").out
    assert "Project file: none" in cli("density house.designed.ifc").out


@pytest.mark.parametrize(
    ("models", "code", "verdict", "each"),
    [
        ("house.ifc other.ifc", 0, "pass", ["pass", "pass"]),
        ("weak.ifc house.ifc", 1, "fail", ["fail", "pass"]),
        ("bad.ifc house.ifc", 2, "incomplete", [None, "pass"]),
        ("bug.ifc bad.ifc weak.ifc", 3, "fail", [None, None, "fail"]),
    ],
)
def test_one_bad_model_does_not_stop_the_rest(cli, models, code, verdict, each):
    ran = cli(f"density {models} --json -o out")
    document = json.loads(ran.out)
    assert (ran.code, document["verdict"]) == (code, verdict)
    assert [model["path"] for model in document["models"]] == models.split()
    assert [model.get("verdict") for model in document["models"]] == each
    assert ["error" in model for model in document["models"]] == [not found for found in each]
    assert tree()["out/density.json"] == ran.out.encode()
    table = cli(f"density {models}").out
    assert all(model in table for model in models.split())


def test_models_of_one_name_keep_their_own_files(cli):
    cli("density a/Casa.ifc b/casa.ifc.gz casa-2.ifc -o out")
    assert sorted(path.name for path in Path("out").glob("*.html")) == [
        "Casa.density.html",
        "casa-2.density.html",
        "casa-3.density.html",
    ]
    assert "b/casa.ifc.gz,pass" in tree()["out/density.csv"].decode().replace("\\", "/")


def test_one_models_output_never_replaces_another_model(cli):
    Path("house.density.ifc").write_bytes(b"mine")
    ran = cli("density house.ifc house.density.ifc -o .")
    assert (ran.code, "is an input" in ran.err) == (2, True)
    assert tree() == {"house.ifc": b"model", "house.density.ifc": b"mine"}


def test_no_usable_model_writes_nothing(cli):
    assert cli("density bad.ifc a/bad.ifc -o out").code == 2
    assert not Path("out").exists()


def test_init_guesses_no_site_and_keeps_names_inside_comments(cli):
    assert cli("init house.ifc --code peru").code == 0
    text = Path("house.toml").read_text(encoding="utf-8")
    assert {key: value for key, value in tomllib.loads(text).items() if value} == {
        "format": 1,
        "code": "peru",
        "editions": {"seismic": "2026", "masonry": "2006"},
    }
    assert "[bold]Muro" in text
    assert "1 partition" in text
    assert cli("inspect house.ifc").code == 0
    assert cli("init house.ifc").code == 2


def test_init_keeps_what_the_flags_give(cli, pipeline):
    override = """override=[{select='Name="Muro ñ"', role="infill", thickness="13 cm"}]"""
    flags = "--zone 4 --soil S2 --lang es --set editions.seismic=2018 --set loads.live=2kPa --set"
    cli(f"init house.ifc -o a.toml {flags}", override)
    cli("inspect house.ifc -p a.toml --set editions.masonry=2006")
    cli(f"inspect house.ifc --set editions.masonry=2006 {flags}", override)
    assert pipeline.projects[1] == pipeline.projects[2]
    assert pipeline.projects[1].overrides[0].select == 'Name="Muro ñ"'


def test_long_work_logs_each_stage_once_beside_the_json(cli, monkeypatch):
    monkeypatch.setattr(progress, "PATIENCE", 0)
    ran = cli("density house.ifc --json")
    assert ran.err == "Reading the model...\nDesigning...\n"
    assert json.loads(ran.out)["verdict"] == "pass"
