"""All that one run of the density command finds."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from rcbim._core.results import Density, StoreyDensity


@dataclass(frozen=True)
class DensityStudy:
    # Under the project's edition, which gives the verdict.
    density: Density
    # Whether any masonry wall bears.
    masonry: bool
    # Element names by GlobalId, for people to read.
    names: dict[str, str]
    # Under every edition of the masonry code, where they are compared.
    editions: dict[str, Density] = field(default_factory=dict)


def weakest(storeys: Iterable[StoreyDensity]) -> StoreyDensity | None:
    """The one with least to spare, in either direction."""
    return min(storeys, key=lambda s: min(s.x.density, s.y.density) - s.required, default=None)
