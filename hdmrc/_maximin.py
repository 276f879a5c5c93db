"""The best schedule for a table of rates that the caller has worked out."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hdmrc import _check
from hdmrc._arrays import Floats
from hdmrc._errors import HdmrcError
from hdmrc._model.result import Result, warn_if_open
from hdmrc._model.schedule import Schedule, check_states
from hdmrc._solvers.by_parts import solve_by_parts

MAX_STATES, MAX_ROWS, MAX_RATES = 2**18, 2**8, 2**23
TOLERANCE = 1e-7


def maximin(table: Mapping[str, ArrayLike]) -> Result:
    """The schedule that makes the smallest mean rate largest, for any table of rates.

    Args:
        table: For each state that may be used, its column of rates: one for each listener, cut or
            whatever else limits your scheme. None may be negative. Give a dict, or a pandas
            DataFrame with a column for each state. Columns that are pandas Series are matched by
            their rows' names. There may be 262,144 states, as with 20 nodes, and 256 rows, but at
            most 8,388,608 rates in all.

    Returns:
        A ``Result``, whose gap is within a relative 1e-7. Its ``weights`` prove its ceiling. There
        is one for each row, in the first column's order.

    Example:
        >>> best = maximin({"L": [3, 1], "T": [0, 2]})
        >>> best.schedule, round(best.rate, 9), best.weights.round(9).tolist()
        (Schedule({'L': 0.5, 'T': 0.5}), 1.5, [0.25, 0.75])
    """
    table = _same_rows(_columns(table))
    matrix, states = _matrix(table), list(table)
    best = solve_by_parts(lambda rows, columns: matrix[np.ix_(rows, columns)], *matrix.shape)
    schedule = Schedule({states[i]: best.mixture[i] for i in np.flatnonzero(best.mixture)})
    result = Result(schedule, best.value, best.upper, best.weights)
    return warn_if_open(result, TOLERANCE * result.rate, out_of_time=False)


def _columns(table: Any) -> Mapping[str, Any]:
    """Each state's rates, from a dict or a DataFrame."""
    if len(getattr(table, "axes", ())) == 2:
        if not table.columns.is_unique:
            raise HdmrcError("The table has two columns for one state. Give each state one.")
        table = dict(zip(table.columns, table.to_numpy().T, strict=True))
    if not isinstance(table, Mapping) or not table:
        raise HdmrcError("A table must map states to their rates, as {'L': [3, 1], 'T': [0, 2]}.")
    return table


def _same_rows(table: Mapping[str, Any]) -> Mapping[str, ArrayLike]:
    """The table, with every Series in the order of the first."""
    series = {state: rates for state, rates in table.items() if hasattr(rates, "reindex")}
    first, ordered = next(iter(series), ""), dict(table)
    for state, rates in series.items():
        rows = series[first].index
        if rates.index.equals(rows):
            continue
        if not (rows.is_unique and rates.index.is_unique and set(rates.index) == set(rows)):
            raise HdmrcError(
                f"table[{first!r}] has the rows {list(rows)!r:.60}, but table[{state!r}] has "
                f"{list(rates.index)!r:.60}. Every state needs the same rows, each named once."
            )
        ordered[state] = rates.reindex(rows)
    return ordered


def _matrix(table: Mapping[str, ArrayLike]) -> Floats:
    """The table's columns side by side, once they have been checked."""
    first = next(iter(table))
    rows = _check.real_array(table[first], f"table[{first!r}]").size
    if len(table) > MAX_STATES or rows > MAX_ROWS or len(table) * rows > MAX_RATES:
        raise HdmrcError(
            f"The table has {len(table):,} state(s) of {rows:,} rate(s). maximin takes at most "
            f"{MAX_STATES:,} states, {MAX_ROWS} rates in each, and {MAX_RATES:,} in all."
        )
    check_states(table)
    matrix = np.empty((rows, len(table)))
    for index, (state, rates) in enumerate(table.items()):
        column = _check.real_array(rates, f"table[{state!r}]")
        if column.ndim != 1 or not column.size:
            raise HdmrcError(f"table[{state!r}] must be a flat list of rates, not {rates!r:.40}.")
        if len(column) != rows:
            raise HdmrcError(
                f"table[{first!r}] has {rows} rate(s), but table[{state!r}] has {len(column)}. "
                "Every state needs the same rows, with 0 for a node that does not listen."
            )
        matrix[:, index] = column
    for bad in np.flatnonzero(~(np.isfinite(matrix) & (matrix >= 0)).all(axis=0)):
        _check.non_negative(matrix[:, bad], f"table[{list(table)[bad]!r}]")  # names the entry
    return matrix
