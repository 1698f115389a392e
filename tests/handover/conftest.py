from dataclasses import replace
from types import SimpleNamespace

import pytest

import rcbim
from rcbim._pipeline import run
from rcbim._project.settings import Project, Soil
from tests.drawn import SITE, Sketch, quiet

HOSTILE = "=cmd() %%d \\P{\\C1;x}\\U+0041 ^J <script>\n0\nEOF"


@pytest.fixture(scope="session")
def house(tmp_path_factory):
    """A room of masonry, and a frame of two bays on columns of 0.40 m with beams of 0.30 × 0.50."""
    sketch = Sketch(tmp_path_factory.mktemp("house"))
    sketch.storeys[0].Name = HOSTILE
    for wall in sketch.box((0, 0, 4, 4), load_bearing=True):
        wall.Name = HOSTILE
    sketch.frame(xs=(7, 12, 17), ys=(0, 4))
    project = Project(site=SITE, soil=Soil(allowable_pressure=2e5))
    return run.design_model(sketch.drawing.save(sketch.path), project, quiet)


@pytest.fixture(scope="session")
def handed_over(house, tmp_path_factory):
    """`rcbim.design` with the one design of the house in place of a new one."""

    def call(designed=house, **options):
        folder = tmp_path_factory.mktemp("handover")
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(run, "design_model", lambda _, own, *__: replace(designed, project=own))
            result = rcbim.design(folder / "a.ifc", folder / "out", **SITE, **options)
        return SimpleNamespace(out=folder / "out", result=result)

    return call
