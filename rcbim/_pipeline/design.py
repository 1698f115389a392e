"""A recognised building through analysis and design."""

from collections.abc import Callable, Iterator
from dataclasses import astuple, replace
from typing import NamedTuple

from rcbim._analysis.analyse import Response, analyse
from rcbim._analysis.loading import Loading, share_out, weights_of, with_heavier_piers
from rcbim._analysis.quake import Quake
from rcbim._building.blocks import blocks_of
from rcbim._building.confinement import Confinement
from rcbim._building.model import Building
from rcbim._building.supplied import supplied_slabs
from rcbim._building.wall_sections import wall_sections
from rcbim._codes.code import Code, Rules
from rcbim._codes.masonry import quarter_flange
from rcbim._core.analytical import side_by_side
from rcbim._core.checks import Check, NotChecked
from rcbim._core.outcome import Outcome, merged
from rcbim._core.results import Design, Gravity, Mode
from rcbim._design.analysed import Analysed, storey_shears
from rcbim._design.bracing.design import design_out_of_plane
from rcbim._design.concrete.frame import Frame
from rcbim._design.fixing import detail
from rcbim._design.foundations.design import design_foundations
from rcbim._design.masonry.density import wall_density
from rcbim._design.masonry.lintels import design_lintels
from rcbim._design.masonry.walls import MasonryDesign, design_masonry, first_confinement
from rcbim._design.slabs.floors import design_floors
from rcbim._design.stairs.design import design_stairs
from rcbim._design.takeoff import amounts_of, typed
from rcbim._design.unchecked import left_unchecked
from rcbim._design.uncovered import bearing_masonry, walls_across
from rcbim._design.walls.design import design_concrete_walls
from rcbim._design.whole import check_joints, check_whole, load_path_checks
from rcbim._detailing.marks import schedule_of
from rcbim._detailing.paths import steel_mass
from rcbim._pipeline.density import density_of, has_masonry, materials_used
from rcbim._project.settings import Project

Progress = Callable[[str, int, int], None]
# Sizes only grow, in steps, so the loop ends by itself; this only bounds an absurd building.
_MOST_PASSES = 12


def design_building(
    building: Building, project: Project, code: Code, rules: Rules, progress: Progress
) -> Design:
    blocks = blocks_of(building)
    parts = [_design_block(block, project, code, rules, progress) for block in blocks]
    said = *rules.site_remarks, *materials_used(building, code), *rules.load_remarks
    designed = merged(
        [
            Outcome(tuple(load_path_checks(building)), (), said),
            check_joints([part.analysed for part in parts]),
            *(
                _with_own_keys(block, part.outcome)
                for block, part in zip(blocks, parts, strict=True)
            ),
            design_foundations([p.analysed for p in parts], merged(p.uprights for p in parts)),
        ]
    )
    progress("detail", 0, 0)
    designed = detail(building, designed, rules.concrete)
    unchecked = left_unchecked(blocks, designed)
    outcome = merged([designed, unchecked, Outcome(assumptions=building.warnings)])
    outcome = replace(outcome, records=typed(building, outcome))
    quakes = [part.analysed.response.quake for part in parts]
    gravities = [astuple(part.analysed.response.gravity) for part in parts]
    masonry = rules.masonry if has_masonry(building) else None
    standards = [rules.loads.name, rules.seismic.name, rules.concrete.name]
    return Design(
        model=building.name,
        codes=(*standards, *([masonry.name] if masonry else ())),
        gravity=Gravity(*map(sum, zip(*gravities, strict=True))),
        modes=_modes(quakes),
        seismic=max((quake.summary for quake in quakes), key=lambda summary: summary.weight),
        outcome=outcome,
        steel=steel_mass(outcome.bars),
        names=_names(building, outcome),
        density=density_of(building, code, rules, fix=False) if masonry else None,
        blocks={b.block: q.summary for b, q in zip(blocks, quakes, strict=True) if b.block},
        reinforcement=rules.concrete.steel,
        schedule=tuple(schedule_of(outcome.bars)),
        supplied=tuple(supplied_slabs(building)),
        amounts=tuple(amounts_of(building, outcome, project.ribs)),
        analytical=side_by_side(part.analysed.response.analytical() for part in parts),
    )


class _Designed(NamedTuple):
    analysed: Analysed
    outcome: Outcome
    # Of its walls and columns alone.
    uprights: Outcome


