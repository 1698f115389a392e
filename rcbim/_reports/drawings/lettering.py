"""How wide texts are. Heights are those of capitals, as in CAD."""

import re
from collections.abc import Iterator
from functools import lru_cache
from unicodedata import east_asian_width

SMALL, NORMAL, LARGE = 1.8, 2.1, 3.0
LEADING = 1.75
# Of Arial and its equals, in ems.
CAPITAL = 0.716
# A count stays with its bar, and a spacing with its sign and unit.
_BREAK = re.compile(r"(?<![@=]) (?!Ø|[cm]?m\b|=)|(?<=[:;,]) ")
_EMS = {
    **dict.fromkeys("ijlí'|", 0.23),
    **dict.fromkeys(" .,:;!/ftI·[]", 0.28),
    **dict.fromkeys('r()-"²³°*', 0.36),
    **dict.fromkeys("ckszvxyJ", 0.5),
    **dict.fromkeys("mM%", 0.86),
    **dict.fromkeys("@W…—", 1.02),
}


@lru_cache(maxsize=8192)
def width_of(text: str, height: float, bold: bool = False) -> float:
    ems = sum(_EMS.get(letter, _ems(letter)) for letter in text)
    return ems * height / CAPITAL * (1.08 if bold else 1.0)


def _ems(letter: str) -> float:
    return 1.0 if east_asian_width(letter) == "W" else 0.73 if letter.isupper() else 0.57


def wrapped(text: str, height: float, room: float, bold: bool = False) -> Iterator[str]:
    """A word that is wider than `room` is broken."""
    line = ""
    for word in _BREAK.split(" ".join(text.split())):
        if line and width_of(f"{line} {word}", height, bold) > room:
            yield line
            line = ""
        line = f"{line} {word}".lstrip()
        while width_of(line, height, bold) > room and len(line) > 1:
            head = _head(line, height, room, bold)
            yield head
            line = line[len(head) :]
    if line:
        yield line


def shortened(text: str, height: float, room: float, bold: bool = False) -> str:
    if width_of(text, height, bold) <= room:
        return text
    return _head(text, height, room - width_of("…", height, bold), bold) + "…"


def _head(text: str, height: float, room: float, bold: bool) -> str:
    for count, letter in enumerate(text):
        room -= width_of(letter, height, bold)
        if room < 0:
            return text[: max(count, 1)]
    return text
