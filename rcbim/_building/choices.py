"""What the engineer and the code decide before recognition starts."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from rcbim._core.materials import Concrete, Masonry
from rcbim._project.settings import Override


@dataclass(frozen=True)
class Choices:
    # From the strength stated in an element's names, if any.
    concrete: Callable[[float | None], Concrete]
    # From the kind of unit that its material's name suggests.
    masonry: Callable[[str], Masonry]
    # By GlobalId.
    overrides: Mapping[str, Override] = field(default_factory=dict)
    stated: Mapping[str, Concrete | Masonry] = field(default_factory=dict)
    # Name of the level at which the ground holds the building.
    seismic_base: str | None = None
