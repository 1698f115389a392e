"""Our bars as web-ifc meshes them. It shares no code with ifcopenshell."""

import json
import shutil
import subprocess
from collections import Counter
from pathlib import Path

import numpy as np
import pytest

from tests.ifc.models import world_mesh


@pytest.fixture(scope="module")
def node():
    found = shutil.which("node")
    if not found or subprocess.run([found, "-e", "require('web-ifc')"], check=False).returncode:
        pytest.skip("needs Node, with web-ifc on NODE_PATH")
    return found


def test_counts_and_extents_agree_with_the_schedule(node, each):
    script = Path(__file__).with_name("mesh_bars.js")
    ran = subprocess.run([node, script, each.path], capture_output=True, text=True, check=True)
    meshed, counts = json.loads(ran.stdout.splitlines()[-1]), Counter()
    schedule = {entry["mark"]: entry for entry in each.results["schedule"]}
    for bars in meshed:
        counts[bars["mark"]] += len(bars["boxes"])
        entry, diagonals = (
            schedule[bars["mark"]],
            np.linalg.norm(np.diff(bars["boxes"], axis=1), axis=2),
        )
        slack = 2 * entry["diameter_mm"] / 1000 + 0.002
        assert diagonals.min() > max(entry["legs_m"]) - slack
        assert diagonals.max() < entry["cut_length_m"] + slack
    assert counts == {mark: entry["count"] for mark, entry in schedule.items()}
    for bars in meshed[::15]:
        vertices, corners = world_mesh(each.file.by_guid(bars["guid"]))[0], np.array(bars["boxes"])
        expected = [*vertices.min(0), *vertices.max(0)]
        found = [*corners[:, 0].min(0), *corners[:, 1].max(0)]
        assert found == pytest.approx(expected, abs=0.003, rel=0)
