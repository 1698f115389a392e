"""A scene as the data that viewer.js reads. Equal bars and equal texts are sent once."""

import base64
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from typing import Any

import numpy as np

from rcbim._core.checks import Check
from rcbim._core.scene import Scene, Solid
from rcbim._reports.report.notation import Names, amount, citation, ratio, titled
from rcbim._reports.wording import Wording


def packed(words: Wording, names: Names, scene: Scene) -> dict[str, Any]:
    texts: dict[str, int] = defaultdict(lambda: len(texts))
    sentence, where = cache(words.sentence), cache(names.at)
    checks = {id(check): check for solid in scene.solids for check in solid.standing.checks}
    numbers = {key: number for number, key in enumerate(checks)}
    titles = {key: titled(words, one) for key, one in {c.id: c for c in checks.values()}.items()}
    cited = {(check.code, check.clause): check for check in checks.values()}
    citations = {key: citation(words, check) for key, check in cited.items()}

    def row(check: Check) -> list[int]:
        cells = (
            titles[check.id],
            citations[check.code, check.clause],
            where(check.guid, check.place),
            amount(words, check.demand, check.unit),
            amount(words, check.capacity, check.unit),
            *ratio(check),
        )
        return [texts[cell] for cell in cells]

    def member(solid: Solid) -> dict[str, Any]:
        standing = solid.standing
        ordered = sorted(standing.checks, key=lambda c: (c.passes, c.kind == "rule", -c.ratio))
        return {
            "guid": solid.guid,
            "name": names.of(solid.guid),
            "group": solid.group,
            "colour": standing.colour(by_utilisation=True).rgb,
            "verdict": standing.verdict,
            "vertices": len(solid.mesh.vertices),
            "faces": len(solid.mesh.faces),
            "checks": [numbers[id(check)] for check in ordered],
            "gaps": [*dict.fromkeys(texts[sentence(gap.reason)] for gap in standing.gaps)],
        }

    return {
        "members": [*map(member, scene.solids)],
        "checks": [*map(row, checks.values())],
        "texts": list(texts),
        "vertices": _encoded((solid.mesh.vertices for solid in scene.solids), "<f4"),
        "faces": _encoded((solid.mesh.faces for solid in scene.solids), "<u4"),
        "sets": [
            (len(one.path), len(one.places), one.role == "main", one.group) for one in scene.bars
        ],
        "paths": _encoded((one.path for one in scene.bars), "<f4"),
        "places": _encoded((one.places for one in scene.bars), "<f4"),
    }


def _encoded(arrays: Iterable[np.ndarray], dtype: str) -> str:
    return base64.b64encode(b"".join(one.astype(dtype).tobytes() for one in arrays)).decode()
