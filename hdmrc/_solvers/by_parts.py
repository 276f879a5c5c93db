"""The maximin of a matrix too large to solve at once, when single rows and columns are cheap."""

from collections.abc import Callable

import numpy as np

from hdmrc._arrays import Floats, Ints
from hdmrc._solvers.linear import ROUND_UP, Maximin, solve_maximin

BATCH = 32  # rows, and columns, added in one round
WHOLE = 64  # a matrix this small is solved at once


def solve_by_parts(block: Callable[[Ints, Ints], Floats], height: int, width: int) -> Maximin:
    """Solve a submatrix, add the rows and columns that refute its answer, and repeat.

    ``block(rows, columns)`` returns those entries of the matrix.
    """
    all_rows, all_columns = np.arange(height), np.arange(width)
    rows = all_rows if height <= WHOLE else all_rows[[0, -1]]
    columns = all_columns if width <= WHOLE else all_columns[[0, -1]]
    while True:
        part = solve_maximin(block(rows, columns))
        mixture, weights = np.zeros(width), np.zeros(height)
        mixture[columns], weights[rows] = part.mixture, part.weights
        by_row = block(all_rows, mixture.nonzero()[0]) @ mixture[mixture > 0]
        by_column = weights[weights > 0] @ block(weights.nonzero()[0], all_columns)
        new_rows = _worst(part.value * (1 - 1e-9) - by_row, rows)
        new_columns = _worst(by_column - part.upper * (1 + 1e-9), columns)
        value, upper = float(np.min(by_row)), float(np.max(by_column)) * ROUND_UP
        if not (len(new_rows) or len(new_columns)) or upper == 0:
            return Maximin(mixture, value, weights, upper)
        rows, columns = np.union1d(rows, new_rows), np.union1d(columns, new_columns)


def _worst(violation: Floats, known: Ints) -> Ints:
    violation[known] = 0
    worst = np.argsort(-violation)[:BATCH]
    return worst[violation[worst] > 0]
