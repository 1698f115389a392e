"""What the design of concrete walls asks of a code."""

from typing import Protocol

from rcbim._codes.concrete import ConcreteRules


class WallRules(Protocol):
    @property
    def concrete(self) -> ConcreteRules: ...
