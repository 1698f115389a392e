"""Small frames with forces from statics, for the tests of the concrete designers."""

from itertools import pairwise

import numpy as np
from shapely import box

from rcbim._building.model import Beam, BeamEnd, Building, Column, Floor, Level, Segment, Storey
from rcbim._codes.peru.e060.rules import E060, concrete, steel
from rcbim._core.actions import MY, MZ, VY, VZ, Actions, N
from rcbim._core.axes import Axes
from rcbim._core.units import KGF_CM2
from rcbim._design.concrete.frame import Frame
from rcbim._design.context import FrameContext, StoreyStability

FC, FY = 210 * KGF_CM2, 4200 * KGF_CM2
RULES = E060(steel(FY))
HEIGHT = 3.0


def column(key="C", at=(0.0, 0.0), size=(0.4, 0.4), storey=1, below=(), height=HEIGHT, joint=0.5):
    (x, y), (along, across), top = at, size, storey * height
    plan = box(x - along / 2, y - across / 2, x + along / 2, y + across / 2)
    levels = top - height, top, top - joint
    return Column(key, key, key, storey, plan, at, 0.0, size, True, *levels, concrete(FC), below)


def beam(ends, key="B", start=(0.0, 0.0), end=(5.4, 0.0), size=(0.3, 0.5), level=1):
    return Beam(
        key, key, key, level, Segment(start, end), *size, level * HEIGHT, concrete(FC), ends
    )


def on(support, key="", depth=0.4, next_span=""):
    return BeamEnd(support, key, depth / 2, depth, next_span)


def beam_actions(member, dead=0.0, live=0.0, quake=0.0, fixed=True, stations=9):
    """Uniform loads on the clear span, fixed-ended or simple, and equal quake end moments."""
    span = member.clear_span
    x = np.linspace(0, span, stations)
    unit, sway = np.zeros((2, stations, 6))
    unit[:, MY], unit[:, VZ] = x * (span - x) / 2 - fixed * span**2 / 12, span / 2 - x
    sway[:, MY], sway[:, VZ] = abs(1 - 2 * x / span), 2 / span
    return Actions(
        member.ends[0].face + x, dead * unit, live * unit[None], quake * sway[None], ("X",)
    )


def column_actions(member, dead=0.0, moments=(0.0, 0.0), quake=(0.0, 0.0, 0.0)):
    """Dead axial load and end moments in MY; the quake's (N, MY, MZ), in double curvature."""
    clear = member.clear_top - member.bottom
    gravity, sway = np.zeros((2, 2, 6))
    gravity[:, N], gravity[:, MY], gravity[:, VZ] = dead, moments, (moments[1] - moments[0]) / clear
    sway[:, [N, MY, MZ]] = quake
    sway[:, [VZ, VY]] = 2 * np.array(quake[1:]) / clear
    return Actions(np.array([0.0, clear]), gravity, np.zeros((1, 2, 6)), sway[None], ("X",))


def building(columns=(), beams=(), piers=(), floors=True):
    count = max([1, *(one.storey for one in columns)])
    keys = frozenset(one.key for one in (*columns, *beams))
    return Building(
        "test",
        "building",
        Axes(),
        tuple(Level(n, "", "", n * HEIGHT) for n in range(count + 1)),
        tuple(Storey(n + 1, "", "", n * HEIGHT, (n + 1) * HEIGHT, 100.0) for n in range(count)),
        piers=tuple(piers),
        columns=tuple(columns),
        beams=tuple(beams),
        floors=(Floor(1, box(0, 0, 1, 1), keys),) if floors else (),
    )


def design(model, actions, system="walls", share=1.0, index=0.0, minimums=None):
    systems = (system, system) if isinstance(system, str) else system
    stability = {one.index: StoreyStability((index, index), (0.0, 0.0)) for one in model.storeys}
    context = FrameContext(systems, (share, share), stability, minimums or {})
    return design_frame(model, actions, context)


def design_frame(model, actions, context):
    frame = Frame(model, actions, context, RULES)
    frame.settle()
    return frame.outcome()


def grid(bays=(2, 2), storeys=2, column_size=(0.5, 0.5), beam_size=(0.3, 0.5), span=5.0):
    """A regular frame and its forces, which grow towards the ground."""
    points = [(i, j) for i in range(bays[0] + 1) for j in range(bays[1] + 1)]
    columns, beams, actions = [], [], {}
    for level in range(1, storeys + 1):
        over = storeys - level + 1
        for i, j in points:
            below = (f"C{i}.{j}.{level - 1}",) if level > 1 else ()
            at, key = (i * span, j * span), f"C{i}.{j}.{level}"
            columns.append(column(key, at, column_size, level, below, joint=beam_size[1]))
            quake = (20e3 * over, 40e3 * over**0.5, 12e3 * over**0.5)
            actions[key] = column_actions(columns[-1], 200e3 * over, (-10e3, 10e3), quake)
            for way, (di, dj) in enumerate(((1, 0), (0, 1))):
                if (i + di, j + dj) not in points:
                    continue
                before = f"B{way}.{i - di}.{j - dj}.{level}" if (i - di, j - dj) in points else ""
                after = f"B{way}.{i + di}.{j + dj}.{level}"
                after = after if (i + 2 * di, j + 2 * dj) in points else ""
                ends = (
                    on("column", key, column_size[way], before),
                    on("column", f"C{i + di}.{j + dj}.{level}", column_size[way], after),
                )
                end = (i + di) * span, (j + dj) * span
                beams.append(beam(ends, f"B{way}.{i}.{j}.{level}", at, end, beam_size, level))
                actions[beams[-1].key] = beam_actions(beams[-1], 20e3, 5e3, 35e3 * over**0.5)
    return building(columns, beams), actions


def check(outcome, id, guid=None):
    (found,) = (one for one in outcome.checks if one.id == id and guid in (None, one.guid))
    return found


def failed(outcome):
    return {one.id for one in outcome.checks if not one.passes}


def bar_sets(outcome, guid, name):
    return [bars for bars in outcome.bars if bars.key.startswith(f"{guid}/{name}")]


def points_of(bars):
    """(bars, corners, 3) in building coordinates."""
    local = np.array(bars.offsets)[:, None] + np.array(bars.path)
    cos, sin = np.cos(bars.angle), np.sin(bars.angle)
    return local @ np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]]) + bars.origin


def bars_at(outcome, face, x, y=0.0, level=1):
    """(area, height) of each top or bottom bar that passes that x, in the beam along that y."""
    found = []
    for bars in (one for one in outcome.bars if f"/{face}-" in one.key):
        for points in points_of(bars):
            legs = pairwise(points)
            heights = [a[2] for a, b in legs if a[0] < x < b[0] and abs(a[1] - y) < 0.3]
            if heights and 0 < level * HEIGHT - heights[0] < 1:
                found.append((bars.bar.area, heights[0]))
    return np.array(found)
