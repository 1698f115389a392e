"""E.070 chapter 9 for one project, with the forces of E.030: see `BracingRules`."""

from collections.abc import Iterator
from dataclasses import dataclass

from rcbim._codes.bracing import Exposure, PanelLoad, PanelLoads, Plate, Strip
from rcbim._codes.concrete import Hoops
from rcbim._codes.masonry import Panel
from rcbim._codes.peru.e030.rules import E030
from rcbim._codes.peru.e060.rules import E060
from rcbim._codes.peru.e070 import braces, panels, pressures, sizing
from rcbim._codes.peru.e070.rules import E070
from rcbim._core.checks import Check
from rcbim._core.materials import Bar, Masonry


@dataclass(frozen=True, eq=False)
class E070Bracing:
    masonry: E070
    seismic: E030
    concrete: E060
    # A row of the table of live loads, where the project names one.
    use: str | None = None

    deepest_lintel = braces.DEEPEST_LINTEL
    plate = staticmethod(panels.plate)
    panel_moment = staticmethod(panels.moment)
    curtain_cover = staticmethod(braces.curtain_cover)
    curtain_layers = staticmethod(braces.curtain_layers)
    curtain_steel = staticmethod(braces.curtain_steel)
    curtain_thickness = staticmethod(braces.curtain_thickness)
    is_deep = staticmethod(braces.is_deep)
    lintel_biaxial = staticmethod(braces.biaxial)
    lintel_embedment = staticmethod(braces.lintel_embedment)

    @property
    def assumptions(self) -> tuple[str, ...]:
        quake = (
            "article 68 of the 2019 proposal"
            if self.masonry.edition.proposal
            else "E.070 29.6, with the C1 of E.030-2003 for which it was written"
        )
        return (
            f"Walls are loaded out of plane by E.030 chapter VI or, if that is less, by {quake}. "
            f"Outer ones also take the least wind of E.020, {pressures.LEAST_WIND:.0f} km/h, and "
            "parapets its rail load.",
            *self.masonry.edition_remarks,
        )

    def loads(self, exposure: Exposure, weight: float) -> PanelLoads:
        site = self.seismic.site
        assembly = self.use == "assembly" if self.use else site.category == "B"
        return pressures.panel_loads(self.masonry.edition, site, exposure, weight, assembly)

    def panel_check(self, plate: Plate, load: PanelLoad, moment: float, t: float) -> Check:
        return panels.tension_check(self.masonry.edition, plate, load, moment, t)

    def needs_no_bracing(self, height: float, setback: float) -> Check:
        return panels.exemption_check(self.masonry.edition, height, setback)

    def return_check(self, moment: float, length: float, t: float) -> Check:
        return panels.return_check(self.masonry.edition, moment, length, t)

    def joint_check(self, drift: float, height: float, width: float) -> Check:
        return panels.joint_check(self.masonry.edition, drift, height, width)

    def fence_checks(
        self, overturning: float, restoring: float, push: float, grip: float
    ) -> Iterator[Check]:
        return panels.fence_checks(self.masonry.edition, overturning, restoring, push, grip)

    def fence_pressure(self, pressure: float, allowable: float) -> Check:
        return panels.fence_pressure(self.masonry.edition, pressure, allowable)

    def bearing_wall_checks(
        self, panel: Panel, plate: Plate, load: PanelLoad, stresses: tuple[float, float]
    ) -> Iterator[Check]:
        assert isinstance(panel.material, Masonry)
        fm, t = panel.material.fm, panel.thickness
        moment = plate.coefficient * load.pressure * plate.span**2
        tension = self.panel_check(plate, load, moment, t)
        height = sizing.effective_height(panel.clear_height, panel.braced)
        allowable = sizing.buckling_stress(fm, height, t)
        return panels.bearing_wall_checks(self.masonry.edition, tension, stresses, fm, allowable)

    def nominal_moment(self, strip: Strip) -> float:
        return braces.nominal_moment(strip, self.concrete.steel)

    def flexure(self, member: str, strip: Strip, moment: float) -> Check:
        return braces.flexure(member, strip, self.concrete.steel, moment)

    def shear(self, member: str, strip: Strip, shear: float) -> Check:
        return braces.shear(member, strip, self.concrete.steel, shear)

    def steel_limits(self, member: str, strip: Strip) -> Iterator[Check]:
        return braces.steel_limits(member, strip, self.concrete.steel)

    def anchorage(self, member: str, strip: Strip, used: float, embedded: float) -> Check:
        return braces.anchorage(member, strip, self.concrete.steel, used, embedded)

    def lintel_depth(self, depth: float, span: float, cantilever: bool) -> Check:
        return braces.lintel_depth(depth, span, cantilever, self.concrete.steel)

    def lintel_hoops(
        self, strip: Strip, hoops: Hoops, shear: float, hinge: Bar | None
    ) -> Iterator[Check]:
        return braces.lintel_hoops(strip, self.concrete.steel, hoops, shear, hinge)
