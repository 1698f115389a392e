"""Open an IFC as the architect made it: whole, in a known schema, and without our additions."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import ifcopenshell
import ifcopenshell.util.unit
from ifcopenshell import file as File

from rcbim._core.errors import InputError
from rcbim._core.files import model_name, wide_encoding
from rcbim._ifc import step
from rcbim._ifc.additions import our_roots, removal
from rcbim._ifc.damage import Damage, faults_in
from rcbim._ifc.identity import id_warnings, make_unique
from rcbim._ifc.stored import Stored, stored_in

_NEWEST = step.SCHEMAS[-1]
_EARLIER_4X3 = ("IFC4X3", "IFC4X3_ADD1", "IFC4X3_TC1")
_EXPORT_AGAIN = "Export the model again as IFC2X3, IFC4 or IFC4X3."


@dataclass(frozen=True, eq=False)
class Source:
    # The file's name without .ifc, .ifczip or .ifc.gz.
    name: str
    # The STEP text without our additions, and the same parsed. Nobody changes either.
    text: bytes
    file: File
    # The GlobalId that the text states for each id in `file`, where repeated ones are numbered.
    stated_ids: Mapping[str, str]
    # Metres in the file's unit of length.
    scale: float
    # How many rooted entities of an earlier run were left out.
    removed: int
    warnings: tuple[str, ...]
    # What that run found, if it was asked for.
    stored: Stored | None = None


def open_source(path: Path, results: bool = False) -> Source:
    text = _unpacked(path)
    if encoding := wide_encoding(text):
        text = text.decode(encoding, errors="replace").encode()
    warnings = _check_text(text, path)
    file, blemishes = _checked_parse(text, path)
    removed, stored = 0, None
    if roots := our_roots(file):
        stored = stored_in(roots) if results else None
        edits = removal(file, roots)
        removed = sum(edits.get(root.id(), "") is None for root in roots)
        text = step.replaced(text, edits)
        file = parse(text)
    scale, ids = _length_scale(file, path), make_unique(file)
    warnings += blemishes + id_warnings(ids)
    return Source(model_name(path), text, file, ids, scale, removed, tuple(warnings), stored)


def parse(text: bytes) -> File:
    return File.from_string(_parsable(text))


def _parsable(text: bytes) -> str:
    return step.escaped(with_current_schema(text))


def with_current_schema(text: bytes) -> bytes:
    """ifcopenshell knows IFC4X3 by its last name only."""
    return step.with_schema(text, _NEWEST) if step.schema_of(text) in _EARLIER_4X3 else text


def _unpacked(path: Path) -> bytes:
    try:
        data = path.read_bytes()
    except FileNotFoundError as error:
        raise InputError(f"There is no file {path}.", "Check the path of the model.") from error
    except OSError as error:
        raise InputError(
            f"{path} cannot be read: {error.strerror}.", "Give the path of an IFC file."
        ) from error
    try:
        if data.startswith(b"\x1f\x8b"):
            return gzip.decompress(data)
        return _unzipped(data, path) if data.startswith(b"PK") else data
    except (OSError, EOFError, RuntimeError, zipfile.BadZipFile, zlib.error) as error:
        raise InputError(
            f"{path} cannot be unpacked: {error}.", "Copy it again, or give the plain .ifc file."
        ) from error


def _unzipped(data: bytes, path: Path) -> bytes:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        names = [
            name
            for name in archive.namelist()
            if name.lower().endswith(".ifc") and not name.startswith("__MACOSX/")
        ]
        if len(names) != 1:
            raise InputError(
                f"{path} holds {len(names)} .ifc files instead of one.",
                "Unpack it and give the .ifc file of the model.",
            )
        return archive.read(names[0])


def _check_text(text: bytes, path: Path) -> list[str]:
    if not text.strip():
        raise InputError(f"{path} is empty.", _EXPORT_AGAIN)
    if not step.begins(text):
        raise InputError(f"{path} is not an IFC file in STEP format.", _EXPORT_AGAIN)
    if not step.ends(text):
        raise InputError(
            f"{path} is truncated: it does not end with END-ISO-10303-21.",
            "Copy or export the model again.",
        )
    schema = step.schema_of(text)
    if schema in _EARLIER_4X3:
        return [f"The file declares {schema}; it is read, and its design written, as {_NEWEST}."]
    if schema not in step.SCHEMAS:
        raise InputError(
            f"{path} declares the schema '{schema}', which rcbim cannot read.", _EXPORT_AGAIN
        )
    return []


def _checked_parse(text: bytes, path: Path) -> tuple[File, list[str]]:
    parsable = _parsable(text)
    ifcopenshell.get_log()  # Reading the log empties it.
    try:
        file = File.from_string(parsable)
    except (RuntimeError, ifcopenshell.Error) as error:
        raise InputError(f"{path} has a syntax error: {error}.", _EXPORT_AGAIN) from error
    faults = faults_in(ifcopenshell.get_log())
    if not file.good():
        detail = faults[-1] if faults else "it has a syntax error"
        raise InputError(f"{path} is damaged: {detail}.", _EXPORT_AGAIN)
    if harm := Damage(file, parsable, faults).worst():
        raise InputError(f"{path} is damaged: {harm}.", _EXPORT_AGAIN)
    places = "one place" if len(faults) == 1 else f"{len(faults)} places"
    return file, [
        f"The file breaks its schema in {places}; what cannot be read there is left out. "
        f"The first: {fault}."
        for fault in faults[:1]
    ]


def _length_scale(file: File, path: Path) -> float:
    projects = file.by_type("IfcProject")
    if len(projects) != 1:
        raise InputError(f"{path} holds {len(projects)} IfcProject instead of one.", _EXPORT_AGAIN)
    if ifcopenshell.util.unit.get_project_unit(file, "LENGTHUNIT") is None:
        raise InputError(
            f"{path} declares no unit of length, so its sizes could mean anything.",
            "Set the project's units and export the model again.",
        )
    return float(ifcopenshell.util.unit.calculate_unit_scale(file))
