"""Time rcbim's reader beside a plain ifcopenshell script.

python benchmarks/reading.py [--repeat N] [MODEL.ifc ...]
"""

import argparse
import os
import time
from collections.abc import Callable
from pathlib import Path

import ifcopenshell
import ifcopenshell.geom

from rcbim._ifc.read import read_model
from rcbim._ifc.source import open_source

SAMPLES = Path(__file__).resolve().parents[1] / "samples"
MEMBERS = ("IfcWall", "IfcColumn", "IfcBeam", "IfcSlab")


def baseline(path: Path) -> None:
    """Open the file and mesh its members with their openings, on all cores."""
    file = ifcopenshell.open(path)
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    if members := [member for name in MEMBERS for member in file.by_type(name)]:
        for _ in ifcopenshell.geom.iterate(settings, file, os.cpu_count() or 1, include=members):
            pass


def reader(path: Path) -> None:
    read_model(open_source(path))


def seconds(work: Callable[[Path], None], path: Path) -> tuple[float, float]:
    """On all threads of the processor, and on the clock."""
    cpu, wall = time.process_time(), time.perf_counter()
    work(path)
    return time.process_time() - cpu, time.perf_counter() - wall


def row(path: Path, repeat: int) -> str:
    # In turns, so that a change in the machine's load falls on both.
    runs = [(*seconds(reader, path), *seconds(baseline, path)) for _ in range(repeat)]
    cpu, wall, their_cpu, their_wall = (max(min(run), 1e-3) for run in zip(*runs, strict=True))
    ratios = f"{cpu / their_cpu:.2f} | {wall / their_wall:.2f}"
    return f"| {path.stem} | {cpu:.2f} | {their_cpu:.2f} | {ratios} |"


def main() -> None:
    parser = argparse.ArgumentParser(description="Time rcbim's reader beside plain ifcopenshell.")
    parser.add_argument("models", nargs="*", type=Path, help="plain .ifc files (the samples)")
    parser.add_argument("--repeat", type=int, default=3, help="runs of each; the least counts (3)")
    arguments = parser.parse_args()
    print("| Model | rcbim, CPU s | Baseline, CPU s | CPU ratio | Wall ratio |")
    print("|---|---|---|---|---|")
    for path in arguments.models or sorted(SAMPLES.glob("*/*.ifc")):
        print(row(path, max(arguments.repeat, 1)), flush=True)


if __name__ == "__main__":
    main()
