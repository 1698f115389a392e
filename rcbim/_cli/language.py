"""The language of a message that comes when the project could not be loaded, or is being loaded."""

import logging
import re
from argparse import Namespace
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import pairwise
from pathlib import Path
from typing import Literal

from rcbim._codes.registry import COUNTRIES
from rcbim._project.keys import LANGUAGES
from rcbim._project.load import file_beside
from rcbim._project.settings import Project
from rcbim._reports.wording import Wording

# The two keys come before the first section, and so near the top.
_HEAD = 65_536


def wording_for(argv: Sequence[str], arguments: Namespace | None) -> Wording:
    """`arguments` is None where the command line itself is wrong."""
    head = _head_of_project_file(arguments) if arguments else ""

    def setting(key: str, known: Collection[str]) -> str | None:
        pairs = [*pairwise(argv), *(word.partition("=")[::2] for word in argv)]
        given = re.findall(rf"(?im)^[^\w#\n]*{key}[ \t]*=[^\w\n]*(\w+)", head)[:1]
        for flag, prefix in (("--set", f"{key}="), (f"--{key}", "")):
            own = (value for name, value in pairs if name == flag and value.startswith(prefix))
            given += [value.removeprefix(prefix).strip("\"'") for value in own]
        return next((one.lower() for one in reversed(given) if one.lower() in known), None)

    lang: Literal["en", "es"] = "es" if setting("lang", LANGUAGES) == "es" else "en"
    return Wording(Project(code=setting("code", COUNTRIES) or Project.code, lang=lang))


def _head_of_project_file(arguments: Namespace) -> str:
    """Read loosely, since its own fault may be the one to report."""
    given = vars(arguments)
    models = given.get("models") or [given.get("model") or given.get("new")]
    with suppress(OSError, ValueError):
        file: Path | None = given.get("project")
        if file is None and "project" in given and models[0]:
            file = file_beside(models[0])
        if file and file.is_file():
            with file.open("rb") as stream:
                # Without its zeros, UTF-16 reads as ASCII.
                return stream.read(_HEAD).replace(b"\0", b"").decode("ascii", "ignore")
    return ""


@contextmanager
def translated_warnings(argv: Sequence[str], arguments: Namespace) -> Iterator[None]:
    def translate(record: logging.LogRecord) -> bool:
        record.msg, record.args = wording_for(argv, arguments).sentence(record.getMessage()), ()
        return True

    logger = logging.getLogger("rcbim")
    logger.addFilter(translate)
    try:
        yield
    finally:
        logger.removeFilter(translate)
