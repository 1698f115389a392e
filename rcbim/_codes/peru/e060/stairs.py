"""E.060 for stairs and ramps."""

from dataclasses import dataclass

from rcbim._codes.peru.e060.rules import E060


@dataclass(frozen=True)
class E060Stairs:
    concrete: E060
