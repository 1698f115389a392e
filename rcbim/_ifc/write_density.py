"""Write the architect's model with the wall density on its walls and storeys."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from rcbim._building.model import Finding
from rcbim._core.checks import verdict_of
from rcbim._core.results import Density, PierCount
from rcbim._core.study import weakest
from rcbim._core.version import FORMAT, __version__
from rcbim._ifc.draft import Draft
from rcbim._ifc.facts import Facts, Number
from rcbim._ifc.property_sets import add_property_set
from rcbim._ifc.read import whole_building
from rcbim._ifc.source import Source

_Described = Iterator[tuple[str, Facts]]


def write_density(
    source: Source, density: Density, findings: Sequence[Finding], target: Path
) -> None:
    """Writes a plain .ifc, whatever the target's name."""
    draft = Draft(source)
    sets: dict[str, Iterable[tuple[str, Facts]]] = {
        "density_summary": [(whole_building(source.file).GlobalId, _summary(density))],
        "density_storey": _storeys(density),
        "density_wall": _walls(density),
        "role": ((f.guid, {"role": f.role, "reason": f.reason}) for f in findings),
    }
    for key, described in sets.items():
        for guid, facts in described:
            add_property_set(draft, [guid], key, facts)
    target.write_bytes(draft.text())


def _summary(density: Density) -> Facts:
    failed = (f"{c.id} at {c.place or c.guid}" for c in density.checks if not c.passes)
    return {
        "verdict": density.verdict,
        "codes": "; ".join(density.codes),
        "failed": "; ".join(failed),
        "not_checked": " | ".join(dict.fromkeys(gap.sentence for gap in density.not_checked)),
        "fix": " | ".join(density.fix.remarks) if density.fix else "",
        "assumptions": " | ".join(density.assumptions),
        "version": __version__,
        "format": FORMAT,
    }


def _storeys(density: Density) -> _Described:
    """A storey that several blocks share shows the block with least to spare."""
    for guid in dict.fromkeys(storey.guid for storey in density.storeys):
        storey = weakest(storey for storey in density.storeys if storey.guid == guid)
        assert storey
        checks = [check for check in density.checks if check.guid == guid]
        facts: Facts = {
            "verdict": verdict_of(checks, density.not_checked),
            "place": storey.name,
            "plan": Number(storey.plan_area, "m2"),
            "required": Number(storey.required),
        }
        for axis, found in (("x", storey.x), ("y", storey.y)):
            facts[f"walls_{axis}"] = Number(found.wall_area, "m2")
            facts[f"density_{axis}"] = Number(found.density)
            facts[f"masonry_{axis}"] = Number(found.masonry_only)
        yield guid, facts


def _walls(density: Density) -> _Described:
    piers: dict[str, list[tuple[str, PierCount]]] = defaultdict(list)
    for storey in density.storeys:
        for pier in storey.piers:
            piers[pier.guid].append((storey.name, pier))
    changes = density.fix.changes if density.fix else ()
    for guid, own in piers.items():
        counted = sum(pier.length for _, pier in own if pier.counted)
        dropped = sum(pier.length for _, pier in own if not pier.counted)
        facts: Facts = {
            "counted": counted > 0,
            "counted_length": Number(counted, "m"),
            "dropped_length": Number(dropped, "m"),
            "piers": " | ".join(_pier(*listed) for listed in own),
            "fix": " | ".join(change.text for change in changes if change.guid == guid),
        }
        yield guid, facts


def _pier(storey: str, pier: PierCount) -> str:
    size = f"{pier.length:.2f} × {pier.thickness:.2f} m"
    counted = "counted" if pier.counted else "not counted"
    return f"{storey}, {pier.direction}, {size}, {counted}: {pier.reason}"
