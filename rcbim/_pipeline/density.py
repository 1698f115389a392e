"""A recognised building through the wall-density check."""

from dataclasses import replace

from rcbim._building.blocks import blocks_of
from rcbim._building.model import Building
from rcbim._codes.code import Code, Rules
from rcbim._codes.masonry import MasonryRules
from rcbim._core.checks import NotChecked
from rcbim._core.errors import InputError
from rcbim._core.fix import Fix
from rcbim._core.materials import Masonry
from rcbim._core.results import Density
from rcbim._design.masonry.density import wall_density
from rcbim._design.masonry.fix.cheapest import cheapest_fix
from rcbim._design.unchecked import doubts_about_floors
from rcbim._design.whole import load_path_checks


def has_masonry(building: Building) -> bool:
    return any(isinstance(pier.material, Masonry) for pier in building.piers)


def materials_used(building: Building, code: Code) -> list[str]:
    used = [pier.material for pier in building.piers]
    used += [column.concrete for column in building.columns]
    used += [beam.concrete for beam in building.beams] + [slab.concrete for slab in building.slabs]
    return [code.describe(material) for material in dict.fromkeys(used)]


def masonry_of(rules: Rules) -> MasonryRules:
    if not rules.masonry:
        raise InputError(
            f"rcbim has no rule of wall density to go with {rules.seismic.name}.",
            "Use --code peru or --code colombia, or run `rcbim design`.",
        )
    return rules.masonry


def density_of(building: Building, code: Code, rules: Rules, fix: bool = True) -> Density:
    """Each block stands by itself, so each has its own storeys."""
    masonry, blocks = masonry_of(rules), blocks_of(building)
    parts = [_of_block(block, code, masonry, fix) for block in blocks]
    doubts = [doubt for block in blocks for doubt in doubts_about_floors(block)]
    said = [*rules.site_remarks, *materials_used(building, code)]
    said += [text for part in parts for text in part.assumptions]
    return Density(
        model=building.name,
        codes=(masonry.name, rules.seismic.name),
        storeys=tuple(sorted((s for part in parts for s in part.storeys), key=lambda s: s.index)),
        checks=(*(check for part in parts for check in part.checks), *load_path_checks(building)),
        not_checked=tuple(dict.fromkeys([*(n for p in parts for n in p.not_checked), *doubts])),
        assumptions=(*dict.fromkeys(said), *building.warnings),
        fix=_together([part.fix for part in parts if part.fix]),
    )


def _of_block(block: Building, code: Code, rules: MasonryRules, fix: bool) -> Density:
    reference = code.masonry("")
    density = wall_density(block, rules, reference)
    if block.columns and not has_masonry(block):
        reason = "no masonry bears in this concrete structure, so the wall density does not apply"
        return replace(density, checks=(), not_checked=(NotChecked(block.guid, reason),))
    if not fix:
        return density
    solid = code.usual_masonry
    return replace(density, fix=cheapest_fix(block, rules, reference, code.concrete(None), solid))


def _together(fixes: list[Fix]) -> Fix | None:
    if not fixes:
        return None
    return Fix(
        changes=tuple(change for fix in fixes for change in fix.changes),
        cost=sum(fix.cost for fix in fixes),
        storeys=tuple(storey for fix in fixes for storey in fix.storeys),
        passes=all(fix.passes for fix in fixes),
        remarks=tuple(dict.fromkeys(remark for fix in fixes for remark in fix.remarks)),
    )
