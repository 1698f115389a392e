"""A country's standards, as one value that the pipeline passes on."""

from collections.abc import Callable
from dataclasses import dataclass

from rcbim._codes.bracing import BracingRules
from rcbim._codes.concrete import ConcreteRules
from rcbim._codes.footings import FootingRules
from rcbim._codes.loads import LoadRules
from rcbim._codes.masonry import MasonryRules
from rcbim._codes.seismic import SeismicRules
from rcbim._codes.slabs import SlabRules
from rcbim._codes.stairs import StairRules
from rcbim._codes.walls import WallRules
from rcbim._core.materials import Concrete, Masonry
from rcbim._project.settings import Override


@dataclass(frozen=True)
class Rules:
    loads: LoadRules
    seismic: SeismicRules
    concrete: ConcreteRules
    # None where rcbim does not cover that country's rules. Such walls are listed as not checked.
    masonry: MasonryRules | None
    bracing: BracingRules | None
    walls: WallRules
    slabs: SlabRules
    stairs: StairRules
    footings: FootingRules
    # What was taken for the site, and for the loads, in words.
    site_remarks: tuple[str, ...]
    load_remarks: tuple[str, ...]


@dataclass(frozen=True)
class Code:
    # From the strength, or the kind of unit, that an element's names suggest.
    concrete: Callable[[float | None], Concrete]
    masonry: Callable[[str], Masonry]
    # What a wall of a forbidden unit would be rebuilt in.
    usual_masonry: Masonry
    # From an override's own f'c or masonry unit, if it has one.
    stated: Callable[[Override], Concrete | Masonry | None]
    describe: Callable[[Concrete | Masonry], str]
    # Needs the site, which recognition can do without.
    rules: Callable[[], Rules]
