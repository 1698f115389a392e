"""The entry point: one command in, one exit code out."""

import errno
import os
import sys
from collections.abc import Sequence

from rcbim._cli.arguments import build_parser
from rcbim._cli.faults import report
from rcbim._cli.language import translated_warnings, wording_for

# As shells report SIGINT and SIGPIPE.
_INTERRUPTED = 130
_PIPE_CLOSED = 141


def main(argv: Sequence[str] | None = None) -> int:
    argv = sys.argv[1:] if argv is None else argv
    arguments = None
    try:
        arguments = build_parser().parse_args(argv)
        # Only now, so that --help does without rich and numpy.
        from rcbim._cli.commands import COMMANDS

        with translated_warnings(argv, arguments):
            code = COMMANDS[arguments.command](arguments)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return _INTERRUPTED
    except Exception as error:
        if not _is_closed_pipe(error):
            return report(error, words=wording_for(argv, arguments))
        # Python flushes once more on leaving, and would complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _PIPE_CLOSED
    return code


def _is_closed_pipe(error: Exception) -> bool:
    on_windows = os.name == "nt" and isinstance(error, OSError) and error.errno == errno.EINVAL
    return on_windows or isinstance(error, BrokenPipeError)
