import math
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest

from rcbim import InputError
from rcbim._api import workers
from rcbim._api.design_files import Writers
from rcbim._api.handover import Handover
from rcbim._cli import progress
from rcbim._cli.main import main
from rcbim._pipeline import run
from tests.cli import made


@pytest.fixture
def cli(capsys, monkeypatch, tmp_path):
    """Runs a command line in an empty folder, with its output piped."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    monkeypatch.delenv("FORCE_COLOR", raising=False)
    monkeypatch.setattr(progress, "PATIENCE", math.inf)

    def call(line, *more):
        code = main([*line.split(), *map(str, more)])
        out, err = capsys.readouterr()
        return SimpleNamespace(code=code, out=out, err=err)

    return call


@pytest.fixture
def pipeline(monkeypatch, tmp_path):
    """Stands in for the calculation of house.ifc, and keeps the projects that reach it."""
    (tmp_path / "house.ifc").write_bytes(b"model")
    monkeypatch.setattr(Handover, "of", lambda *_: lambda path: path.touch())
    fake = SimpleNamespace(
        design=made.design(), write=lambda path: path.write_bytes(b"designed"), projects=[]
    )

    def giving(result):
        def stage(path, project, progress, *more):
            fake.projects.append(project)
            if path.stem == "bad":
                raise InputError(f"{path} is empty.", "Export it again.")
            if path.stem == "bug":
                raise ZeroDivisionError
            for step in (("read", 0, 0), ("read", 1, 2), ("design", 0, 0)):
                progress(*step)
            return result(path, *more)

        return stage

    def designed(*_):
        return SimpleNamespace(
            design=fake.design,
            project=fake.projects[-1],
            building=SimpleNamespace(guid="building"),
            write_ifc=lambda path, *_, **__: fake.write(path),
            boxes=lambda: {"": ((0, 0, 0), (9, 9, 9))},
        )

    def check_density(path, compare):
        return made.study(path.stem != "weak", compare), fake.write

    monkeypatch.setattr(run, "design_model", giving(designed))
    monkeypatch.setattr(run, "check_density", giving(check_density))
    monkeypatch.setattr(run, "selector_for", lambda path: lambda query: frozenset())
    for kind in ("html", "pdf", "glb"):
        monkeypatch.setattr(Writers, f"_{kind}", lambda _, path: path.touch())
    # Another process would not see these stand-ins.
    monkeypatch.setattr(workers, "_worker", lambda: ThreadPoolExecutor(1))
    monkeypatch.setattr(run, "inspect_model", giving(lambda path: made.inspection()))
    return fake
