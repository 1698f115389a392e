"""Walls for which a country's rules are not in rcbim. No other country's stand in for them."""

from rcbim._building.confinement import is_masonry
from rcbim._building.model import Building
from rcbim._core.checks import NotChecked
from rcbim._core.outcome import Outcome
from rcbim._design.bracing.coverage import uncovered
from rcbim._design.walls.spandrels import is_concrete_lintel

_BEARING = "bearing masonry, whose rules rcbim does not have for this country"
_ACROSS = "this wall out of its plane, for which rcbim does not have this country's rules"
_LINTEL = (
    "the lintel over an opening in this wall, for which rcbim does not have this country's rules"
)


def bearing_masonry(building: Building) -> Outcome:
    piers = filter(is_masonry, building.piers)
    left = [NotChecked(guid, _BEARING, pier.place) for pier in piers for guid in pier.guids]
    left += [NotChecked(column.guid, _BEARING) for column in building.tie_columns]
    return Outcome(not_checked=tuple(dict.fromkeys(left)))


def walls_across(building: Building) -> Outcome:
    left = [NotChecked(guid, _ACROSS) for screen in building.screens for guid in screen.guids]
    lintels = (one for one in building.lintels if not is_concrete_lintel(one, building))
    left += [NotChecked(one.guid, _LINTEL) for one in lintels]
    return Outcome(not_checked=tuple(dict.fromkeys([*left, *uncovered(building)])))
