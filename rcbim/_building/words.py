"""What names say about materials and members, by the word lists of `mappings/words.toml`."""

import re
import unicodedata
from functools import cache
from typing import NamedTuple

from rcbim._core.mappings import load_mapping
from rcbim._core.units import KGF_CM2, MPA


class Substance(NamedTuple):
    family: str
    variant: str = ""

    @property
    def weighs_as(self) -> str:
        return "hollow-masonry" if self.variant in ("hollow", "tubular") else self.family


UNKNOWN = Substance("unknown")
_FC = re.compile(r"f\s*['’´`]?\s*c\s*[=:]?\s*(\d{2,3})(?!\d)", re.IGNORECASE)
_MEGAPASCALS = re.compile(r"(?<![\d.,])(\d{2})\s*MPa", re.IGNORECASE)
_CLASS = re.compile(r"(?<![A-Za-z0-9])C(\d{2})(/\d{2})?(?![\dxX×])")
_CUBE_TO_CYLINDER = 0.8
# Below this a bare f'c is in MPa, above it in kgf/cm².
_LARGEST_MPA = 90


def _folded(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold())
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return " " + re.sub(r"[\W_\d]+", " ", plain).strip() + " "


def _needle(word: str) -> str:
    anywhere = word.startswith("*") or not word.isascii()
    whole = word.endswith((".", " "))
    return " " * (not anywhere) + _folded(word).strip() + " " * whole


@cache
def _groups(table: str) -> list[tuple[dict[str, str], list[str]]]:
    return [(group, [*map(_needle, group["words"])]) for group in load_mapping("words")[table]]


def _groups_in(table: str, text: str) -> list[dict[str, str]]:
    name = _folded(text)
    return [group for group, words in _groups(table) if any(word in name for word in words)]


@cache
def substance_named(text: str, thick: bool = False) -> Substance:
    """`thick`: too thick for a coat, so a word for one may only describe the surface."""
    groups = _groups_in("material", text)
    families = {group["family"] for group in groups if not group.get("qualifier")}
    groups = [group for group in groups if group["family"] in families]
    if thick and groups and groups[0].get("coat"):
        groups = [g for g in groups if g["family"] in ("concrete", "masonry")] or groups
    return Substance(groups[0]["family"], groups[0].get("variant", "")) if groups else UNKNOWN


@cache
def member_named(text: str) -> str:
    return next((group["is"] for group in _groups_in("member", text)), "")


def strength_in_name(text: str) -> float | None:
    """f'c from "fc=210" or "35 MPa"."""
    if found := _FC.search(text):
        return int(found[1]) * (MPA if int(found[1]) < _LARGEST_MPA else KGF_CM2)
    found = _MEGAPASCALS.search(text)
    return int(found[1]) * MPA if found else None


def strength_class(material: str) -> float | None:
    """f'c from "C25/30", or from a lone "C25", which may be a cube strength and is taken as one.

    Only for material names: in an element's name, C25 is as likely to be column number 25.
    """
    found = _CLASS.search(material)
    return int(found[1]) * MPA * (1 if found[2] else _CUBE_TO_CYLINDER) if found else None
