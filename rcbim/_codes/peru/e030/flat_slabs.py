"""Limits on buildings of flat slabs or slab-depth beams (E.060 21.8.2)."""

from rcbim._codes.peru.e060.clause import rule, strength
from rcbim._codes.seismic import FlatSlabs
from rcbim._core.checks import Check

# 21.8.1 speaks of buildings framed "fundamentally" so. With the deep edge beams that 21.8.2d
# asks for, the inner column of a floor of two bays by two takes a quarter of its load.
_FUNDAMENTAL = 0.20


def checks(building: FlatSlabs) -> list[Check]:
    if building.load_share <= _FUNDAMENTAL:
        return []
    name = "seismic.flat-slab"
    found = [
        rule(f"{name}-storeys", "21.8.2a", "N ≤ 5", building.storeys, 5, ""),
        rule(f"{name}-height", "21.8.2a", "hn ≤ 18 m", building.height, 18, "m"),
        rule(
            f"{name}-edge-beams",
            "21.8.2d",
            "No column on the perimeter lacks deep edge beams",
            building.bare_edge_columns,
            0,
            "",
        ),
    ]
    formula = "Walls take at least 80 % of each storey's shear"
    for axis, share, drift in zip("xy", building.wall_shares, building.drifts, strict=True):
        found += [
            rule(f"{name}-walls-{axis}", "21.8.2b", formula, 0.80, share, ""),
            strength(f"{name}-drift-{axis}", "21.8.2c", "Δ/h ≤ 0.005", drift, 0.005, ""),
        ]
    return found
