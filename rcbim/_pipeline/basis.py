"""The materials, loads and spectrum that a building was designed with."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from rcbim._building.model import Building
from rcbim._codes.code import Rules
from rcbim._codes.loads import LoadRules
from rcbim._core.basis import Basis, FloorLoad, Spectrum

_SPECTRUM_END, _SPECTRUM_STEP = 3.0, 0.01


def basis_of(building: Building, rules: Rules, longest_period: float) -> Basis:
    materials = [pier.material for pier in building.piers]
    materials += [one.concrete for one in (*building.columns, *building.tie_columns)]
    materials += [one.concrete for one in building.beams] + [s.concrete for s in building.slabs]
    families = {family for piece in building.pieces for family, _ in piece.makeup}
    loads, seismic = rules.loads, rules.seismic
    depths = sorted({round(slab.depth, 3) for slab in building.slabs if slab.system == "ribbed"})
    end = max(_SPECTRUM_END, np.ceil(1.2 * longest_period))
    periods = np.linspace(0.0, end, round(end / _SPECTRUM_STEP) + 1)
    accelerations = np.array([seismic.acceleration(max(t, 1e-9)) for t in periods.tolist()])
    return Basis(
        materials=tuple(dict.fromkeys(materials)),
        unit_weights={key: one for key, one in loads.unit_weights.items() if key in families},
        ribbed_slabs={depth: weight for depth in depths if (weight := loads.ribbed_slab(depth))},
        floor_loads=tuple(_floor_loads(building, loads)),
        live_shares=(seismic.live_share(roof=False), seismic.live_share(roof=True)),
        spectrum=Spectrum(periods, accelerations, seismic.damping),
        site=rules.site_remarks,
    )


def _floor_loads(building: Building, rules: LoadRules) -> Iterator[FloorLoad]:
    """What lies on the ground loads no member."""
    areas = defaultdict[tuple[int, str, float, float], float](float)
    for surface in (one for one in building.surfaces if one.level):
        usual = 0.0 if surface.use == "light-roof" else rules.finishes
        finishes = usual if surface.finishes is None else surface.finishes
        live = rules.live[surface.use] if surface.live is None else surface.live
        areas[surface.level, surface.use, finishes, live] += surface.outline.area
    for (level, use, finishes, live), area in sorted(areas.items()):
        yield FloorLoad(building.levels[level].name, use, area, finishes, live)
