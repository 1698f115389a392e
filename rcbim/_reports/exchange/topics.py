"""What the design asks of the others in the team, as topics with a place to look at."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from rcbim._core.arrays import Point3
from rcbim._core.checks import RATIO_CAP, Check
from rcbim._core.resized import by
from rcbim._core.results import Design
from rcbim._reports.groups import cited, grouped, names_in
from rcbim._reports.wording import Wording

# The lowest and the highest corner, in world coordinates.
Box = tuple[Point3, Point3]

_MOST_LINES = 30
# Half the side of what is shown round a point.
_ROUND_A_POINT = 0.75


class Topic(NamedTuple):
    # The same on every run.
    key: str
    kind: str
    title: str
    text: str
    guids: tuple[str, ...]
    box: Box


def topics_of(words: Wording, design: Design, boxes: Mapping[str, Box]) -> Iterator[Topic]:
    """`boxes` are by GlobalId. That of the whole building is under ""."""
    outcome, names = design.outcome, names_in(words, design)
    hosts = {member.guid: member.host for member in outcome.proposed}

    def name(guid: str) -> str:
        return names.get(guid) or guid

    def shown(guid: str) -> tuple[str, ...]:
        """A proposed member is not in the architect's file, but its wall is."""
        return tuple(one for one in (guid, hosts.get(guid)) if one and one in boxes)

    failed = sorted((c for c in outcome.checks if not c.passes), key=lambda check: -check.ratio)
    # Of a storey or the building, each kind of check is a matter of its own.
    subjects = grouped(failed, lambda check: (check.guid, "" if shown(check.guid) else check.id))
    for (guid, kind), checks in subjects.items():
        ids = ", ".join(list(dict.fromkeys(words.check_name(check.id) for check in checks))[:3])
        title = words.label("topic_fails", name=name(guid), checks=ids)
        box = boxes.get(guid, boxes[""])
        yield Topic(f"fails/{guid}/{kind}", "Error", title, _lines(words, checks), shown(guid), box)
    requests = design.resized.requests if design.resized else outcome.requests
    for guid, own in grouped(requests, lambda request: request.guid).items():
        lines = (
            words.label(
                "topic_size",
                kind=words.label(f"kind_{one.kind}"),
                place=words.place(one.place),
                drawn=by(one.drawn),
                needed=by(one.needed),
                mends=", ".join(map(words.check_name, one.mends)),
            )
            for one in own
        )
        title = words.label("topic_request", name=name(guid), needed=by(max(o.needed for o in own)))
        text = "\n".join(dict.fromkeys(lines))
        yield Topic(f"size/{guid}", "Request", title, text, shown(guid), boxes.get(guid, boxes[""]))
    for one in design.crossings:
        named = {"service": words.label(f"service_{one.kind}"), "name": name(one.guid)}
        x, y, z = one.point
        text = words.label(
            "topic_crossing_text",
            service=f"{one.name} ({one.service})".strip(),
            member=words.label(f"crossed_{one.member.replace(' ', '_')}"),
            point=f"({x:.2f}, {y:.2f}, {z:.2f})",
        )
        low, high = ((x + r, y + r, z + r) for r in (-_ROUND_A_POINT, _ROUND_A_POINT))
        title, guids = words.label("topic_crossing", **named), (one.service, *shown(one.guid))
        yield Topic(f"crossing/{one.service}/{one.guid}", "Clash", title, text, guids, (low, high))


def _lines(words: Wording, checks: Sequence[Check]) -> str:
    def line(check: Check) -> str:
        sides = (
            words.amount(value, check.unit, 4 if not check.unit else 2)
            for value in (check.demand, check.capacity)
        )
        ratio = f" ({max(check.ratio, 1.01):.2f})" * (check.ratio < RATIO_CAP)
        where = ", ".join(
            filter(None, (words.place(check.place), words.sentence(check.combination)))
        )
        rule = f"{cited(check, words)}: {words.sentence(check.formula)}"
        return f"{rule}; {' > '.join(sides)}{ratio}. {where}".strip()

    lines = list(map(line, checks[:_MOST_LINES]))
    if len(checks) > _MOST_LINES:
        lines.append(words.label("more", count=len(checks) - _MOST_LINES, where="results.json"))
    return "\n".join(lines)
