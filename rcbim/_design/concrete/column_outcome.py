"""What is reported of a designed column, with the sizes that it asks for."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from rcbim._building.confinement import rounded_up
from rcbim._building.model import Column
from rcbim._core.checks import NotChecked
from rcbim._core.outcome import MemberRecord, Outcome, SizeRequest
from rcbim._core.units import Quantity
from rcbim._design.concrete import joints
from rcbim._design.concrete.beam_span import BeamDesign
from rcbim._design.concrete.choice import worst_of_each
from rcbim._design.concrete.column import NOT_BY_SIZE, SHALLOW, ColumnDesign, ColumnDesigner
from rcbim._design.concrete.column_capacity import BASE_HINGE
from rcbim._design.concrete.column_forms import resized
from rcbim._design.concrete.column_steel import Layout
from rcbim._design.concrete.framing import Framing
from rcbim._design.concrete.sizes import Size, failed_ids, smallest
from rcbim._detailing.frame import column_bars

# What a beam fails for want of a deeper column.
_ROOM = ("beam.anchorage", "joint.bar-size")
# Soffits this near are level.
_LEVEL = 0.01


def column_outcome(
    designer: ColumnDesigner, design: ColumnDesign | None, upper: ColumnDesign | None
) -> Outcome:
    column, beams, framing = designer.column, designer.beams, designer.framing
    if not (form := designer.form):
        return _not_checked(column, ["its section is not a rectangle, a circle, an L or a T"])
    if not design:
        return _not_checked(column, ["it is too small to hold a cage of bars"])
    section = designer.section
    omissions = [*design.forces.omissions, *joints.joint_omissions(column, section, beams, framing)]

    def works(size: Size) -> bool:
        larger = resized(column, size if form.limbs else size * 2)
        if any(np.less(larger.size, np.add(column.size, lacking) - 1e-6)):
            return False
        return ColumnDesigner(larger, designer.actions, beams, framing).is_large_enough(upper)

    layout = Layout(design.cage.bars, form, section, framing.rules)
    lacking, cramped = _room_for_beams(column, beams, framing)
    mends, requests = (*failed_ids(design.checks, NOT_BY_SIZE), *cramped), []
    drawn = form.size if form.limbs else form.size[:1]
    if mends and (needed := smallest(drawn, works, hints=framing.hints["column"])):
        where, sizes = (column.guid, column.place), (column.size, (needed * 2)[:2])
        requests.append(SizeRequest(*where, "column", column.key, *sizes, mends))
    return replace(
        _not_checked(column, omissions),
        checks=tuple(check.on(column.guid, column.place) for check in worst_of_each(design.checks)),
        records=(
            replace(_record(column, design), diagrams=partial(layout.diagrams, design.forces)),
        ),
        bars=tuple(column_bars(column, design.cage, framing.rules)),
        requests=(*requests, *_deeper_beams(column, design, framing)),
    )


def _deeper_beams(column: Column, design: ColumnDesign, framing: Framing) -> Iterator[SizeRequest]:
    """Where its joint is too shallow for its bars. The lowest soffit sets that depth."""
    failed = [check for check in design.checks if check.id in SHALLOW and not check.passes]
    beams = [beam for beam, _ in framing.carried.get(column.key, ())]
    if not (failed and beams):
        return
    joint = column.top - column.clear_top
    lack = max(
        check.demand - check.capacity if check.unit == "m" else joint * (check.ratio - 1)
        for check in failed
    )
    soffit = min(beam.top - beam.depth for beam in beams)
    for beam in beams:
        if beam.top - beam.depth < soffit + _LEVEL:
            drawn = round(beam.width, 4), round(beam.depth, 4)
            needed, mends = (drawn[0], rounded_up(drawn[1] + lack, 0.05)), tuple(failed_ids(failed))
            yield SizeRequest(beam.guid, beam.place, "beam", beam.key, drawn, needed, mends)


def _room_for_beams(
    column: Column, beams: Mapping[str, BeamDesign], framing: Framing
) -> tuple[list[float], dict[str, None]]:
    """How much longer each side must be for the bars of its beams, and the checks that say so."""
    lacking, ids = [0.0, 0.0], dict[str, None]()
    for axis in (0, 1):
        for beam, end, cos in framing.column_bearings(column, axis):
            checks = beams[beam.key].checks if beam.key in beams and abs(cos) > 0.7 else ()
            for check in checks:
                own = beam.ends[end].reach - 0.12 <= check.capacity <= beam.ends[end].reach + 0.01
                if check.id in _ROOM and not check.passes and own:
                    lacking[axis] = max(lacking[axis], check.demand - check.capacity)
                    ids[check.id] = None
    return lacking, ids


def _not_checked(column: Column, reasons: list[str]) -> Outcome:
    remarks = (NotChecked(column.guid, f"Column: {why}.", column.place) for why in reasons)
    return Outcome(not_checked=tuple(remarks))


def _record(column: Column, design: ColumnDesign) -> MemberRecord:
    cage, forces = design.cage, design.forces
    legs = [" × ".join(str(2 + len(held)) for held in limb) + " legs" for limb in cage.cross_ties]
    ties = f"{cage.ties}, joint @ {cage.joint_spacing:.3g} m, {' and '.join(legs) or 'round'}"
    sizes = {
        "Pu": Quantity(max(float(forces.axial.max()), 0.0), "N"),
        "Pu_tension": Quantity(max(-float(forces.axial.min()), 0.0), "N"),
        "Mu_y": Quantity(float(forces.moments[:, 0].max()), "N.m"),
        "Mu_z": Quantity(float(forces.moments[:, 1].max()), "N.m"),
        "Vu": Quantity(design.shear, "N"),
    }
    sizes |= {n: Quantity(m, "N.m") for n, m in zip(BASE_HINGE, design.base_hinge, strict=False)}
    likeness = (
        f"column {column.size[0]:.2f}×{column.size[1]:.2f} {column.footprint.area:.2f} {cage.bars}"
    )
    return MemberRecord(
        column.guid, column.place, sizes, {"Bars": str(cage.bars), "Ties": ties}, likeness
    )
