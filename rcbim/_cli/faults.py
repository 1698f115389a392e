"""How errors reach the user, and the exit code of each."""

import sys
import traceback

from rcbim._core.errors import InputError
from rcbim._core.version import __version__
from rcbim._reports.text import printable
from rcbim._reports.wording import Wording

BAD_INPUT = 2
BUG = 3


def report(error: BaseException, about: str = "", words: Wording | None = None) -> int:
    said = words.sentence if words else str
    if isinstance(error, InputError):
        _say(f"rcbim: {about}{said(error.cause)} {said(error.remedy)}")
        return BAD_INPUT
    for line in "".join(traceback.format_exception(error)).splitlines():
        _say(line)
    plea = (
        f"This is a bug in rcbim {__version__}. Please report it with the lines above, the "
        "command and, if you can, the model."
    )
    _say(f"rcbim: {about}{said(plea)}")
    return BUG


def _say(line: str) -> None:
    print(printable(line, sys.stderr.encoding or "utf-8"), file=sys.stderr)
