"""Give every element an id of its own, whatever the exporter wrote as its GlobalId."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from ifcopenshell import entity_instance as Entity
from ifcopenshell import file as File

from rcbim._ifc.classes import KINDS, PART, PLACES, instances

_WELL_FORMED = re.compile(r"[0-3][0-9A-Za-z_$]{21}")
# Member keys are split at "/", and a selection at commas and plus signs.
_RESERVED = re.compile(r"[/#,+\s]")
_LISTED = 5


def identified(file: File) -> list[Entity]:
    """All that results can refer to, in the order of the file."""
    return sorted(instances(file, *KINDS, PART, *PLACES, "IfcProject"), key=Entity.id)


def make_unique(file: File) -> dict[str, str]:
    """Changes GlobalIds in the parsed file, never in its text. Gives the stated one of each."""
    seen: Counter[str] = Counter()
    stated = {}
    for entity in identified(file):
        given = entity.GlobalId
        text = given if isinstance(given, str) else ""
        guid = _RESERVED.sub("_", text) or f"#{entity.id()}"
        seen[guid] += 1
        if seen[guid] > 1:
            guid += f"#{seen[guid]}"
        if guid != given:
            entity.GlobalId = guid
        stated[guid] = text
    return stated


def id_warnings(stated: Mapping[str, str]) -> list[str]:
    counts = Counter(stated.values())
    repeated = [guid for guid, text in stated.items() if text and counts[text] > 1 and guid != text]
    malformed = [guid for guid, text in stated.items() if not _WELL_FORMED.fullmatch(text)]
    return [
        *warning_on("With the GlobalId of an earlier element, and so numbered here", repeated),
        *warning_on("With a missing or malformed GlobalId, and read all the same", malformed),
    ]


def warning_on(what: str, guids: Sequence[str]) -> list[str]:
    more = f" and {len(guids) - _LISTED} more" if len(guids) > _LISTED else ""
    return [f"{what}: {', '.join(guids[:_LISTED])}{more}."] if guids else []
