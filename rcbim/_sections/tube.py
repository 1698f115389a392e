"""A cracked rectangular section in torsion, as a thin tube on the centre line of its hoops."""

from typing import NamedTuple


class Tube(NamedTuple):
    width: float
    depth: float

    @property
    def area(self) -> float:
        return self.width * self.depth

    @property
    def perimeter(self) -> float:
        return 2 * (self.width + self.depth)

    def shear_flow(self, torque: float) -> float:
        """Round 85 % of its area. With struts at 45°, it is also the pull per metre each way."""
        return torque / (2 * 0.85 * self.area)

    def stress(self, torque: float) -> float:
        """On a wall as thick as its area over its perimeter."""
        return self.shear_flow(torque) * self.perimeter / self.area
