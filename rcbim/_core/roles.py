"""The roles that an element can have."""

from typing import Literal, get_args

Role = Literal[
    "bearing-wall",  # masonry or concrete, in the stiffness model
    "partition",  # weighs on the floor under it
    "infill",  # a partition inside a concrete frame
    "parapet",
    "sill",  # a low wall under a window, between bearing piers
    "column",
    "confining-column",
    "post",  # a column that carries no floor
    "beam",
    "ring-beam",
    "slab",
    "light-floor",  # of timber or steel: weighs as drawn, is taken as a diaphragm, is not designed
    "ground-slab",  # on the soil: no load on the structure
    "footing",
    "stair",
    "roof",  # light or sloping: weighs, and is no diaphragm
    "finish",  # weighs, and needs no check
    "undesigned",  # steel, timber or an odd shape: weighs, and is listed as not checked
    "ignored",
]
ROLES: tuple[Role, ...] = get_args(Role)
STRUCTURAL: tuple[Role, ...] = (
    *("bearing-wall", "column", "confining-column", "beam", "ring-beam"),
    *("slab", "footing", "stair"),
)
