"""The 3D view of the HTML report: its controls, its data and its scripts."""

import json
from collections.abc import Iterator
from importlib.resources import files
from typing import TYPE_CHECKING
from xml.etree.ElementTree import Element

from rcbim._building.model import Building
from rcbim._core.outcome import Outcome
from rcbim._core.scene import Scene
from rcbim._core.standing import BANDS, OF_VERDICT
from rcbim._reports.groups import names_in
from rcbim._reports.markup import tag
from rcbim._reports.report.html import Widget, raw
from rcbim._reports.report.notation import Names
from rcbim._reports.scene.library import three_js
from rcbim._reports.scene.packing import packed
from rcbim._reports.wording import Wording

if TYPE_CHECKING:
    from rcbim._pipeline.designed import Designed

_LABELS = ("pass", "fail", "incomplete", "check", "demand", "capacity", "ratio", "what_not_checked")
# A storey is cut this far over its levels, so that it keeps its own slab and not the one below.
_CUT = 0.02
_FAR = 1e5


def view_of(found: "Designed") -> Widget:
    words, design = Wording(found.project, "report"), found.design
    data = packed(words, Names(words, names_in(words, design)), found.scene)
    data["labels"] = {key: words.label(key) for key in (*_LABELS, "no_webgl")}
    # Without "<", nothing in it can end the script.
    text = json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
    groups = {solid.group for solid in found.scene.solids}
    toggles = {key: True for key in ("slabs", "screens") if key in groups} | {"bars": False}
    storeys = tag("select", *_storeys(words, found.building), id="view-storey")
    content = tag(
        "div",
        _unseen(words, design.outcome, found.scene),
        tag(
            "div",
            tag("label", words.label("storey"), " ", storeys),
            *(_toggle(words, key, checked) for key, checked in toggles.items()),
            tag("button", words.label("reset_view"), id="view-reset", type="button"),
            class_="controls",
        ),
        tag(
            "div",
            tag("div", id="view-stage"),
            tag("aside", tag("p", words.label("view_hint"), class_="quiet"), id="view-panel"),
            class_="panes",
        ),
        tag("div", *_legend(words), class_="legend"),
        raw("script", text, type="application/json", id="view-data"),
    )
    return Widget(content, _own("view.css"), [three_js(), _own("viewer.js")])


def _own(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def _unseen(words: Wording, outcome: Outcome, scene: Scene) -> Element | None:
    """A building that fails as a whole must not look sound."""
    shown = {solid.guid for solid in scene.solids}
    failed = sum(not check.passes and check.guid not in shown for check in outcome.checks)
    unchecked = sum(gap.guid not in shown for gap in outcome.not_checked)
    text = words.label("not_in_view", failed=failed, open=unchecked)
    return (
        tag("p", text, class_="fail" if failed else "incomplete") if failed or unchecked else None
    )


def _storeys(words: Wording, building: Building) -> Iterator[Element]:
    """The value of each is the heights between which it is shown."""
    storeys = building.storeys
    spans = [(words.storey(one.name), one.bottom + _CUT, one.top + _CUT) for one in storeys]
    spans[-1] = (*spans[-1][:2], _FAR)
    ground = words.label("foundation"), -_FAR, storeys[0].bottom + _CUT
    for name, low, high in ((words.label("all_storeys"), -_FAR, _FAR), ground, *spans):
        yield tag("option", name, value=f"{low:.3f} {high:.3f}")


def _toggle(words: Wording, key: str, checked: bool) -> Element:
    box = tag("input", type="checkbox", id=f"view-{key}", checked="checked" * checked)
    return tag("label", box, " ", words.label(f"show_{key}"))


def _legend(words: Wording) -> Iterator[Element]:
    entries = [(f"≤ {most:g}", colour) for most, colour in BANDS]
    entries += [(words.label(f"legend_{key}"), OF_VERDICT[key]) for key in ("fail", "incomplete")]
    yield tag("span", words.label("utilisation"), class_="strong")
    for text, colour in entries:
        rgb = ",".join(str(round(255 * part)) for part in colour.rgb)
        yield tag("span", tag("i", style=f"background:rgb({rgb})"), text)
