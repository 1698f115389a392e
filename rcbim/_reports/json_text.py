"""Strict JSON, one record a line."""

import json
import math
from typing import Any


def strict(value: Any) -> Any:
    """Python's own types only: nine digits, and None for a number that is not finite."""
    if isinstance(value, dict):
        return {key: strict(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [strict(item) for item in value]
    if isinstance(value, float):
        return float(f"{value:.9g}") if math.isfinite(value) else None
    # numpy's scalars.
    return strict(value.item()) if hasattr(value, "item") else value


def json_text(document: dict[str, Any]) -> str:
    """In ASCII, which every console and code page leaves as it is."""
    return _text(document, "\n") + "\n"


def _text(value: Any, margin: str) -> str:
    inner = margin + "  "
    if isinstance(value, list) and value:
        lines, brackets = [_text(item, inner) for item in value], "[]"
    elif isinstance(value, dict) and any(isinstance(item, list) for item in value.values()):
        lines = [f"{json.dumps(key)}: {_text(item, inner)}" for key, item in value.items()]
        brackets = "{}"
    else:
        return json.dumps(value, allow_nan=False)
    return brackets[0] + inner + f",{inner}".join(lines) + margin + brackets[1]
