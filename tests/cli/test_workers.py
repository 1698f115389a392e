"""Real processes, started as on Windows."""

import operator
import os
from concurrent.futures.process import BrokenProcessPool
from functools import partial

import pytest

from rcbim._api import workers


@pytest.mark.parametrize("cores", [1, 2])
def test_a_process_that_dies_takes_only_its_own_job(monkeypatch, cores):
    monkeypatch.setattr(workers, "_cores", lambda: cores)
    jobs = [os.getpid, partial(os._exit, 9), partial(operator.truediv, 1, 0), partial(pow, 2, 5)]
    results = dict(workers.in_processes(jobs))
    assert results[0] != os.getpid()
    assert [type(results[index]) for index in (1, 2)] == [BrokenProcessPool, ZeroDivisionError]
    assert results[3] == 32
