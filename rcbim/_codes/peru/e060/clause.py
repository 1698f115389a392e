"""How the clauses of E.060 become checks, and the two forms of √f'c that they use."""

import math

from rcbim._codes.citing import Book
from rcbim._core.units import KGF_CM2, MPA

CODE = "E.060-2009"

_BOOK = Book(CODE)
strength, rule = _BOOK.strength, _BOOK.rule
# 11.1.2 and 12.1.2 cap √f'c at 8.3 MPa.
_LARGEST_FC = 8.3**2 * MPA


def root_mpa(fc: float) -> float:
    """√f'c as the main text writes it, in MPa, as a stress."""
    return math.sqrt(min(fc, _LARGEST_FC) * MPA)


def root_kgf(fc: float) -> float:
    """√f'c as annex II writes it, in kgf/cm², as a stress."""
    return math.sqrt(min(fc, _LARGEST_FC) * KGF_CM2)
