"""TOML in and out, from a file or from the command line."""

import codecs
import json
import logging
import re
import tomllib
import unicodedata
from functools import cache
from pathlib import Path
from typing import Any

from rcbim._core.errors import InputError
from rcbim._core.files import wide_encoding

_SAVE_AGAIN = "Save it as plain text in UTF-8."
_CURLY = "“”„‘’«»"
_TEXT = r'"""[\s\S]*?"""|' r"\'\'\'[\s\S]*?\'\'\'|" r'"(?:\\.|[^"\\\n])*"|' r"'[^'\n]*'"
# Texts and comments are matched only to be passed over.
_LOOSE = re.compile(
    rf"""{_TEXT}|\#.*
    |(?P<word>^[^\S\n]*(?:\[[\[\w. ]+\]|[\w.]+(?=[^\S\n]*=))|\b(?i:true|false)\b)
    |(?P<decimal>=[^\S\n]*(?![1-9]\d{{0,2}},\d{{3}}\b)\d+,\d+(?=[^\S\n]*(?:\#|$)))
    |(?P<space>[^\S\n]|[\ufeff\u200b\x1a])""",
    re.MULTILINE | re.VERBOSE,
)


def read_toml(path: Path) -> dict[str, Any]:
    text, guessed = _decoded(path)
    try:
        document = tomllib.loads(_LOOSE.sub(_strict, text))
    except tomllib.TOMLDecodeError as error:
        raise _syntax_error(path, text, error) from error
    # A legacy code page does no harm in comments.
    if read := [value for value in re.findall(_TEXT, repr(document)) if guessed & set(value)]:
        _warn_once(f"{path} is not in UTF-8, so it is read as Windows-1252: {', '.join(read)}.")
    return document


@cache
def _warn_once(message: str) -> None:
    """A command may load its project more than once."""
    logging.getLogger("rcbim").warning(message)


def _strict(found: re.Match[str]) -> str:
    """TOML itself takes no capitals in keys or switches, decimal commas or odd spaces."""
    match found.lastgroup:
        case "word":
            return found[0].strip().lower()
        case "decimal":
            return "= " + found[0][1:].strip().replace(",", ".")
        case "space":
            return " "
    return found[0]


def _syntax_error(path: Path, text: str, error: tomllib.TOMLDecodeError) -> InputError:
    found = re.search(r"line (\d+)", str(error))
    lines = text.split("\n")
    number = int(found[1]) if found else len(text.rstrip().split("\n"))
    line = lines[number - 1].strip()
    if set(_CURLY) & set(line.partition("#")[0]):
        return InputError(
            f"Line {number} of {path} has curly quotes, as word processors type them: {line[:80]}.",
            'Replace them with straight quotes ("), in a plain text editor.',
        )
    return InputError(
        f"{path} is not valid TOML: {error}: {line[:80]}.",
        "Give each key once, with texts and quantities in straight quotes, such as "
        'concrete = "210 kgf/cm2", and write numbers with a decimal point and no other mark.',
    )


def parse_value(text: str) -> object:
    """A TOML value; or else the text itself, since shells take quotes away."""
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except tomllib.TOMLDecodeError:
        return text.strip()


def toml_value(value: object) -> str:
    """JSON writes texts, numbers and switches as TOML does."""
    return json.dumps(value, ensure_ascii=False).replace("\x7f", r"\u007f")


def _decoded(path: Path) -> tuple[str, set[str]]:
    """The text, and the accented letters in it for which a code page had to be guessed."""
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(
            f"The project file {path} cannot be read: {error.strerror}.",
            "Check its path, or write one with 'rcbim init MODEL'.",
        ) from error
    if encoding := wide_encoding(data):
        data = data.decode(encoding, errors="replace").encode()
    if b"\0" in data:
        raise InputError(f"The project file {path} is not text in UTF-8 or UTF-16.", _SAVE_AGAIN)
    lines, guessed = [], set()
    # Line by line, since a file that two editors have saved can hold both.
    for line in data.removeprefix(codecs.BOM_UTF8).splitlines():
        try:
            lines.append(line.decode())
        except UnicodeDecodeError:
            lines.append(line.decode("cp1252", errors="replace"))
            guessed |= {letter for letter in lines[-1] if not letter.isascii()}
    return unicodedata.normalize("NFC", "\n".join(lines) + "\n"), guessed
