"""Write our additions into the architect's model, or into a file of the structure alone."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from rcbim._building.model import Finding
from rcbim._core.axes import Axes
from rcbim._core.collecting import seldom_collecting
from rcbim._core.elements import Model
from rcbim._core.results import Design
from rcbim._core.roles import STRUCTURAL
from rcbim._core.standing import standings
from rcbim._ifc.analysis_model import AnalysisModel
from rcbim._ifc.bar_types import add_bar_types, add_quantities
from rcbim._ifc.bodies import Progress
from rcbim._ifc.draft import Draft
from rcbim._ifc.facts import bar_facts, element_facts
from rcbim._ifc.products import Products, bar_guid
from rcbim._ifc.property_sets import add_property_set
from rcbim._ifc.read import whole_building
from rcbim._ifc.skeleton import skeleton_of
from rcbim._ifc.source import Source
from rcbim._ifc.styles import Styles
from rcbim._project.settings import Output


@seldom_collecting()
def write_design(
    source: Source,
    design: Design,
    axes: Axes,
    findings: Sequence[Finding],
    target: Path,
    progress: Progress | None = None,
    options: Output = Output(),  # noqa: B008
    copied: Model | None = None,
) -> None:
    """Writes a plain .ifc, whatever the target's name. A failed or short write raises OSError.

    With `copied`, the file holds nothing of the architect's but copies of its structural members.
    """
    draft, outcome = Draft(skeleton_of(source) if copied else source), design.outcome
    building = whole_building(draft.file)
    judged = standings(outcome, building.GlobalId)
    styles = Styles(draft, judged, options.colour)
    products = Products(draft, axes, styles, options.bars == "extruded", design.reinforcement)
    if copied:
        members = {one.guid for one in findings if one.role in STRUCTURAL}
        members |= {one.host for one in outcome.bars} | {one.host for one in outcome.proposed}
        members |= {guid for stick in design.analytical.sticks for guid in stick.guids}
        for element in (one for one in copied.elements if one.guid in members):
            products.add_copy(element, copied.origin, source.stated_ids[element.guid])
    for member in (*outcome.proposed, *design.supplied):
        products.add_proposed(member)
    # A check on nothing in particular has no GlobalId. The building's sets hold it.
    facts = [
        f for f in element_facts(design, findings, judged, building.GlobalId) if draft.has(f[0])
    ]
    report, total = progress or (lambda done, total: None), len(outcome.bars) + len(facts) + 1
    alike = defaultdict(list)
    for done, bars in enumerate(outcome.bars, 1):
        products.add_bars(bars)
        alike[tuple(bar_facts(bars).items())].append(bars)
        report(done, total)
    products.relate(add_bar_types(draft, building.GlobalId, outcome.bars, design.schedule))
    add_quantities(draft, list(alike.values()))
    for content, own in alike.items():
        add_property_set(draft, list(map(bar_guid, own)), "bars", dict(content))
    for done, (guid, key, found) in enumerate(facts, len(outcome.bars) + 1):
        add_property_set(draft, [guid], key, found)
        report(done, total)
    if options.analysis_model and design.analytical.sticks:
        AnalysisModel(draft, design.analytical, axes, building).write()
    target.write_bytes(draft.text())
    report(total, total)
