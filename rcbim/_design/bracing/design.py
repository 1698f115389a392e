"""Design of every masonry panel against the quake across it."""

from rcbim._core.checks import NotChecked
from rcbim._core.outcome import Outcome
from rcbim._design.analysed import Analysed

_WALLS = ("partition", "infill", "parapet", "sill", "bearing-wall")
_HEAVY = ("masonry", "hollow-masonry", "concrete", "stone")


def design_out_of_plane(analysed: Analysed) -> Outcome:
    building, left = analysed.building, []
    roles = {finding.guid: finding.role for finding in building.findings}
    isolated = analysed.project.masonry.isolated_partitions
    what = "out of plane" if isolated else "out of plane, and their stiffness if not isolated"
    for piece in building.pieces:
        idle = roles[piece.guid] in _WALLS and piece.through_floor
        if idle and piece.makeup[0][0] in _HEAVY and piece.volume > 0.02:
            left.append(NotChecked(piece.guid, f"sills, partitions, infills and parapets {what}"))
    return Outcome(not_checked=tuple(left))
