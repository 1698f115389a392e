"""The bars of a two-storey frame of three bays, measured without the designer's geometry."""

from dataclasses import replace

import numpy as np
import pytest
from scipy.spatial import cKDTree

from rcbim._design.fixing import detail
from rcbim._detailing.paths import cut_length
from tests.concrete.frames import FC, FY, RULES, bars_at, design, failed, grid, points_of


@pytest.fixture(scope="module")
def frame():
    model, actions = grid(bays=(3, 1))
    outcome = design(model, actions, "frames")
    # As starters would let them, the lowest bars begin above the ground's cover.
    return model, actions, detail(model, replace(outcome), RULES)


def along(sets):
    """Points every 4 mm on the long legs."""
    legs = (leg for one in sets for p in points_of(one) for leg in zip(p, p[1:], strict=False))  # noqa: RUF007
    lengths = ((a, b, np.linalg.norm(b - a)) for a, b in legs)
    return np.concatenate([np.linspace(a, b, int(n / 0.004)) for a, b, n in lengths if n > 0.6])


def test_beam_bars_pass_column_bars_and_one_another(frame):
    main = [one for one in frame[2].bars if one.role == "main"]
    groups = [[one for one in main if one.key.startswith(kind)] for kind in ("C", "B0", "B1")]
    for first, second in ((0, 1), (0, 2), (1, 2)):
        gap = (
            cKDTree(along(groups[first]))
            .query(along(groups[second]), distance_upper_bound=0.1)[0]
            .min()
        )
        radii = sum(min(one.bar.diameter for one in groups[n]) / 2 for n in (first, second))
        assert gap >= radii - 0.003
    assert not failed(frame[2]) & {"detailing.clash", "detailing.spacing"}


def test_the_bars_at_every_section_resist_its_envelope(frame):
    model, actions, outcome = frame
    counts = set()
    for beam in (one for one in model.beams if one.key.startswith("B0") and one.axis.start[1] == 0):
        forces = actions[beam.key]
        dead, live, quake = forces.dead[:, 4], forces.live[0, :, 4], forces.quake[0, :, 4]
        steady = np.array([1.4 * dead + 1.7 * live, 1.25 * (dead + live), 0.9 * dead])
        sway = np.array([0 * quake, quake, quake])
        for face, moments in ("bottom", steady + sway), ("top", sway - steady):
            for at, moment in zip(forces.at, moments.max(axis=0), strict=True):
                areas, heights = bars_at(outcome, face, beam.axis.start[0] + at, 0, beam.level).T
                down, pull = beam.top - np.average(heights, weights=areas), areas.sum() * FY
                d = 0.5 - down if face == "top" else down
                assert 0.9 * pull * (d - pull / (0.85 * FC * 0.3) / 2) >= moment
                counts.add((face, len(areas)))
    assert len(counts) > 2


def overlaps(stretches):
    ordered = sorted(stretches)
    return [(b[0], a[1]) for a, b in zip(ordered, ordered[1:], strict=False) if b[0] < a[1]]  # noqa: RUF007


def test_beam_bars_lap_away_from_the_hinges(frame):
    pieces = [
        one for one in frame[2].bars if one.key.startswith("B0.0.0.1/") and "piece" in one.key
    ]
    assert max(cut_length(one.path, one.bend_radius) for one in frame[2].bars) <= 9
    for face in ("top-1/", "bottom-1/"):
        own = [one for one in pieces if face in one.key]
        laps = overlaps(
            {(points_of(one)[0, :, 0].min(), points_of(one)[0, :, 0].max()) for one in own}
        )
        assert laps
        for low, high in laps:
            # E.060 21.5.2.3: two depths from the faces, which are 0.25 m from axes 5 m apart.
            assert 1.25 - 1e-3 <= low % 5 < high % 5 <= 3.75 + 1e-3
            assert high - low >= 1.3 * 34.9 * own[0].bar.diameter


def test_column_bars_pass_the_floor_and_lap_in_the_middle_half(frame):
    main = [one for one in frame[2].bars if one.role == "main" and one.key.startswith("C1.0.")]
    heights = {
        (p[:, 2].min().round(3), p[:, 2].max().round(1)) for one in main for p in points_of(one)
    }
    lower, upper = min(heights), max(heights)
    assert 3 + 2.5 / 4 <= upper[0] < lower[1] <= 3 + 2.5 * 3 / 4 + 0.05
    assert upper[1] > 5.8
