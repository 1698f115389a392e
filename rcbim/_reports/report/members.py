"""Checks and records gathered by member, and members by family."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from rcbim._core.checks import Check, Verdict, governing, verdict_of
from rcbim._core.outcome import MemberRecord, Outcome
from rcbim._core.standing import Standing
from rcbim._reports.groups import grouped

# Those that a code adds come after these.
_ORDER = (
    *("loads", "seismic", "masonry", "tie-column", "ring-beam", "wall", "column", "joint", "beam"),
    *("spandrel", "slab", "rib", "stair", "footing", "infill", "panel", "concrete-panel", "fence"),
    *("post", "top-beam", "lintel", "detailing"),
)


@dataclass(frozen=True, eq=False)
class Member:
    """One part of an element. Without records it is only where some checks were made."""

    guid: str
    place: str
    records: list[MemberRecord]
    standing: Standing
    # What fails in its element but in no one member, such as the cover of a bar.
    faults: list[Check]
    size: str

    @property
    def checks(self) -> list[Check]:
        return self.standing.checks

    @property
    def type(self) -> str:
        return "/".join(dict.fromkeys(record.type for record in self.records if record.type))

    @cached_property
    def family(self) -> str:
        return usual_family(self.checks)

    @cached_property
    def worst(self) -> Check:
        return worst_of(self.checks, self.faults)

    @cached_property
    def severity(self) -> tuple[bool, bool, float]:
        return self.standing.verdict == "fail", bool(self.faults), self.standing.utilisation


@dataclass(frozen=True, eq=False)
class Family:
    key: str
    # Those with records, the worst first.
    members: list[Member]
    checks: list[Check]
    # Those of its members that are among another family's checks.
    faults: list[Check]
    verdict: Verdict


def family_of(check: Check) -> str:
    return check.id.partition(".")[0]


def usual_family(checks: list[Check]) -> str:
    return Counter(map(family_of, checks)).most_common(1)[0][0]


def worst_of(checks: Sequence[Check], faults: Sequence[Check] = ()) -> Check:
    """A fault governs only where the checks pass: a clash says less than a lack of strength."""
    worst = governing(checks) or max(checks, key=lambda check: check.ratio)
    return faults[0] if faults and worst.passes else worst


def members_of(outcome: Outcome, sizes: Mapping[tuple[str, str], str]) -> list[Member]:
    """A member answers for all that was left unchecked in its element."""
    records = grouped(outcome.records, lambda record: (record.guid, record.place))
    gaps = grouped(outcome.not_checked, lambda gap: gap.guid)
    places = {record.place for record in outcome.records} - {""}
    loose = (
        c for c in outcome.checks if c.place not in places and (c.guid, c.place) not in records
    )
    faults = grouped((check for check in loose if not check.passes), lambda check: check.guid)
    return [
        Member(
            guid,
            place,
            records.get((guid, place), []),
            Standing(own, gaps.get(guid, [])),
            faults.get(guid, []) if (guid, place) in records else [],
            sizes.get((guid, place)) or sizes.get((guid, ""), ""),
        )
        for (guid, place), own in grouped(outcome.checks, lambda c: (c.guid, c.place)).items()
    ]


def families_of(members: list[Member]) -> list[Family]:
    """Every check is in exactly one."""
    pairs = ((member, check) for member in members for check in member.checks)
    found = grouped(pairs, lambda pair: pair[0].family if pair[0].records else family_of(pair[1]))
    families = []
    for key, own in found.items():
        checks, hosts = [check for _, check in own], dict.fromkeys(member for member, _ in own)
        recorded = sorted((m for m in hosts if m.records), key=lambda m: m.severity, reverse=True)
        gaps = (gap for member in hosts for gap in member.standing.gaps)
        shared = {id(one): one for member in recorded for one in member.faults}
        faults = [check for check in shared.values() if family_of(check) != key]
        families.append(Family(key, recorded, checks, faults, verdict_of(checks + faults, gaps)))
    return sorted(families, key=lambda one: (*_ORDER, one.key).index(one.key))
