import pytest

from rcbim import InputError
from rcbim._project.quantities import parse_quantity


# By definition 1 kgf = 9.80665 N, so 1 kgf/cm² = 98066.5 Pa; 1 psi = 6894.757 Pa.
@pytest.mark.parametrize(
    ("text", "dimension", "expected"),
    [
        ("210 kgf/cm2", "pressure", 20_593_965),
        ("210 kg/cm²", "pressure", 20_593_965),
        ("210Kg / cm^2", "pressure", 20_593_965),
        ("200\u00a0kgf/m2", "pressure", 1961.33),
        ("0.2 tonf/m2", "pressure", 1961.33),
        ("0,2 t/m²", "pressure", 1961.33),
        ("21 MPa", "pressure", 21e6),
        ("21 N/mm2", "pressure", 21e6),
        ("2 kPa", "pressure", 2000),
        ("2e0 kN/m2", "pressure", 2000),
        ("3000 psi", "pressure", 20_684_272),
        ("10 cm", "length", 0.1),
        (" 95 mm ", "length", 0.095),
        ("420 m/s", "speed", 420),
    ],
)
def test_units_convert_to_si(text, dimension, expected):
    assert parse_quantity(text, dimension, "here") == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (210, 'has no unit. Write a number and its unit, such as "210 kgf/cm2"'),
        ("210", "has no unit"),
        ("210 cm", "not in a unit of pressure"),
        ("210 kgf", "not in a unit of pressure"),
        ("4,200 kgf/cm2", "thousands or decimals"),
        ("4 200 kgf/cm2", "not a pressure"),
        ("1.000,5 kgf/m2", "not a pressure"),
        ("nan MPa", "not a pressure"),
        ("1e999 MPa", "too large"),
        (True, "not a pressure"),
    ],
)
def test_refusals_name_the_place_and_the_cause(text, said):
    with pytest.raises(InputError, match=said) as caught:
        parse_quantity(text, "pressure", "loads.live")
    assert "loads.live" in caught.value.cause
