"""Topics as a BCF 2.1 file, the version that most viewers read."""

import re
import uuid
from collections.abc import Iterable
from datetime import UTC, datetime
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np
from lxml import etree
from lxml.builder import E

from rcbim._core.arrays import Floats
from rcbim._reports.exchange.topics import Topic
from rcbim._reports.text import xml_text

_IFC_GUID = re.compile(r"[0-9A-Za-z_$]{22}")
_VIEWPOINT = "viewpoint.bcfv"
# From a corner, and a little from above.
_LOOKING = np.array([0.6, 0.64, -0.48])
_FIELD_OF_VIEW = 60
# The camera's distance, in half diagonals of what it shows.
_DISTANCE = 2.2
_TITLE_LENGTH = 200


def write_bcf(model: str, building: str, topics: Iterable[Topic], target: Path) -> None:
    """A topic keeps its GUID from run to run, so that a viewer can update it."""
    now = datetime.now(UTC).isoformat(timespec="seconds")
    project = E.Project(E.Name(xml_text(model)), ProjectId=_guid(building, ""))
    parts = {
        "bcf.version": E.Version(E.DetailedVersion("2.1"), VersionId="2.1"),
        "project.bcfp": E.ProjectExtension(project, E.ExtensionSchema()),
    }
    for index, topic in enumerate(topics, 1):
        guid, view = _guid(building, topic.key), _guid(building, f"{topic.key}/view")
        parts[f"{guid}/markup.bcf"] = E.Markup(
            E.Topic(
                E.Title(xml_text(topic.title)[:_TITLE_LENGTH]),
                E.Index(str(index)),
                E.CreationDate(now),
                E.CreationAuthor("rcbim"),
                E.Description(xml_text(topic.text)),
                Guid=guid,
                TopicType=topic.kind,
                TopicStatus="Open",
            ),
            E.Viewpoints(E.Viewpoint(_VIEWPOINT), Guid=view),
        )
        parts[f"{guid}/{_VIEWPOINT}"] = _viewpoint(topic, view)
    with ZipFile(target, "w", ZIP_DEFLATED) as archive:
        for name, root in parts.items():
            archive.writestr(name, etree.tostring(root, xml_declaration=True, encoding="UTF-8"))


def _guid(building: str, key: str) -> str:
    return str(uuid.uuid5(uuid.NAMESPACE_URL, ascii(f"rcbim/{building}/{key}")))


def _viewpoint(topic: Topic, guid: str) -> "etree._Element":
    low, high = np.array(topic.box)
    eye = (low + high) / 2 - _LOOKING * _DISTANCE * max(float(np.linalg.norm(high - low)) / 2, 1.0)
    up = np.array([0, 0, 1]) - _LOOKING * _LOOKING[2]
    # A repeated GlobalId has a number after it.
    stated = (one.partition("#")[0] for one in topic.guids)
    chosen = [E.Component(IfcGuid=one) for one in stated if _IFC_GUID.fullmatch(one)]
    selection = [E.Selection(*chosen)] if chosen else []
    return E.VisualizationInfo(
        E.Components(*selection, E.Visibility(DefaultVisibility="true")),
        E.PerspectiveCamera(
            _vector("CameraViewPoint", eye),
            _vector("CameraDirection", _LOOKING),
            _vector("CameraUpVector", up / np.linalg.norm(up)),
            E.FieldOfView(str(_FIELD_OF_VIEW)),
        ),
        Guid=guid,
    )


def _vector(name: str, values: Floats) -> "etree._Element":
    return E(name, *(E(axis, f"{value:.6f}") for axis, value in zip("XYZ", values, strict=True)))
