"""What a country's code offers, without loading its clauses."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING

from rcbim._core.units import Unit
from rcbim._project.settings import Project

if TYPE_CHECKING:
    from rcbim._codes.code import Code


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
    display: Mapping[Unit, tuple[str, float]]
    # Checks the project's editions and materials, and gives the rules that it selects.
    load: Callable[[Project], "Code"]
