"""Each country's rules at a plain site, and the sections that its checks take."""

import math

from rcbim._codes.concrete import Hoops, Rectangle, Span, Stretch
from rcbim._codes.registry import COUNTRIES
from rcbim._core.materials import Bar
from rcbim._core.units import MM, MPA
from rcbim._project.settings import Materials, Project

SITES = {
    "des": ("colombia", "nsr-10", {"city": "Neiva", "soil": "C", "category": "I"}),
    "dmo": ("colombia", "nsr-10", {"city": "Ibagué", "soil": "C", "category": "I"}),
    "dmi": ("colombia", "nsr-10", {"city": "Cartagena", "soil": "C", "category": "I"}),
    "nsr-98": ("colombia", "nsr-98", {"aa": 0.25, "soil": "S2", "category": "I"}),
    "cirsoc": ("argentina", "", {"zone": 3, "soil": "SC", "category": "B"}),
    "nse": (
        "guatemala",
        "nse-2018",
        {"scr": 1.43, "s1r": 0.89, "tl": 3.48, "category": "ordinary"},
    ),
    "ubc": ("guatemala", "ubc", {"zone": 3, "soil": "S3", "category": "ordinary"}),
}


def project_at(name, fy=420 * MPA, **site):
    """A value of None takes that key out of the site."""
    code, edition, usual = SITES[name]
    own = {key: value for key, value in (usual | site).items() if value is not None}
    editions = {"seismic": edition} if edition else {}
    return Project(code, editions=editions, site=own, materials=Materials(steel=fy))


def rules_at(name, fy=420 * MPA, **site):
    project = project_at(name, fy, **site)
    return COUNTRIES[project.code].load(project).rules()


def bar(mm, area_mm2=None):
    return Bar(f"{mm} mm", mm * MM, (area_mm2 or math.pi * mm**2 / 4) * MM**2)


def hoops(spacing_mm=100, legs=2, mm=9.5, area_mm2=None):
    return Hoops(bar(mm, area_mm2), legs, spacing_mm * MM)


def section(rules, member, b_mm, h_mm, fc_mpa=21, ductility="special", **stretch):
    materials = rules.version.concrete(fc_mpa * MPA), rules.steel
    return Rectangle(
        member, b_mm * MM, h_mm * MM, *materials, ductility, stretch=Stretch(**stretch)
    )


def span(metres, ends="simple"):
    continuous = {"one end continuous": 1, "both ends continuous": 2}.get(ends, 0)
    return Span(metres, metres, continuous, cantilever=ends == "cantilever", braced=True)


def by_id(*checks):
    """By the last part of each id."""
    return {check.id.partition(".")[2]: check for check in checks}


def inputs_of(check):
    return {symbol: quantity.value for symbol, quantity in check.inputs.items()}
