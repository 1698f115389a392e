"""Seismic design of concrete and confined masonry, from an IFC and back into it.

The names in `__all__` are the public API. Everything with a leading underscore may change.
"""

from rcbim._api.commands import density, design, inspect
from rcbim._api.member import MemberResult, member
from rcbim._api.results import DensityResult, DesignResult, InspectResult
from rcbim._core.errors import InputError
from rcbim._core.version import __version__

__all__ = [
    "DensityResult",
    "DesignResult",
    "InputError",
    "InspectResult",
    "MemberResult",
    "__version__",
    "density",
    "design",
    "inspect",
    "member",
]
