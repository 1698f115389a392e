"""A small house with hostile names, and ways to read its report."""

from dataclasses import replace
from io import BytesIO
from pathlib import Path

import pypdf

from rcbim._api.design_files import Writers
from rcbim._pipeline.run import design_model
from rcbim._project.load import load_project
from rcbim._reports.report.blocks import Banner, Heading, Items, Paragraph, Table, lines_of
from tests.drawn import SITE, Sketch, quiet

SCRIPT = "</script><script>window.hit=1</script><img src=x onerror=window.hit=1><!--"
TYPST = '#panic("hit") $x$ *b* ] #read("/x")'
PERU = {f"site.{key}": value for key, value in SITE.items()}


def designed_house(folder, settings=PERU):
    """A room of masonry, and a porch on columns that are too slender."""
    sketch = Sketch(folder, origin=(279_431.0, 8_665_902.0, 0.0), angle_deg=30.0)
    walls = sketch.box((0, 0, 4, 4), load_bearing=True)
    sketch.frame(xs=(7, 11), ys=(0, 4), column=0.2)
    for wall, name in zip(walls, (SCRIPT, TYPST, SCRIPT, TYPST), strict=True):
        wall.Name = name
    sketch.storeys[0].Name = "<b>#emph[Ground]"
    project = load_project(None, {"soil.allowable_pressure": "2 kgf/cm2"} | settings)
    return design_model(sketch.drawing.save(sketch.path), project, quiet)


def in_spanish(found):
    return replace(found, project=replace(found.project, lang="es"))


def written(found, kind, folder):
    path = Path(folder, f"report.{kind}")
    Writers(found, None, quiet).of(kind)(path)
    return path


def pdf_pages(data):
    return pypdf.PdfReader(BytesIO(data)).pages


def cells(row):
    return [" ".join(line.text for line in lines_of(cell)) for cell in row]


def texts(blocks):
    for block in blocks:
        if isinstance(block, Heading | Paragraph | Banner):
            yield block.text
        elif isinstance(block, Items):
            yield from block.texts
        elif isinstance(block, Table):
            yield from (cell for row in (block.head, *block.rows) for cell in cells(row))


def under(document, title):
    """The blocks from that heading to the next of its level or above."""
    blocks = iter(document.blocks)
    heading = next(one for one in blocks if isinstance(one, Heading) and one.text == title)
    found = []
    for block in blocks:
        if isinstance(block, Heading) and block.level <= heading.level:
            break
        found.append(block)
    return found


def table_under(document, title, index=0):
    """Its rows without the bands, each by the heads of the columns."""
    table = [block for block in under(document, title) if isinstance(block, Table)][index]
    rows = (cells(row) for row in table.rows if len(row) > 1)
    return [dict(zip(cells(table.head), row, strict=True)) for row in rows]
