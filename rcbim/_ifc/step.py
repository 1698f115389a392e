"""Edit an IFC as text, so that every byte that is not ours stays as the architect wrote it."""

import re
from collections.abc import Iterable, Mapping

SCHEMAS = ("IFC2X3", "IFC4", "IFC4X3_ADD2")

_STRING = rb"'[^']*+'"
_COMMENT = rb"/\*.*?\*/"
_STATEMENT = rb"(?:[^;'/]++|%b|%b|/)*+;" % (_STRING, _COMMENT)
# Strings and comments are matched too, so that nothing inside them is taken for an instance.
_INSTANCE = re.compile(rb"%b|%b|#(\d+)\s*=%b(\r?\n)?" % (_STRING, _COMMENT, _STATEMENT), re.DOTALL)
_GAP = rb"(?:\s|%b)*+" % _COMMENT
_ENDING = re.compile(rb"ENDSEC\s*;%bEND-ISO-10303-21\s*;" % _GAP, re.DOTALL)
_START = re.compile(rb"(?:\xef\xbb\xbf)?%bISO-10303-21\s*;" % _GAP, re.DOTALL)
_SCHEMA = re.compile(rb"%b|%b|FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'" % (_STRING, _COMMENT), re.DOTALL)
_DATA = re.compile(rb"%b|%b|(\bDATA\b[^;]*;)" % (_STRING, _COMMENT), re.DOTALL)
# Escapes are matched only to be passed over.
_BACKSLASH = re.compile(
    rb"\\(?:\\|S\\.|P[A-I]\\|X\\[0-9A-Fa-f]{2}|X[24]\\[0-9A-Fa-f]*\\X0\\|N\\)|(\\)", re.DOTALL
)


def begins(text: bytes) -> bool:
    return _START.match(text) is not None


def ends(text: bytes) -> bool:
    return _ENDING.match(text, max(text.rfind(b"ENDSEC"), 0)) is not None


def schema_of(text: bytes) -> str:
    found = _schema(text)
    return found[1].decode("latin-1").upper() if found else ""


def with_schema(text: bytes, identifier: str) -> bytes:
    found = _schema(text)
    return text[: found.start(1)] + identifier.encode() + text[found.end(1) :] if found else text


def _schema(text: bytes) -> re.Match[bytes] | None:
    return next((found for found in _SCHEMA.finditer(text) if found[1] is not None), None)


def escaped(text: bytes) -> str:
    """With raw accents and backslashes escaped: ifcopenshell drops those, and stops at these."""
    text = text.removeprefix(b"\xef\xbb\xbf")
    text = _BACKSLASH.sub(lambda found: found[0] * 2 if found[1] else found[0], text)
    return (text if text.isascii() else re.sub(rb"[\x80-\xff]+", _escape, text)).decode("ascii")


def _escape(found: re.Match[bytes]) -> bytes:
    try:
        letters = found[0].decode("utf-8")
    except UnicodeDecodeError:
        letters = found[0].decode("cp1252", errors="replace")
    return b"\\X4\\%b\\X0\\" % letters.encode("utf-32-be").hex().upper().encode()


def instance_at(text: str, offset: int) -> tuple[int, set[int]]:
    """The number of the instance that holds this offset, and the numbers that it refers to."""
    start = text.rfind("#", 0, text.rfind("=", 0, offset + 1))
    numbers = re.findall(r"#(\d+)", text[max(start, 0) : text.find(");", offset)]) or ["0"]
    return int(numbers[0]), set(map(int, numbers[1:]))


def classes_numbered(text: str, number: int) -> list[str]:
    return re.findall(rf"#{number}\s*=\s*(\w+)", text)


def highest_number(text: bytes) -> int:
    """Of any instance or reference, even one that the parser could not use."""
    return max(map(int, re.findall(rb"#(\d{1,9})\s*[=,)]", text)), default=0)


def emptied(text: bytes) -> bytes:
    """Its header, and no instances."""
    start = next(found for found in _DATA.finditer(text) if found[1])
    return text[: start.end()] + b"\nENDSEC;\nEND-ISO-10303-21;\n"


def appended(text: bytes, instances: Iterable[str]) -> bytes:
    end = text.rfind(b"ENDSEC")
    newline = ";\r\n" if text.endswith(b"\r\n", 0, end) else ";\n"
    return text[:end] + "".join(line + newline for line in instances).encode("ascii") + text[end:]


def replaced(text: bytes, instances: Mapping[int, str | None]) -> bytes:
    """The text with these instances rewritten, or left out where they map to None."""

    def edit(found: re.Match[bytes]) -> bytes:
        if found[1] is None or int(found[1]) not in instances:
            return found[0]
        line = instances[int(found[1])]
        return b"" if line is None else line.encode("ascii") + b";" + (found[2] or b"")

    return _INSTANCE.sub(edit, text)
