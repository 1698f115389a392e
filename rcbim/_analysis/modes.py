"""Modes and spectral loads of masses that move in plan, from the flexibility at those masses."""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse

from rcbim._core.arrays import Floats, Ints

# Modes are kept, longest first, until they move this share of the mass both ways...
_MASS_KEPT = 0.98
# ...but a building with no more modes than this keeps them all.
_ALWAYS_KEPT = 120
_NO_MASS = 1e-14


@dataclass(frozen=True, eq=False)
class Masses:
    """Bodies with three freedoms each (ux, uy, rz) at a reference point."""

    mass: Floats  # (bodies,)
    # About the vertical through the centre of mass.
    inertia: Floats  # (bodies,)
    reference: Floats  # (bodies, 2)
    centre: Floats  # (bodies, 2)

    def at_reference(self, forces: Floats) -> Floats:
        """Fx, Fy, Mz at the centres of mass, (bodies, 3, ...), moved to the reference points."""
        moved = forces.copy()
        dx, dy = (self.centre - self.reference).T
        moved[:, 2] += (dx * forces[:, 1].T - dy * forces[:, 0].T).T
        return moved

    def shifted(self, across: Floats, sizes: Floats, eccentricity: float) -> "Masses":
        """With each mass moved along the unit vector `across`, by a share of its size that way."""
        return replace(self, centre=self.centre + eccentricity * np.outer(sizes, across))

    def root(self) -> sparse.csc_array:
        """L, such that the mass matrix is L·Lᵀ, with a column for each freedom that has mass."""
        roots = np.sqrt(np.stack([self.mass, self.mass, self.inertia], axis=1))
        blocks = self.at_reference(roots[:, :, None] * np.eye(3))
        bodies = np.arange(len(blocks) + 1)
        whole = sparse.csc_array(sparse.bsr_array((blocks, bodies[:-1], bodies)))
        return whole[:, np.flatnonzero(roots.ravel() > 0)]


def masses_of(
    body: Ints, mass: Floats, centres: Floats, gyration: Floats, reference: Floats
) -> Masses:
    """Of lumps, each with its body and its squared radius of gyration about its own centre."""

    def summed(values: Floats) -> Floats:
        return np.bincount(body, values, len(reference)).astype(float)

    offset, total = centres - reference[body], summed(mass)
    firsts = np.stack([summed(mass * offset[:, d]) for d in (0, 1)], axis=1)
    shift = firsts / np.where(total > 0, total, 1.0)[:, None]
    polar = summed(mass * (gyration + (offset**2).sum(axis=1)))
    inertia = (polar - total * (shift**2).sum(axis=1)).clip(min=0)
    return Masses(total, inertia, reference, reference + shift)


def centre_of_rigidity(flexibility: Floats, reference: Floats, body: int) -> Floats:
    """The point at which a force on one body alone does not turn it."""
    under_x, under_y, under_torque = flexibility[3 * body + 2, 3 * body : 3 * body + 3]
    return np.asarray(reference[body] + np.array([-under_y, under_x]) / under_torque)


@dataclass(frozen=True, eq=False)
class Modes:
    periods: Floats  # (modes,), longest first
    # M·φ at the reference points, with φᵀ·M·φ = 1.
    inertia_forces: Floats  # (3 × bodies, modes)
    # For x, y, and a turn about the centre of the whole mass.
    participation: Floats  # (modes, 3)
    mass_ratios: Floats  # (modes, 3)


def modes_of(flexibility: Floats, masses: Masses) -> Modes:
    root = masses.root()
    values, vectors = np.linalg.eigh(root.T @ flexibility @ root)
    real = np.flatnonzero(values > _NO_MASS * values[-1])[::-1]
    values, vectors = values[real], vectors[:, real]
    arm = masses.reference - np.average(masses.centre, axis=0, weights=masses.mass)
    rigid = np.tile(np.eye(3), (len(arm), 1, 1))
    rigid[:, 0, 2], rigid[:, 1, 2] = -arm[:, 1], arm[:, 0]
    weighted = root.T @ rigid.reshape(-1, 3)
    participation = vectors.T @ weighted
    totals = (weighted**2).sum(axis=0)
    ratios = participation**2 / np.where(totals > 0, totals, 1.0)
    short_of_mass = (np.cumsum(ratios[:, :2], axis=0) < _MASS_KEPT).any(axis=1)
    kept = slice(max(int(short_of_mass.sum()) + 1, _ALWAYS_KEPT))
    periods = 2 * np.pi * np.sqrt(values[kept])
    return Modes(periods, root @ vectors[:, kept], participation[kept], ratios[kept])


def correlation(periods: Floats, damping: float) -> Floats:
    """Coefficients of the complete quadratic combination."""
    ratio = periods[:, None] / periods
    top = 8 * damping**2 * (1 + ratio) * ratio**1.5
    return top / ((1 - ratio**2) ** 2 + 4 * damping**2 * ratio * (1 + ratio) ** 2)


def spectral_loads(
    modes: Modes, way: Floats, acceleration: Callable[[float], float], damping: float
) -> Floats:
    """Static load cases whose effects, added as a root of squares, give the CQC of any response.

    `way` is the unit vector in plan along which the ground moves.
    With ρ = S·Sᵀ, rᵀ·ρ·r = |Sᵀ·r|², so mixing the modal loads by S uncouples them once for all.
    """
    peaks = modes.participation[:, :2] @ way * [acceleration(float(t)) for t in modes.periods]
    values, vectors = np.linalg.eigh(correlation(modes.periods, damping))
    return (modes.inertia_forces * peaks) @ (vectors * np.sqrt(values.clip(min=0)))
