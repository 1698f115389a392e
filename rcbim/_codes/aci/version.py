"""What one code makes of ACI 318: its factors, its bars and its numbering."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from rcbim._codes.citing import Book
from rcbim._codes.concrete import Combination
from rcbim._core.errors import InputError
from rcbim._core.materials import Bar, Concrete, Steel
from rcbim._core.units import MM, MPA

# Sections of 2008 and 2011, as the editions of 2002 and 2005 number them.
_IN_2005 = {
    "8.12": "8.10",
    "8.13": "8.11",
    "10.10": "10.11–10.13",
    "10.14": "10.17",
    "11.2": "11.3",
    "11.4": "11.5",
    "11.5": "11.6",
    "11.6": "11.7",
    "11.7": "11.8",
    "11.9": "11.10",
    "11.10": "11.11",
    "11.11": "11.12",
    "21.1": "21.2",
    "21.5": "21.3",
    "21.6": "21.4",
    "21.7": "21.5",
    "21.9": "21.7",
    "21.11": "21.9",
    "21.12": "21.10",
}


class Phi(NamedTuple):
    flexure: float
    shear: float
    compression: float
    bearing: float
    plain: float
    joint: float = 0.85
    # Of a special wall or a diaphragm, whose shear strength may be under that of its hinge.
    brittle_shear: float = 0.60
    # Whether a column's rises with the strain of its bars, or else only under a small load.
    by_strain: bool = True


PHI = Phi(0.90, 0.75, 0.65, 0.65, 0.55)
PHI_OF_2008 = PHI._replace(plain=0.60)
# With 1.4D + 1.7L, and never with the lighter load factors.
OLDER_PHI = Phi(0.90, 0.85, 0.70, 0.70, 0.65, by_strain=False)


class Catalogue(NamedTuple):
    """Each from the smallest."""

    main: tuple[Bar, ...]
    ties: tuple[Bar, ...]
    mats: tuple[Bar, ...]
    toppings: tuple[Bar, ...]
    stock_length: float


class Covers(NamedTuple):
    frame: float = 40 * MM
    slab: float = 20 * MM
    # Cast in forms against the soil, and on it.
    buried: float = 50 * MM
    soil: float = 75 * MM


class Hooping(NamedTuple):
    """What the editions change in special frames."""

    # A beam's hoops are at most d/4, so many bar diameters, and this far apart.
    beam_diameters: int = 6
    beam_spacing: float = 150 * MM
    # Whether its hinge is 2·d long, and not 2·h.
    zone_by_d: bool = False
    column_zone: float = 450 * MM
    # The widest that a column's close legs earn its hoops.
    column_spacing: float = 150 * MM
    # Whether the core is measured to the outside of the hoop, or to its centre.
    outer_core: bool = True


@dataclass(frozen=True, eq=False)
class Version:
    book: Book
    catalogue: Catalogue
    phi: Phi = PHI
    covers: Covers = Covers()  # noqa: RUF009
    hooping: Hooping = Hooping()  # noqa: RUF009
    # Ec over √f'c, in MPa.
    modulus: float = 4700.0
    # Of a tied column's squash load.
    axial_cap: float = 0.80
    most_column_steel: float = 0.06
    # Vc over √f'c·b·d.
    shear_factor: float = 0.17
    # ld is fy·db/√f'c over the first up to that size of bar, and over the second above it.
    development: tuple[float, float, float] = (2.1, 1.7, 20 * MM)
    # Of the balanced steel, where that limits a beam's and not the strain of its bars.
    balanced_share: float | None = None

    def concrete(self, fc: float) -> Concrete:
        modulus = self.modulus * math.sqrt(fc * MPA)
        return Concrete(fc, modulus, modulus / 2.4)

    def steel(self, fy: float) -> Steel:
        if not 0 < fy <= 550 * MPA:
            raise InputError(
                f"{self.book.name} allows a yield stress of up to 550 MPa, and "
                f"{fy / MPA:.0f} MPa is given.",
                'Set materials.steel to that of the bars, usually "420 MPa".',
            )
        return Steel(fy, 200_000 * MPA)


@dataclass(frozen=True, eq=False)
class Clauses:
    """What the clauses of every topic share."""

    version: Version
    steel: Steel
    combinations: tuple[Combination, ...]

    @property
    def book(self) -> Book:
        return self.version.book

    @property
    def phi(self) -> Phi:
        return self.version.phi

    @property
    def tie_yield(self) -> float:
        """11.4.2."""
        return min(self.steel.fy, 420 * MPA)


def root(fc: float) -> float:
    """√f'c as a stress, within the 8.3 MPa of 11.1.2 and 12.1.2."""
    return min(math.sqrt(fc * MPA), 8.3 * MPA)


def sections_of_2005(clause: str) -> str:
    """Only the section is cited, since the numbers within it differ too."""
    sections = (".".join(one.split(".")[:2]) for one in clause.split(", "))
    return ", ".join(dict.fromkeys(_IN_2005.get(one, one) for one in sections))
