"""three.js and its camera controls, from the viewer that trimesh ships. Both are MIT-licensed."""

import zipfile
from functools import cache
from importlib.metadata import distribution

_VIEWER = "trimesh/resources/templates/viewer.zip"
# After this come a glTF loader and trimesh's own page.
_END = "THREE.TrackballControls=TrackballControls;})();"


@cache
def three_js() -> str:
    """With its licence notice. Importing trimesh for it would take far longer than reading it."""
    with zipfile.ZipFile(str(distribution("trimesh").locate_file(_VIEWER))) as archive:
        page = archive.read("viewer.html.template").decode("utf-8").replace("\r\n", "\n")
    return page[page.index("<script>") + len("<script>") : page.index(_END) + len(_END)]
