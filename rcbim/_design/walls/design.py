"""Design of every concrete wall of a building."""

from rcbim._core.checks import NotChecked
from rcbim._core.materials import Masonry
from rcbim._core.outcome import Outcome
from rcbim._design.analysed import Analysed


def design_concrete_walls(analysed: Analysed) -> Outcome:
    building = analysed.building
    piers = {pier.key: pier for pier in building.piers if not isinstance(pier.material, Masonry)}
    reason = "concrete walls are analysed but not designed"
    left = [NotChecked(guid, reason) for pier in piers.values() for guid in pier.guids]
    reason = "a beam where it is part of a concrete wall"
    left += [NotChecked(ring.guid, reason) for ring in building.ring_beams if ring.pier in piers]
    return Outcome(not_checked=tuple(left))
