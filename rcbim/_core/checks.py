"""The one record of a check, from which every output is made."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from rcbim._core.units import Quantity, Unit

Verdict = Literal["pass", "fail", "incomplete"]

# Stands for a demand on no capacity at all: neither JSON nor IFC can hold infinity.
RATIO_CAP = 999.0
# Rounding alone must not fail a value that lies exactly on its limit.
_ROUNDING = 1e-9
_set = object.__setattr__


@dataclass(frozen=True, init=False)
class Check:
    """Passes when demand ≤ capacity. For a minimum, the demand is the least value allowed."""

    id: str
    code: str
    clause: str
    formula: str
    demand: float
    capacity: float
    unit: Unit
    inputs: Mapping[str, Quantity] = field(default_factory=dict)
    # A "rule" (a least size, a largest spacing) may sit on its limit without the member being
    # highly stressed, so it counts as utilisation only when it fails.
    kind: Literal["strength", "rule"] = "strength"
    guid: str = ""
    # Which part of the element: an IFC wall can hold many piers on many storeys.
    place: str = ""
    combination: str = ""

    def __init__(
        self,
        id: str,
        code: str,
        clause: str,
        formula: str,
        demand: float,
        capacity: float,
        unit: Unit,
        inputs: Mapping[str, Quantity] | None = None,
        kind: Literal["strength", "rule"] = "strength",
        guid: str = "",
        place: str = "",
        combination: str = "",
    ) -> None:
        # Trials make millions, and a frozen class's own way of setting fields is slow.
        values = {
            "id": id,
            "code": code,
            "clause": clause,
            "formula": formula,
            "demand": demand,
            "capacity": capacity,
            "unit": unit,
            "inputs": {} if inputs is None else inputs,
            "kind": kind,
            "guid": guid,
            "place": place,
            "combination": combination,
        }
        _set(self, "__dict__", values)

    @property
    def ratio(self) -> float:
        if math.isnan(self.demand) or math.isnan(self.capacity):
            return RATIO_CAP
        if self.capacity <= 0:
            return 0.0 if self.demand <= self.capacity else RATIO_CAP
        return float(min(max(self.demand / self.capacity, 0.0), RATIO_CAP))

    @property
    def passes(self) -> bool:
        if 0 <= self.demand < self.capacity:
            return True
        return self.ratio <= 1 + _ROUNDING

    def on(self, guid: str, place: str = "", combination: str = "") -> "Check":
        found = self.under(combination or self.combination)
        vars(found).update(guid=guid, place=place)
        return found

    def under(self, combination: str) -> "Check":
        """A copy, for that combination of loads."""
        found, values = object.__new__(Check), self.__dict__.copy()
        values["combination"] = combination
        _set(found, "__dict__", values)
        return found


@dataclass(frozen=True)
class NotChecked:
    guid: str
    reason: str
    place: str = ""

    @property
    def sentence(self) -> str:
        return f"{self.reason[:1].upper()}{self.reason[1:].rstrip('.')}."


def verdict_of(checks: Iterable[Check], not_checked: Iterable[NotChecked]) -> Verdict:
    """Nothing checked is no pass."""
    passes = [check.passes for check in checks]
    if not all(passes):
        return "fail"
    return "pass" if passes and not list(not_checked) else "incomplete"


def governing(checks: Iterable[Check]) -> Check | None:
    """The check that sets the utilisation: the worst among strengths and failed rules."""
    counted = [check for check in checks if check.kind == "strength" or not check.passes]
    return max(counted, key=lambda check: check.ratio, default=None)


def worst_ratios(checks: Iterable[Check]) -> dict[str, float]:
    """By check id, in alphabetical order."""
    ordered = sorted(checks, key=lambda check: (check.id, check.ratio))
    return {check.id: check.ratio for check in ordered}
