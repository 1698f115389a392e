"""Where, in one storey, junctions and loads from above call for a confining column."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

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

    def may_lie_along(self, pier: Pier, piers: Mapping[str, Pier]) -> bool:
        return (pier.length >= _ROOMY and not self.along) or self.host(piers) is pier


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
    ranked, by_key = sorted(piers, key=_rank), {pier.key: pier for pier in piers}
    for pier in ranked:
        here, others = _split(sites, pier)
        sites = others + _merged(here, pier, TOUCH, along="")
    near = max(_NEAR, 2 * least)
    for pier in ranked:
        here, others = _split(sites, pier)
        free = [site for site in here if site.may_lie_along(pier, by_key)]
        fixed = [site for site in here if site not in free]
        # A column that lies along this pier must not run through one that does not.
        blocks = [site.spans[pier.key] for site in fixed] + [p.span for p in drawn[pier.key]]
        joined = _merged(free, pier, near, pier.key, blocks)
        sites = others + fixed + [_to_the_ends(site, pier, near, blocks) for site in joined]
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


def _split(sites: Sequence[Site], pier: Pier) -> tuple[list[Site], list[Site]]:
    """Those on a pier, from its start, and all the others."""
    here = [site for site in sites if pier.key in site.spans]
    others = [site for site in sites if pier.key not in site.spans]
    return sorted(here, key=lambda site: site.spans[pier.key]), others


def _bridges(one: Span, other: Span, gap: float, blocks: Sequence[Span]) -> bool:
    return one.gap(other) < gap and all(one.hull(other).gap(block) >= 0 for block in blocks)


def _merged(
    row: list[Site], pier: Pier, gap: float, along: str, blocks: Sequence[Span] = ()
) -> list[Site]:
    joined = row[:1]
    for site in row[1:]:
        last = joined[-1].spans
        if _bridges(last[pier.key], site.spans[pier.key], gap, blocks):
            both = {key: span.hull(last.get(key, span)) for key, span in site.spans.items()}
            joined[-1] = Site({**last, **both}, along)
        else:
            joined.append(site)
    return joined


def _to_the_ends(site: Site, pier: Pier, near: float, blocks: Sequence[Span]) -> Site:
    """A site near a pier's end is its end column too."""
    for end in (Span(0.0, 0.0), Span(pier.length, pier.length)):
        span = site.spans[pier.key]
        if span.gap(end) > TOUCH and _bridges(span, end, near, blocks):
            site = Site({**site.spans, pier.key: span.hull(end)}, pier.key)
    return site
