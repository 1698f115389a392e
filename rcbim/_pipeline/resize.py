"""Analysis and design, repeated with larger members until they pass."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from rcbim._building.blocks import blocks_of
from rcbim._building.choices import Choices
from rcbim._building.enlarged import enlarged
from rcbim._building.model import Building, Column, Pier
from rcbim._building.recognise import recognise
from rcbim._core.elements import Model
from rcbim._core.outcome import SizeRequest
from rcbim._core.resized import Resized
from rcbim._core.results import Design
from rcbim._design.stiffening import stiffening

_MOST_ROUNDS = 12
# A member that needs more than this many times its size calls for another layout.
_MOST_GROWTH = 4.0
_STEP = 0.05


def resize(
    model: Model,
    choices: Choices,
    drawn: Building,
    design: Design,
    design_again: Callable[[Building], Design],
) -> Resized:
    """Each round redraws the model and recognises it afresh, as the architect's revision would be.

    Sizes only grow, so the result passes but need not be the lightest that would.
    """
    asked: dict[str, SizeRequest] = {}
    building, rounds = drawn, 0
    while rounds < _MOST_ROUNDS:
        more = _merged(asked, _requests(building, design))
        # Other sizes bring other bars, so room is asked for only when nothing else is.
        if more == asked and (more := _merged(asked, _more_room(building, design))) == asked:
            break
        asked, rounds = more, rounds + 1
        building = recognise(*enlarged(model, choices, drawn, asked))
        design = design_again(building)
    failed = tuple(check for check in design.outcome.checks if not check.passes)
    return Resized(tuple(asked.values()), rounds, design.verdict, failed)


def _requests(building: Building, design: Design) -> Iterator[SizeRequest]:
    own = list(design.outcome.requests)
    for block in blocks_of(building):
        own += stiffening(block, design.blocks.get(block.block, design.seismic))
    uprights = {member.key: member for member in building.uprights}
    for request in own:
        yield request
        if request.key in uprights:
            yield from _handed_down(request, uprights[request.key], uprights)


def _more_room(building: Building, design: Design) -> Iterator[SizeRequest]:
    """Wider beams, where their bars cannot get past others."""
    crowded = {
        guid: f"detailing.{fault.kind}"
        for fault in design.outcome.faults
        if fault.kind in ("spacing", "clash")
        for guid in (fault.host, fault.other)
    }
    for beam in building.beams:
        if beam.guid in crowded:
            sizes = (beam.width, beam.depth), (round(beam.width + _STEP, 3), beam.depth)
            yield SizeRequest(
                beam.guid, beam.place, "beam", beam.key, *sizes, (crowded[beam.guid],)
            )


def _handed_down(
    request: SizeRequest, member: Pier | Column, uprights: dict[str, Pier | Column]
) -> Iterator[SizeRequest]:
    """Nothing may stand on a smaller member of its own kind."""
    if isinstance(member, Pier):
        yield from (replace(request, guid=guid) for guid in member.guids[1:])
    for under in (uprights[key] for key in member.below if key in uprights):
        if isinstance(under, type(member)):
            size = (under.thickness,) if isinstance(under, Pier) else under.size
            lower = replace(request, guid=under.guid, place=under.place, key=under.key, drawn=size)
            yield lower
            yield from _handed_down(lower, under, uprights)


def _merged(
    asked: dict[str, SizeRequest], requests: Iterable[SizeRequest]
) -> dict[str, SizeRequest]:
    """An element is drawn at one size, so it takes the largest that any part of it needs."""
    found = dict(asked)
    for request in requests:
        first = found.get(request.guid, replace(request, needed=request.drawn, mends=()))
        if first.kind != request.kind:
            continue
        needed = tuple(map(max, first.needed, request.needed))
        sane = all(new <= _MOST_GROWTH * old for new, old in zip(needed, first.drawn, strict=True))
        if sane and needed != first.needed:
            mends = tuple(dict.fromkeys((*first.mends, *request.mends)))
            found[request.guid] = replace(first, needed=needed, mends=mends)
    return found
