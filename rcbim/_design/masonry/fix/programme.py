"""An integer programme with one yes or no for each option."""

import os
import threading
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import coo_array

from rcbim._core.arrays import Bools, Floats, Ints

# The search ends this near the least cost that is possible, or after so many nodes. A limit on
# time would make the answer depend on the machine.
_GAP, _MOST_NODES = 0.01, 200
_STDOUT, _STDOUT_LOCK = 1, threading.Lock()


class Row(NamedTuple):
    """The coefficients of the options taken may add up to `most`."""

    coefficients: dict[int, float]
    most: float


def row_of(coefficients: Floats, most: float) -> Row:
    return Row({int(i): float(coefficients[i]) for i in np.flatnonzero(coefficients)}, most)


@dataclass(frozen=True)
class Programme:
    # The variable of each option. Options that share one are taken or left together.
    variables: Ints

    def least(self, costs: Floats, rows: Iterable[Row], fines: Sequence[Row] = ()) -> Bools | None:
        """The cheapest options within the rows, if any. To exceed a fine costs the excess."""
        count = int(self.variables.max()) + 1
        hard, soft = self._folded(rows), self._folded(fines)
        entries = [
            (row, column, value)
            for row, (terms, _) in enumerate(soft + hard)
            for column, value in terms
        ]
        entries += [(row, count + row, -1.0) for row in range(len(soft))]
        at_row, at_column, values = np.array(entries).T
        shape = len(soft + hard), count + len(soft)
        matrix = coo_array((values, (at_row.astype(np.intc), at_column.astype(np.intc))), shape)
        whole = np.arange(shape[1]) < count
        with _muted():
            result = milp(
                np.concatenate([np.bincount(self.variables, costs), np.ones(len(soft))]),
                constraints=LinearConstraint(matrix, ub=[most for _, most in soft + hard]),
                integrality=whole.astype(int),
                bounds=Bounds(0, np.where(whole, 1, np.inf)),
                options={"mip_rel_gap": _GAP, "node_limit": _MOST_NODES},
            )
        return None if result.x is None else result.x[self.variables] > 0.5

    def _folded(self, rows: Iterable[Row]) -> list[tuple[tuple[tuple[int, float], ...], float]]:
        """In terms of the variables, and each row once."""
        folded = []
        for coefficients, most in rows:
            terms: dict[int, float] = defaultdict(float)
            for option, value in coefficients.items():
                terms[int(self.variables[option])] += value
            rounded = sorted((variable, round(value, 9)) for variable, value in terms.items())
            folded.append((tuple(term for term in rounded if term[1]), round(most, 9)))
        return list(dict.fromkeys(folded))


@contextmanager
def _muted() -> Iterator[None]:
    """HiGHS now and then prints a debugging line from C, which no option turns off.

    It would spoil JSON on standard output.
    """
    with _STDOUT_LOCK, open(os.devnull, "wb") as nowhere, ExitStack() as undo:
        # A windowed program has no standard output.
        with suppress(OSError):
            kept = os.dup(_STDOUT)
            undo.callback(os.close, kept)
            undo.callback(os.dup2, kept, _STDOUT)
            os.dup2(nowhere.fileno(), _STDOUT)
        yield
