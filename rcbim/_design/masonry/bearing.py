"""Point loads on masonry: the ends of beams and of lintels."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from rcbim._building.confinement import Placed, Span
from rcbim._building.model import Building, Pier
from rcbim._codes.masonry import MasonryRules
from rcbim._core.actions import VZ, Actions
from rcbim._core.checks import Check
from rcbim._core.materials import Masonry


def bearing_area(
    pier: Pier, at: float, width: float, row: Iterable[Placed], rules: MasonryRules
) -> float:
    """Under a load of that width along the pier, with the columns there transformed to masonry."""
    half = rules.bearing_length(width, pier.thickness) / 2
    loaded = Span(at - half, at + half).within(pier.length)
    length = max(loaded.length, min(width, pier.length))
    for span, post in row:
        stiffer = post.concrete.modulus / pier.material.modulus - 1
        length += stiffer * max(min(span.high, loaded.high) - max(span.low, loaded.low), 0.0)
    return length * pier.thickness


def beam_bearings(
    building: Building,
    rows: Mapping[str, Sequence[Placed]],
    actions: Mapping[str, Actions],
    rules: MasonryRules,
) -> dict[str, list[Check]]:
    """By pier key, and empty for any other. Spans that meet at one place load it together."""
    piers = {pier.key: pier for pier in building.piers}
    loads: dict[str, list[tuple[float, float, float]]] = defaultdict(list)
    for beam in building.beams:
        clear, forces = beam.clear_axis, actions.get(beam.key)
        for end, tip, station in zip(beam.ends, (clear.start, clear.end), (0, -1), strict=True):
            if forces and (pier := piers.get(end.key)):
                shears = forces.dead[station, VZ] + forces.live[:, station, VZ]
                width = beam.width * beam.axis.sine_to(pier.axis)
                loads[pier.key].append((pier.axis.locate(tip)[0], width, float(abs(shears).max())))
    found = defaultdict(list)
    for key, ends in loads.items():
        if isinstance(material := (pier := piers[key]).material, Masonry):
            for at, width, _ in ends:
                reach = rules.bearing_length(width, pier.thickness) / 2
                load = sum(force for other, _, force in ends if abs(other - at) < reach)
                area = bearing_area(pier, at, width, rows[key], rules)
                found[key].append(rules.bearing("masonry", load, area, material))
    return found
