"""What the design of stairs and ramps asks of a code."""

from typing import Protocol

from rcbim._codes.concrete import ConcreteRules


class StairRules(Protocol):
    @property
    def concrete(self) -> ConcreteRules: ...
