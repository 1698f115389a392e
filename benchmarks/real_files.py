"""Print a Markdown table of what rcbim makes of every IFC in a folder.

    python -m benchmarks.real_files FOLDER

Each model is designed for zone 4, soil S2 and category C, with the project file of its name in
tests/real/projects if there is one. Nothing is written. Exits with 1 if a model meets a bug.
"""

import argparse
import io
import re
import sys
import traceback
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import rcbim

PROJECTS = Path(__file__).resolve().parents[1] / "tests" / "real" / "projects"
COLUMNS = (
    *("File", "Schema", "Levels", "Members found", "Verdict"),
    *("Period, s", "Weight, kN", "Largest drift", "Failed checks", "Not checked"),
)
MEMBERS = ("piers", "columns", "beams", "slabs")
SUFFIX = re.compile(r"\.(ifc|ifczip|ifc\.gz)$", re.IGNORECASE)
BUG = "BUG"


def cells_of(model: Path) -> dict[str, str]:
    name = SUFFIX.sub("", model.name)
    project = next((file for file in [PROJECTS / f"{name}.toml"] if file.exists()), None)
    cells = {"File": name + " (with a project file)" * bool(project)}
    try:
        cells |= _found(rcbim.inspect(model, project=project).to_dict())
        result = rcbim.design(model, project=project, zone=4, soil="S2", category="C")
        cells |= _designed(result.to_dict())
    except rcbim.InputError as error:
        cells["Verdict"] = f"refused: {error.cause.replace(str(model), model.name)}"
    except Exception as error:
        traceback.print_exc()
        cells["Verdict"] = f"{BUG}: {error!r}"
    return cells


def _found(inspection: dict[str, Any]) -> dict[str, str]:
    counts = {kind: sum(storey[kind] for storey in inspection["storeys"]) for kind in MEMBERS}
    members = (f"{n} {kind.removesuffix('s' * (n == 1))}" for kind, n in counts.items() if n)
    return {
        "Schema": inspection["schema"],
        "Levels": str(len(inspection["levels"])),
        "Members found": ", ".join(members) or "none",
    }


def _designed(results: dict[str, Any]) -> dict[str, str]:
    blocks = results["blocks"] or [results["seismic"]]
    failed = sum(check["status"] == "fail" for check in results["checks"])
    return {
        "Verdict": results["verdict"] + f" ({len(blocks)} blocks)" * (len(blocks) > 1),
        "Period, s": f"{max(mode['period_s'] for mode in results['modes']):.3f}",
        "Weight, kN": f"{sum(block['weight_kN'] for block in blocks):.0f}",
        "Largest drift": f"{max(block[axis]['drift'] for block in blocks for axis in 'xy'):.4f}",
        "Failed checks": f"{failed} of {len(results['checks'])}",
        "Not checked": str(len(results["not_checked"])),
    }


def _row(cells: Iterable[str]) -> str:
    return "| " + " | ".join(" ".join(cell.split()).replace("|", r"\|") for cell in cells) + " |"


def main(argv: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description="Tabulate what rcbim makes of a folder of IFCs.")
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args(argv).folder
    models = sorted(path for path in folder.glob("*") if SUFFIX.search(path.name))
    if not models:
        parser.error(f"{folder} holds no .ifc, .ifczip or .ifc.gz file")
    print(_row(COLUMNS), "|---" * len(COLUMNS) + "|", sep="\n")
    bugs = False
    for cells in map(cells_of, models):
        print(_row(cells.get(column, "") for column in COLUMNS), flush=True)
        bugs |= cells["Verdict"].startswith(BUG)
    return int(bugs)


if __name__ == "__main__":
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")
    sys.exit(main())
