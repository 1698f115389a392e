"""Take the confining columns that are drawn, and propose those that are missing."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from shapely import Polygon, contains_xy

from rcbim._building.confinement import (
    TOUCH,
    Placed,
    Post,
    Slot,
    Span,
    is_masonry,
    posts_along,
    rounded_up,
    span_in,
    touching,
)
from rcbim._building.model import Building, Column, Pier, Storey
from rcbim._codes.masonry import MasonryRules
from rcbim._core.guids import derived_guid
from rcbim._core.materials import Concrete
from rcbim._design.masonry.cages import DEEPEST, STEP, least_side
from rcbim._design.masonry.counting import to_mm
from rcbim._design.masonry.sites import find_sites

# Footprints that share less than this only touch.
OVERLAP = 5e-4


def lay_out_posts(building: Building, rules: MasonryRules, concrete: Concrete) -> list[Post]:
    """From the top down, so that each column finds one under it. Lowest storey first."""
    posts: list[Post] = []
    above: list[Post] = []
    for storey in reversed(building.storeys):
        piers = [p for p in building.piers if p.storey == storey.index and is_masonry(p)]
        plan = _Plan(storey, {pier.key: pier for pier in piers}, rules, concrete)
        here = plan.posts(building, above)
        posts = here + _standing(above, here, building, storey) + posts[len(above) :]
        above = here
    return posts


def stacked(posts: Sequence[Post]) -> tuple[Post, ...]:
    """Deepens each proposed column to the depth and the area of those that stand on it."""
    grown = {post.key: post for post in posts}
    for key in sorted(grown, key=lambda key: -grown[key].storey):
        depth, width = grown[key].size
        for lower in (grown[under] for under in grown[key].below[:1] if under in grown):
            wanted = rounded_up(depth * max(width / lower.size[1], 1.0), STEP)
            if lower.size[0] < depth or math.prod(lower.size) < depth * width - 1e-6:
                grown[lower.key] = lower.deepened(min(wanted, max(DEEPEST, depth)))
    return tuple(grown.values())


@dataclass(frozen=True)
class _Plan:
    """The masonry piers of one storey, by key."""

    storey: Storey
    piers: Mapping[str, Pier]
    rules: MasonryRules
    concrete: Concrete

    def posts(self, building: Building, above: Sequence[Post]) -> list[Post]:
        posts = self._drawn(building)
        loads = self._loads(building, above)
        least = self.rules.least_column_depth
        for site in find_sites(list(self.piers.values()), self._rows(posts), loads, least):
            host = site.host(self.piers)
            posts.append(self._proposed(host, site.spans[host.key]))
        for missing in (self._bare_ends, self._long_panels):
            posts = self._serving(posts)
            rows = self._rows(posts)
            posts += [
                self._proposed(pier, core)
                for pier in self.piers.values()
                for core in missing(pier, [placed.span for placed in rows[pier.key]])
            ]
        rows = self._rows(posts := self._serving(posts))
        return self._serving([self._fenced(post, rows) for post in posts])

    def _rows(self, posts: Sequence[Post]) -> dict[str, list[Placed]]:
        return posts_along(self.piers.values(), posts)

    def _crossed(self, footprints: Sequence[Polygon]) -> Iterator[tuple[int, Pier, Span]]:
        piers = list(self.piers.values())
        for i, j in touching(footprints, [pier.footprint for pier in piers]):
            if span := span_in(footprints[i], piers[j].axis):
                # A column that the axis only grazes confines nothing.
                beside = (piers[j].axis.point(span.middle, left) for left in (-TOUCH, TOUCH))
                if all(contains_xy(footprints[i], *point) for point in beside):
                    yield i, piers[j], span

    def _serving(self, posts: Sequence[Post]) -> list[Post]:
        """The columns that confine a pier, each with the piers that it does."""
        served: list[list[str]] = [[] for _ in posts]
        for i, pier, _ in self._crossed([post.footprint for post in posts]):
            served[i].append(pier.key)
        return [
            replace(p, piers=tuple(keys)) for p, keys in zip(posts, served, strict=True) if keys
        ]

    def _drawn(self, building: Building) -> list[Post]:
        posts = [Post(**vars(column), source="drawn") for column in building.tie_columns]
        posts += [Post(**vars(column), source="frame") for column in building.columns]
        here = [replace(post, below=()) for post in posts if post.storey == self.storey.index]
        return [self._turned(post) for post in self._serving(here)]

    def _turned(self, post: Post) -> Post:
        """Its depth lies along a wall that it confines; the longer side, where they cross."""
        along, across = map(to_mm, post.size)
        squarely = [abs(math.sin(self.piers[key].axis.angle - post.angle)) for key in post.piers]
        if max(along if sine < 0.7 else across for sine in squarely) == along:
            return replace(post, size=(along, across))
        return replace(post, size=(across, along), angle=post.angle + math.pi / 2)

    def _loads(self, building: Building, above: Sequence[Post]) -> list[tuple[Pier, Span]]:
        """Masonry takes no point load: columns above and the ends of beams need concrete."""
        footprints = [post.footprint for post in above]
        loads = [(pier, span.within(pier.length)) for _, pier, span in self._crossed(footprints)]
        for beam in building.beams:
            faces = (beam.ends[0].face, beam.axis.length - beam.ends[1].face)
            for end, face in zip(beam.ends, faces, strict=True):
                if pier := self.piers.get(end.key):
                    at = pier.axis.locate(beam.axis.point(face))[0]
                    half = beam.width * beam.axis.sine_to(pier.axis) / 2
                    loads.append((pier, Span(at - half, at + half).within(pier.length)))
        return loads

    def _bare_ends(self, pier: Pier, spans: Sequence[Span]) -> list[Span]:
        """An end with no room for another column is left to the one beside it."""
        least, length = self.rules.least_column_depth, pier.length
        if not spans and length < 2 * least:
            return [Span(0.0, length)]
        ends = (Span(0.0, 0.0), Span(length, length))
        return [end for end in ends if all(span.gap(end) >= least for span in spans)]

    def _long_panels(self, pier: Pier, spans: Sequence[Span]) -> Iterator[Span]:
        widest = self.rules.column_spacing(0.0, self.storey.height, to_mm(pier.thickness)).capacity
        # A column beyond the pier's end moves away from it as it grows.
        centres = [
            s.middle
            if 0 < s.middle < pier.length
            else s.middle + math.copysign(DEEPEST / 2, s.middle)
            for s in spans
        ]
        for (low, high), (first, last) in zip(pairwise(centres), pairwise(spans), strict=True):
            count = math.ceil(to_mm(high - low) / widest)
            cuts = (low + (high - low) * step / count for step in range(1, count))
            yield from (Span(at, at) for at in cuts if first.high < at < last.low)

    def _proposed(self, pier: Pier, core: Span, room: Span | None = None) -> Post:
        slot = Slot(pier.key, pier.guid, pier.axis, core, room or Span(0.0, pier.length))
        thinnest = least_side(self.rules.cover(pier.plastered), self.rules.detailing)
        width = max(to_mm(pier.thickness), thinnest)
        stretch = slot.stretch(rounded_up(max(core.length, self.rules.least_column_depth), STEP))
        x, y = (round(value, 2) + 0.0 for value in pier.axis.point(core.middle))
        guid = derived_guid(pier.guid, f"tie-column/{pier.storey}/{x:.2f}/{y:.2f}")
        return Post(
            key=guid,
            guid=guid,
            place=f"{self.storey.name}, at ({x:.2f}, {y:.2f})",
            storey=pier.storey,
            footprint=stretch.strip(width),
            centre=stretch.centre,
            angle=pier.axis.angle,
            size=(to_mm(stretch.length), width),
            rectangular=True,
            bottom=self.storey.bottom,
            top=self.storey.top,
            clear_top=self.storey.bottom + pier.clear_height,
            concrete=self.concrete,
            source="proposed",
            slot=slot,
        )

    def _fenced(self, post: Post, rows: Mapping[str, Sequence[Placed]]) -> Post:
        """Shares out a pier's length beforehand, so that its columns can grow independently."""
        if (slot := post.slot) is None:
            return post
        pier, core = self.piers[slot.pier], slot.core
        low, high = 0.0, pier.length
        for span, other in rows[pier.key]:
            if other is post:
                continue
            share = 1.0
            if other.slot and other.slot.pier == pier.key:
                span = other.slot.core
                share = _claim(core, pier) / (_claim(core, pier) + _claim(span, pier))
            free = share * max(core.gap(span), 0.0)
            if span.middle < core.middle:
                low = max(low, core.low - free)
            else:
                high = min(high, core.high + free)
        # With no room at all, it keeps its size and is reported as overlapping.
        return self._proposed(pier, core, Span(low, high)) if high - low > STEP else post


def _claim(core: Span, pier: Pier) -> float:
    """An end column carries more, and can grow one way only."""
    return 3.0 if min(core.low, pier.length - core.high) < TOUCH else 1.0


def _standing(
    above: Sequence[Post], here: Sequence[Post], building: Building, storey: Storey
) -> list[Post]:
    """The columns above, each with the concrete under it, the largest share first."""
    under: list[Column | Pier] = [*here]
    under += [c for c in (*building.columns, *building.tie_columns) if c.storey == storey.index]
    under += [p for p in building.piers if p.storey == storey.index and not is_masonry(p)]
    footprints = [support.footprint for support in under]
    shared: list[dict[str, float]] = [{} for _ in above]
    for i, j in touching([post.footprint for post in above], footprints):
        if (area := above[i].footprint.intersection(footprints[j]).area) > OVERLAP:
            shared[i][under[j].key] = round(area, 4)
    return [
        replace(post, below=tuple(sorted(areas, key=lambda key: -areas[key])))
        for post, areas in zip(above, shared, strict=True)
    ]
