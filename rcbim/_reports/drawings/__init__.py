"""The drawings of a design, as sheets that become SVG or DXF."""

from typing import TYPE_CHECKING
from weakref import WeakKeyDictionary

from rcbim._reports.drawings import plans, schedules
from rcbim._reports.drawings.beams import beam_elevations
from rcbim._reports.drawings.frame import Frames
from rcbim._reports.drawings.grid import Grid
from rcbim._reports.drawings.job import Job
from rcbim._reports.drawings.mats import slab_plans
from rcbim._reports.drawings.sheet import Page, Sheet, pages_of, stacked
from rcbim._reports.drawings.stairs import stair_sections
from rcbim._reports.drawings.tables import Row, finding_tables, member_tables, table

if TYPE_CHECKING:
    from rcbim._pipeline.designed import Designed

__all__ = ["Sheet", "sheets_of"]

# The report and the DXF ask for the same sheets. They go when their design does.
_DRAWN: WeakKeyDictionary["Designed", list[Sheet]] = WeakKeyDictionary()


def sheets_of(designed: "Designed") -> list[Sheet]:
    if designed not in _DRAWN:
        _DRAWN[designed] = _drawn(Job(designed))
    return list(_DRAWN[designed])


def _drawn(job: Job) -> list[Sheet]:
    grid = Grid(job.members)
    details = stacked(
        schedules.footing_details(job),
        schedules.column_schedule(job),
        schedules.wall_schedule(job),
        schedules.confinement_schedule(job),
        beam_elevations(job, grid),
        stair_sections(job),
    )
    pages = [
        *plans.foundation_plan(job, grid),
        *plans.wall_plans(job, grid),
        *plans.framing_plans(job, grid),
        *details,
        *slab_plans(job, grid),
    ]
    pages = [*_front(job, pages), *pages]
    frames = Frames(job, grid)
    numbers = [_number(job, index) for index in range(len(pages))]
    return [
        Sheet(number, page.title, page.paper, frames.of(page, number, len(pages)), page.views)
        for number, page in zip(numbers, pages, strict=True)
    ]


def _number(job: Job, index: int) -> str:
    return f"{job.say('sheet_letter')}-{index + 1:02}"


def _front(job: Job, pages: list[Page]) -> list[Page]:
    """The index, the findings and the tables. The index depends on how many sheets they take."""
    findings, others = list(finding_tables(job)), list(member_tables(job))
    columns = {job.say("sheet"): 16.0, job.say("drawing"): 205.0}

    def laid_out(first: int) -> list[Page]:
        rows = (Row((_number(job, n), page.title)) for n, page in enumerate(pages, first))
        figures = [*findings, *table(job.say("index"), columns, rows), *others]
        return list(pages_of(job.say("front_sheet"), figures, scaled=False))

    return laid_out(len(laid_out(1)))
