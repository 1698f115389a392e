import pytest

from tests.exchange.houses import designed, house

FAR = {"origin": (279_431.0, 8_665_902.0, 2540.0), "angle_deg": 30.0}
FILES = {
    "IFC2X3": {"unit": "mm", **FAR},
    "IFC4": {"unit": "m"},
    "IFC4X3": {"unit": "mm", "angle_deg": 30.0},
}


@pytest.fixture(scope="session")
def in_schema(tmp_path_factory):
    done = {}

    def case(schema):
        if schema not in done:
            folder = tmp_path_factory.mktemp(schema)
            done[schema] = designed(house(folder, schema=schema, **FILES[schema]))
        return done[schema]

    return case


@pytest.fixture(params=FILES)
def each(request, in_schema):
    return in_schema(request.param)


@pytest.fixture
def plain(in_schema):
    return in_schema("IFC4")
