"""E.070 chapter 9, with the forces of E.030 on what bears nothing."""

from dataclasses import dataclass

from rcbim._codes.peru.e030.rules import E030
from rcbim._codes.peru.e060.rules import E060
from rcbim._codes.peru.e070.rules import E070


@dataclass(frozen=True)
class E070Bracing:
    masonry: E070
    seismic: E030
    concrete: E060
