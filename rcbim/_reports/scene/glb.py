"""The scene as binary glTF: a node for each element, and the bars as lines."""

from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np
import trimesh
from trimesh.exchange.gltf import export_glb
from trimesh.visual import TextureVisuals
from trimesh.visual.material import PBRMaterial

from rcbim._core.arrays import Floats
from rcbim._core.scene import BarLines, Scene
from rcbim._core.standing import Colour
from rcbim._reports.groups import grouped
from rcbim._reports.text import printable

_POINTS, _LINES = 0, 1
_STEEL = {"name": "Steel", "pbrMetallicRoughness": {"baseColorFactor": [0.25, 0.01, 0.01, 1.0]}}


def glb_bytes(scene: Scene, names: Mapping[str, str]) -> bytes:
    x, y = scene.origin
    whole, material = trimesh.Scene(metadata={"origin_x_m": x, "origin_y_m": y}), cache(_material)
    for guid, _, mesh, standing in scene.solids:
        facts = {
            "name": printable(names.get(guid, "")),
            "verdict": standing.verdict,
            "utilisation": standing.utilisation,
        }
        visual = TextureVisuals(material=material(standing.colour(by_utilisation=True)))
        body = trimesh.Trimesh(_y_up(mesh.vertices), mesh.faces, visual=visual, process=False)
        body.metadata.update(facts)
        whole.add_geometry(body, node_name=guid, geom_name=guid)
    for role, own in grouped(scene.bars, lambda bars: bars.role).items():
        ends = trimesh.PointCloud(_y_up(np.concatenate([*map(_ends, own)])))
        whole.add_geometry(ends, node_name=f"bars: {role}", geom_name=f"bars: {role}")
    return export_glb(whole, include_normals=False, tree_postprocessor=_join_points)


def _y_up(points: Floats) -> Floats:
    return points[:, [0, 2, 1]] * [1, 1, -1]


def _material(colour: Colour) -> PBRMaterial:
    linear = [((part + 0.055) / 1.055) ** 2.4 for part in colour.rgb]
    return PBRMaterial(colour.name, baseColorFactor=[*linear, 1.0], metallicFactor=0.0)


def _ends(bars: BarLines) -> Floats:
    """Of every leg of every bar, in pairs."""
    legs = np.repeat(bars.path, 2, axis=0)[1:-1]
    return (bars.places[:, None] + legs).reshape(-1, 3)


def _join_points(tree: dict[str, Any]) -> None:
    """trimesh writes a path one line at a time, so the bars go through it as pairs of points."""
    materials = tree.setdefault("materials", [])
    materials.append(_STEEL)
    for primitive in (one for mesh in tree.get("meshes", ()) for one in mesh["primitives"]):
        if primitive.get("mode") == _POINTS:
            primitive.update(mode=_LINES, material=len(materials) - 1)
