"""Design of everything between a building and its soil."""

from rcbim._core.outcome import Outcome
from rcbim._design.analysed import Analysed
from rcbim._design.footings import design_footings


def design_foundations(analysed: Analysed, above: Outcome) -> Outcome:
    """`above` is the design of the walls and columns, whose bars the foundation anchors."""
    rules, soil = analysed.rules, analysed.project.soil.allowable_pressure
    forces = analysed.response.actions, analysed.context
    return design_footings(analysed.building, *forces, above, soil, rules.loads, rules.footings)
