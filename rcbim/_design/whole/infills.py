"""Walls that bear nothing and are not isolated: their struts, and the columns that they shorten."""

from collections.abc import Iterator

from rcbim._analysis.infills import bays_of
from rcbim._analysis.quake import Infilled
from rcbim._core.checks import Check, NotChecked
from rcbim._core.outcome import Outcome
from rcbim._core.results import ShortColumn
from rcbim._design.analysed import Analysed

_KEY = "masonry.isolated_partitions"
# A wall within 60° of a direction is strained by the drift that way.
_LEAST_COSINE = 0.5


def check_infills(analysed: Analysed) -> Outcome:
    building, quake = analysed.building, analysed.response.quake
    if not building.screens:
        return Outcome()
    if analysed.project.masonry.isolated_partitions:
        said = f"Joints part sills and partitions from the structure ({_KEY}): they only weigh."
        return Outcome(assumptions=(said,))
    struts = quake.infilled.struts if quake.infilled else ()
    has_rules = analysed.rules.seismic.strut_checks
    checked = {bay.panel.key for bay, *_ in struts if bay.infill and has_rules(bay.infill, 0.0)}
    reason = f"this wall as a strut between the members at its ends; or isolate it, and set {_KEY}"
    return Outcome(
        tuple(_checks(analysed, quake.infilled)) if quake.infilled else (),
        tuple(
            NotChecked(bay.panel.guid, reason, bay.panel.place)
            for bay in bays_of(building)
            if bay.panel.key not in checked
        ),
        (_model(len(struts)), *_short_columns(quake.summary.short_columns)),
    )


def _checks(analysed: Analysed, infilled: Infilled) -> Iterator[Check]:
    rules = analysed.rules.seismic
    for bay, force, case in infilled.struts:
        if infill := bay.infill:
            for check in rules.strut_checks(infill, force):
                yield check.on(bay.panel.guid, bay.panel.place, case)
    for d, axis in enumerate("xy"):
        if any(abs(bay.axis.direction[d]) > _LEAST_COSINE for bay, *_ in infilled.struts):
            drifts = infilled.drifts[:, d].tolist()
            for storey, drift in zip(analysed.building.storeys, drifts, strict=True):
                if limit := rules.infill_drift_check(drift, axis):
                    yield limit.on(storey.guid, storey.name, f"E{axis}")


def _model(struts: int) -> str:
    said = f"Sills and partitions are not isolated ({_KEY}). "
    if struts:
        said += (
            "Those between two columns or bearing walls are struts in a second model, and the "
            "structure is designed for the worse of the two. "
        )
    return said + "Those that span between no such members add only weight."


def _short_columns(columns: tuple[ShortColumn, ...]) -> Iterator[str]:
    if columns:
        shortest = min(columns, key=lambda column: column.free_height)
        yield (
            f"Short columns: walls of part height hold {len(columns)}, and their shear is designed "
            f"for the height left free, down to {shortest.free_height:.2f} m ({shortest.place}, "
            f"{shortest.guid}). Joints between those walls and the columns would remove the hazard."
        )
