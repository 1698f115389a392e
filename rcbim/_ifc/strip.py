"""Write a model without what rcbim added to it."""

from pathlib import Path

from rcbim._ifc.source import Source


def write_stripped(source: Source, target: Path) -> int:
    """Writes a plain .ifc, and tells how many rooted entities of ours it lacks."""
    target.write_bytes(source.text)
    return source.removed
