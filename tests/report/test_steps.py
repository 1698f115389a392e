"""Formulas with their values, and the sheet of one member. Values are converted by hand."""

import math
import re

import pytest

from rcbim._core.checks import Check, NotChecked
from rcbim._core.outcome import MemberRecord, Outcome
from rcbim._core.units import KGF_CM2, MPA, TONF, Quantity
from rcbim._project.settings import Project
from rcbim._reports.report.member_sheet import sheet_fragment, sheet_page
from rcbim._reports.report.notation import number, ratio
from rcbim._reports.report.substitution import substituted
from rcbim._reports.wording import Wording

PERU, COLOMBIA = (Wording(Project(code), "report") for code in ("peru", "colombia"))
INPUTS = {
    "phi": Quantity(0.85),
    "fc": Quantity(210 * KGF_CM2, "Pa"),
    "b": Quantity(0.25, "m"),
    "m": Quantity(0.1),
    "a": Quantity(2.0, "m"),
    "Nu": Quantity(-2 * TONF, "N"),
    "Vc": Quantity(8 * TONF, "N"),
}


def check(formula, demand=5 * TONF, capacity=7 * TONF):
    return Check("beam.shear", "E.060", "11.1", formula, demand, capacity, "N", INPUTS)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("Vu ≤ φ(Vc + Nu)", "5 ≤ 0.85×(8 + (−2)) [tonf]"),
        ("Vn ≥ Vc", "7 ≥ 8 [tonf]"),
        ("Vu ≤ 0.53·√f'c·b·d [kgf/cm²]", "5000 ≤ 0.53×√210×25×d [kgf, cm]"),
        ("Vu ≤ 0.17·√f'c·b·d [MPa]", "49033 ≤ 0.17×√20.59×250×d [N, mm]"),
        ("φ·Vc, Vc = b·f'c", "0.85×8000, Vc = 25×210 [kgf, cm]"),
        ("(h/35b)²", "(h/(35×0.25))² [m]"),
        ("a hook ≤ min(m·a, 5 m)", "a hook ≤ min(0.1×2, 5 m) [m]"),
        ("Vu ≤ db·bc + ΣVc", ""),
        ("Vu ≤ 2·√f'c·b [psi]", ""),
    ],
)
def test_values_are_written_in_units_that_agree(formula, expected):
    assert substituted(PERU, check(formula)) == expected


def test_a_formula_with_no_units_of_its_own_takes_the_countrys():
    own = Check("", "", "", "b·f'c", 0, 0, "", INPUTS | {"fc": Quantity(21 * MPA, "Pa")})
    assert substituted(COLOMBIA, own) == "250×21 [N, mm]"


@pytest.mark.parametrize(
    ("value", "text"),
    [(0, "0"), (100, "100"), (217370.6, "217371"), (-0.0015875, "−0.001587"), (math.inf, "∞")],
)
def test_numbers(value, text):
    assert number(value) == text


@pytest.mark.parametrize(
    ("demand", "capacity", "shown"),
    [
        (1, 1, ("1.00", "pass")),
        (1.001, 1, ("1.01", "fail")),
        (1, 0, ("–", "fail")),
        (math.nan, 1, ("–", "fail")),
    ],
)
def test_a_failure_never_looks_like_a_pass(demand, capacity, shown):
    assert ratio(check("", demand, capacity)) == shown


@pytest.mark.parametrize("render", [sheet_page, sheet_fragment])
def test_the_sheet_of_a_member(render):
    outcome = Outcome(
        checks=(check("Vu ≤ φ·Vc"),),
        not_checked=(NotChecked("", "torsion"),),
        assumptions=("It is sheltered.",),
        records=(MemberRecord("", "", {"Vu": Quantity(5 * TONF, "N")}, {"Top": "2 Ø12"}),),
    )
    html = render("<script>V1", outcome, PERU)
    shown = re.sub(r"(?s)<style>.*?</style>|<[^>]*>", "|", html).split("|")
    expected = {"INCOMPLETE", "Torsion", "It is sheltered.", "2 Ø12", "5 ≤ 0.85×8 [tonf]", "0.71"}
    assert expected | {"&lt;script&gt;V1", "E.060 11.1"} <= set(shown)
    assert "<script" not in html
    assert html.startswith("<!DOCTYPE") == (render is sheet_page)


def test_a_fragment_styles_nothing_outside_itself():
    style = re.search(r"(?s)<style>(.*?)</style>", sheet_fragment("V1", Outcome(), PERU))[1]
    selectors = [one for group in re.findall(r"([^{}]+)\{", style) for one in group.split(",")]
    assert selectors
    assert all(selector.strip().startswith(".rcbim") for selector in selectors)
