"""Turns a table of one quarter of a plan, on axes, into whole walls that butt at their faces."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from samples.writer import Point, tidy

BRICK, CONCRETE = "Ladrillo King Kong industrial", "Concreto armado"
THICKNESS, PLASTER = 0.13, 0.01


@dataclass(frozen=True)
class Stretch:
    """A pier, an opening or a beam on a grid line."""

    along: str  # "x" or "y"
    line: float
    start: float
    end: float
    # A pier's published name, then its twin's in the east half.
    name: str = ""
    twin: str = ""
    material: str = BRICK
    thickness: float = THICKNESS
    # Of an opening; None where the wall is solid.
    sill: float | None = None

    def point(self, at: float) -> Point:
        return (at, self.line) if self.along == "x" else (self.line, at)


def mirrored(quarter: Sequence[Stretch], centre: Point) -> list[Stretch]:
    half = [image for stretch in quarter for image in _images(stretch, "x", centre[0])]
    return [image for stretch in half for image in _images(stretch, "y", centre[1])]


def trimmed(stretch: Stretch, walls: Sequence[Stretch]) -> Stretch:
    """Stopped at the plastered faces of the walls that cross its ends."""
    start = stretch.start + _half_width(_crossing(stretch, stretch.start, walls))
    end = stretch.end - _half_width(_crossing(stretch, stretch.end, walls))
    return replace(stretch, start=tidy(start), end=tidy(end))


def elements(walls: Sequence[Stretch]) -> list[list[Stretch]]:
    """The unbroken runs of one material and thickness, each in order along its line."""
    pieces = {trimmed(wall, walls) for wall in walls} | set(_junctions(walls))
    runs: list[list[Stretch]] = []
    ordered = sorted(pieces, key=lambda piece: (piece.along, piece.line, piece.start))
    for _, alike in groupby(ordered, lambda p: (p.along, p.line, p.material, p.thickness)):
        reached = None
        for piece in alike:
            if piece.start != reached:
                runs.append([])
            runs[-1].append(piece)
            reached = piece.end
    return runs


def _images(stretch: Stretch, axis: str, mirror: float) -> list[Stretch]:
    """With its image, or alone if it lies on the mirror line or crosses it."""
    if stretch.along == axis:
        start, end = tidy(2 * mirror - stretch.end), tidy(2 * mirror - stretch.start)
        image = replace(stretch, start=start, end=end)
    else:
        image = replace(stretch, line=tidy(2 * mirror - stretch.line))
    if image == stretch:
        return [stretch]
    return [stretch, replace(image, name=stretch.twin) if axis == "x" else image]


def _touching(along: str, line: float, at: float, walls: Sequence[Stretch]) -> list[Stretch]:
    return [w for w in walls if (w.along, w.line) == (along, line) and w.start <= at <= w.end]


def _crossing(stretch: Stretch, at: float, walls: Sequence[Stretch]) -> list[Stretch]:
    return _touching("y" if stretch.along == "x" else "x", at, stretch.line, walls)


def _half_width(walls: Sequence[Stretch]) -> float:
    return max((wall.thickness / 2 + PLASTER for wall in walls), default=0.0)


def _claim(arms: Sequence[Stretch], at: float) -> tuple[int, bool, bool]:
    """A junction goes to the line that runs through it, else to concrete, else to x."""
    sides = sum((arm.start < at) + (at < arm.end) for arm in arms)
    return sides, any(arm.material == CONCRETE for arm in arms), arms[0].along == "x"


def _junctions(walls: Sequence[Stretch]) -> Iterator[Stretch]:
    """The solid blocks that trimming leaves out where walls meet."""
    for wall in walls:
        for at in (wall.start, wall.end):
            own, others = _touching(wall.along, wall.line, at, walls), _crossing(wall, at, walls)
            if others and _claim(own, at) > _claim(others, wall.line):
                stoutest = max(own, key=lambda arm: (arm.thickness, arm.material == CONCRETE))
                half = _half_width(others)
                start, end = tidy(at - half), tidy(at + half)
                yield replace(stoutest, start=start, end=end, name="", twin="", sill=None)
