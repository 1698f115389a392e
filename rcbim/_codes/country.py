"""What a country's code offers, without loading its clauses."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import TYPE_CHECKING

from rcbim._core.units import CM2, KGF_CM2, KN, MM, MPA, TONF, Unit
from rcbim._project.settings import Project

if TYPE_CHECKING:
    from rcbim._codes.code import Code


Display = Mapping[Unit, tuple[str, float]]

_EVERYWHERE: Display = {"": ("", 1.0), "m": ("m", 1.0), "m2": ("m²", 1.0), "s": ("s", 1.0)}
IN_TONNES: Display = {
    **_EVERYWHERE,
    "m2 section": ("cm²", CM2),
    "N": ("tonf", TONF),
    "N.m": ("tonf·m", TONF),
    "N/m": ("tonf/m", TONF),
    "Pa": ("kgf/cm²", KGF_CM2),
}
IN_NEWTONS: Display = {
    **_EVERYWHERE,
    "m2 section": ("mm²", MM**2),
    "N": ("kN", KN),
    "N.m": ("kN·m", KN),
    "N/m": ("kN/m", KN),
    "Pa": ("MPa", MPA),
}
USES = (
    "housing",
    "hotel",
    "offices",
    "school",
    "hospital",
    "library",
    "assembly",
    "shops",
    "storage",
    "parking",
)
# Where the code has no table of them.
MASONRY_UNITS = ("solid-clay", "vertical-clay", "horizontal-clay", "concrete-block")


@dataclass(frozen=True)
class SiteKey:
    meaning: str
    # As TOML text, for the commented project file.
    example: str
    required: bool = False


@dataclass(frozen=True)
class Country:
    site_keys: Mapping[str, SiteKey]
    # The editions of each standard, the default first.
    editions: Mapping[str, tuple[str, ...]]
    masonry_units: tuple[str, ...]
    # The rows of its table of live loads.
    uses: tuple[str, ...]
    # The unit that people there read, as its label and its size in SI.
    display: Display
    # Checks the project's editions and materials, and gives the rules that it selects.
    load: Callable[[Project], "Code"]


def deferred(module: str) -> Callable[[Project], "Code"]:
    """Calls its `code_of`. The clauses bring numpy with them, which `--help` can do without."""
    return lambda project: import_module(module).code_of(project)
