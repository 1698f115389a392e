"""The countries that rcbim knows. Adding one is a folder beside `peru` and a line here."""

from rcbim._codes.country import Country
from rcbim._codes.peru.country import PERU

COUNTRIES: dict[str, Country] = {"peru": PERU}
