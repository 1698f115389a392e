"""What the beams at a column's top deliver to it, in the plane of one of its axes."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from rcbim._building.model import Beam, Column, Slab
from rcbim._codes.concrete import JointPlane, Rectangle
from rcbim._core.checks import Check
from rcbim._design.concrete.beam_span import BeamDesign
from rcbim._design.concrete.column_forces import matching_axis, stiffness
from rcbim._design.concrete.framing import Framing, extent

# A beam within 45° of an axis arrives at the face across that axis.
_ON_FACE = math.sqrt(0.5) - 1e-9
# One that is square to the axis, as nearly as drawings are, gives it nothing.
_SQUARE = 0.02


@dataclass(frozen=True)
class Delivery:
    """With the frame pushed one way, the beams hog on one side and sag on the other."""

    moment: float
    steel: float


def deliveries(
    column: Column, axis: int, designs: Mapping[str, BeamDesign], framing: Framing
) -> list[Delivery]:
    """One for each way; none where no beam lies in this plane."""
    beams = [
        (designs[beam.key], end, cos)
        for beam, end, cos in framing.column_bearings(column, axis)
        if abs(cos) > _SQUARE and beam.key in designs
    ]
    found = []
    for way in (1, -1) if beams else ():
        pulled = [(design, end, int(way * cos > 0), abs(cos)) for design, end, cos in beams]
        moment = sum(design.hinges[end][face] * share for design, end, face, share in pulled)
        steel = sum(design.pulled[end][face] * share for design, end, face, share in pulled)
        found.append(Delivery(moment, steel))
    return found


def stiffness_share(column: Column, axis: int, other: Column | None) -> float:
    """The part of a joint's moment that the column takes, beside the `other` one there."""
    own = stiffness(column, axis)
    return own / (own + stiffness(other, matching_axis(column, axis, other))) if other else 1.0


def joint_shear(
    column: Column, axis: int, section: Rectangle, delivered: Sequence[Delivery], framing: Framing
) -> Iterator[Check]:
    rules = framing.rules
    faces = [
        [beam for beam, _, cos in framing.column_bearings(column, plane) if way * cos > _ON_FACE]
        for plane in (axis, 1 - axis)
        for way in (1, -1)
    ]
    if section.ductility != "special" or not (in_plane := faces[0] + faces[1]):
        return
    every = [beam for face in faces for beam in face]
    depth = max(beam.depth for beam in every)
    front, back, left, right = (
        max((_covered(column, beam, depth) for beam in face), default=0.0) for face in faces
    )
    weakest = min([column.concrete, *(beam.concrete for beam in every)], key=lambda c: c.fc)
    plane = JointPlane(
        column=replace(section, concrete=weakest),
        beam_width=sum(beam.width for beam in in_plane) / len(in_plane),
        edge_distance=min(min(extent(column, beam.axis)[1:]) for beam in in_plane),
        covered=(front, back, left, right),
    )
    upper = framing.above.get(column.key)
    for delivery in delivered:
        # The upper column's shear relieves the joint, with its points of inflection at mid-height.
        probable = rules.probable_moment(delivery.moment, section.ductility)
        relief = probable / ((upper.top - column.bottom) / 2) if upper else 0.0
        yield rules.joint_shear(plane, delivery.steel, relief)


def joint_omissions(
    column: Column, section: Rectangle, designs: Mapping[str, BeamDesign], framing: Framing
) -> Iterator[str]:
    beams = [beam for beam, _ in framing.carried.get(column.key, ())]
    if section.ductility == "special" and any(beam.key not in designs for beam in beams):
        yield "its joint is checked without a beam that could not be designed"
    slabs = (slab for slab in framing.slabs if slab.level == column.storey)
    floor: list[Beam | Slab] = [
        *beams,
        *(s for s in slabs if s.outline.dwithin(column.footprint, 0.05)),
    ]
    yield from framing.rules.joint_omissions(
        section,
        floor_fc=min((one.concrete.fc for one in floor), default=column.concrete.fc),
        wide_beam=any(beam.width > sum(extent(column, beam.axis)[1:]) + 0.01 for beam in beams),
    )


def _covered(column: Column, beam: Beam, joint_depth: float) -> float:
    _, right, left = extent(column, beam.axis)
    overlap = min(right, beam.width / 2) + min(left, beam.width / 2)
    return overlap / (right + left) * beam.depth / joint_depth
