"""Labels in the project's language, and amounts in its country's units."""

from rcbim._codes.registry import COUNTRIES
from rcbim._core.mappings import load_mapping
from rcbim._core.units import Unit
from rcbim._project.settings import Project


class Wording:
    """`mappings` name more files of labels. In each, `[es-colombia]` or the like wins."""

    def __init__(self, project: Project, *mappings: str) -> None:
        self.lang = project.lang
        tables = [load_mapping(name) for name in ("terminal", *mappings)]
        own = (t.get(key, {}) for t in tables for key in (self.lang, f"{self.lang}-{project.code}"))
        self._labels: dict[str, str] = {key: text for one in own for key, text in one.items()}
        self._units = COUNTRIES[project.code].display

    def label(self, key: str, /, **values: object) -> str:
        return self._labels[key].format(**values)

    def sentence(self, english: str) -> str:
        """A formula, reason, assumption, place or other text that the calculation has made."""
        return english

    def unit(self, unit: Unit) -> tuple[str, float]:
        """Its label, and its size in SI."""
        return self._units[unit]

    def amount(self, value: float, unit: Unit, decimals: int = 2) -> str:
        name, size = self._units[unit]
        return f"{value / size:z.{decimals}f} {name}".rstrip()
