"""Short marks by which plans and tables name the walls: X1, X2, … and Y1, Y2, …"""

from rcbim._building.model import Building, Pier


def wall_marks(building: Building) -> dict[str, str]:
    """By pier key. Piers that stand over one another share a mark."""

    def spot(pier: Pier) -> tuple[str, float, float]:
        (x, y), (cos, sin) = (round(v + 0.013, 1) for v in pier.axis.centre), pier.axis.direction
        return ("X", y, x) if abs(cos) >= abs(sin) else ("Y", x, y)

    spots = sorted({spot(pier) for pier in building.piers})
    marks = {
        one: f"{axis}{number}"
        for axis in "XY"
        for number, one in enumerate((one for one in spots if one[0] == axis), 1)
    }
    return {pier.key: marks[spot(pier)] for pier in building.piers}
