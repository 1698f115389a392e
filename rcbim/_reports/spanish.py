"""The Spanish catalogue, in the terms of one country."""

import re
from collections.abc import Callable
from functools import cache

from rcbim._core.mappings import load_mapping
from rcbim._reports.catalogue import Catalogue

FILES = (
    "phrases",
    "building",
    "codes",
    "countries",
    "design",
    "project",
    "errors",
    "members",
    "budget",
)


@cache
def regional(code: str) -> Callable[[str], str]:
    """Puts the country's terms in place of Peru's. Meant for texts that hold no names yet."""
    terms: dict[str, str] = load_mapping("spanish/regions").get(code, {})
    if not terms:
        return str
    terms = terms | {_capital(usual): _capital(own) for usual, own in terms.items()}
    choices = "|".join(map(re.escape, sorted(terms, key=len, reverse=True)))
    pattern = re.compile(rf"(?<![\w{{])(?:{choices})(?!\w)")
    return lambda text: pattern.sub(lambda found: terms[found[0]], text)


def _capital(text: str) -> str:
    return text[0].upper() + text[1:]


@cache
def spanish(code: str) -> Catalogue:
    local = regional(code)
    tables: dict[str, dict[str, str]] = {}
    for file in FILES:
        for name, entries in load_mapping(f"spanish/{file}").items():
            own = {english: local(text) for english, text in entries.items()}
            tables.setdefault(name, {}).update(own)
    return Catalogue(tables, load_mapping("spanish/symbols")["symbols"].split())
