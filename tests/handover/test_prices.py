"""Price lists as spreadsheets save them, and those that must be refused."""

import pytest
from openpyxl import Workbook

import rcbim
from rcbim import InputError
from rcbim._costing.items import Item
from rcbim._costing.prices import read_prices
from rcbim._project.load import load_project
from rcbim._project.settings import Costs, Project

COLUMNS, WALL = Item("concrete", "column"), Item("masonry", "bearing", 130)
SPANISH = """Presupuesto de obra;;;\r
;;;\r
Ítem;Descripción;Und.;Precio unitario (S/.)\r
01;ESTRUCTURAS;;\r
01.01;Concreto en columnas;m³;S/ 1.250,50\r
01.02;Albañilería;M2;78,5\r
"""


@pytest.fixture
def read(tmp_path):
    def call(data, code="peru", **costs):
        path = tmp_path / "prices.csv"
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return read_prices(path, Project(code=code, budget=Costs(**costs)))

    return call


def ours(prices, item):
    found = prices.of(item)
    return found and found.money * found.share(item)


def one_row(price, unit="m3", code="concrete"):
    return f"Code;Unit;Price\n{code};{unit};{price}\n"


@pytest.mark.parametrize("delimiter", ";\t")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be"])
def test_a_spanish_list_reads_the_same_however_it_is_saved(read, encoding, delimiter):
    prices = read(SPANISH.replace(";", delimiter).encode(encoding))
    assert (ours(prices, COLUMNS), ours(prices, WALL), prices.currency) == (1250.5, 78.5, "S/.")
    assert prices.of(Item("concrete", "beam")) is None


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *[("1,250.50", 1250.5), ("1 250,50", 1250.5), ("1.250.000", 1250000), ("0,125", 0.125)],
        *[("S/.350", 350), ("Q1,189.00", 1189), ("$ 1'250.000,00", 1250000), ("12,5 €", 12.5)],
        *[("1250,500", 1250.5), ("5.100E+02", 510), ("US$ 7", 7), ("1\xa0250", 1250)],
    ],
)
def test_a_number_with_one_reading_is_read(read, text, value):
    assert ours(read(one_row(text)), COLUMNS) == value


@pytest.mark.parametrize(("decimal", "value"), [("point", 450.0), ("comma", 450000.0)])
def test_the_project_settles_an_ambiguous_number(read, decimal, value):
    assert ours(read(one_row("$ 450.000"), decimal=decimal), COLUMNS) == value


@pytest.mark.parametrize(
    ("data", "said"),
    [
        (one_row("1.250"), "'1.250' in row 2 .* ambiguous.*budget.decimal"),
        (one_row("1,250"), "'1,250' in row 2 .* ambiguous"),
        (one_row("1,25,0"), "row 2 .* not a number"),
        (one_row("10 a 12"), "row 2 .* not a number"),
        (one_row("12 mil"), "row 2 .* not a number"),
        (one_row("-5"), "row 2 .* negative"),
        (one_row("(5)"), "row 2 .* negative"),
        (one_row(5, "m2"), "unit 'm2' in row 2"),
        (one_row(5, ""), "unit '' in row 2"),
        (one_row(5, "qq", "steel"), "unit 'qq' in row 2"),
        (one_row(5) + "concrete;m3;6", "row 3 .* differs from row 2"),
        (one_row("S/ 5") + "steel;kg;US$ 1", "'US\\$' in row 3"),
        (one_row(0), "no price for any item"),
        (one_row(5) + 'steel;kg;"4', "row 3 has a quotation mark"),
        ("Code,Unit,Price\nconcrete,m3,350,50", "row 2 .* more cells"),
        ("Code,Unit,Price,Unit price\nconcrete,m3,1,2", "mean the same"),
        (
            "Code,Description,Unit,Price\nsteel,Concreto,kg,1",
            "two items are named: concrete, steel",
        ),
        ("concrete,m3,350", "no row of headings"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"\xd0\xcf\x11\xe0", "old .xls"),
    ],
)
def test_what_cannot_be_trusted_is_refused_with_its_row(read, data, said):
    with pytest.raises(InputError, match=said):
        read(data)


def test_the_list_must_be_in_the_projects_currency(read):
    assert read(one_row("Q 5"), currency="GTQ").currency == "GTQ"
    with pytest.raises(InputError, match=r"budget\.currency"):
        read(one_row("Q 5"), currency="PEN")


def test_other_units_are_converted(read):
    steel = Item("steel", "beam")
    assert ours(read(one_row(6200, "t", "steel")), steel) == pytest.approx(6.2)
    quintal = read(one_row(400, "qq", "steel"), code="guatemala")
    assert ours(quintal, steel) == pytest.approx(400 / 45.359, 1e-4)
    assert ours(read(one_row(500, "m3", "masonry")), WALL) == pytest.approx(65)


def test_the_narrowest_priced_row_wins_and_unknown_rows_are_told(read, caplog):
    rows = "concrete.column;m3;\nconcrete.beam;m3;7\nconcrete.colum;m3;9\nmasonry 13 cm;m2;3\n"
    prices = read(one_row(5) + rows)
    wanted = COLUMNS, Item("concrete", "beam"), WALL, WALL._replace(thickness=230)
    assert [ours(prices, item) for item in wanted] == [5, 7, 3, None]
    assert prices.unknown == ((5, "concrete.colum"),)
    assert "5 ('concrete.colum')" in caplog.text


def test_a_workbook_holds_numbers_that_need_no_reading(tmp_path):
    book, path = Workbook(), tmp_path / "prices.xlsx"
    book.active.append(["Notes"])
    sheet = book.create_sheet("Precios")
    for row in (["Obra"], [], [None, "Rubro", "Unidad", "P.U."], [None, "Hormigón", "m3", 1.255]):
        sheet.append(row)
    sheet["D4"].number_format = '"Q"#,##0.00'
    book.save(path)
    prices = read_prices(path, Project())
    assert (ours(prices, COLUMNS), prices.currency) == (1.255, "Q")
    sheet["D4"] = "=2*3"
    book.save(path)
    with pytest.raises(InputError, match=r"row 4 of sheet 'Precios'.* no saved result"):
        read_prices(path, Project())


def test_the_list_is_checked_before_the_model_is_read(tmp_path):
    (tmp_path / "a.toml").write_text('[budget]\nprices = "beside.csv"')
    (tmp_path / "beside.csv").write_text(one_row("1.250"))
    with pytest.raises(InputError, match="ambiguous"):
        rcbim.design(tmp_path / "a.ifc", tmp_path / "out")
    with pytest.raises(InputError, match=r"other\.csv cannot be read"):
        rcbim.design(tmp_path / "a.ifc", tmp_path / "out", prices=tmp_path / "other.csv")
    assert not (tmp_path / "out").exists()


def test_indirect_costs_are_a_percentage_or_a_share():
    shares = [
        load_project(None, {"budget.indirect": one}).budget.indirect for one in ("42 %", 0.42)
    ]
    assert shares == [0.42, 0.42]
    with pytest.raises(InputError, match="25 %"):
        load_project(None, {"budget.indirect": 42})
