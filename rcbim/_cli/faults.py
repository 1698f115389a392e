"""How errors reach the user, and the exit code of each."""

import sys
import traceback

from rcbim._core.errors import InputError
from rcbim._core.version import __version__
from rcbim._reports.text import printable

BAD_INPUT = 2
BUG = 3


def report(error: BaseException, about: str = "") -> int:
    if isinstance(error, InputError):
        _say(f"rcbim: {about}{error}")
        return BAD_INPUT
    for line in "".join(traceback.format_exception(error)).splitlines():
        _say(line)
    _say(
        f"rcbim: {about}This is a bug in rcbim {__version__}. Please report it with the lines "
        "above, the command and, if you can, the model."
    )
    return BUG


def _say(line: str) -> None:
    print(printable(line, sys.stderr.encoding or "utf-8"), file=sys.stderr)
