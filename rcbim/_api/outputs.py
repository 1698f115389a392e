"""Write files whole or not at all."""

import os
import secrets
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from rcbim._core.errors import InputError

Writer = Callable[[Path], object]


def text_writer(text: str) -> Writer:
    return lambda path: path.write_bytes(text.encode("utf-8"))


def check_targets(targets: Iterable[Path], inputs: Iterable[Path | None]) -> None:
    """Finds, before the long work and without touching anything, what could not be written."""
    sources = [path for path in inputs if path and os.path.exists(path)]
    for target in targets:
        with _writing(target):
            if target.exists():
                _check_replaceable(target, sources)
            folder = next(parent for parent in _real(target).parents if parent.exists())
            if not folder.is_dir():
                raise InputError(
                    f"{target} cannot be written: {folder} is not a folder.",
                    "Choose another output.",
                )
            tempfile.TemporaryFile(dir=folder).close()


def write_files(writers: Mapping[Path, Writer]) -> tuple[Path, ...]:
    """Nothing moves into place until every file is complete under a temporary name."""
    drafts = {
        target: _real(target).with_name(f".rcbim-{secrets.token_hex(6)}.tmp") for target in writers
    }
    parents = {parent for draft in drafts.values() for parent in draft.parents}
    new_folders = sorted((path for path in parents if not os.path.exists(path)), reverse=True)
    try:
        for target, draft in drafts.items():
            with _writing(target):
                draft.parent.mkdir(parents=True, exist_ok=True)
                writers[target](draft)
        for target, draft in drafts.items():
            with _writing(target):
                draft.replace(_real(target))
    except BaseException:
        for undo in (*(d.unlink for d in drafts.values()), *(f.rmdir for f in new_folders)):
            with suppress(OSError):
                undo()
        raise
    return tuple(writers)


def _check_replaceable(target: Path, sources: list[Path]) -> None:
    if any(target.samefile(source) for source in sources):
        raise InputError(
            f"The output {target} is an input, which rcbim never changes.", "Choose another output."
        )
    if not target.is_file():
        raise InputError(f"{target} exists and is not a file.", "Choose another output.")
    # Fails where the file is read-only or, on Windows, open in another program.
    target.open("r+b").close()


def _real(target: Path) -> Path:
    return Path(os.path.realpath(target))


@contextmanager
def _writing(target: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            f"{target} cannot be written: {error.strerror or error}.",
            "Choose a folder that you can write to and that has room, and close any program "
            "that has the file open.",
        ) from error
