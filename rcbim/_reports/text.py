"""Make any text safe to show. Names in an IFC can hold anything."""

import unicodedata

# What engineers' signs become on a console that lacks them.
_SIGNS = {
    **{"×": "x", "·": ".", "≤": "<=", "≥": ">=", "√": "sqrt", "±": "+/-", "°": " deg", "Ø": "D"},
    **{"–": "-", "—": "-", "−": "-", "’": "'", "φ": "phi", "Σ": "sum ", "\u2044": "/"},
    "→": "->",
}


def printable(text: str, encoding: str = "utf-8") -> str:
    """One line with no control characters, in letters that the encoding has."""
    if text.isascii() and text.isprintable():
        return text
    return "".join(_letter(letter, encoding) for letter in text)


def xml_text(text: str) -> str:
    """Its lines, without the characters that XML cannot hold."""
    return "\n".join(map(printable, text.split("\n")))


def _letter(letter: str, encoding: str) -> str:
    if not letter.isprintable():
        return " " if letter.isspace() else "?"
    if letter.encode(encoding, "ignore"):
        return letter
    # Without its accent: ó becomes o, and ² becomes 2.
    parts = (_SIGNS.get(part, part) for part in unicodedata.normalize("NFKD", letter))
    return "".join(part for part in parts if part.isascii()) or "?"
