"""The items that are measured and priced, and the names that a price list may give them."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Literal, NamedTuple, get_args

from rcbim._core.mappings import load_mapping
from rcbim._core.takeoff import Kind

Trade = Literal["concrete", "formwork", "steel", "masonry", "fillers", "couplers"]
TRADES: tuple[Trade, ...] = get_args(Trade)
UNITS: Mapping[Trade, str] = {
    "concrete": "m3",
    "formwork": "m2",
    "steel": "kg",
    "masonry": "m2",
    "fillers": "m2",
    "couplers": "each",
}
_CAST = (*(kind for kind in get_args(Kind) if kind != "masonry"), "undesigned")
PARTS: Mapping[Trade, tuple[str, ...]] = {
    "concrete": (*_CAST, "plain"),
    "formwork": _CAST,
    "steel": get_args(Kind),
    "masonry": ("bearing", "partition"),
    "fillers": (),
    "couplers": (),
}
_LINKS = frozenset(("de", "del", "en", "para", "of", "in", "for", "to", "e"))
_THICKNESS = re.compile(r"(.*) (\d+(?:\.\d+)?) (cm|mm|m)")


class Item(NamedTuple):
    trade: Trade
    part: str = ""
    # Of masonry, in mm.
    thickness: int = 0

    @property
    def code(self) -> str:
        thickness = f"{self.thickness}mm" if self.thickness else ""
        return ".".join(filter(None, (self.trade, self.part, thickness)))

    @property
    def rank(self) -> tuple[int, int, int]:
        return TRADES.index(self.trade), ("", *PARTS[self.trade]).index(self.part), self.thickness

    def and_broader(self) -> Iterator["Item"]:
        """Those whose price may stand for its own, the nearest first."""
        yield self
        if self.thickness:
            yield from (self._replace(part=""), self._replace(thickness=0))
        yield Item(self.trade)


def words_of(text: str) -> str:
    """In lower case, without accents, punctuation or linking words."""
    letters = unicodedata.normalize("NFKD", text.lower())
    bare = "".join(one for one in letters if not unicodedata.combining(one))
    words = re.findall(r"[a-z]+|\d+(?:[.,]\d+)?", bare)
    return " ".join(word.replace(",", ".") for word in words if word not in _LINKS)


def item_named(text: str) -> Item | None:
    """By its code, or by its description in any language. Nothing is matched loosely."""
    words = words_of(text)
    if (found := _THICKNESS.fullmatch(words)) and (item := _names().get(found[1])):
        thickness = round(float(found[2]) * {"m": 1000, "cm": 10, "mm": 1}[found[3]])
        return item._replace(thickness=thickness) if item.trade == "masonry" and thickness else None
    return _names().get(words)


@cache
def _names() -> dict[str, Item]:
    def said(key: str, code: str) -> set[str]:
        labels = (table[key] for table in load_mapping("quantities").values() if key in table)
        return {code, *labels, *load_mapping("price_lists")["synonyms"].get(code, ())}

    found = {}
    for trade, parts in PARTS.items():
        for name in said(f"trade_{trade}", trade):
            found[words_of(name)] = Item(trade)
            for part in parts:
                found |= {
                    words_of(f"{name} {own}"): Item(trade, part)
                    for own in said(f"part_{part}", part)
                }
    return found
