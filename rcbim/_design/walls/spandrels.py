"""Concrete wall over an opening, designed as a beam for the gravity load that it carries."""

from rcbim._building.model import Building, Lintel
from rcbim._core.materials import Masonry

_BEARING_FAMILIES = ("concrete", "masonry")


def is_concrete_lintel(lintel: Lintel, building: Building) -> bool:
    """Whether it is designed here. Every other lintel belongs to the design of masonry."""
    if own := [pier for pier in building.piers if lintel.guid in pier.guids]:
        return not isinstance(own[0].material, Masonry)
    masonry = {pier.key for pier in building.piers if isinstance(pier.material, Masonry)}
    makeup = next((piece.makeup for piece in building.pieces if piece.guid == lintel.guid), ())
    concrete, brick = (
        sum(share for family, share in makeup if family == name) for name in _BEARING_FAMILIES
    )
    return concrete > brick and masonry.isdisjoint(lintel.supports)
