"""What an element is made of, and which of its layers bears."""

from dataclasses import dataclass, replace

from rcbim._building.words import (
    UNKNOWN,
    Substance,
    strength_class,
    strength_in_name,
    substance_named,
)
from rcbim._core.elements import Element, Layer
from rcbim._project.settings import Override

BEARING = ("concrete", "masonry")
LEAST_CORE = 0.085
# Taken for each coat where a file lists layers without their thickness.
_COAT = 0.015
# A wall or roof "of aluminium" is drawn as its envelope; only a skin of it is metal or glass.
_SKIN = {"aluminium": 0.01, "steel": 0.005, "glass": 0.03}
_WEAK_UNITS = ("hollow", "tubular", "handmade", "concrete-block")
# The layer of a ribbed slab that holds the ribs is drawn as their filler.
_FILLERS = ("masonry", "insulation", "air", "unknown")
_THICKEST_TOPPING = 0.105
LIGHT = ("gypsum", "framing", "timber", "glass", "aluminium", "steel")


@dataclass(frozen=True)
class Makeup:
    # Of the layer that bears or, where none can, of the thickest.
    substance: Substance
    material: str
    # Shares of the body's volume, by substance. The core comes first.
    shares: tuple[tuple[Substance, float], ...]
    # Where the core lies across the body, as shares of its thickness from the first layer's face.
    core: tuple[float, float] = (0.0, 1.0)
    strength: float | None = None
    # Empty where the file's materials settled it.
    guess: str = ""

    @property
    def family(self) -> str:
        return self.substance.family

    @property
    def coated(self) -> bool:
        return self.core[0] > 0 and self.core[1] < 1

    def taken_as(self, family: str, guess: str = "") -> "Makeup":
        if family == self.family:
            return self
        substance = Substance(family)
        shares = ((substance, self.shares[0][1]), *self.shares[1:])
        return replace(self, substance=substance, shares=shares, guess=guess)

    def with_core(self, share: float) -> "Makeup":
        """With a core of this share of the body's thickness, about the same centre if it fits."""
        (substance, old), *coats = self.shares
        rest = max(1 - share, 0.0) / (1 - old) if old < 1 else 0.0
        coats = [(coat, part * rest) for coat, part in coats]
        if share < 1 and not coats:
            coats = [(Substance("plaster"), 1 - share)]
        first = sum(self.core) / 2 - share / 2
        first = min(max(first, 0.0), 1 - share) if share <= 1 else first
        return replace(self, shares=((substance, share), *coats), core=(first, first + share))


def with_ribs_as_concrete(element: Element) -> Element:
    """A ribbed slab's topping and the filler next to it, as the one layer that they make."""
    layers = element.layers
    families = [substance_named(layer.material).family for layer in layers]
    depths = [layer.thickness or 0.0 for layer in layers]
    pairs = [
        (depths[filler], min(topping, filler), layers[topping].material)
        for topping, family in enumerate(families)
        if family == "concrete" and 0 < depths[topping] < _THICKEST_TOPPING
        for filler in (topping - 1, topping + 1)
        if 0 <= filler < len(layers) and families[filler] in _FILLERS
    ]
    if not pairs:
        return element
    _, first, name = max(pairs)
    whole = Layer(name, depths[first] + depths[first + 1])
    return replace(element, layers=(*layers[:first], whole, *layers[first + 2 :]))


def makeup_of(element: Element, thickness: float | None, override: Override) -> Makeup:
    """`thickness` is that of a wall's or slab's body; other elements have none."""
    names = [layer.material for layer in element.layers] or [""]
    substances = _substances(element, names, thickness)
    widths, guess = _widths(element, substances, thickness)
    core = max(range(len(names)), key=lambda i: _claim(substances[i], widths[i], thickness))
    labels = (element.type_name, element.name)
    if substances[core] == UNKNOWN:
        thick = thickness is None or thickness * widths[core] >= LEAST_CORE
        said = (substance_named(label, thick) for label in labels)
        named = next((substance for substance in said if substance != UNKNOWN), UNKNOWN)
        # "Wall, 15 cm, plastered" names a coat, not what the wall is made of.
        if named.family in (*BEARING, *LIGHT) or not thick:
            substances[core] = named
    elif substances[core] == Substance("masonry"):
        # A material called "Ladrillo" leaves it to the wall's name to say which brick.
        said = (substance_named(f"{label} {names[core]}", True) for label in labels)
        units = (one for one in said if one.family == "masonry" and one.variant in _WEAK_UNITS)
        substances[core] = next(units, substances[core])
    shares = [
        (substance, _solid_share(substance, width, thickness))
        for substance, width in zip(substances, widths, strict=True)
    ]
    strengths = (*map(strength_in_name, (names[core], *labels)), strength_class(names[core]))
    makeup = Makeup(
        substances[core],
        names[core],
        (shares[core], *shares[:core], *shares[core + 1 :]),
        (sum(widths[:core]), 1 - sum(widths[core + 1 :])),
        next(filter(None, strengths), None),
        guess,
    )
    stated = (
        "concrete" if override.concrete else "masonry" if override.masonry else override.material
    )
    makeup = makeup.taken_as(stated) if stated else makeup
    return (
        makeup.with_core(override.thickness / thickness)
        if override.thickness and thickness
        else makeup
    )


def _substances(element: Element, names: list[str], thickness: float | None) -> list[Substance]:
    plain = [substance_named(name) for name in names]
    if any(substance.family in BEARING for substance in plain):
        return plain
    widths = [layer.thickness or thickness or LEAST_CORE for layer in element.layers] or [0.0]
    # A screed, however thick, is no slab.
    least = 0.16 if element.kind == "slab" else LEAST_CORE
    return [
        substance_named(name, width >= least) for name, width in zip(names, widths, strict=True)
    ]


def _widths(
    element: Element, substances: list[Substance], thickness: float | None
) -> tuple[list[float], str]:
    """Each layer's share of the body."""
    given = [layer.thickness or 0.0 for layer in element.layers]
    if not any(given) and all(layer.share for layer in element.layers):
        given = [layer.share or 0.0 for layer in element.layers]
    if len(substances) == 1:
        return [1.0], ""
    if any(given):
        return [width / sum(given) for width in given], ""
    cores = [s.family in BEARING for s in substances]
    if not any(cores):
        cores = [s == UNKNOWN for s in substances]
    if not any(cores):
        return [1 / len(cores)] * len(cores), ""
    coat = min(_COAT / thickness, 0.5 / len(cores)) if thickness else 0.0
    rest = (1 - coat * cores.count(False)) / cores.count(True)
    guess = f"its layers have no thickness, so each coat is taken as {_COAT * 1000:.0f} mm"
    return [rest if core else coat for core in cores], guess if thickness else ""


def _claim(substance: Substance, share: float, thickness: float | None) -> tuple[int, float]:
    """How strong a layer's claim is to be the core."""
    solid = share * (substance.family not in ("air", "insulation"))
    if thickness is None or share * thickness >= LEAST_CORE:
        return {"concrete": 3, "masonry": 2, "unknown": 1}.get(substance.family, 0), solid
    return 0, solid


def _solid_share(substance: Substance, share: float, thickness: float | None) -> float:
    skin = _SKIN.get(substance.family)
    return min(share, skin / thickness) if skin and thickness else share
