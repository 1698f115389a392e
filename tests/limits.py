"""One way to try a check on either side of a limit that was worked out by hand."""

import pytest

from rcbim._core.checks import Check


def named(checks, name):
    """The worst of those whose id ends so."""
    found = [checks] if isinstance(checks, Check) else list(checks)
    return max((check for check in found if check.id.endswith(name)), key=lambda one: one.ratio)


def either_side(rows):
    """Each row is the end of an id, and its checks with the demand at a share of that limit."""

    @pytest.mark.parametrize(("name", "checks"), rows, ids=[name for name, _ in rows])
    def test(name, checks):
        assert named(checks(0.99), name).passes
        assert not named(checks(1.01), name).passes

    return test
