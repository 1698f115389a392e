"""TOML in and out, from a file or from the command line."""

import codecs
import json
import re
import tomllib
from pathlib import Path
from typing import Any

from rcbim._core.errors import InputError

_SAVE_AGAIN = "Save it as plain text in UTF-8."
_UNDECODED = "\ufffd"


def read_toml(path: Path) -> dict[str, Any]:
    text = _decoded(path)
    try:
        document = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        found = re.search(r"line (\d+)", str(error))
        line = text.split("\n")[int(found[1]) - 1].strip()[:80] if found else ""
        raise InputError(
            f"{path} is not valid TOML: {error}" + (f": {line}" if line else "") + ".",
            "Give each key once, with texts and quantities in straight quotes, such as "
            'concrete = "210 kgf/cm2".',
        ) from error
    # A legacy code page does no harm in comments. In a value, it would have to be guessed.
    if spoilt := re.search(f"[^'\"]*{_UNDECODED}[^'\"]*", repr(document)):
        raise InputError(f"{path} is not in UTF-8: '{spoilt[0]}' cannot be read.", _SAVE_AGAIN)
    return document


def parse_value(text: str) -> object:
    """A TOML value; or else the text itself, since shells take quotes away."""
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except tomllib.TOMLDecodeError:
        return text.strip()


def toml_value(value: object) -> str:
    """JSON writes texts, numbers and switches as TOML does."""
    return json.dumps(value, ensure_ascii=False).replace("\x7f", r"\u007f")


def _decoded(path: Path) -> str:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(
            f"The project file {path} cannot be read: {error.strerror}.",
            "Check its path, or write one with 'rcbim init MODEL'.",
        ) from error
    wide = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = data.decode("utf-16" if wide else "utf-8-sig", errors="replace")
    if "\0" in text:
        raise InputError(f"The project file {path} is not text in UTF-8 or UTF-16.", _SAVE_AGAIN)
    return re.sub(r"\r\n?", "\n", text)
