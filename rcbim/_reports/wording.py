"""Labels in the project's language, and amounts in its country's units."""

from rcbim._codes.registry import COUNTRIES
from rcbim._core.mappings import load_mapping
from rcbim._core.units import Unit
from rcbim._project.settings import Project


class Wording:
    def __init__(self, project: Project) -> None:
        self.lang = project.lang
        self._labels: dict[str, str] = load_mapping("terminal")[project.lang]
        self._units = COUNTRIES[project.code].display

    def label(self, key: str, /, **values: object) -> str:
        return self._labels[key].format(**values)

    def amount(self, value: float, unit: Unit, decimals: int = 2) -> str:
        name, size = self._units[unit]
        return f"{value / size:z.{decimals}f} {name}".rstrip()
