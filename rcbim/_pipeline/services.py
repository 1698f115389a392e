"""A design with the pipes, ducts and openings that run through its members."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from rcbim._building.model import Building
from rcbim._core.outcome import Outcome, merged
from rcbim._core.results import Design
from rcbim._core.services import Service
from rcbim._design.crossings import crossings_of, remarks_on
from rcbim._ifc.services import read_services
from rcbim._ifc.source import Source

# Services further than this from every member belong to another building, or another origin.
_FAR = 10.0


def with_services(design: Design, building: Building, sources: Sequence[Source]) -> Design:
    """The first source is the model itself."""
    services, said = list[Service](), []
    for source in sources:
        own, lost = read_services(source, own=source is sources[0])
        services += own
        if lost:
            said.append(f"In {source.name}, {lost} pipes, ducts or openings have no usable body.")
        if source is not sources[0]:
            said.append(_about(source.name, own, design, building))
    found = crossings_of(building, design.outcome.proposed, services)
    outcome = merged([design.outcome, remarks_on(found), Outcome(assumptions=tuple(said))])
    # Whoever asked for a file to be tried must not miss that it was not.
    first = sorted(outcome.assumptions, key=lambda text: text not in said)
    return replace(
        design, outcome=replace(outcome, assumptions=tuple(first)), crossings=tuple(found)
    )


def _about(name: str, services: Sequence[Service], design: Design, building: Building) -> str:
    if not services:
        return f"{name} holds no pipe, duct or opening, so nothing was tried against it."
    nodes = building.axes.to_world(np.array([node.point for node in design.analytical.nodes]))
    low, high = nodes.min(axis=0) - _FAR, nodes.max(axis=0) + _FAR
    corners = ((one.triangles.min(axis=(0, 1)), one.triangles.max(axis=(0, 1))) for one in services)
    if not any((first < high).all() and (last > low).all() for first, last in corners):
        return f"{name} lies away from the building: export both on the same coordinates."
    return (
        f"The {len(services)} pipes, ducts and openings of {name} were tried against the members."
    )
