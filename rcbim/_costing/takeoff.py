"""Concrete, formwork, steel and masonry by storey. Concrete and steel add up to the design's."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import shapely

from rcbim._building.model import Building
from rcbim._building.shapes import Prism
from rcbim._core.materials import Concrete, Masonry
from rcbim._core.outcome import BarSet
from rcbim._core.results import Design
from rcbim._costing.faces import measured
from rcbim._costing.items import Item
from rcbim._design.moulds import members_of, prism_of
from rcbim._detailing.paths import steel_mass

# By storey and item. Storey 0 is the foundation, and one more than the last is on the roof.
Takeoff = Mapping[tuple[int, Item], float]

# Which of two bodies owns the space that they share.
_PRECEDENCE = "column", "wall", "footing", "confinement", "beam", "bracing", "slab", "undesigned"
_NOISE = 1e-6


class _Body(NamedTuple):
    guid: str
    storey: int
    prism: Prism
    item: Item
    # The share of the prism that it fills.
    solid: float = 1.0
    # Whether it stands, and so has no soffit.
    stands: bool = False


def storey_at(building: Building, z: float) -> int:
    return 1 + sum(z > storey.top + 1e-3 for storey in building.storeys)


class Surveyor:
    def __init__(self, building: Building, design: Design) -> None:
        self._building, self._design = building, design
        self.kinds = {amount.guid: amount.kind for amount in design.amounts}
        self._cast = sorted(self._concrete(), key=lambda one: _PRECEDENCE.index(one.item.part))
        self._storeys = defaultdict(set)
        for body in self._cast:
            self._storeys[body.guid].add(body.storey)
        for flight in building.flights:
            for plate in flight.plates:
                self._storeys[plate.guid].add(flight.level + 1)

    def storey_of(self, bars: BarSet) -> int:
        """That of its host; or, where the host is in several, the nearest to its middle."""
        heights = [z for *_, z in bars.path], [z for *_, z in bars.offsets]
        middle = bars.origin[2] + sum(min(own) + max(own) for own in heights) / 2
        found = storey_at(self._building, middle)
        return min(self._storeys[bars.host] or {found}, key=lambda one: abs(one - found + 0.1))

    def takeoff(self) -> Takeoff:
        found = defaultdict[tuple[int, Item], float](float)
        for storey, item, quantity in (*self._of_bodies(), *self._of_floors(), *self._of_bars()):
            found[storey, item] += quantity
        ordered = sorted(found, key=lambda key: (key[0], key[1].rank))
        return {key: found[key] for key in ordered if found[key] > _NOISE}

    def _body(self, guid: str, prism: Prism, storey: int | None = None, **more: Any) -> _Body:
        kind = self.kinds.get(guid, "undesigned")
        if storey is None:
            storey = storey_at(self._building, (prism.bottom + prism.top) / 2)
        item = Item("concrete", kind if kind in _PRECEDENCE else "undesigned")
        return _Body(guid, 0 if kind == "footing" else storey, prism, item, **more)

    def _concrete(self) -> Iterator[_Body]:
        building, found = self._building, []
        uprights = {one.key: one.storey for one in (*building.uprights, *building.tie_columns)}
        levels = uprights | {beam.key: beam.level for beam in building.beams}
        for guid, key, prism in members_of(building):
            found.append(self._body(guid, prism, levels.get(key), stands=key in uprights))
        for one in self._design.outcome.proposed:
            found.append(self._body(one.guid, prism_of(one), stands=one.kind != "beam"))
        for slab in building.slabs:
            found.append(
                self._body(
                    slab.guid, Prism(slab.outline, slab.top - slab.depth, slab.top), slab.level
                )
            )
        for footing in building.footings:
            tiers = footing.tiers or [Prism(footing.outline, footing.bottom, footing.top)]
            found += [self._body(footing.guid, tier, stands=True) for tier in tiers]
        yield from found
        yield from self._drawn({body.guid for body in found})

    def _drawn(self, members: set[str]) -> Iterator[_Body]:
        """Concrete that is no member: parapets, sills, spandrels and whatever was not designed."""
        building = self._building
        for screen in building.screens:
            if isinstance(screen.material, Concrete) and screen.guid in members:
                prism = Prism(screen.footprint, screen.bottom, screen.top)
                solid = screen.face.area / (screen.length * screen.height)
                item, stands = Item("concrete", "undesigned"), screen.role != "head"
                yield _Body("", screen.level + 1, prism, item, solid, stands)
        apart = {
            one.guid for one in building.findings if one.role in ("stair", "ground-slab", "finish")
        }
        lying = {one.guid for one in building.findings if one.role in ("slab", "roof", "beam")}
        for piece in building.pieces:
            family, share = piece.makeup[0]
            prism = Prism(piece.outline, piece.bottom, piece.top)
            whole = piece.outline.area * (piece.top - piece.bottom)
            if (
                family == "concrete"
                and whole > _NOISE
                and not (piece.guid in members or piece.guid in apart)
            ):
                yield self._body(
                    piece.guid,
                    prism,
                    solid=min(share * piece.volume / whole, 1.0),
                    stands=piece.guid not in lying,
                )

    def _masonry(self) -> Iterator[_Body]:
        def item(part: str, thickness: float) -> Item:
            return Item("masonry", part, 5 * round(200 * thickness))

        for pier in (one for one in self._building.piers if isinstance(one.material, Masonry)):
            storey = self._building.storeys[pier.storey - 1]
            bottom = pier.drawn[0] if math.isfinite(pier.drawn[0]) else storey.bottom
            prism = Prism(pier.footprint, bottom, min(pier.drawn[1], storey.top))
            yield _Body("", pier.storey, prism, item("bearing", pier.thickness), 1 / pier.thickness)
        for one in (
            one for one in self._building.screens if not isinstance(one.material, Concrete)
        ):
            prism, share = (
                Prism(one.footprint, one.bottom, one.top),
                one.face.area / (one.length * one.height),
            )
            yield _Body(
                "", one.level + 1, prism, item("partition", one.thickness), share / one.thickness
            )

    def _of_bodies(self) -> Iterator[tuple[int, Item, float]]:
        bodies = [*self._cast, *self._masonry()]
        shares: dict[str, dict[int, float]] = defaultdict(lambda: defaultdict(float))
        for body, own in zip(
            bodies, measured([one.prism for one in bodies], len(self._cast)), strict=True
        ):
            if body.guid in self.kinds:
                shares[body.guid][body.storey] += body.solid * own.volume + _NOISE
            else:
                yield body.storey, body.item, body.solid * own.volume
            if body.item.trade == "concrete":
                soffit = own.soffit * (not body.stands and body.item.part != "footing")
                yield (
                    body.storey,
                    body.item._replace(trade="formwork"),
                    body.solid * own.sides + soffit,
                )
        yield from self._designed_concrete(shares)

    def _designed_concrete(
        self, shares: Mapping[str, Mapping[int, float]]
    ) -> Iterator[tuple[int, Item, float]]:
        """The design's own volume of each element, shared among the storeys that it lies in."""
        bars = self._design.outcome.bars
        reinforced = {one.host for one in bars if "starters" not in one.key}
        plain = {one.guid for one in self._design.outcome.records if one.guid not in reinforced}
        plain |= {one.guid for one in self._building.footings if one.make != "reinforced"}
        middles = {one.guid: (one.bottom + one.top) / 2 for one in self._building.pieces}
        for guid, kind, concrete, _ in self._design.amounts:
            part = {"masonry": "undesigned", "footing": "plain" if guid in plain else kind}.get(
                kind, kind
            )
            lone = (
                storey_at(self._building, middles[guid])
                if guid in middles and kind != "footing"
                else 0
            )
            own = shares.get(guid) or dict.fromkeys(self._storeys[guid] or {lone}, 1.0)
            for storey, share in own.items():
                yield storey, Item("concrete", part), concrete * share / sum(own.values())

    def _of_floors(self) -> Iterator[tuple[int, Item, float]]:
        building = self._building
        for flight in building.flights:
            for plate in flight.plates:
                slope = plate.riser / plate.tread if plate.tread else 0.0
                area = plate.outline.area * (math.hypot(1, slope) + slope)
                yield flight.level + 1, Item("formwork", "stair"), area
        ribbed = [slab for slab in building.slabs if slab.system == "ribbed"]
        for slab in ribbed:
            level = slab.top - slab.depth / 2
            solid = [
                one.prism.outline
                for one in self._cast
                if one.item.part != "slab" and one.prism.bottom < level < one.prism.top
            ]
            yield slab.level, Item("fillers"), (slab.outline - shapely.union_all(solid)).area

    def _of_bars(self) -> Iterator[tuple[int, Item, float]]:
        for bars in self._design.outcome.bars:
            storey = self.storey_of(bars)
            yield storey, Item("steel", self.kinds[bars.host]), steel_mass([bars])
            yield storey, Item("couplers"), len(bars.offsets) * bars.coupled
