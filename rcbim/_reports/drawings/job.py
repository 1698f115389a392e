"""What every sheet is drawn from, and the words that many of them share."""

from collections import Counter
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from rcbim._codes.registry import COUNTRIES
from rcbim._core.materials import Concrete
from rcbim._core.outcome import BarSet
from rcbim._reports.drawings.bars import Bars
from rcbim._reports.drawings.layers import Layer
from rcbim._reports.drawings.members import Member, Members, natural
from rcbim._reports.wording import Wording

if TYPE_CHECKING:
    from rcbim._pipeline.designed import Designed


class Job:
    def __init__(self, designed: "Designed") -> None:
        self.building, self.design = designed.building, designed.design
        self.project, self.wording = designed.project, Wording(designed.project, "drawings")
        self.say, self.sentence = self.wording.label, self.wording.sentence
        usual = COUNTRIES[self.project.code].load(self.project).concrete(None)
        self.verdict = self.design.verdict
        self.bars = Bars(self.design.outcome.bars)
        self.members = Members(self.building, self.design.outcome, self.bars, usual)
        self._materials = {one.material for one in self.members.all}
        self._lengths = {entry.mark: entry.length for entry in self.design.schedule}

    def bars_of(self, member: Member) -> list[BarSet]:
        return self.bars.of(member.guid, member.key)

    def storeys(self, indices: Iterable[int]) -> str:
        """Three or more in a row are named by their ends."""
        runs: list[list[str]] = []
        last = -2
        for index in sorted(set(indices)):
            runs += [[]] * (index != last + 1)
            runs[-1].append(self._storey(index))
            last = index
        names = (f"{run[0]} – {run[-1]}" if run[2:] else ", ".join(run) for run in runs)
        return ", ".join(names)

    def _storey(self, index: int) -> str:
        if index == 0 or index > len(self.building.storeys):
            return self.say("on_the_roof" if index else "foundation")
        return self.wording.storey(self.building.storeys[index - 1].name)

    def element(self, guid: str) -> str:
        return self.wording.element(self.design.names.get(guid, ""))

    def call_out(
        self, bars: BarSet, number: int, spacing: float = 0.0, fan: Sequence[BarSet] = ()
    ) -> str:
        """Bars that differ in length are called out by the shortest and the longest."""
        every = f" @{spacing:.3f}".removesuffix("0") if spacing else ""
        ordered = sorted((one.mark for one in fan or [bars]), key=self._lengths.__getitem__)
        ends = dict.fromkeys((ordered[0], ordered[-1]))
        lengths = "…".join(f"{self._lengths[mark]:.2f}" for mark in ends)
        return f"{number} Ø{bars.bar.name}{every} L={lengths} [{'…'.join(ends)}]"

    def steel(self, pairs: Iterable[tuple[str, str]]) -> list[str]:
        return [f"{self.sentence(key)}: {self.sentence(text)}" for key, text in pairs]

    def stress(self, value: float) -> str:
        unit, size = self.wording.unit("Pa")
        return f"{round(value / size, 2):g} {unit}"

    def strength(self, member: Member) -> list[str]:
        """Said of a member only where the building has more than one of its material."""
        own = member.material
        if sum(type(one) is type(own) for one in self._materials) < 2 or own is None:
            return []
        if isinstance(own, Concrete):
            return [f"f'c = {self.stress(own.fc)}"]
        return [f"{self.sentence(own.name)}, f'm = {self.stress(own.fm)}"]

    def troubles(self, members: Sequence[Member]) -> list[tuple[str, Layer]]:
        counts = Counter[str](one.standing for one in members)
        return [
            (self.say(f"some_{standing}", count=counts[standing], total=len(members)), layer)
            for standing, layer in (("fails", Layer.FAILS), ("unchecked", Layer.UNCHECKED))
            if counts[standing]
        ]


def marks_of(sets: Iterable[BarSet]) -> str:
    return " ".join(f"[{mark}]" for mark in sorted({one.mark for one in sets}, key=natural))


def size_of(member: Member) -> str:
    if member.is_round:
        return f"Ø{member.axis.length:.2f}"
    return " × ".join(f"{size:.2f}" for size in member.sizes)


def pen_of(member: Member) -> Layer:
    return {"fails": Layer.FAILS, "unchecked": Layer.UNCHECKED}.get(member.standing, Layer.TEXT)


def cover_of(job: Job, sets: Iterable[BarSet]) -> str:
    covers = [one.cover for one in sets if one.cover and "starters" not in one.key]
    return job.say("cover", cover=round(1000 * min(covers))) if covers else ""
