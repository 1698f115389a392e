"""Python's collector of cycles, held back while a design makes its millions of objects."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

# New objects between two collections. At Python's own 700, it walks the design again and again.
_YOUNG = 200_000


@contextmanager
def seldom_collecting() -> Iterator[None]:
    young, *older = gc.get_threshold()
    gc.set_threshold(young and max(young, _YOUNG), *older)
    try:
        yield
    finally:
        gc.set_threshold(young, *older)
