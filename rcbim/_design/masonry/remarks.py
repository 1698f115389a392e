"""What a masonry design proposes, takes for granted or leaves out."""

from collections.abc import Mapping

from rcbim._building.confinement import Confinement, is_masonry
from rcbim._building.model import Building, Pier
from rcbim._codes.masonry import MasonryRules
from rcbim._core.checks import NotChecked
from rcbim._core.outcome import Outcome
from rcbim._design.masonry.counting import beyond_scope, grounded
from rcbim._design.masonry.framed import Framed
from rcbim._design.masonry.posts import misfits, proposed_posts
from rcbim._design.masonry.rings import proposed_rings


def pier_remark(pier: Pier, what: str) -> NotChecked:
    return NotChecked(pier.guid, f"The masonry pier {what}.", pier.place)


def remarks(
    building: Building,
    confinement: Confinement,
    framed: Mapping[str, Framed],
    elastic: bool,
    rules: MasonryRules,
) -> Outcome:
    piers, continuous = {pier.key: pier for pier in building.piers}, grounded(building)
    left_out = [*beyond_scope(building, rules), *misfits(confinement.posts, piers)]
    for pier in filter(is_masonry, building.piers):
        if pier.key not in framed:
            left_out.append(pier_remark(pier, "has no forces from the analysis"))
        if pier.key not in continuous:
            left_out.append(pier_remark(pier, "stands on no wall; that transfer is not checked"))
    columns = tuple(proposed_posts(confinement.posts))
    beams = tuple(proposed_rings(confinement.rings, piers))
    said = list(rules.assumptions(building.storey_count))
    if columns or beams:
        said.append(
            f"The model lacks {len(columns)} confining columns and {len(beams)} ring beams. "
            "They are proposed, and the results hold only if they are built."
        )
    if elastic:
        said.append("The walls stay elastic in every storey, so their confinement is the least.")
    return Outcome(not_checked=tuple(left_out), assumptions=tuple(said), proposed=columns + beams)


def idle_members(building: Building, confinement: Confinement) -> tuple[NotChecked, ...]:
    """Drawn confining columns that frame no masonry, and that nobody else designs."""
    used = {post.key for post in confinement.posts}
    guids = [column.guid for column in building.tie_columns if column.key not in used]
    reason = "It confines no masonry pier, and is not designed."
    return tuple(NotChecked(guid, reason) for guid in dict.fromkeys(guids))
