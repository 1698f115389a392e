"""The bars of a line of spans: one size at each face, some continuous and the rest extra."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from rcbim._core.materials import Bar
from rcbim._design.concrete.beam_span import BeamDesign, SpanDesigner
from rcbim._design.concrete.beam_steel import BOTTOM, TOP, Faces, Flexure
from rcbim._design.concrete.choice import passes
from rcbim._detailing.cages import Face, SpanSteel

# A line takes the bars of a like one that has at most this much more steel.
_ROUNDING_UP = 1.15


class _Sized(NamedTuple):
    """A line in one size of bar at each face."""

    # The sum of the ratios that fail.
    failed: float
    area: float
    spans: list[SpanDesigner]
    faces: list[Faces]


def design_line(
    spans: Sequence[SpanDesigner], types: Sequence[Sequence[SpanSteel]] = ()
) -> list[BeamDesign]:
    """`types` are the bars of like lines that are already designed."""
    spans, faces = _in_one_size(spans)
    steel = _curtailed([span.flexure for span in spans], faces)
    for other in types:
        near = _area(steel) < _area(other) <= _ROUNDING_UP * _area(steel) or _is_like(steel, other)
        if near and (rounded_up := _with_bars_of(other, spans)):
            return rounded_up
    return [span.design(one) for span, one in zip(spans, steel, strict=True)]


def _area(line: Sequence[SpanSteel]) -> float:
    return sum(face.area for one in line for face in (*one.tops, one.bottom, *one.through))


def _is_like(steel: Sequence[SpanSteel], other: Sequence[SpanSteel]) -> bool:
    """As heavy, but in other bars."""
    return abs(_area(steel) - _area(other)) < 1e-9 and list(map(str, steel)) != list(
        map(str, other)
    )


def _with_bars_of(other: Sequence[SpanSteel], spans: Sequence[SpanDesigner]) -> list[BeamDesign]:
    """Empty where they do not fit here, or fail."""
    found = []
    for span, steel in zip(spans, other, strict=True):
        resized = span.with_sizes((steel.tops[0].bar, steel.bottom.bar))
        top, bottom = (
            {f.count: f for f in resized.flexure.options(side)} for side in (TOP, BOTTOM)
        )
        try:
            tops = top[steel.tops[0].count], top[steel.tops[1].count]
            through = top[steel.through[TOP].count], bottom[steel.through[BOTTOM].count]
            same = SpanSteel(tops, bottom[steel.bottom.count], through)
        except KeyError:
            return []
        if str(same) != str(steel) or not passes(resized.flexure.checks(same)):
            return []
        found.append(resized.design(same))
        if not passes(found[-1].checks):
            return []
    return found


def _in_one_size(spans: Sequence[SpanDesigner]) -> tuple[list[SpanDesigner], list[Faces]]:
    """Of the sizes that any span would choose alone, those that fail least and then weigh least."""
    alone = [span.flexure.lightest() for span in spans]

    def trial(sizes: tuple[Bar, Bar], best: _Sized | None) -> _Sized | None:
        """None once it is no better than the best."""
        failed, bound, faces = 0.0, [], list[Faces]()
        for span, own in zip(spans, alone, strict=True):
            bound.append(one := span.with_sizes(sizes))
            faces.append(_again(own, one.flexure, sizes))
            area = sum(face.area for pair in faces for face in pair)
            if best and (failed, area) >= best[:2]:
                return None
            for check in one.flexure.checks(SpanSteel.even(*faces[-1])):
                if not check.passes:
                    failed += round(check.ratio, 1)
                    if best and (failed, area) >= best[:2]:
                        return None
        return _Sized(failed, area, bound, faces)

    used = [dict.fromkeys(faces[side].bar for faces in alone) for side in (TOP, BOTTOM)]
    tried, best = list(product(used[TOP], used[BOTTOM])), None
    for sizes in tried:
        best = trial(sizes, best) or best
    assert best
    if best.failed:
        # Smaller bars are easier to anchor, and larger ones to fit.
        every = sorted(
            {face.bar for face in spans[0].flexure.options(TOP)}, key=lambda bar: bar.area
        )
        tops, bottoms = (
            [bar for bar in every if any(0.55 < bar.area / b.area < 1.85 for b in own)]
            for own in used
        )
        for sizes in product(tops, bottoms):
            if sizes not in tried:
                best = trial(sizes, best) or best
    return best.spans, best.faces


def _again(faces: Faces, flexure: Flexure, sizes: tuple[Bar, Bar]) -> Faces:
    if (faces[TOP].bar, faces[BOTTOM].bar) != sizes:
        return flexure.lightest()
    top, bottom = (_at_least(flexure, side, faces[side].count) for side in (TOP, BOTTOM))
    return top, bottom


def _at_least(flexure: Flexure, side: int, count: int) -> Face:
    options = flexure.options(side)
    return next((face for face in options if face.count >= count), options[-1])


def _curtailed(spans: Sequence[Flexure], faces: Sequence[Faces]) -> list[SpanSteel]:
    """The fewest continuous bars with which no span fails more than with its own throughout."""
    ends = [one.tops_needed(own) for one, own in zip(spans, faces, strict=True)]
    over = [
        max(pair)
        for pair in zip([0, *(e[1] for e in ends)], [*(e[0] for e in ends), 0], strict=True)
    ]
    for index in (*range(len(spans)), *reversed(range(len(spans)))):
        if spans[index].is_too_short_to_cut(faces[index][TOP]):
            over[index] = over[index + 1] = max(over[index : index + 2])

    def steel(top: int, bottom: int) -> list[SpanSteel]:
        return [
            SpanSteel(
                (_at_least(one, TOP, max(first, top)), _at_least(one, TOP, max(last, top))),
                _at_least(one, BOTTOM, max(own[BOTTOM].count, bottom)),
                (_at_least(one, TOP, top), _at_least(one, BOTTOM, bottom)),
            )
            for one, own, first, last in zip(spans, faces, over, over[1:], strict=False)
        ]

    def failures(line: list[SpanSteel]) -> Iterator[tuple[int, str]]:
        for index, (one, own) in enumerate(zip(spans, line, strict=True)):
            yield from ((index, check.id) for check in one.checks(own) if not check.passes)

    # Faces that fail anyway are left as they are.
    known = set(failures([SpanSteel.even(*own) for own in faces]))
    most = max(*over, *(own[TOP].count for own in faces)), max(own[BOTTOM].count for own in faces)
    tops, bottoms = (
        [face.count for face in spans[0].options(side) if face.count <= most[side] + 2]
        for side in (TOP, BOTTOM)
    )
    sizes = [faces[0][side].bar.area for side in (TOP, BOTTOM)]
    trials = sorted(product(tops, bottoms), key=lambda n: n[0] * sizes[TOP] + n[1] * sizes[BOTTOM])
    lines = (steel(*counts) for counts in trials)
    fitting = (line for line in lines if all(one in known for one in failures(line)))
    return next(fitting, None) or steel(
        *(min(own[side].count for own in faces) for side in (TOP, BOTTOM))
    )
