"""One country's parts as the rules that the pipeline takes."""

from rcbim._codes.aci.footings import AciFootings, SoilRules
from rcbim._codes.aci.slabs import AciSlabs
from rcbim._codes.aci.stairs import AciStairs
from rcbim._codes.aci.walls import AciWalls
from rcbim._codes.code import Rules
from rcbim._codes.loads import LoadRules
from rcbim._codes.masonry import MasonryRules
from rcbim._codes.seismic import SeismicRules


def rules_of(
    loads: tuple[LoadRules, tuple[str, ...]],
    seismic: SeismicRules,
    slabs: AciSlabs,
    walls: AciWalls,
    soil: SoilRules,
    site_remarks: tuple[str, ...],
    unit: tuple[str, float],
    masonry: MasonryRules | None = None,
) -> Rules:
    """`unit` is that in which a strength is read: its label, and its size in Pa."""
    members = slabs.concrete
    return Rules(
        loads=loads[0],
        seismic=seismic,
        concrete=members,
        masonry=masonry,
        bracing=None,
        walls=walls,
        slabs=slabs,
        stairs=AciStairs(slabs),
        footings=AciFootings(slabs, soil),
        site_remarks=site_remarks,
        load_remarks=(*loads[1], f"Steel: fy = {members.steel.fy / unit[1]:.0f} {unit[0]}."),
    )
