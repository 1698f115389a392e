"""Where, in one storey, junctions and loads from above call for a confining column."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from rcbim._building.confinement import TOUCH, Placed, Span, meetings
from rcbim._building.model import Pier

# Sites closer than this along a pier get one column, since two could not grow.
_NEAR = 0.40
# A shorter pier leaves a column too little room to serve a long wall.
_ROOMY = 1.0


@dataclass(frozen=True)
class Site:
    # The stretch to cover of each pier that shares it, by key.
    spans: Mapping[str, Span]
    # The pier that it must lie along, once it covers two places on it.
    along: str = ""

    def host(self, piers: Mapping[str, Pier]) -> Pier:
        """The thickest wall keeps a column within the outline, and an end needs its depth most."""

        def rank(pier: Pier) -> tuple[float, bool, tuple[float, ...]]:
            span = self.spans[pier.key]
            at_end = min(span.low, pier.length - span.high) < pier.thickness
            return -round(pier.thickness, 3), not (at_end and pier.length >= _ROOMY), _rank(pier)

        return piers[self.along] if self.along else min((piers[k] for k in self.spans), key=rank)


def find_sites(
    piers: Sequence[Pier],
    drawn: Mapping[str, Sequence[Placed]],
    loads: Iterable[tuple[Pier, Span]],
    least: float,
) -> list[Site]:
    """`loads` are beams and columns that bear on a pier, and `least` is the least column depth."""
    sites = [Site({one.key: here, other.key: there}) for one, here, other, there in meetings(piers)]
    sites = [site for site in sites if not _held(site, drawn, least)]
    for pier, span in loads:
        taken = [Span(0.0, least), Span(pier.length - least, pier.length)]
        taken += [site.spans[pier.key] for site in sites if pier.key in site.spans]
        site = Site({pier.key: span})
        if all(span.gap(other) >= 0 for other in taken) and not _held(site, drawn, least):
            sites.append(site)
    ranked = sorted(piers, key=_rank)
    for pier in ranked:
        sites = _merged(sites, pier, TOUCH, stretch=False)
    near = max(_NEAR, 2 * least)
    for pier in ranked:
        if pier.length >= _ROOMY:
            sites = _merged(sites, pier, near, stretch=True)
            sites = [_to_the_end(site, pier, near, drawn[pier.key]) for site in sites]
    return sites


def _rank(pier: Pier) -> tuple[float, ...]:
    """By geometry alone, so that equal storeys get equal columns."""
    (x1, y1), (x2, y2) = pier.axis.start, pier.axis.end
    order = (-pier.thickness, -pier.length, abs(y2 - y1), x1 + x2, y1 + y2)
    return tuple(round(value, 3) for value in order)


def _held(site: Site, drawn: Mapping[str, Sequence[Placed]], least: float) -> bool:
    """Whether each of its piers has a drawn column there, or so near that no other would fit."""
    return all(
        any(placed.span.gap(span) < least for placed in drawn[key])
        for key, span in site.spans.items()
    )


def _merged(sites: list[Site], pier: Pier, gap: float, stretch: bool) -> list[Site]:
    row = sorted(
        (site for site in sites if pier.key in site.spans), key=lambda s: s.spans[pier.key]
    )
    if all(one.spans[pier.key].gap(other.spans[pier.key]) >= gap for one, other in pairwise(row)):
        return sites
    joined = row[:1]
    for site in row[1:]:
        last = joined[-1]
        free = {last.along, site.along} <= {"", pier.key}
        if free and last.spans[pier.key].gap(site.spans[pier.key]) < gap:
            both = {key: span.hull(last.spans.get(key, span)) for key, span in site.spans.items()}
            joined[-1] = Site({**last.spans, **both}, pier.key if stretch else "")
        else:
            joined.append(site)
    return [site for site in sites if pier.key not in site.spans] + joined


def _to_the_end(site: Site, pier: Pier, near: float, drawn: Sequence[Placed]) -> Site:
    """A site near a pier's end is its end column too."""
    if pier.key not in site.spans or site.along not in ("", pier.key):
        return site
    span = site.spans[pier.key]
    for end in (Span(0.0, 0.0), Span(pier.length, pier.length)):
        hull = span.hull(end)
        if TOUCH < span.gap(end) < near and all(hull.gap(other.span) >= 0 for other in drawn):
            return Site({**site.spans, pier.key: hull}, pier.key)
    return site
