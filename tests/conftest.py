import gzip
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"


def pytest_addoption(parser):
    parser.addoption(
        "--cases",
        type=Path,
        default=ROOT / "tests" / "verification" / "cases",
        help="folder of case files for tests/verification",
    )


@pytest.fixture(scope="session")
def samples():
    return ROOT / "samples"


@pytest.fixture(scope="session")
def shared():
    if not (SHARED / "ifc").is_dir():
        pytest.skip("the real exports of ../shared/ifc are not here")
    return SHARED


@pytest.fixture(scope="session")
def real_export(shared, tmp_path_factory):
    """Unpacks a real export by name and gives its path."""
    folder = tmp_path_factory.mktemp("exports")

    def unpack(name):
        path = folder / f"{name}.ifc"
        if not path.exists():
            path.write_bytes(gzip.decompress((shared / "ifc" / f"{name}.ifc.gz").read_bytes()))
        return path

    return unpack
