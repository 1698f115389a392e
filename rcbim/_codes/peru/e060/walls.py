"""E.060 for concrete walls."""

from dataclasses import dataclass

from rcbim._codes.peru.e060.rules import E060


@dataclass(frozen=True)
class E060Walls:
    concrete: E060
