"""Adapters feed a case's inputs to the functions that the pipeline calls."""

import pytest

ADAPTERS = []


def adapter(file, *topics, having=(), lacking=()):
    """Registers `function(inputs) -> results` for the cases of a file that have these topics.

    Where one topic holds several kinds of case, `having` and `lacking` name inputs that tell them
    apart.
    """

    def register(function):
        ADAPTERS.append((file, topics, set(having), set(lacking), function))
        return function

    return register


def adapter_for(file, case):
    """`peru-masonry-mine.json` is read like `peru-masonry.json`."""
    inputs = set(case.get("inputs", ()))
    for name, topics, having, lacking, function in ADAPTERS:
        if (
            name in file
            and case.get("topic") in topics
            and having <= inputs
            and not lacking & inputs
        ):
            return function
    return None


def assert_matches(found, expected, rel_tol, where=""):
    """Every expected value must be there; numbers agree within the case's own tolerance."""
    if isinstance(expected, dict):
        for key, value in expected.items():
            assert key in found, f"{where}{key}: the adapter gives no such result"
            assert_matches(found[key], value, rel_tol, f"{where}{key}.")
    elif isinstance(expected, list):
        assert len(found) == len(expected), where
        for index, (one, other) in enumerate(zip(found, expected, strict=True)):
            assert_matches(one, other, rel_tol, f"{where}{index}.")
    elif isinstance(expected, bool | str):
        assert found == expected, where
    else:
        assert found == pytest.approx(expected, rel=rel_tol, abs=1e-9), where
