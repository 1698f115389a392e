"""What `design --resize` finds: the sizes to ask of the architect."""

from dataclasses import dataclass

from rcbim._core.checks import Check, Verdict
from rcbim._core.outcome import SizeRequest


@dataclass(frozen=True)
class Resized:
    # One for each element, from its drawn size to the last one tried.
    requests: tuple[SizeRequest, ...]
    # How many times the building was analysed again.
    rounds: int
    # Of the building with those sizes, and what still fails in it.
    verdict: Verdict
    failed: tuple[Check, ...]


def by(sizes: tuple[float, ...]) -> str:
    """As "0.30 × 0.55"."""
    return " × ".join(f"{size:.2f}" for size in sizes)
