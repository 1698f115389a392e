"""Foundations under ductile frames (part I chapter 9, part II chapter 6): see `FootingRules`."""

from dataclasses import dataclass

from rcbim._codes.aci.footings import AciFootings
from rcbim._codes.footings import Block
from rcbim._core.checks import Check
from rcbim._core.materials import Bar


@dataclass(frozen=True, eq=False)
class Footings(AciFootings):
    def anchorage_check(
        self, block: Block, bar: Bar, room: float, compressed: bool, side: float
    ) -> Check:
        """Part II 2.3.12.2: under a hinge it starts min(h/2, 8·db) inside."""
        inside = room - min(block.depth / 2, 8 * bar.diameter)
        checks = (
            super().anchorage_check(block, bar, inside, False, side),
            super().anchorage_check(block, bar, room, compressed, side),
        )
        return max(checks, key=lambda one: one.ratio)

    def tie_force(self, load: float, grip: float) -> float:
        """Part I 9.2.4.1."""
        return max(super().tie_force(load, grip), grip)
