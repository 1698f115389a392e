"""Peru's standards for one project."""

from rcbim._codes.code import Code, Rules
from rcbim._codes.peru import e020
from rcbim._codes.peru.country import PERU
from rcbim._codes.peru.e030.rules import E030
from rcbim._codes.peru.e030.site import Site, site_of
from rcbim._codes.peru.e060.footings import E060Footings
from rcbim._codes.peru.e060.rules import E060, concrete, steel
from rcbim._codes.peru.e060.slabs import E060Slabs
from rcbim._codes.peru.e060.stairs import E060Stairs
from rcbim._codes.peru.e060.walls import E060Walls
from rcbim._codes.peru.e070.bracing import E070Bracing
from rcbim._codes.peru.e070.materials import masonry, masonry_for
from rcbim._codes.peru.e070.rules import E070
from rcbim._core.materials import Concrete, Masonry
from rcbim._core.units import KGF_CM2
from rcbim._project.settings import Materials, Override, Project

_USUAL_FC = 210 * KGF_CM2
_USUAL_FY = 4200 * KGF_CM2
_USUAL_MASONRY = "king-kong-industrial"
_NOT_SOLID = ("hollow", "tubular")


def code_of(project: Project) -> Code:
    """What the project states wins over what the model's names suggest."""
    given = project.materials
    return Code(
        concrete=lambda named: concrete(given.concrete or named or _USUAL_FC),
        masonry=lambda variant: _masonry(given, variant),
        usual_masonry=masonry(_USUAL_MASONRY),
        stated=_stated,
        describe=lambda material: _describe(material, project),
        rules=lambda: _rules(project),
    )


def _masonry(given: Materials, variant: str) -> Masonry:
    """Only an override makes solid units of those that the model calls hollow or tubular."""
    named = masonry_for(variant)
    if named.unit_form in _NOT_SOLID or not (given.masonry or named.name in PERU.masonry_units):
        return named
    return masonry(given.masonry or named.name, given.masonry_fm, given.masonry_vm)


def _stated(override: Override) -> Concrete | Masonry | None:
    if override.concrete:
        return concrete(override.concrete)
    return masonry(override.masonry) if override.masonry else None


def _rules(project: Project) -> Rules:
    edition = project.editions.get("seismic", "2026")
    site = site_of(project.site, edition)
    bars = steel(project.materials.steel or _USUAL_FY)
    loads, remarks = e020.load_rules(project.loads, site.category, project.ribs)
    walls = E070(
        project.editions.get("masonry", "2006"), site.zone, site.zus, bars, project.masonry
    )
    seismic, members = E030(edition, site, project.loads.use), E060(bars)
    return Rules(
        loads,
        seismic,
        members,
        walls,
        E070Bracing(walls, seismic, members, project.loads.use),
        E060Walls(members),
        E060Slabs(members),
        E060Stairs(members),
        E060Footings(members, seismic),
        tuple(_site_remarks(site, edition, "vs30" in project.site)),
        (*remarks, f"Steel: fy = {bars.fy / KGF_CM2:.0f} kgf/cm²."),
    )


def _site_remarks(site: Site, edition: str, measured: bool) -> list[str]:
    soft_end = edition == "2026" and not measured and site.soil in ("S2", "S3")
    said = [
        f"Zone {site.zone}, soil {site.soil}, category {site.category}: Z = {site.z:.2f}, "
        f"U = {site.u:.1f}, S = {site.s:.2f}, Tp = {site.tp:.2f} s, TL = {site.tl:.2f} s"
        + (" (the soft end of the class, as no Vs30 was given)." if soft_end else ".")
    ]
    if edition == "2026" and not measured and site.soil != "S0":
        said.append(
            "The soil class is read by E.030-2026, whose limits differ from those of 2018: an "
            "older study's class may now be a softer one. Set site.vs30 to settle it."
        )
    if edition == "2026" and site.zone == 4 and site.category != "C" and site.soil != "S0":
        said.append("The soil class is taken to allow for the measured site period (E.030 14.8).")
    return said


def _describe(material: Concrete | Masonry, project: Project) -> str:
    given = material in map(_stated, project.overrides)
    if isinstance(material, Masonry):
        source = " (guessed from names, with at most 30 % of voids; set materials.masonry)"
        if material.unit_form in _NOT_SOLID:
            source = " (as the model names it; an override's `masonry` changes it)"
        elif given or project.materials.masonry:
            source = ""
        fm, vm = material.fm / KGF_CM2, material.vm / KGF_CM2
        return f"Masonry: {material.name}, f'm = {fm:.0f} and v'm = {vm:.3g} kgf/cm²{source}."
    source = "default" if material.fc == _USUAL_FC else "from a name in the model"
    source = "" if given or project.materials.concrete else f" ({source}; set materials.concrete)"
    return f"Concrete: f'c = {material.fc / KGF_CM2:.0f} kgf/cm²{source}."
