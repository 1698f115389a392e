"""The JSON documents. They are never translated, and each number has its unit."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rcbim._core.checks import Check, NotChecked, verdict_of, worst_ratios
from rcbim._core.errors import InputError
from rcbim._core.materials import Masonry
from rcbim._core.units import KN, MM, MPA, Quantity, Unit
from rcbim._core.version import FORMAT, __version__
from rcbim._reports.json_text import strict
from rcbim._reports.steel import steel_sections

if TYPE_CHECKING:
    from rcbim._building.model import Building, DroppedPier, Pier, Storey
    from rcbim._core.arrays import Point
    from rcbim._core.elements import Model
    from rcbim._core.fix import Fix
    from rcbim._core.outcome import Outcome, Proposed, SizeRequest
    from rcbim._core.resized import Resized
    from rcbim._core.results import (
        Density,
        Design,
        DirectionDensity,
        DirectionResponse,
        Seismic,
        StoreyDensity,
    )
    from rcbim._core.study import DensityStudy

Document = dict[str, Any]

_UNITS: dict[Unit, tuple[str, float]] = {
    "": ("", 1.0),
    "m": ("m", 1.0),
    "m2": ("m2", 1.0),
    "m2 section": ("mm2", MM**2),
    "N": ("kN", KN),
    "N.m": ("kN.m", KN),
    "N/m": ("kN/m", KN),
    "Pa": ("MPa", MPA),
    "s": ("s", 1.0),
}
VERSIONS = {"format": FORMAT, "rcbim": __version__}


def design_document(design: Design, project_file: Path | None) -> Document:
    gravity, outcome = design.gravity, design.outcome
    return _document(
        design.model,
        project_file,
        verdict=design.verdict,
        codes=design.codes,
        gravity={
            "dead_kN": gravity.dead / KN,
            "live_kN": gravity.live / KN,
            "reactions_kN": gravity.reactions / KN,
        },
        modes=[
            {"period_s": mode.period, "mass_x": mode.mass_x, "mass_y": mode.mass_y}
            for mode in design.modes
        ],
        seismic=_seismic(design.seismic),
        blocks=[{"name": name, **_seismic(block)} for name, block in design.blocks.items()],
        density=_density(design.density) if design.density else None,
        steel_kg=design.steel,
        assumptions=outcome.assumptions,
        not_checked=_not_checked(outcome.not_checked),
        checks=[_check(check) for check in outcome.checks],
        members=[
            {
                "guid": record.guid,
                "name": design.names.get(record.guid, ""),
                "place": record.place,
                "type": record.type,
                "forces": _quantities(record.forces),
                "steel": dict(record.steel),
            }
            for record in outcome.records
        ],
        **steel_sections(design),
        crossings=[
            {
                "service": one.service,
                "name": one.name,
                "kind": one.kind,
                "guid": one.guid,
                "member": one.member,
                "point_m": one.point,
            }
            for one in design.crossings
        ],
        proposed=[_proposed(member) for member in outcome.proposed],
        requests=[_request(request, design.names) for request in outcome.requests],
        resize=_resized(design.resized, design.names) if design.resized else None,
        compare=[_edition(name, other) for name, other in design.editions.items()] or None,
    )


def member_document(name: str, outcome: Outcome) -> Document:
    return _document(
        name,
        None,
        verdict=verdict_of(outcome.checks, outcome.not_checked),
        assumptions=outcome.assumptions,
        not_checked=_not_checked(outcome.not_checked),
        checks=[_check(check) for check in outcome.checks],
        members=[
            {"place": one.place, "forces": _quantities(one.forces), "steel": dict(one.steel)}
            for one in outcome.records
        ],
        requests=[_request(request, {request.guid: name}) for request in outcome.requests],
    )


def _request(request: SizeRequest, names: Mapping[str, str]) -> Document:
    return {
        "guid": request.guid,
        "name": names.get(request.guid, ""),
        "place": request.place,
        "kind": request.kind,
        "drawn_m": request.drawn,
        "needed_m": request.needed,
        "mends": request.mends,
    }


def _resized(resized: Resized, names: Mapping[str, str]) -> Document:
    return {
        "verdict": resized.verdict,
        "rounds": resized.rounds,
        "requests": [_request(request, names) for request in resized.requests],
        "failed": [_check(check) for check in resized.failed],
    }


def _edition(edition: str, design: Design) -> Document:
    return {
        "edition": edition,
        "codes": design.codes,
        "verdict": design.verdict,
        "steel_kg": design.steel,
        "proposed_concrete_m3": design.proposed_volume,
        "ratios": worst_ratios(design.outcome.checks),
        "failed": [_check(check) for check in design.outcome.checks if not check.passes],
    }


def density_document(study: DensityStudy, project_file: Path | None) -> Document:
    density = study.density
    compared = [
        {"edition": edition, "code": found.codes[0], **_density(found)}
        for edition, found in study.editions.items()
    ]
    return _document(
        density.model,
        project_file,
        **_density(density),
        fix=_fix(density.fix) if density.fix else None,
        bearing_masonry=study.masonry,
        compare=compared or None,
        codes=density.codes,
        checks=[_check(check) for check in density.checks],
        not_checked=_not_checked(density.not_checked),
        assumptions=density.assumptions,
    )


def batch_document(results: Sequence[tuple[Path, Document | InputError]]) -> Document:
    """The documents of many models. One that could not be used leaves the whole incomplete."""
    models = [
        {"path": str(path), "error": {"cause": found.cause, "remedy": found.remedy}}
        if isinstance(found, InputError)
        else {"path": str(path), **found}
        for path, found in results
    ]
    verdicts = {model.get("verdict") for model in models}
    verdict = "fail" if "fail" in verdicts else "pass" if verdicts == {"pass"} else "incomplete"
    return {**VERSIONS, "verdict": verdict, "models": models}


def inspect_document(model: Model, building: Building, project_file: Path | None) -> Document:
    (x, y), angle = building.axes.origin, building.axes.angle
    return _document(
        model.name,
        project_file,
        schema=model.schema,
        axes={"origin_x_m": x, "origin_y_m": y, "angle_deg": math.degrees(angle)},
        levels=[
            {"index": level.index, "name": level.name, "guid": level.guid, "elevation_m": level.z}
            for level in building.levels
        ],
        storeys=[_storey(building, storey) for storey in building.storeys],
        elements=[
            {
                "guid": finding.guid,
                "ifc_class": finding.ifc_class,
                "name": finding.name,
                "role": finding.role,
                "reason": finding.reason,
                "volume_m3": finding.volume,
                "guesses": list(finding.guesses),
            }
            for finding in building.findings
        ],
        piers=[
            _wall(pier, material="masonry" if isinstance(pier.material, Masonry) else "concrete")
            for pier in building.piers
        ],
        dropped_piers=[_wall(pier, reason=pier.reason) for pier in building.dropped_piers],
        not_checked=_not_checked((*building.unsupported, *building.unmodelled)),
        warnings=building.warnings,
    )


def member_counts(building: Building, index: int) -> dict[str, int]:
    """Of one storey, with the beams and slabs at its top."""
    return {
        "piers": sum(pier.storey == index for pier in building.piers),
        "columns": sum(c.storey == index for c in (*building.columns, *building.tie_columns)),
        "beams": sum(beam.level == index for beam in building.beams),
        "slabs": sum(slab.level == index for slab in building.slabs),
    }


def _document(model: str, project_file: Path | None, **content: object) -> Document:
    file = str(project_file) if project_file else None
    return strict({**VERSIONS, "model": model, "project_file": file, **content})


def _check(check: Check) -> Document:
    unit, size = _UNITS[check.unit]
    return {
        "guid": check.guid,
        "id": check.id,
        "status": "pass" if check.passes else "fail",
        "ratio": check.ratio,
        "demand": check.demand / size,
        "capacity": check.capacity / size,
        "unit": unit,
        "code": check.code,
        "clause": check.clause,
        "kind": check.kind,
        "place": check.place,
        "combination": check.combination,
        "formula": check.formula,
        "inputs": _quantities(check.inputs),
    }


def _quantities(quantities: Mapping[str, Quantity]) -> Document:
    return {
        symbol: {"value": value / _UNITS[unit][1], "unit": _UNITS[unit][0]}
        for symbol, (value, unit) in quantities.items()
    }


def _not_checked(items: Iterable[NotChecked]) -> list[Document]:
    return [{"guid": item.guid, "reason": item.sentence, "place": item.place} for item in items]


def _seismic(seismic: Seismic) -> Document:
    return {
        "method": seismic.method,
        "weight_kN": seismic.weight / KN,
        "irregularities": seismic.irregularities,
        "x": _response(seismic.x),
        "y": _response(seismic.y),
        "floors": [
            {
                "storey": floor.name,
                "weight_kN": floor.weight / KN,
                "centre_of_mass_m": floor.centre_of_mass,
                "centre_of_rigidity_m": floor.centre_of_rigidity,
            }
            for floor in seismic.floors
        ],
        "short_columns": [
            {"guid": column.guid, "place": column.place, "free_height_m": column.free_height}
            for column in seismic.short_columns
        ],
    }


def _response(response: DirectionResponse) -> Document:
    return {
        "system": response.system,
        "reduction": response.reduction,
        "period_s": response.period,
        "static_shear_kN": response.static_shear / KN,
        "modal_shear_kN": None if response.modal_shear is None else response.modal_shear / KN,
        "scale": response.scale,
        "base_shear_kN": response.base_shear / KN,
        "drift": response.drift,
        "drift_limit": response.drift_limit,
        "wall_share": response.wall_share,
        "stiffening": response.stiffening,
        "storeys": [
            {
                "name": storey.name,
                "shear_kN": storey.shear / KN,
                "drift": storey.drift,
                "displacement_m": storey.displacement,
                "stiffness_kN_per_m": storey.stiffness / KN,
                "stability_index": storey.stability,
            }
            for storey in response.storeys
        ],
    }


def _proposed(member: Proposed) -> Document:
    return {
        "guid": member.guid,
        "kind": member.kind,
        "name": member.name,
        "host": member.host,
        "length_m": member.size[0],
        "width_m": member.size[1],
        "bottom_m": member.bottom,
        "top_m": member.top,
    }


def _density(density: Density) -> Document:
    return {"verdict": density.verdict, "storeys": [*map(_storey_density, density.storeys)]}


def _fix(fix: Fix) -> Document:
    return {
        "passes": fix.passes,
        "cost": fix.cost,
        "changes": [
            {
                "guid": change.guid,
                "storey": change.storey_name,
                "place": change.place,
                "action": change.action,
                "direction": change.direction,
                **_ends(change.start, change.end),
                "length_before_m": change.length_before,
                "length_after_m": change.length_after,
                "thickness_before_m": change.thickness_before,
                "thickness_after_m": change.thickness_after,
                "volume_m3": change.volume,
                "cost": change.cost,
                "text": change.text,
            }
            for change in fix.changes
        ],
        "storeys": [
            {
                "name": storey.name,
                "required": storey.required,
                **{
                    name: {
                        "density_before": storey.density_before[axis],
                        "density_after": storey.density_after[axis],
                        "eccentricity_before": storey.eccentricity_before[axis],
                        "eccentricity_after": storey.eccentricity_after[axis],
                    }
                    for axis, name in enumerate("xy")
                },
            }
            for storey in fix.storeys
        ],
        "remarks": fix.remarks,
    }


def _ends(start: Point, end: Point) -> Document:
    return {"start_x_m": start[0], "start_y_m": start[1], "end_x_m": end[0], "end_y_m": end[1]}


def _storey_density(storey: StoreyDensity) -> Document:
    return {
        "name": storey.name,
        "guid": storey.guid,
        "elevation_m": storey.elevation,
        "plan_area_m2": storey.plan_area,
        "required": storey.required,
        "x": _direction_density(storey.x),
        "y": _direction_density(storey.y),
        "piers": [
            {
                "guid": pier.guid,
                "direction": pier.direction,
                "length_m": pier.length,
                "thickness_m": pier.thickness,
                "counted": pier.counted,
                "reason": pier.reason,
                **_ends(*pier.axis),
            }
            for pier in storey.piers
        ],
    }


def _direction_density(found: DirectionDensity) -> Document:
    return {
        "wall_area_m2": found.wall_area,
        "density": found.density,
        "masonry_only": found.masonry_only,
        "ok": found.ok,
    }


def _storey(building: Building, storey: Storey) -> Document:
    return {
        "index": storey.index,
        "name": storey.name,
        "elevation_m": storey.bottom,
        "height_m": storey.height,
        "plan_area_m2": storey.plan_area,
        "penthouse": storey.penthouse,
        **member_counts(building, storey.index),
    }


def _wall(pier: Pier | DroppedPier, **more: str) -> Document:
    x, y = pier.axis.centre
    return {
        "guid": pier.guid,
        "storey": pier.storey,
        "x_m": x,
        "y_m": y,
        "angle_deg": math.degrees(pier.axis.angle),
        "length_m": pier.axis.length,
        "thickness_m": pier.thickness,
        **more,
    }
