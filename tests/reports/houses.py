"""Small models, and ways to read what is written about them."""

from html.parser import HTMLParser
from itertools import pairwise

from samples.modelling import Drawing, rectangle

AWKWARD = """<script>alert(1)</script> & "6" l'eau, 墙 ñ"""
BRICK = "Ladrillo King Kong"
SITE = {"zone": 4, "soil": "S1", "category": "C"}


def house(path, short_wall=8.0, floors=True, names=("Muro",) * 4, bricks=(BRICK,) * 4, **options):
    """Two storeys of 10 × 8 m in 13 cm brick: two 10 m walls along x, and two along y.

    The eastern one is `short_wall` long. Gives the walls of the lower storey.
    """
    drawing = Drawing("House", **options)
    levels = [drawing.storey(name, 2.6 * n) for n, name in enumerate(["Piso 1", AWKWARD, "Techo"])]
    lines = ((0, 0), (10, 0)), ((0, 8), (10, 8)), ((0, 0), (0, 8)), ((10, 0), (10, short_wall))
    walls = []
    for below, above in pairwise(levels):
        for line, name, brick in zip(lines, names, bricks, strict=True):
            walls.append(drawing.wall(below, *line, 2.45, [(brick, 0.13)], name=name).GlobalId)
        if floors:
            drawing.slab(above, rectangle(-0.065, -0.065, 10.065, 8.065))
    drawing.save(path)
    return walls[:4]


class Page(HTMLParser):
    """As a browser reads it."""

    def __init__(self, path):
        super().__init__()
        self.tags, self.attributes, self.texts = [], [], []
        self.feed(path.read_text(encoding="utf-8"))
        self.text = " ".join(self.texts)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.attributes += attrs

    def handle_data(self, data):
        self.texts.append(data)

    @property
    def stands_alone(self):
        links = [value for name, value in self.attributes if name in ("src", "href")]
        return "script" not in self.tags and all(link.startswith("#") for link in links)

    @property
    def plans(self):
        return sum(name == "xmlns" for name, _ in self.attributes)
