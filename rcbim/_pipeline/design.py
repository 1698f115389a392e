"""A recognised building through analysis and design."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from rcbim._analysis.analyse import Response, analyse
from rcbim._analysis.loading import share_out, weights_of, with_heavier_piers
from rcbim._building.model import Building
from rcbim._building.wall_sections import wall_sections
from rcbim._codes.code import Code, Rules
from rcbim._core.checks import Check, NotChecked
from rcbim._core.materials import Masonry
from rcbim._core.outcome import Outcome, merged
from rcbim._core.results import Density, Design, Mode
from rcbim._design.concrete.frame import design_frame
from rcbim._design.context import FrameContext, StoreyStability
from rcbim._design.footings import design_footings
from rcbim._design.masonry.density import wall_density
from rcbim._design.masonry.walls import MasonryDesign, design_masonry, first_confinement
from rcbim._design.slabs.floors import design_slabs
from rcbim._design.unchecked import left_unchecked
from rcbim._design.whole import check_whole
from rcbim._detailing.paths import steel_mass
from rcbim._project.settings import Project

Progress = Callable[[str, int, int], None]
# Sizes only grow, in steps, so the loop ends by itself; this only bounds an absurd building.
_MOST_PASSES = 12


def density_of(building: Building, code: Code, rules: Rules) -> Density:
    density = wall_density(building, rules.masonry, code.masonry(""))
    said = *rules.site_remarks, *_materials(building, code), *density.assumptions
    return replace(
        density,
        codes=(rules.masonry.name, rules.seismic.name),
        assumptions=(*said, *building.warnings),
    )


def design_building(
    building: Building, project: Project, code: Code, rules: Rules, progress: Progress
) -> Design:
    response, walls, unsettled = _analyse_with_walls(building, project, code, rules, progress)
    context = _frame_context(building, response, walls)
    frame = design_frame(
        building, response.actions, context, rules.concrete, partial(progress, "design")
    )
    weights, soil = weights_of(building, rules.loads), project.soil.allowable_pressure
    slabs = design_slabs(building, weights, _storey_shears(building, response), rules.slabs)
    footings = design_footings(
        building, response.actions, context, frame, soil, rules.loads, rules.footings
    )
    masonry = any(isinstance(pier.material, Masonry) for pier in building.piers)
    density = density_of(building, code, rules) if masonry else None
    said = *rules.site_remarks, *_materials(building, code), *rules.load_remarks, _model(project)
    designed = merged(
        [
            Outcome(assumptions=said),
            check_whole(building, response, rules.seismic),
            Outcome(density.checks, density.not_checked) if density else Outcome(),
            walls.outcome,
            Outcome(tuple(_on_every_piece(building, walls.outcome))),
            unsettled,
            frame,
            slabs,
            footings,
        ]
    )
    unchecked = left_unchecked(building, designed, project.masonry.isolated_partitions)
    outcome = merged([designed, unchecked, Outcome(assumptions=building.warnings)])
    modes = response.quake.modes
    standards = [rules.loads.name, rules.seismic.name, rules.concrete.name]
    return Design(
        model=building.name,
        codes=(*standards, *[rules.masonry.name] * masonry),
        gravity=response.gravity,
        modes=tuple(map(Mode, modes.periods.tolist(), *modes.mass_ratios[:, :2].T.tolist())),
        seismic=response.quake.summary,
        outcome=outcome,
        steel=steel_mass(outcome.bars),
        names=_names(building, outcome),
        density=density,
    )


def _analyse_with_walls(
    building: Building, project: Project, code: Code, rules: Rules, progress: Progress
) -> tuple[Response, MasonryDesign, Outcome]:
    """Confining columns stiffen the walls that size them, so the two are repeated until agreed."""
    progress("analyse", 0, 0)
    loading = share_out(building, weights_of(building, rules.loads))
    heavier = rules.loads.unit_weights["concrete"] - rules.loads.unit_weights["masonry"]
    confinement = first_confinement(building, rules.masonry, code.concrete(None))
    for _ in range(_MOST_PASSES):
        sections = wall_sections(building, confinement, rules.masonry.flange_width)
        extra = {key: heavier * section.added_concrete for key, section in sections.items()}
        loaded = with_heavier_piers(loading, building, extra)
        response = analyse(building, loaded, sections, rules.seismic, project.analysis)
        walls = design_masonry(
            building,
            confinement,
            response.actions,
            _storey_shears(building, response),
            rules.masonry,
            live_share=rules.seismic.live_share(roof=False),
        )
        if walls.confinement == confinement:
            return response, walls, Outcome()
        confinement = walls.confinement
    reason = "confining columns were still growing, so the analysis has slightly smaller ones"
    return response, walls, Outcome(not_checked=(NotChecked(building.guid, reason),))


def _storey_shears(building: Building, response: Response) -> dict[int, tuple[float, float]]:
    summary = response.quake.summary
    storeys = zip(building.storeys, summary.x.storeys, summary.y.storeys, strict=True)
    return {storey.index: (x.shear, y.shear) for storey, x, y in storeys}


def _frame_context(building: Building, response: Response, walls: MasonryDesign) -> FrameContext:
    quake, stability = response.quake, {}
    for storey, stiffness, loads in zip(
        building.storeys, quake.stiffness, response.carried, strict=True
    ):
        dead, live = ((load / stiffness / storey.height).tolist() for load in loads)
        stability[storey.index] = StoreyStability(tuple(dead), tuple(live))
    x, y = (system.name.split()[-1] for system in quake.systems)
    along_x, along_y = (resistance.concrete_wall_share for resistance in quake.resistances)
    return FrameContext((x, y), (along_x, along_y), stability, walls.minimums)


def _on_every_piece(building: Building, walls: Outcome) -> Iterator[Check]:
    """A pier drawn as several walls is checked once; its other walls show the same checks."""
    others = {(pier.guid, pier.place): pier.guids[1:] for pier in building.piers}
    for check in walls.checks:
        for guid in others.get((check.guid, check.place), ()):
            yield replace(check, guid=guid)


def _materials(building: Building, code: Code) -> list[str]:
    used = [pier.material for pier in building.piers]
    used += [part.concrete for part in (*building.columns, *building.beams, *building.slabs)]
    return [code.describe(material) for material in dict.fromkeys(used)]


def _model(project: Project) -> str:
    return (
        f"Gross sections, fixed at the base; {project.analysis.rigid_zones:.0%} of each joint is "
        "rigid. Slabs are rigid in plan and have no bending stiffness. Walls are cantilevers, "
        "coupled only by drawn concrete beams; those that bear nothing add weight, not stiffness."
    )


def _names(building: Building, outcome: Outcome) -> dict[str, str]:
    return (
        {level.guid: level.name for level in building.levels}
        | {building.guid: building.name}
        | {finding.guid: finding.name for finding in building.findings}
        | {member.guid: member.name for member in outcome.proposed}
    )
