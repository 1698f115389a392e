"""Rules that hold for every file a user gives."""

import codecs
from pathlib import Path


def model_name(model: Path) -> str:
    """The file's name without .ifc, .ifczip or .ifc.gz."""
    return Path(model.stem).stem if model.suffix.lower() == ".gz" else model.stem


def wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, by its mark or by the zeros in the first letter, which must be ASCII."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if len(data) < 2 or data[:2].count(0) != 1:
        return None
    return "utf-16-le" if data[0] else "utf-16-be"
