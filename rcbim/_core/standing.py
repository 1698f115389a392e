"""What each element answers for, and the colour that says so."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from rcbim._core.checks import Check, NotChecked, Verdict, governing, verdict_of
from rcbim._core.outcome import Outcome


class Colour(NamedTuple):
    name: str
    rgb: tuple[float, float, float]


# Each up to its utilisation.
BANDS = (
    (0.5, Colour("Utilisation to 0.5", (0.27, 0.46, 0.71))),
    (0.8, Colour("Utilisation to 0.8", (0.40, 0.74, 0.39))),
    (1.0, Colour("Utilisation to 1", (0.99, 0.80, 0.25))),
)
OF_VERDICT: Mapping[Verdict, Colour] = {
    "pass": Colour("Passes", (0.40, 0.74, 0.39)),
    "incomplete": Colour("Not wholly checked", (0.62, 0.55, 0.75)),
    "fail": Colour("Fails", (0.84, 0.19, 0.15)),
}


class Standing(NamedTuple):
    checks: list[Check]
    gaps: list[NotChecked]

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.checks, self.gaps)

    @property
    def utilisation(self) -> float:
        return worst.ratio if (worst := governing(self.checks)) else 0.0

    def colour(self, by_utilisation: bool) -> Colour:
        """What does not pass never takes the colour of a utilisation."""
        if self.verdict != "pass" or not by_utilisation:
            return OF_VERDICT[self.verdict]
        return next((one for most, one in BANDS if self.utilisation <= most), BANDS[-1][1])


def standings(outcome: Outcome, building: str) -> dict[str, Standing]:
    """A wall answers for the members proposed in it, and the building for everything."""
    hosts = {member.guid: member.host for member in outcome.proposed}
    found: dict[str, Standing] = defaultdict(lambda: Standing([], []))

    def answerable(guid: str) -> list[Standing]:
        return [found[one] for one in dict.fromkeys((guid, hosts.get(guid, guid), building))]

    for check in outcome.checks:
        for standing in answerable(check.guid):
            standing.checks.append(check)
    for gap in outcome.not_checked:
        for standing in answerable(gap.guid):
            standing.gaps.append(gap)
    return dict(found)