def _design_block(
    block: Building, project: Project, code: Code, rules: Rules, progress: Progress
) -> _Designed:
    progress("analyse", 0, 0)
    weights = weights_of(block, rules.loads)
    response, walls = _analyse_with_walls(block, share_out(block, weights), project, code, rules)
    analysed = Analysed(block, weights, response, walls.confinement, walls.minimums, project, rules)
    floors = design_floors(analysed)
    analysed = replace(analysed, response=replace(response, actions=floors.actions))
    context = replace(analysed.context, slab_steel=floors.steel, slab_bars=floors.bars)
    progress("design", 0, 0)
    frames = Frame(block, floors.actions, context, rules.concrete)
    frames.settle(walls.outcome.bars)
    outcomes = [check_whole(analysed)]
    if rules.masonry and has_masonry(block):
        density = wall_density(block, rules.masonry, code.masonry(""))
        outcomes.append(Outcome(density.checks, density.not_checked))
    piers = merged([walls.outcome, design_concrete_walls(analysed, frames.column_steel)])
    frames.settle(piers.bars)
    frame = frames.outcome()
    outcomes += [
        piers,
        Outcome(tuple(_on_every_piece(block, piers))),
        design_out_of_plane(analysed) if rules.bracing else walls_across(block),
        design_lintels(analysed) if rules.bracing else Outcome(),
        frame,
        floors.outcome,
        design_stairs(analysed),
    ]
    return _Designed(analysed, merged(outcomes), merged([piers, frame]))


def _with_own_keys(block: Building, outcome: Outcome) -> Outcome:
    """One slab element may lie in several blocks, and its bars must not share a key."""
    if not block.block:
        return outcome
    bars = tuple(replace(one, key=f"{block.block}/{one.key}") for one in outcome.bars)
    return replace(outcome, bars=bars)


def _modes(quakes: list[Quake]) -> tuple[Mode, ...]:
    """With shares of the mass of all blocks together."""
    whole = sum(quake.summary.weight for quake in quakes)
    modes = [
        Mode(period, *(ratios[:2] * quake.summary.weight / whole).tolist())
        for quake in quakes
        for period, ratios in zip(
            quake.modes.periods.tolist(), quake.modes.mass_ratios, strict=True
        )
    ]
    return tuple(sorted(modes, key=lambda mode: -mode.period))


def _analyse_with_walls(
    building: Building, loading: Loading, project: Project, code: Code, rules: Rules
) -> tuple[Response, MasonryDesign]:
    """Confining columns stiffen the walls that size them, so the two are repeated until agreed."""
    isolated = project.masonry.isolated_partitions
    if not rules.masonry:
        plain = wall_sections(building, Confinement(), quarter_flange)
        response = analyse(building, loading, plain, rules.seismic, project.analysis, isolated)
        return response, MasonryDesign(Confinement(), bearing_masonry(building), {})
    heavier = rules.loads.unit_weights["concrete"] - rules.loads.unit_weights["masonry"]
    confinement = first_confinement(building, rules.masonry, code.concrete(None))
    for _ in range(_MOST_PASSES):
        sections = wall_sections(building, confinement, rules.masonry.flange_width)
        extra = {key: heavier * section.added_concrete for key, section in sections.items()}
        loaded = with_heavier_piers(loading, building, extra)
        response = analyse(building, loaded, sections, rules.seismic, project.analysis, isolated)
        walls = design_masonry(
            building,
            confinement,
            response.actions,
            storey_shears(building, response),
            rules.masonry,
            live_share=rules.seismic.live_share(roof=False),
            reduction=min(response.quake.summary.x.reduction, response.quake.summary.y.reduction),
        )
        if walls.confinement == confinement:
            return response, walls
        confinement = walls.confinement
    reason = "confining columns were still growing, so the analysis has slightly smaller ones"
    unsettled = Outcome(not_checked=(NotChecked(building.guid, reason),))
    return response, replace(walls, outcome=merged([walls.outcome, unsettled]))


def _on_every_piece(building: Building, walls: Outcome) -> Iterator[Check]:
    """A pier drawn as several walls is checked once; its other walls show the same checks."""
    others = {(pier.guid, pier.place): pier.guids[1:] for pier in building.piers}
    for check in walls.checks:
        for guid in others.get((check.guid, check.place), ()):
            yield replace(check, guid=guid)


def _names(building: Building, outcome: Outcome) -> dict[str, str]:
    return (
        {level.guid: level.name for level in building.levels}
        | {building.guid: building.name}
        | {finding.guid: finding.name for finding in building.findings}
        | {member.guid: member.name for member in outcome.proposed}
    )
