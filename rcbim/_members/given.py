"""What a member's file says, and the rules that it falls under."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from rcbim._codes.code import Code, Rules
from rcbim._codes.registry import COUNTRIES
from rcbim._core.errors import InputError
from rcbim._core.materials import Bar, Concrete
from rcbim._project.quantities import parse_quantity
from rcbim._project.settings import Project

_COUNTED = re.compile(r"\s*([1-9]\d{0,2})(?:\s*[x×*øØφ⌀]+\s*|\s+|(?=#))(\S.*)")
_MARKS = re.compile(r"""[\s"'″”øφ⌀#]|mm|in\b|no\.?|n[°º]""")
_SPACINGS = 0.02, 0.60


@dataclass(frozen=True, eq=False)
class Given:
    kind: str
    name: str
    project: Project
    # By dotted key, in SI.
    values: Mapping[str, Any]
    _used: set[str] = field(default_factory=set)

    @cached_property
    def code(self) -> Code:
        country = COUNTRIES[self.project.code]
        return country.load(replace(self.project, site=self.project.site or country.any_site))

    @cached_property
    def rules(self) -> Rules:
        return self.code.rules()

    @property
    def concrete(self) -> Concrete:
        return self.code.concrete(None)

    @property
    def has_bars(self) -> bool:
        return any(key.startswith("bars.") for key in self.values)

    def _key(self, name: str) -> str:
        return name if name.startswith("bars.") else f"{self.kind}.{name}"

    def get(self, name: str, default: Any = None) -> Any:
        self._used.add(self._key(name))
        return self.values.get(self._key(name), default)

    def __getitem__(self, name: str) -> Any:
        if (value := self.get(name)) is None:
            raise InputError(
                f"The key {self._key(name)} is missing.",
                "Add it; docs/member.md has an example of each kind of member.",
            )
        return value

    def refuse_unused(self) -> None:
        """A force that changed nothing would be a silent guess."""
        if unused := [key for key in self.values if key not in {*self._used, self._key("name")}]:
            raise InputError(
                f"The key {unused[0]} does not apply to this member.",
                "Remove it, or correct the keys that say what the member is.",
            )

    def counted(self, name: str) -> tuple[int, Bar]:
        """As in '3 x 5/8"'."""
        if not (found := _COUNTED.fullmatch(self[name])):
            raise InputError(
                f"The value '{self[name]}' of {self._key(name)} is not a number of equal bars.",
                f"Write it as '4 x {self.rules.concrete.main_bars[1].name}'.",
            )
        return int(found[1]), self._bar(found[2], name)

    def spaced(self, name: str) -> tuple[Bar, float]:
        """As in '3/8" @ 20 cm'."""
        size, at, apart = self[name].partition("@")
        spacing = parse_quantity(apart, "length", self._key(name), "20 cm") if at else 0.0
        if not _SPACINGS[0] <= spacing <= _SPACINGS[1]:
            raise InputError(
                f"The value '{self[name]}' of {self._key(name)} is not a bar and its spacing.",
                f"Write it as '{self.rules.concrete.main_bars[0].name} @ 20 cm'.",
            )
        return self._bar(size, name), spacing

    def _bar(self, typed: str, name: str) -> Bar:
        members, slabs = self.rules.concrete, self.rules.slabs
        ties = (tie for main in members.main_bars for tie in members.tie_bars(main, "none"))
        every = {*members.main_bars, *slabs.bars, *slabs.topping_bars, *ties}
        known = {_plain(bar.name): bar for bar in sorted(every, key=lambda bar: bar.area)}
        if _plain(typed) not in known:
            raise InputError(
                f"The bar '{typed.strip()}' of {self._key(name)} is not known.",
                f"Use one of: {', '.join(bar.name for bar in known.values())}.",
            )
        return known[_plain(typed)]

    def unfit(self, name: str) -> InputError:
        return InputError(
            f"The bars of {self._key(name)} do not fit, with their cover and clear spacing.",
            "Change their number or size, or remove [bars] to have them designed.",
        )


def _plain(name: str) -> str:
    return _MARKS.sub("", name.lower())
