"""Design of every beam and column of a building."""

from collections.abc import Callable, Mapping

from rcbim._building.model import Beam, Building, Column
from rcbim._codes.concrete import ConcreteRules
from rcbim._core.actions import Actions
from rcbim._core.checks import NotChecked
from rcbim._core.outcome import Outcome, merged
from rcbim._design.concrete.beam import BeamDesign, design_beam
from rcbim._design.concrete.beam_forces import beam_forces
from rcbim._design.concrete.column import ColumnDesign, design_column
from rcbim._design.concrete.framing import Framing
from rcbim._design.concrete.loading import is_usable
from rcbim._design.context import FrameContext

_ASSUMPTIONS = (
    "Beam and column bars run the length of each span or storey and are taken as continuous "
    "beyond it. Laps, cut-offs, starters, the anchorage of column bars and of bars in compression, "
    "and clashes between bars are not detailed.",
)
_FLANGED = (
    "Beams under a slab are Ts and Ls. The slab's bars in a flange add to what a hinge delivers, "
    "but not to the beam's strength."
)


def design_frame(
    building: Building,
    actions: Mapping[str, Actions],
    context: FrameContext,
    rules: ConcreteRules,
    progress: Callable[[int, int], None] | None = None,
) -> Outcome:
    """Beams come first and columns from the top down, as each joint needs what meets at it."""
    members: list[Beam | Column] = [*building.beams]
    members += sorted(building.columns, key=lambda column: -column.storey)
    if not members:
        return Outcome()
    framing = Framing(building, context, rules)
    usable = {member.key for member in members if is_usable(actions.get(member.key))}
    forces = {
        beam.key: beam_forces(beam, actions[beam.key], framing)
        for beam in building.beams
        if beam.key in usable
    }
    beams: dict[str, BeamDesign] = {}
    columns: dict[str, ColumnDesign] = {}
    outcomes = [
        Outcome(
            assumptions=(
                *_ASSUMPTIONS,
                *[_FLANGED] * bool(context.flanges),
                *rules.assumptions,
            )
        )
    ]
    for done, member in enumerate(members, 1):
        if member.key not in usable:
            reason = f"{type(member).__name__}: the analysis gives it no forces."
            outcome = Outcome(not_checked=(NotChecked(member.guid, reason, member.place),))
        elif isinstance(member, Beam):
            beam, outcome = design_beam(member, forces, framing)
            if beam:
                beams[member.key] = beam
        else:
            above = framing.above.get(member.key)
            upper = columns.get(above.key) if above else None
            column, outcome = design_column(member, actions[member.key], beams, upper, framing)
            if column:
                columns[member.key] = column
        outcomes.append(outcome)
        if progress:
            progress(done, len(members))
    return merged(outcomes)
