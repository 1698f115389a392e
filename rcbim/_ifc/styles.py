"""Colours for our own solids. The architect's are never styled."""

from collections.abc import Mapping
from functools import cache

from ifcopenshell import entity_instance as Entity

from rcbim._core.standing import Colour, Standing
from rcbim._ifc.draft import Draft

# So that the bars show in their concrete.
_TRANSPARENCY = 0.5


class Styles:
    """`by` is what the colours show: "utilisation", "verdict" or "none"."""

    def __init__(self, draft: Draft, standings: Mapping[str, Standing], by: str) -> None:
        self._draft, self._standings, self._by = draft, standings, by
        self._style = cache(self._new_style)
        self.of = cache(self._colour_of)

    def _colour_of(self, guid: str) -> Colour | None:
        standing = self._standings.get(guid) or Standing([], [])
        return None if self._by == "none" else standing.colour(self._by == "utilisation")

    def paint(self, item: Entity, colour: Colour | None, clear: bool = False) -> Entity:
        if colour:
            self._draft.add("IfcStyledItem", item, [self._style(colour, clear)])
        return item

    def _new_style(self, colour: Colour, clear: bool) -> Entity:
        add = self._draft.add
        surface = add("IfcColourRgb", None, *colour.rgb), _TRANSPARENCY * clear
        rendering = add("IfcSurfaceStyleRendering", *surface, ReflectanceMethod="NOTDEFINED")
        style = add("IfcSurfaceStyle", f"Rcbim: {colour.name}", "BOTH", [rendering])
        return add("IfcPresentationStyleAssignment", [style]) if self._draft.ifc2x3 else style
