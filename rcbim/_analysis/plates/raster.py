"""A plate's forces on an even net of points, averaged as its bars share them."""

import math

import numpy as np
import shapely
from scipy import ndimage

from rcbim._building.model import Area
from rcbim._core.arrays import Bools, Floats


class Raster:
    """Values are arrays whose first axis runs over `points`, which all lie in the region."""

    def __init__(self, region: Area, step: float) -> None:
        low, high = np.reshape(region.bounds, (2, 2))
        counts = [math.ceil(side / step) for side in (high - low).tolist()]
        self.sides = (high - low) / counts
        centres = low + (np.moveaxis(np.indices(counts), 0, 2) + 0.5) * self.sides
        shapely.prepare(region)
        self.mask: Bools = shapely.intersects_xy(region, centres[..., 0], centres[..., 1])
        self.points: Floats = centres[self.mask]

    def image(self, values: Floats, empty: float = 0.0) -> Floats:
        whole = np.full((*self.mask.shape, *values.shape[1:]), empty)
        whole[self.mask] = values
        return whole

    def averaged(self, values: Floats, axis: int, width: float) -> Floats:
        """Over at most `width`, across the bars that run along `axis`."""
        size = 2 * max(int((width / self.sides[1 - axis] - 1) / 2), 0) + 1
        total, count = (
            ndimage.uniform_filter1d(image, size, 1 - axis, mode="constant")[self.mask]
            for image in (self.image(values), self.mask.astype(float))
        )
        return np.asarray((total.T / count).T)


def for_bars(along: Floats, twist: Floats) -> tuple[Floats, Floats]:
    """Sagging and hogging for bars along one axis, with the twist added in full (Wood, Armer)."""
    return np.maximum(along + np.abs(twist), 0.0), np.maximum(np.abs(twist) - along, 0.0)
