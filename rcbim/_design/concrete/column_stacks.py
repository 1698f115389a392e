"""Design of every column, with one layout of bars up each stack and few layouts in all."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from rcbim._building.model import Column
from rcbim._core.actions import Actions
from rcbim._core.outcome import BarSet, Outcome, merged
from rcbim._design.concrete.beam_span import BeamDesign
from rcbim._design.concrete.column import ColumnDesign, ColumnDesigner, column_outcome
from rcbim._design.concrete.framing import Framing
from rcbim._design.concrete.sizes import failed_ids
from rcbim._detailing.cages import ColumnBars
from rcbim._detailing.frame import column_bars

# A stack takes the bars of a like one that has at most this much more steel.
_ROUNDING_UP = 1.25
# Of plan, between columns that are the same.
_SAME = 1e-3


class Columns:
    def __init__(
        self,
        columns: Sequence[Column],
        actions: Mapping[str, Actions],
        beams: Mapping[str, BeamDesign],
        framing: Framing,
    ) -> None:
        """From the top down, as each joint needs the column above it."""
        self._columns = sorted((c for c in columns if c.key in actions), key=lambda c: -c.storey)
        self._framing = framing
        self._designers = {
            c.key: ColumnDesigner(c, actions[c.key], beams, framing) for c in self._columns
        }
        self._feet = {column.key: self._foot(column).key for column in self._columns}
        self.designs: dict[str, ColumnDesign | None] = {}
        # By the key of a stack's lowest column. Once beams have made way for them, they stay.
        self._chosen: dict[str, ColumnBars] = {}

    def settle(self) -> None:
        """A column that would fail with its stack's bars keeps its own."""
        if not self.designs:
            for column in self._columns:
                self.designs[column.key] = self._design(column)
            self._choose()
        for _ in range(2):
            for column in self._columns:
                bars = self._chosen.get(self._feet[column.key])
                design = self._design(column, bars)
                if bars and (not design or failed_ids(design.checks)):
                    alone = self._design(column)
                    if alone and (not design or _faults(alone) < _faults(design)):
                        design = alone
                self.designs[column.key] = design
            if not self._choose():
                return

    def _choose(self) -> bool:
        """The heaviest of each stack, or of a like one. Tells whether any has changed."""
        heaviest, before = dict(self._chosen), dict(self._chosen)
        for column in self._columns:
            if design := self.designs[column.key]:
                key, bars = self._feet[column.key], design.cage.bars
                heaviest[key] = max(heaviest.get(key, bars), bars, key=lambda one: one.area)
        types: dict[object, list[ColumnBars]] = defaultdict(list)
        feet = [column for column in self._columns if column.key in heaviest]
        for foot in sorted(feet, key=lambda one: -heaviest[one.key].area):
            bars, like = heaviest[foot.key], types[self._designers[foot.key].form]
            if not like or like[-1].area > _ROUNDING_UP * bars.area:
                like.append(bars)
            self._chosen[foot.key] = like[-1]
        return self._chosen != before

    def _foot(self, column: Column) -> Column:
        """The lowest of those under it that have its section."""
        while under := self._framing.below.get(column.key):
            apart = under.footprint.symmetric_difference(column.footprint).area
            lower = self._designers.get(under.key)
            if apart > _SAME or not lower or lower.form != self._designers[column.key].form:
                break
            column = under
        return column

    def _upper(self, column: Column) -> ColumnDesign | None:
        above = self._framing.above.get(column.key)
        return self.designs.get(above.key) if above else None

    def _design(self, column: Column, bars: ColumnBars | None = None) -> ColumnDesign | None:
        return self._designers[column.key].design(self._upper(column), bars)

    def bars(self) -> Iterator[BarSet]:
        """The main ones alone."""
        for column in self._columns:
            if design := self.designs.get(column.key):
                yield next(column_bars(column, design.cage, self._framing.rules))

    def outcome(self) -> Outcome:
        return merged(
            column_outcome(self._designers[one.key], self.designs[one.key], self._upper(one))
            for one in self._columns
        )


def _faults(design: ColumnDesign) -> tuple[int, float]:
    """Only a clear gain is worth a break in the bars."""
    ratios = [check.ratio for check in design.checks if not check.passes]
    return len(failed_ids(design.checks)), round(max(ratios, default=0.0), 1)
