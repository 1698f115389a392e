"""One storey of a column, under the forces that the user's analysis gives."""

from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely
from scipy.spatial.distance import pdist

from rcbim._building.model import Column, Floor
from rcbim._core.actions import Actions, N
from rcbim._core.arrays import Floats
from rcbim._core.checks import NotChecked
from rcbim._core.outcome import Outcome, merged
from rcbim._design.concrete.column import ColumnDesigner
from rcbim._design.concrete.column_forces import MOMENT, SHEAR
from rcbim._design.concrete.column_outcome import column_outcome
from rcbim._design.concrete.column_steel import Layout
from rcbim._design.concrete.framing import Framing
from rcbim._design.context import StoreyStability
from rcbim._detailing.cages import ColumnBars, Limb
from rcbim._detailing.column_layouts import WIDEST_PITCH
from rcbim._members.given import Given
from rcbim._members.setting import (
    KEY,
    context_of,
    one_storey,
    system_remark,
    tie_size,
    tie_spacings,
)

_SCOPE = (
    "The column is held both ways at its head and its foot, and may hinge at both. The forces "
    "given hold its own weight, and each quake holds any share of the other direction."
)
_JOINTS = "Column: its joints, and its strength against that of its beams, need the whole frame."
_SPARSE = "Column: whether ties hold its core, with bars over 0.25 m apart."
# No code reduces the quake by more.
_MOST_REDUCTION = 8.0


def design_column(given: Given) -> Outcome:
    height, diameter = given["height"], given.get("diameter")
    size = (diameter, diameter) if diameter else (given["width"], given["depth"])
    plan = shapely.box(-size[0] / 2, -size[1] / 2, size[0] / 2, size[1] / 2)
    plan = shapely.Point(0, 0).buffer(diameter / 2, quad_segs=64) if diameter else plan
    levels = 0.0, height, height
    column = Column(KEY, KEY, "", 1, plan, (0, 0), 0.0, size, not diameter, *levels, given.concrete)
    index, actions = given.get("stability"), _actions(given)
    context = context_of(
        given,
        stability={} if index is None else {1: StoreyStability((index, index), (0.0, 0.0))},
        spacings={KEY: tie_spacings(given)[1]} if given.has_bars else {},
        lateral={KEY: actions.quake * np.array([[1], [-1]])},
        reduction=_MOST_REDUCTION,
    )
    floor = Floor(1, plan, frozenset([KEY]))
    building = one_storey(levels[1], columns=(column,), floors=(floor,))
    designer = _Lone(column, actions, {}, Framing(building, context, given.rules.concrete))
    designer.given = given
    design, ductility = designer.design(None), designer.section.ductility
    if design and given.has_bars:
        bars = design.cage.bars
        ties = tie_size("column", bars.bar, bars.tie, ductility, given.rules.concrete)
        design = replace(design, checks=(*design.checks, *ties))
    limbs = design.cage.bars.limbs if design else ()
    sparse = any(limb.pitch(axis) > WIDEST_PITCH + 1e-6 for limb in limbs for axis in (0, 1))
    left = (NotChecked(KEY, _JOINTS),) * (ductility == "special")
    left += (NotChecked(KEY, _SPARSE),) * sparse
    said = Outcome(not_checked=left, assumptions=(_SCOPE, system_remark(context)))
    return merged([said, column_outcome(designer, design, None)])


def _actions(given: Given) -> Actions:
    height = given["height"]

    def forces(case: str) -> Floats:
        found, shaken = np.zeros((2, 6)), case.startswith("quake")
        found[:, N] = given["dead.axial"] if case == "dead" else given.get(f"{case}.axial", 0.0)
        for axis, name in enumerate("xy"):
            ends = np.array(given.get(f"{case}.moments_{name}", (0.0, 0.0)))
            # A quake's moments come as sizes, so the shear is that of double curvature.
            found[:, SHEAR[axis]] = (np.abs(ends).sum() if shaken else np.diff(ends)) / height
            found[:, MOMENT[axis]] = ends
        return np.abs(found) if shaken else found

    quakes = np.array([forces("quake_x"), forces("quake_y")])
    return Actions(
        np.array([0, height]), forces("dead"), forces("live")[None], quakes, ("Ex", "Ey")
    )


class _Lone(ColumnDesigner):
    given: Given

    @cached_property
    def stocks(self) -> list[tuple[Layout, ...]]:
        if not (self.given.has_bars and self.form):
            return super().stocks
        given, rules = self.given, self.framing.rules
        count, bar = given.counted("bars.main")
        bars = ColumnBars(rules.cover, tie_spacings(given)[0], bar)
        reach = np.divide(self.form.size, 2) - bars.inset
        if self.form.limbs:
            along = given["bars.along_width"]
            counts = along, (count - 2 * along) // 2 + 2
            places = (
                np.linspace(-r, r, max(n, 2)).tolist() for r, n in zip(reach, counts, strict=True)
            )
            bars = replace(bars, limbs=(Limb(self.form.limbs[0], tuple(map(tuple, places))),))
        else:
            bars = replace(bars, ring=(float(reach[0]), count))
        least = bar.diameter + rules.clear_spacing("column", bar)
        fewest = 4 if self.form.limbs else 6
        if (
            bars.count != count
            or count < fewest
            or reach.min() <= 0
            or pdist(bars.points).min() < least
        ):
            raise given.unfit("bars.main")
        return [(Layout(bars, self.form, self.section, rules),)]
