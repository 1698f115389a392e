"""The section of each member, in words."""

from collections.abc import Iterable

from rcbim._building.model import Building
from rcbim._core.outcome import Proposed
from rcbim._core.resized import by
from rcbim._reports.groups import grouped
from rcbim._reports.wording import Wording


def sizes_of(
    words: Wording, building: Building, proposed: Iterable[Proposed]
) -> dict[tuple[str, str], str]:
    """By GlobalId and place. An empty place stands for the whole element."""
    whole = [(one.guid, f"h = {one.depth:.2f} m") for one in building.slabs]
    whole += [(one.guid, f"{by((one.width, one.depth))} m") for one in building.ring_beams]
    for footing in building.footings:
        area = words.amount(footing.outline.area, "m2")
        whole.append((footing.guid, f"A = {area}; h = {footing.top - footing.bottom:.2f} m"))
    for member in (one for one in proposed if one.kind != "footing" and not one.outline):
        (along, across), depth = member.size, member.top - member.bottom
        whole.append((member.guid, f"{by((across, depth if member.kind == 'beam' else along))} m"))
    parts = grouped(dict.fromkeys(whole), lambda part: part[0])
    sizes = {(guid, ""): " / ".join(text for _, text in own) for guid, own in parts.items()}
    sizes |= {(one.guid, one.place): f"{by((one.width, one.depth))} m" for one in building.beams}
    for pier in building.piers:
        sizes[pier.guid, pier.place] = f"L = {pier.length:.2f} m; t = {pier.thickness:.3g} m"
    for column in (*building.columns, *building.tie_columns):
        size, area = f"{by(column.size)} m", words.amount(column.footprint.area, "m2 section", 0)
        other = words.label("not_rectangular", size=size, area=area)
        sizes[column.guid, column.place] = size if column.rectangular else other
    return sizes
