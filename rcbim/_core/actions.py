"""Internal forces of a member, as analysis hands them to design."""

from dataclasses import dataclass

from rcbim._core.arrays import Floats

# Columns of every force array, in the member's own axes. x runs along the member: from start to
# end of a beam, upwards in a column or pier. z is up in a beam; in a column or pier it is the
# plan direction `angle` (along the wall), and y is a quarter turn clockwise from it.
#   N > 0 is compression.
#   MY > 0 compresses the +z side (a beam sags) and VZ = dMY/dx.
#   MZ > 0 compresses the +y side and VY = dMZ/dx.
# So VZ and MY are a beam's vertical shear and moment, and a pier's in-plane ones.
N, VY, VZ, T, MY, MZ = range(6)


@dataclass(frozen=True, eq=False)
class Actions:
    """Unfactored forces at stations along one member.

    A beam's stations run from face to face of its supports, and are measured from `Beam.start`.
    A column has two, at the ends of its clear height, and a pier two, at its levels; both are
    measured up from the level below.
    """

    at: Floats  # (stations,)
    dead: Floats  # (stations, 6)
    # The first pattern loads every floor whole; the others load some beam spans only.
    live: Floats  # (patterns, stations, 6)
    # Sizes at the code's design level, with torsion, directions, scaling and the vertical
    # component already in them. Each force may act with either sign, whatever the others do.
    quake: Floats  # (cases, stations, 6)
    quake_names: tuple[str, ...]
    # The cases are those of this many stiffness models, one after the other.
    models: int = 1
