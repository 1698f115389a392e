"""Design of every beam and column of a building."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from rcbim._building.model import Beam, Building, Column
from rcbim._codes.concrete import ConcreteRules
from rcbim._core.actions import Actions
from rcbim._core.checks import NotChecked
from rcbim._core.outcome import BarSet, Outcome, merged
from rcbim._design.concrete.beam import Beams
from rcbim._design.concrete.beam_forces import beam_forces
from rcbim._design.concrete.column_stacks import Columns
from rcbim._design.concrete.framing import Framing
from rcbim._design.concrete.loading import is_usable
from rcbim._design.concrete.sizes import one_for_each
from rcbim._design.context import FrameContext
from rcbim._detailing.beam_lines import Uprights

_FLANGED = (
    "Beams under a slab are Ts and Ls. The slab's bars in a flange add to what a hinge delivers, "
    "but not to the beam's strength."
)
_MOST_ROUNDS = 3


class Frame:
    """Columns answer for the hinges of their beams, whose bars must then pass theirs."""

    def __init__(
        self,
        building: Building,
        actions: Mapping[str, Actions],
        context: FrameContext,
        rules: ConcreteRules,
    ) -> None:
        self._members: list[Beam | Column] = [*building.beams, *building.columns]
        self._usable = {
            m.key: actions[m.key] for m in self._members if is_usable(actions.get(m.key))
        }
        self._framing = framing = Framing(building, context, rules)
        beams = (beam for beam in building.beams if beam.key in self._usable)
        self._beams = Beams(
            {b.key: beam_forces(b, actions[b.key], framing) for b in beams}, framing
        )
        self._columns = Columns(building.columns, self._usable, self._beams.designs, framing)

    def settle(self, walls: Sequence[BarSet] = ()) -> None:
        """`walls` are the bars of the other supports."""
        for _ in range(_MOST_ROUNDS):
            changed = self._beams.settle(Uprights([*walls, *self._columns.bars()]))
            if not changed and self._columns.designs:
                return
            self._columns.settle()
        self._beams.place_among(Uprights([*walls, *self._columns.bars()]))

    @property
    def column_steel(self) -> dict[str, float]:
        """By key."""
        return {key: one.cage.bars.area for key, one in self._columns.designs.items() if one}

    def outcome(self) -> Outcome:
        if not self._members:
            return Outcome()
        framing, reason = self._framing, "the analysis gives it, or a span in line, no forces"
        done = self._beams.keys | self._columns.designs.keys()
        left = tuple(
            NotChecked(one.guid, f"{type(one).__name__}: {reason}.", one.place)
            for one in self._members
            if one.key not in done
        )
        said = *[_FLANGED] * bool(framing.context.flanges), *framing.rules.assumptions
        parts = self._beams.outcome(), self._columns.outcome()
        found = merged([Outcome(not_checked=left, assumptions=said), *parts])
        return replace(found, requests=one_for_each(found.requests))
