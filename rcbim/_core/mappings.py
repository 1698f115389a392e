"""Load the editable data of `mappings/`."""

import tomllib
from functools import cache
from pathlib import Path
from typing import Any

_PACKAGE = Path(__file__).resolve().parents[1]


@cache
def load_mapping(name: str) -> dict[str, Any]:
    """A wheel carries the folder inside the package; a checkout keeps it beside the package."""
    folder = _PACKAGE / "_mappings"
    if not folder.is_dir():
        folder = _PACKAGE.parent / "mappings"
    return tomllib.loads((folder / f"{name}.toml").read_text(encoding="utf-8"))
