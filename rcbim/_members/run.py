"""From a member's file to its checks."""

from dataclasses import replace
from importlib import import_module

from rcbim._core.outcome import Outcome
from rcbim._members.given import Given


def outcome_of(given: Given) -> Outcome:
    """No bar is drawn, so neither laps nor clashes are looked at."""
    module = import_module(f"rcbim._members.{given.kind}")
    found: Outcome = getattr(module, f"design_{given.kind}")(given)
    given.refuse_unused()
    materials = given.code.describe(given.concrete), given.rules.load_remarks[-1]
    site = given.rules.site_remarks * bool(given.project.site)
    zero = ["Forces that are not given are zero."] * (given.kind in ("column", "wall", "footing"))
    said = *materials, *site, *zero, *found.assumptions
    return replace(found, bars=(), proposed=(), assumptions=said)
