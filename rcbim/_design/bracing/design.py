"""Design of every panel of heavy wall against the loads across it."""

from collections.abc import Iterator

from rcbim._building.screens import Screen
from rcbim._core.materials import Concrete
from rcbim._core.outcome import Outcome, merged
from rcbim._design.analysed import Analysed
from rcbim._design.bracing.bearing_walls import design_bearing_walls
from rcbim._design.bracing.coverage import uncovered
from rcbim._design.bracing.curtains import design_curtain
from rcbim._design.bracing.edges import Leanings, leanings
from rcbim._design.bracing.fences import design_fence_footing
from rcbim._design.bracing.heads import design_idle_head, heads_over
from rcbim._design.bracing.panels import declined, design_panel
from rcbim._design.bracing.scene import Scene


def design_out_of_plane(analysed: Analysed) -> Outcome:
    scene = Scene(analysed)
    panels = _panels(scene)
    leaning = leanings(panels, scene)
    parts = [part for panel in panels for part in _designed(panel, scene, leaning)]
    found = merged([*parts, *design_bearing_walls(scene)])
    left = tuple(uncovered(analysed.building))
    return merged([found, Outcome(not_checked=left, assumptions=tuple(_said(found, scene)))])


def _panels(scene: Scene) -> list[Screen]:
    """Less the heads that go with lintels, and the walls that go with those on them."""
    taken = {head.key for one in scene.building.lintels for head in heads_over(one, scene)}
    stacks = [scene.stacked(screen) for screen in scene.building.screens if screen.key not in taken]
    for upper, lower in stacks:
        alike = (one for one in lower if type(one.material) is type(upper.material))
        taken |= {one.key for one in alike if one.over.kind == "screen"}
    return [upper for upper, _ in stacks if upper.key not in taken]


def _designed(panel: Screen, scene: Scene, leaning: Leanings) -> Iterator[Outcome]:
    if panel.material is None:
        yield declined(panel, "a wall of stone out of its plane, which the code does not cover")
        return
    if isinstance(panel.material, Concrete):
        yield design_curtain(panel, scene, leaning)
    elif panel.role == "head":
        yield design_idle_head(panel, scene)
    else:
        yield design_panel(panel, scene, leaning)
    if panel.role == "fence":
        yield design_fence_footing(panel, scene)


def _said(found: Outcome, scene: Scene) -> Iterator[str]:
    ids = {check.id.partition(".")[0] for check in found.checks}
    if ids:
        yield from scene.rules.assumptions
    if ids & {"panel", "concrete-panel"}:
        yield (
            "Isolated walls are not braced by the structure beside or over them. Their posts and "
            "lintels are held to it by dowels that slide along the wall."
            if scene.isolated
            else "Walls that bear nothing are toothed or dowelled into the columns and walls that "
            "they touch, and packed against the floor above."
        )
    if ids & {"post", "top-beam", "concrete-panel"}:
        yield (
            "Bracing posts and beams are proposed where a panel needs them, and the results hold "
            "only if they are built. They add no weight or stiffness to the analysis. Their bars "
            "and those of concrete panels end in solid concrete, which is not checked for their "
            "moments; on the ground that is a foundation at least 30 cm deep. Dowels at their "
            "tops and ends are not drawn."
        )
