"""The countries that rcbim knows. Adding one is a folder beside `peru` and a line here."""

from rcbim._codes.argentina.country import ARGENTINA
from rcbim._codes.colombia.country import COLOMBIA
from rcbim._codes.country import Country
from rcbim._codes.guatemala.country import GUATEMALA
from rcbim._codes.peru.country import PERU

COUNTRIES: dict[str, Country] = {
    "peru": PERU,
    "colombia": COLOMBIA,
    "argentina": ARGENTINA,
    "guatemala": GUATEMALA,
}
