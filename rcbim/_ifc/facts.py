"""What our property sets say. `mappings/property_sets.toml` gives the keys their names."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from rcbim._building.model import Finding
from rcbim._core.analytical import Section
from rcbim._core.checks import Check, NotChecked, governing, verdict_of
from rcbim._core.outcome import BarSet, MemberRecord
from rcbim._core.resized import by
from rcbim._core.results import Design
from rcbim._core.standing import Standing
from rcbim._core.takeoff import Amount
from rcbim._core.version import FORMAT, __version__
from rcbim._detailing.marks import shape_of
from rcbim._detailing.paths import cut_length, steel_mass


class Number(NamedTuple):
    value: float
    unit: str = ""


Value = str | bool | int | Number
Facts = dict[str, Value]


def element_facts(
    design: Design, findings: Sequence[Finding], judged: Mapping[str, Standing], building: str
) -> Iterator[tuple[str, str, Facts]]:
    """The GlobalId described, the key of the set, and its content."""
    outcome = design.outcome
    yield building, "summary", _summary(design)
    for finding in findings:
        yield finding.guid, "role", {"role": finding.role, "reason": finding.reason}
    for member in outcome.proposed:
        yield member.guid, "proposed", {"proposed": True, "host": member.host}
    yield from _requests(design)
    records = defaultdict(list)
    for record in outcome.records:
        records[record.guid].append(record)
    for guid, own in records.items():
        yield guid, "forces", _envelope(own)
        yield guid, "steel", _steel(own)
    for amount in design.amounts:
        types = dict.fromkeys(record.type for record in records.get(amount.guid, ()))
        yield amount.guid, "quantities", _quantities(amount, ", ".join(filter(None, types)))
    for guid, (checks, gaps) in judged.items():
        worst = _worst_of_each(checks)
        yield guid, "verdict", _verdict(checks, worst, gaps)
        yield guid, "ratios", {check.id: Number(check.ratio) for check in worst}


def bar_facts(bars: BarSet) -> Facts:
    count, length = len(bars.offsets), cut_length(bars.path, bars.bend_radius)
    return {
        "mark": bars.mark,
        "size": bars.bar.name,
        "shape": shape_of(bars.role, bars.path, bars.bend_radius).name,
        "count": count,
        "length": Number(round(length, 6), "m"),
        "total": Number(round(length * count, 6), "m"),
        "mass": Number(round(steel_mass([bars]), 6), "kg"),
        **({"coupled": True} if bars.coupled else {}),
    }


def section_facts(section: Section) -> Facts:
    (along_y, along_z), (about_y, about_z) = section.shear_areas, section.inertias
    return {
        "area": Number(section.area, "m2"),
        "shear_y": Number(along_y, "m2"),
        "shear_z": Number(along_z, "m2"),
        "iy": Number(about_y, "m4"),
        "iz": Number(about_z, "m4"),
        "torsion": Number(section.torsion, "m4"),
    }


def _quantities(amount: Amount, types: str) -> Facts:
    return {
        "type": types,
        "concrete": Number(round(amount.concrete, 4), "m3"),
        "steel": Number(round(amount.steel, 3), "kg"),
    }


def _requests(design: Design) -> Iterator[tuple[str, str, Facts]]:
    """The largest of each element."""
    requests = design.resized.requests if design.resized else design.outcome.requests
    ordered = sorted(requests, key=lambda request: math.prod(request.needed))
    for guid, request in {request.guid: request for request in ordered}.items():
        sizes: Facts = {"drawn": by(request.drawn), "needed": by(request.needed)}
        why: Facts = {"mends": "; ".join(request.mends), "analysed": design.resized is not None}
        yield guid, "request", sizes | why


def _worst_of_each(checks: Iterable[Check]) -> list[Check]:
    worst = {check.id: check for check in sorted(checks, key=lambda check: check.ratio)}
    return [worst[name] for name in sorted(worst)]


def _verdict(checks: Sequence[Check], worst: Sequence[Check], gaps: Sequence[NotChecked]) -> Facts:
    facts: Facts = {"verdict": verdict_of(checks, gaps)}
    if check := governing(checks):
        facts |= {
            "utilisation": Number(check.ratio),
            "check": check.id,
            "code": check.code,
            "clause": check.clause,
            "demand": Number(check.demand, check.unit),
            "capacity": Number(check.capacity, check.unit),
            "combination": check.combination,
            "place": check.place,
        }
    facts["failed"] = "; ".join(_failure(check) for check in worst if not check.passes)
    facts["not_checked"] = _sentences(gap.sentence for gap in gaps)
    return facts


def _failure(check: Check) -> str:
    place = f" at {check.place}" if check.place else ""
    return f"{check.id} ({check.code} {check.clause}): {check.ratio:.3f}{place}"


def _envelope(records: Iterable[MemberRecord]) -> Facts:
    forces = [force for record in records for force in record.forces.items()]
    largest = dict(sorted(forces, key=lambda force: abs(force[1].value)))
    return {symbol: Number(*largest[symbol]) for symbol, _ in forces}


def _steel(records: Iterable[MemberRecord]) -> Facts:
    places: dict[str, list[str]] = defaultdict(list)
    for record in records:
        places[record.place or "Whole"] += [f"{at}: {bars}" for at, bars in record.steel.items()]
    return {place: "; ".join(texts) for place, texts in places.items()}


def _summary(design: Design) -> Facts:
    outcome, seismic = design.outcome, design.seismic
    facts: Facts = {
        "verdict": design.verdict,
        "codes": "; ".join(design.codes),
        "checks": len(outcome.checks),
        "failed": sum(not check.passes for check in outcome.checks),
        "not_checked": len(outcome.not_checked),
        "method": seismic.method,
        "weight": Number(seismic.weight, "N"),
    }
    for axis, response in (("x", seismic.x), ("y", seismic.y)):
        facts[f"period_{axis}"] = Number(response.period, "s")
        facts[f"shear_{axis}"] = Number(response.base_shear, "N")
        facts[f"drift_{axis}"] = Number(response.drift)
        facts[f"limit_{axis}"] = Number(response.drift_limit)
    return facts | {
        "steel": Number(design.steel, "kg"),
        "assumptions": _sentences(outcome.assumptions),
        "version": __version__,
        "format": FORMAT,
    }


def _sentences(texts: Iterable[str]) -> str:
    return " | ".join(dict.fromkeys(texts))
