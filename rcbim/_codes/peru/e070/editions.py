"""The 2006 text, and the known differences of the 2019 proposal."""

from dataclasses import dataclass

from rcbim._core.units import CM


@dataclass(frozen=True)
class Edition:
    name: str
    proposal: bool
    least_column_depth: float


EDITIONS = {
    "2006": Edition("E.070-2006", False, 15 * CM),
    "2019-proposal": Edition("E.070-2019 proposal (partial)", True, 25 * CM),
}
