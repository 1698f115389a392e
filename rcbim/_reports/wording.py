"""Labels and sentences in the project's language, and amounts in its country's units."""

from rcbim._codes.registry import COUNTRIES
from rcbim._core.mappings import load_mapping
from rcbim._core.units import Unit
from rcbim._project.settings import Project
from rcbim._reports.check_titles import member_of, title_of
from rcbim._reports.spanish import regional, spanish


class Wording:
    """`mappings` name more files of labels. In each, `[es-colombia]` or the like wins."""

    def __init__(self, project: Project, *mappings: str) -> None:
        self.lang = project.lang
        self._code = project.code
        self._local = regional(project.code) if self.lang == "es" else str
        self._labels: dict[str, str] = {}
        for table in map(load_mapping, ("terminal", *mappings)):
            self._labels |= {k: self._local(text) for k, text in table.get(self.lang, {}).items()}
            self._labels |= table.get(f"{self.lang}-{project.code}", {})
        self._units = COUNTRIES[project.code].display

    def label(self, key: str, /, **values: object) -> str:
        return self._labels[key].format(**values)

    def sentence(self, english: str) -> str:
        """A formula, reason, assumption, place or other text that the calculation has made."""
        return self._translated(english, "text")

    def place(self, english: str) -> str:
        """Safer than `sentence` for a place, which may be only a storey's name, such as "Top"."""
        return self._translated(english, "place")

    def storey(self, name: str) -> str:
        """The user's name, to which rcbim may have added a block."""
        return self._translated(name, "storey")

    def element(self, name: str) -> str:
        """The user's name, unless rcbim supplied the element."""
        return self._translated(name, "element")

    def _translated(self, english: str, kind: str) -> str:
        if self.lang != "es":
            return english
        return spanish(self._code).translate(english, kind) or english

    def check_title(self, check_id: str) -> str:
        return self._local(title_of(check_id, self.lang) or check_id)

    def check_name(self, check_id: str) -> str:
        """Tells a check from those of other members. In English its id does, as in the JSON."""
        if self.lang == "en" or not (title := title_of(check_id, self.lang)):
            return check_id
        member = member_of(check_id, self.lang)
        return self._local(f"{member}: {title[0].lower()}{title[1:]}" if member else title)

    def unit(self, unit: Unit) -> tuple[str, float]:
        """Its label, and its size in SI."""
        return self._units[unit]

    def amount(self, value: float, unit: Unit, decimals: int = 2) -> str:
        name, size = self._units[unit]
        return f"{value / size:z.{decimals}f} {name}".rstrip()
