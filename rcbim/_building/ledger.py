"""The running record of what recognition decides."""

from dataclasses import dataclass, field

from rcbim._building.solids import Solid
from rcbim._core.checks import NotChecked
from rcbim._core.roles import Role


@dataclass
class Ledger:
    roles: dict[str, tuple[Role, str]] = field(default_factory=dict)
    unmodelled: list[NotChecked] = field(default_factory=list)
    unsupported: list[NotChecked] = field(default_factory=list)
    doubts: list[NotChecked] = field(default_factory=list)
    # Each guess, with the elements that it was made for and the largest snap that it took.
    _guesses: dict[str, dict[str, float]] = field(default_factory=dict)

    def decide(self, solid: Solid, role: Role, reason: str) -> None:
        self.roles[solid.guid] = role, reason

    def role_of(self, solid: Solid) -> Role | None:
        return self.roles[solid.guid][0] if solid.guid in self.roles else None

    def guess(self, guid: str, text: str, size: float = 0.0) -> None:
        made = self._guesses.setdefault(text, {})
        made[guid] = max(made.get(guid, 0.0), size)

    def guesses_for(self, guid: str) -> tuple[str, ...]:
        made = ((text, sizes[guid]) for text, sizes in self._guesses.items() if guid in sizes)
        return tuple(f"{text}, by {size:.2f} m." if size else f"{text}." for text, size in made)

    def warnings(self) -> list[str]:
        lines = []
        for text, made in self._guesses.items():
            worst = max(made, key=made.__getitem__)
            which = worst if len(made) == 1 else f"{len(made)} elements, such as {worst}"
            size = f", by up to {made[worst]:.2f} m" if made[worst] else ""
            lines.append(f"{text}{size} ({which}).")
        return lines
