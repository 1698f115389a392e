"""What the design of masonry out of its plane asks of a code."""

from typing import Protocol

from rcbim._codes.concrete import ConcreteRules


class BracingRules(Protocol):
    @property
    def concrete(self) -> ConcreteRules: ...
