"""A concrete sketch as far as its analysis, for tests that need no member designed."""

from dataclasses import replace
from typing import NamedTuple

from rcbim._analysis.analyse import analyse
from rcbim._analysis.loading import share_out, weights_of
from rcbim._building.blocks import blocks_of
from rcbim._building.confinement import Confinement
from rcbim._building.wall_sections import wall_sections
from rcbim._codes.registry import COUNTRIES
from rcbim._core.outcome import Outcome, merged
from rcbim._core.results import Gravity, Seismic
from rcbim._design.analysed import Analysed
from rcbim._design.whole import check_joints, check_whole
from rcbim._project.settings import Project
from tests.drawn import SITE


class Whole(NamedTuple):
    # Of the first block.
    seismic: Seismic
    gravity: Gravity
    # Of the building as a whole.
    outcome: Outcome


def analysed(sketch, **settings):
    project = replace(Project(site=SITE), **settings)
    rules, blocks = COUNTRIES[project.code].load(project).rules(), []
    for block in blocks_of(sketch.building(**settings)):
        weights = weights_of(block, rules.loads)
        sections = wall_sections(block, Confinement(), rules.masonry.flange_width)
        options = project.analysis, project.masonry.isolated_partitions
        response = analyse(block, share_out(block, weights), sections, rules.seismic, *options)
        blocks.append(Analysed(block, weights, response, Confinement(), {}, project, rules))
    first, outcome = blocks[0].response, merged([check_joints(blocks), *map(check_whole, blocks)])
    return Whole(first.quake.summary, first.gravity, outcome)
