"""Write the architect's model with our additions."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from rcbim._building.model import Finding
from rcbim._core.axes import Axes
from rcbim._core.results import Design
from rcbim._ifc.bodies import Progress
from rcbim._ifc.draft import Draft
from rcbim._ifc.facts import bar_facts, element_facts
from rcbim._ifc.products import Products, bar_guid
from rcbim._ifc.property_sets import add_property_set
from rcbim._ifc.read import whole_building
from rcbim._ifc.source import Source


def write_design(
    source: Source,
    design: Design,
    axes: Axes,
    findings: Sequence[Finding],
    target: Path,
    progress: Progress | None = None,
) -> None:
    """Writes a plain .ifc, whatever the target's name. A failed or short write raises OSError."""
    draft = Draft(source)
    products = Products(draft, axes, source.scale)
    report = progress or (lambda done, total: None)
    outcome = design.outcome
    facts = list(element_facts(design, findings, whole_building(source.file).GlobalId))
    total = len(outcome.bars) + len(facts) + 1
    for member in outcome.proposed:
        products.add_proposed(member)
    alike = defaultdict(list)
    for done, bars in enumerate(outcome.bars, 1):
        products.add_bars(bars)
        alike[tuple(bar_facts(bars).items())].append(bar_guid(bars))
        report(done, total)
    products.relate()
    for content, guids in alike.items():
        add_property_set(draft, guids, "bars", dict(content))
    for done, (guid, key, found) in enumerate(facts, len(outcome.bars) + 1):
        # A check on nothing in particular has no GlobalId. The building's sets hold it.
        if guid:
            add_property_set(draft, [guid], key, found)
        report(done, total)
    target.write_bytes(draft.text())
    report(total, total)
