"""The values under [site], which each country checks for itself."""

import unicodedata
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass

from rcbim._core.errors import InputError
from rcbim._project.values import nearest

_FEW = 8


def plain(text: object) -> str:
    """Without accents or capitals."""
    letters = unicodedata.normalize("NFKD", str(text).strip().removesuffix(".0"))
    return "".join(one for one in letters if not unicodedata.combining(one)).casefold()


@dataclass(frozen=True)
class Given:
    values: Mapping[str, str | float]
    standard: str
    # Of a whole site, as flags.
    example: str

    def __contains__(self, key: str) -> bool:
        return key in self.values

    def require(self, *keys: str) -> None:
        if missing := [key for key in keys if key not in self]:
            raise InputError(
                f"The site is never guessed, and it lacks its {' and '.join(missing)}.",
                f"Give it as {self.example}, or under [site] in the project file.",
            )

    def refuse(self, *keys: str) -> None:
        for key in (key for key in keys if key in self):
            raise InputError(
                f"{self.standard} makes no use of site.{key}.",
                f"Remove it, and give the site as {self.example}.",
            )

    def one_of(self, key: str, known: Collection[str]) -> str:
        names = {plain(name): name for name in known}
        if (found := names.get(plain(self.values[key]))) is None:
            near = names[nearest(plain(self.values[key]), names)]
            remedy = (
                f"Give one of {', '.join(known)}."
                if len(known) <= _FEW
                else f"The nearest is {near}."
            )
            raise InputError(f"{self.standard} has no {key} {self.values[key]!r}.", remedy)
        return found

    def number(self, key: str, least: float, most: float, default: float = 0.0) -> float:
        """The range is there to catch a slip."""
        if key not in self:
            return default
        with suppress(ValueError):
            if least <= (value := float(str(self.values[key]).replace(",", "."))) <= most:
                return value
        raise InputError(
            f"The value '{self.values[key]}' of site.{key} is not a number from {least} to {most}.",
            "Write the number alone, with no unit.",
        )
