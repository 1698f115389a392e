"""Runs each case of the `--cases` folder through the adapter for its file and topic."""

import importlib
import json
from pathlib import Path

import pytest

from tests.verification.not_applicable import why_not
from tests.verification.registry import adapter_for, assert_matches

for module in sorted((Path(__file__).parent / "adapters").glob("*.py")):
    importlib.import_module(f"tests.verification.adapters.{module.stem}")


def cases_in(document):
    """A file lists its cases, or is one frame, or holds columns. The last two judge themselves."""
    if isinstance(document, list):
        return document
    if "columns" in document:
        common = {"topic": "column", "rel_tol": document["rel_tol"]}
        return [common | column for column in document["columns"]]
    return [{"topic": "frame" if "model" in document else "", **document}]


def pytest_generate_tests(metafunc):
    if "case" not in metafunc.fixturenames:
        return
    folder = metafunc.config.getoption("--cases")
    files = sorted(folder.glob("*.json"))
    if not files:
        raise pytest.UsageError(f"--cases: there is no .json file in {folder}")
    found = [
        pytest.param(path.stem, case, id=f"{path.stem}:{case.get('id', number)}")
        for path in files
        for number, case in enumerate(cases_in(json.loads(path.read_text(encoding="utf-8-sig"))))
    ]
    metafunc.parametrize(("file", "case"), found)


def test_every_committed_case_has_an_adapter_or_a_reason():
    for path in (Path(__file__).parent / "cases").glob("*.json"):
        cases = cases_in(json.loads(path.read_text(encoding="utf-8")))
        assert [
            c["id"] for c in cases if not (adapter_for(path.stem, c) or why_not(path.stem, c))
        ] == []


def test_case(file, case):
    topic = case.get("topic")
    run = adapter_for(file, case)
    if run is None:
        reason = why_not(file, case) or f"no adapter for topic {topic!r} of {file}.json"
        pytest.skip(f"{case.get('id')}: {reason}")
    if "inputs" in case:
        assert_matches(run(case["inputs"]), case["expected"], case["rel_tol"])
    else:
        run(case)
