"""The project, parsed: SI numbers, and None wherever the engineer left the choice to rcbim."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from rcbim._core.roles import Role


@dataclass(frozen=True)
class Materials:
    concrete: float | None = None  # f'c
    steel: float | None = None  # fy
    masonry: str | None = None  # a name from the code's table
    masonry_fm: float | None = None
    masonry_vm: float | None = None


@dataclass(frozen=True)
class Loads:
    use: str | None = None  # a row of the code's table of live loads
    finishes: float | None = None
    live: float | None = None
    roof_live: float | None = None
    stair_live: float | None = None
    # Movable partitions, which are live load.
    partitions: float | None = None


@dataclass(frozen=True)
class Analysis:
    method: Literal["modal", "static"] = "modal"
    # Share of each joint taken as rigid.
    rigid_zones: float = 0.5
    # Name of the level at which the ground holds the building; storeys under it are basements.
    seismic_base: str | None = None
    # Whether the slab counts as the beams' flange in their stiffness.
    flanged_beams: bool = False
    # The least distance to a property line at which a neighbour can build.
    setback: float | None = None


@dataclass(frozen=True)
class MasonryOptions:
    # Whether concrete walls shorter than the code's least length count in the density.
    count_short_concrete_walls: bool = False
    # Whether construction joints of confining columns are cleaned and roughened.
    rough_joints: bool = False
    course: float = 0.10  # height of one course with its bed joint
    # Whether joints part sills, partitions and infills from the structure.
    isolated_partitions: bool = False


@dataclass(frozen=True)
class Soil:
    allowable_pressure: float | None = None
    # From which the allowable pressure is computed, where it is not given.
    cohesion: float | None = None
    friction_angle: float | None = None
    unit_weight: float | None = None
    kind: Literal["cohesive", "frictional"] | None = None
    # From the ground to the underside of the foundation.
    depth: float | None = None
    subgrade_modulus: float | None = None
    # What to propose where none is drawn.
    foundation: Literal["footings", "raft"] | None = None


@dataclass(frozen=True)
class Ribs:
    """Of ribbed slabs, which architects draw solid."""

    width: float = 0.10
    spacing: float = 0.40
    topping: float = 0.05


@dataclass(frozen=True)
class Output:
    bars: Literal["swept", "extruded"] = "swept"
    colour: Literal["utilisation", "verdict", "none"] = "utilisation"
    analysis_model: bool = True


@dataclass(frozen=True)
class Costs:
    # The path of the price list, as it was typed.
    prices: str | None = None
    # As a share of the direct cost.
    indirect: float | None = None
    currency: str | None = None
    # Of that currency, to one US dollar.
    per_dollar: float | None = None
    # Settles numbers such as 1.250 in the price list.
    decimal: Literal["point", "comma"] | None = None


@dataclass(frozen=True)
class Override:
    select: str
    role: Role | None = None
    material: Literal["concrete", "masonry"] | None = None
    slab_system: Literal["solid", "ribbed"] | None = None
    span: Literal["x", "y"] | None = None
    concrete: float | None = None  # f'c
    masonry: str | None = None  # a name from the code's table
    # Of the layer that bears, in a wall or slab.
    thickness: float | None = None
    # On slabs and stairs.
    finishes: float | None = None
    live: float | None = None
    # For storeys: the depth of a concrete slab to supply at each, where the model has none.
    floor: float | None = None


@dataclass(frozen=True)
class Project:
    code: str = "peru"
    lang: Literal["en", "es"] = "en"
    # The keys of these two belong to the code, which checks them. Values are as typed.
    editions: Mapping[str, str] = field(default_factory=dict)
    site: Mapping[str, str | float] = field(default_factory=dict)
    materials: Materials = Materials()
    loads: Loads = Loads()
    analysis: Analysis = Analysis()
    masonry: MasonryOptions = MasonryOptions()
    ribs: Ribs = Ribs()
    soil: Soil = Soil()
    output: Output = Output()
    budget: Costs = Costs()
    overrides: tuple[Override, ...] = ()
