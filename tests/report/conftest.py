import pytest

from tests.report.house import designed_house


@pytest.fixture(scope="session")
def house(tmp_path_factory):
    return designed_house(tmp_path_factory.mktemp("report"))
