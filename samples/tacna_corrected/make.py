"""The Tacna block with the walls that E.030-2026 and E.070 ask for.

Run `python -m samples.tacna_corrected.make`.
"""

from pathlib import Path

from samples.modelling import Drawing
from samples.tacna import make as published
from samples.tacna.plan import BRICK, CONCRETE

CHANGES = {
    # Header bond, where the storey strength, cracking or axial stress fell short.
    **dict.fromkeys(("Mx7", "Mx13", "My1", "My2"), (BRICK, 0.23)),
    # As wide as the beams that end in them, so that their bars can be anchored.
    **dict.fromkeys(("Mx2", "Mx3", "Mx14"), (CONCRETE, 0.25)),
    # The least thickness that E.060 allows a ductile wall.
    **dict.fromkeys(("Mx18", "My11", "My13"), (CONCRETE, 0.15)),
    # For its shear, once its hinge has formed.
    "My15": (CONCRETE, 0.20),
}


def draw() -> Drawing:
    return published.draw("Edificio multifamiliar en Tacna, corregido", CHANGES, fc=210)


if __name__ == "__main__":
    draw().save(Path(__file__).with_name("tacna_corrected.ifc"))
