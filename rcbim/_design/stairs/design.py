"""Design of every stair and ramp of a building."""

from rcbim._core.checks import NotChecked
from rcbim._core.outcome import Outcome
from rcbim._design.analysed import Analysed


def design_stairs(analysed: Analysed) -> Outcome:
    reason = "stairs and ramps are weighed but not designed"
    return Outcome(
        not_checked=tuple(NotChecked(one.guid, reason) for one in analysed.building.flights)
    )
