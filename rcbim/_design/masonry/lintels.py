"""Design of what spans the openings in bearing walls."""

from rcbim._core.checks import NotChecked
from rcbim._core.outcome import Outcome
from rcbim._design.analysed import Analysed


def design_lintels(analysed: Analysed) -> Outcome:
    reason = "lintels over openings carry their load but are not designed"
    return Outcome(
        not_checked=tuple(NotChecked(one.guid, reason) for one in analysed.building.lintels)
    )
