"""What has changed between two revisions, as JSON and in the terminal."""

import math
from collections import Counter

from rcbim._core.resized import by
from rcbim._core.revisions import Change, Difference, Part, Result, Revision
from rcbim._reports.documents import VERSIONS, Document
from rcbim._reports.json_text import strict
from rcbim._reports.screen import Cell, Screen

# What is worth seeing first.
_ORDER = "verdict", "removed", "added", "role", "resized", "moved", "reshaped", "material", "steel"
_MOST_ROWS = 25


def diff_document(found: Difference) -> Document:
    old, new = (
        {"model": one.name, "results": one.source, **_result(one.whole)}
        for one in (found.old, found.new)
    )
    changes = [
        {"changes": one.what, "old": _part(one.old), "new": _part(one.new)} for one in found.changes
    ]
    return strict(
        {
            **VERSIONS,
            "old": old,
            "new": new,
            "counts": Counter(what for one in found.changes for what in one.what),
            "unchanged": found.unchanged,
            "elements": changes,
            "matched_by_position": [{"old": first, "new": last} for first, last in found.renamed],
        }
    )


def _result(result: Result | None) -> Document:
    return dict(zip(("verdict", "utilisation", "steel_kg"), result or (None,) * 3, strict=True))


def _part(part: Part | None) -> Document | None:
    return part and {
        "guid": part.guid,
        "ifc_class": part.ifc_class,
        "name": part.name,
        "role": part.role,
        "materials": part.materials,
        "centre_m": part.centre,
        "size_m": part.size,
        "volume_m3": part.volume,
        **_result(part.result),
    }


def show_difference(screen: Screen, found: Difference) -> None:
    rows = [
        _revision(screen, label, one) for label, one in (("old", found.old), ("new", found.new))
    ]
    screen.table("llrrw", rows)
    screen.line()
    counts = Counter(what for one in found.changes for what in one.what)
    tally = ", ".join(f"{screen.label(f'change_{what}')}: {n}" for what, n in counts.items())
    screen.line(
        screen.label("changed", count=len(found.changes), same=found.unchanged),
        f" {tally}".rstrip(),
    )
    if found.renamed:
        screen.line(screen.label("by_position", count=len(found.renamed)))
    ordered = sorted(found.changes, key=lambda one: [what not in one.what for what in _ORDER])
    if ordered:
        screen.line()
        screen.table("w", [(_change(screen, one),) for one in ordered[:_MOST_ROWS]])
    screen.more(len(ordered) - _MOST_ROWS, "--json")


def _revision(screen: Screen, label: str, one: Revision) -> tuple[Cell, ...]:
    whole = one.whole
    verdict = screen.verdict(whole.verdict) if whole else "-"  # type: ignore[arg-type]
    steel = f"{whole.steel:.0f} kg" if whole else "-"
    return screen.label(label), one.name, verdict, steel, screen.label(f"results_{one.source}")


def _change(screen: Screen, change: Change) -> Cell:
    part = change.new or change.old
    assert part
    details = "; ".join(
        f"{screen.label(f'change_{what}')} {_detail(screen, what, change)}".rstrip()
        for what in change.what
    )
    named = f"  {part.guid}  {screen.element(part.name)} ({screen.sentence(part.role)})"
    return screen.stack(details, screen.text(named, "dim"))


def _detail(screen: Screen, what: str, change: Change) -> str:
    if not (change.old and change.new):
        return ""
    if what == "moved":
        return f"{math.dist(change.old.centre, change.new.centre):.2f} m"

    def value(part: Part) -> str:
        result = part.result or Result()
        return {
            "resized": f"{by(part.size)} m",
            "reshaped": f"{part.volume:.2f} m³",
            "material": ", ".join(part.materials) or "-",
            "role": screen.sentence(part.role),
            "verdict": screen.label(result.verdict) if result.verdict else "-",
            "utilisation": f"{result.utilisation or 0:.2f}",
            "steel": f"{result.steel:.0f} kg",
        }[what]

    return f"{value(change.old)} → {value(change.new)}"
