"""Design of one rib, as a continuous beam on simple supports."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from rcbim._analysis.spans import Effects, solve
from rcbim._building.shapes import Interval
from rcbim._codes.concrete import Rectangle, Sag, Span
from rcbim._codes.slabs import Rib, SlabRules
from rcbim._core.arrays import Floats
from rcbim._core.checks import Check
from rcbim._core.materials import Concrete
from rcbim._design.concrete.choice import choose, or_waiver, passes
from rcbim._design.slabs.cases import Cases
from rcbim._design.slabs.deck import LEAST_OVERHANG
from rcbim._design.slabs.ribs import Run
from rcbim._sections.elastic import Tee

# Of a span's simple moment, at an end that is cast into its support: w·l²/24.
_END_FIXITY = 1 / 3
# Against deflection, bottom steel grows to at most this many times what strength needs.
_MOST_STIFFENING = 2.2


class Bay(NamedTuple):
    """A span or an overhang: its pieces, and the stretch between the faces of its supports."""

    pieces: slice
    clear: Interval
    # Indices of the supports at its ends; None at a free end.
    ends: tuple[int | None, int | None]

    @property
    def length(self) -> float:
        return self.clear[1] - self.clear[0]

    @property
    def overhang(self) -> bool:
        return None in self.ends


class Top(NamedTuple):
    rib: Rib
    extent: Interval


@dataclass(frozen=True, eq=False)
class RibForces:
    """Arrays run over the pieces. Case 1 is the vertical quake on overhangs."""

    run: Run
    cases: Cases

    @cached_property
    def _held(self) -> np.ndarray:
        centres = np.array([sum(one) / 2 for one in self.run.supports])
        return np.asarray(np.abs(self.run.nodes - centres[:, None]).argmin(axis=1))

    @cached_property
    def bays(self) -> list[Bay]:
        run, marks = self.run, [0, *self._held.tolist(), len(self.run.nodes) - 1]
        faces = [run.extent[0], *np.ravel(run.supports).tolist(), run.extent[1]]
        ends = [None, *range(len(run.supports)), None]
        every = zip(pairwise(marks), faces[::2], faces[1::2], pairwise(ends), strict=True)
        found = [Bay(slice(*nodes), (first, last), held) for nodes, first, last, held in every]
        return [bay for bay in found if not bay.overhang or bay.length > 0.12]

    @cached_property
    def middles(self) -> Floats:
        return (self.run.nodes[:-1] + self.run.nodes[1:]) / 2

    def effects(self, rigidity: Floats) -> Effects:
        dead, live = self.run.loads
        loads = np.zeros((2 + len(self.bays), len(dead)))
        loads[0] = dead
        for row, bay in enumerate(self.bays, 2):
            loads[row, bay.pieces] = live[bay.pieces]
            loads[1, bay.pieces] = self.cases.vertical_quake(dead, live)[bay.pieces] * bay.overhang
        return solve(self.run.nodes, rigidity, self._held, np.zeros(0, int), loads)

    @cached_property
    def _even(self) -> Effects:
        return self.effects(np.ones(len(self.middles)))

    def parts(self, effect: str, sign: int, at: Floats) -> Floats:
        """Of the moments or the shears, at any stations."""
        ends, nodes = getattr(self._even, effect), self.run.nodes
        piece = np.clip(np.searchsorted(nodes, at) - 1, 0, len(nodes) - 2)
        far = (at - nodes[piece]) / np.diff(nodes)[piece]
        return self.cases.parts(
            sign * ((1 - far) * ends[:, piece, 0] + far * ends[:, piece, 1]).T, 1
        )

    def peak(self, effect: str, sign: int, at: Floats) -> tuple[float, float, str]:
        """Factored and in service, with the name of the combination."""
        parts = self.parts(effect, sign, at)
        values, by = self.cases.factored(parts)
        service = float(parts[:2].sum(axis=0).max(initial=0.0))
        return float(values.max()), service, self.cases.name(by[values.argmax()])

    def stations(self, bay: Bay, margin: float = 0.0) -> Floats:
        """From that far past the faces of its supports."""
        margin = min(margin, bay.length / 2)
        first, last = (margin * (end is not None) for end in bay.ends)
        return np.linspace(bay.clear[0] + first, bay.clear[1] - last, int(bay.length / 0.05) + 2)

    def simple_moment(self, bay: Bay) -> float:
        loads = [*self.run.loads[:, bay.pieces] @ np.diff(self.run.nodes)[bay.pieces], 0.0]
        return float(self.cases.factored(np.array(loads)).values) * bay.length / 8


@dataclass(frozen=True, eq=False)
class RibSteel:
    """`fragile` tells whether walls stand on a stretch."""

    forces: RibForces
    shape: Tee
    concrete: Concrete
    fragile: Callable[[Interval], bool]
    rules: SlabRules
    # Of the top bars, which may lie under the topping's mesh.
    top_cover: float

    def _options(self, sagging: bool) -> list[Rib]:
        """Lightest first. Each bar has 5 cm of the web to itself."""
        most = max(round(self.shape.width / 0.05), 1)
        depth = self.shape.depth - (self.rules.cover if sagging else self.top_cover)
        found = [
            Rib(self.shape, self.concrete, bar, number, depth - bar.diameter / 2)
            for bar in self.rules.bars[1:4]
            for number in range(max(most // 2, 1), most + 1)
        ]
        return sorted(found, key=lambda rib: rib.area * (1 + 0.05 * rib.number))

    def _flexure(
        self, rib: Rib, sagging: bool, moment: tuple[float, float, str]
    ) -> Iterator[Check]:
        flexure, *rest = self.rules.rib_checks(rib, sagging, *moment[:2])
        yield from (flexure.under(moment[2]), *rest)

    def _lightest(self, sagging: bool, moment: tuple[float, float, str]) -> Rib:
        return choose(self._options(sagging), lambda rib: self._flexure(rib, sagging, moment))

    @cached_property
    def sagging(self) -> list[tuple[float, float, str]]:
        return [self.forces.peak("moments", 1, self.forces.stations(b)) for b in self.forces.bays]

    @cached_property
    def hogging(self) -> list[tuple[float, float, str]]:
        """At the faces of each support."""
        forces, found = self.forces, []
        for index, faces in enumerate(forces.run.supports):
            factored, service, name = forces.peak("moments", -1, np.array(faces))
            spans = [bay for bay in forces.bays if index in bay.ends and not bay.overhang]
            least = _END_FIXITY * max(map(forces.simple_moment, spans), default=0.0)
            found.append((max(factored, least), service, name))
        return found

    @cached_property
    def tops(self) -> list[Top]:
        """Over each support, and on past the last point that can hog."""
        forces, found = self.forces, []
        for index, (support, moment) in enumerate(
            zip(forces.run.supports, self.hogging, strict=True)
        ):
            rib, (first, last) = self._lightest(False, moment), support
            developed = self.rules.concrete.development(rib.bar, self.concrete.fc)
            for bay in (bay for bay in forces.bays if index in bay.ends):
                at = forces.stations(bay)[:: 1 if bay.ends[0] == index else -1]
                hogs = forces.cases.factored(forces.parts("moments", -1, at)).values > 0
                reach = abs(at[hogs.argmin()] - at[0]) + self.rules.past_cut_off(rib, bay.length)
                reach = (
                    bay.length
                    if hogs.all() or bay.overhang
                    else max(reach, developed, bay.length / 5)
                )
                reach = math.ceil(reach / 0.05) * 0.05
                first, last = (
                    (first, support[1] + reach)
                    if bay.ends[0] == index
                    else (support[0] - reach, last)
                )
            found.append(
                Top(rib, (max(first, forces.run.extent[0]), min(last, forces.run.extent[1])))
            )
        return found

    @cached_property
    def bottoms(self) -> list[Rib]:
        """Of each bay: what strength needs, and more where that mends its deflection."""
        found = [self._lightest(True, moment) for moment in self.sagging]
        for index, least in enumerate(found):
            heavier = [
                r
                for r in self._options(True)
                if least.area <= r.area <= _MOST_STIFFENING * least.area
            ]
            for rib in (r for r in heavier if passes(self._flexure(r, True, self.sagging[index]))):
                if passes(self._deflections([*found[:index], rib, *found[index + 1 :]], index)):
                    found[index] = rib
                    break
        return found

    def _inertia(self, rib: Rib, moment: float) -> float:
        bars = [(rib.area, rib.d)]
        return self.rules.concrete.effective_inertia(self.shape, self.concrete, bars, moment)

    def _deflections(self, bottoms: list[Rib], index: int) -> list[Check]:
        forces, concrete, bay = self.forces, self.rules.concrete, self.forces.bays[index]
        if bay.length < LEAST_OVERHANG:
            return []
        inertias = np.full(len(forces.middles), self.shape.inertia)
        over = [
            self._inertia(top.rib, -moment[1])
            for top, moment in zip(self.tops, self.hogging, strict=True)
        ]
        for one, rib, moment in zip(forces.bays, bottoms, self.sagging, strict=True):
            ends, middle = (
                [over[end] for end in self._continuous(one)],
                self._inertia(rib, moment[1]),
            )
            inertias[one.pieces] = ends[0] if one.overhang else concrete.span_inertia(middle, ends)
        moved = forces.effects(self.concrete.modulus * inertias).deflections.T
        dead, live, _ = forces.cases.parts(moved[bay.pieces.start : bay.pieces.stop + 1], 1).max(
            axis=1
        )
        fragile = self.fragile(bay.clear)
        own = forces.cases.concrete_weight * self.shape.area
        early = min(own / max(float(forces.run.loads[0, bay.pieces].mean()), 1e-9), 1.0)
        sag = Sag(bay.length, dead, live, fragile=fragile, early=early)
        checks = concrete.deflection_checks("rib", sag)
        centres = float(np.diff(forces.run.nodes)[bay.pieces].sum())
        span = Span(centres, bay.length, len(self._continuous(bay)), bay.overhang, braced=True)
        web = Rectangle(
            "beam", self.shape.width, self.shape.depth, self.concrete, concrete.steel, "none"
        )
        return or_waiver(
            checks, None if fragile else replace(concrete.beam_depth(web, span), id="rib.depth")
        )

    def _continuous(self, bay: Bay) -> list[int]:
        others = {end for one in self.forces.bays if one is not bay for end in one.ends}
        return [end for end in bay.ends if end is not None and end in others]

    @cached_property
    def shears(self) -> list[tuple[list[Check], float]]:
        """For each bay: its checks, and how far from a face the fillers must be left out."""
        forces, found = self.forces, []
        rib = min((*self.bottoms, *(top.rib for top in self.tops)), key=lambda one: one.d)
        solid = rib._replace(shape=Tee(self.shape.width + self.shape.overhang, self.shape.depth))
        for bay in forces.bays:
            at = forces.stations(bay, rib.d)
            up, down = (forces.cases.factored(forces.parts("shears", sign, at)) for sign in (1, -1))
            sizes, by = (
                np.maximum(up.values, down.values),
                np.where(up.values > down.values, up.by, down.by),
            )
            faces = [face for face, end in zip(bay.clear, bay.ends, strict=True) if end is not None]
            gaps = np.abs(at[:, None] - faces).min(axis=1)
            beyond = gaps[sizes > self.rules.rib_shear(rib, 0.0).capacity]
            filled = min(float(np.ceil(beyond.max(initial=-0.1) / 0.1 + 0.5) * 0.1), bay.length / 4)
            checks = []
            for section, own in (solid, gaps <= filled), (rib, gaps > filled):
                if own.any():
                    peak = int(np.where(own, sizes, -1.0).argmax())
                    check = self.rules.rib_shear(section, float(sizes[peak]))
                    checks.append(check.under(forces.cases.name(by[peak])))
            found.append((checks, max(filled, 0.0)))
        return found

    @cached_property
    def checks(self) -> list[list[Check]]:
        """Of each bay."""
        found = []
        for index, bay in enumerate(self.forces.bays):
            own = [
                *self._flexure(self.bottoms[index], True, self.sagging[index]),
                *self.shears[index][0],
            ]
            for end in (end for end in bay.ends if end is not None):
                own += self._flexure(self.tops[end].rib, False, self.hogging[end])
            found.append([*own, *self._deflections(self.bottoms, index)])
        return found
