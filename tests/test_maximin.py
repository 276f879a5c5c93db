"""A table of one's own, against the certificate's definition and a plain linear program."""

from itertools import product

import numpy as np
import pandas as pd
import pytest
from oracles import rate_table, states
from scipy.optimize import linprog

from hdmrc import HdmrcError, gamma, maximin, paper


def table_of(matrix):
    return dict(zip(states(12), matrix.T, strict=False))


@pytest.mark.parametrize("seed", range(12))
def test_any_shape_agrees_with_a_plain_linear_program(seed):
    draw = np.random.default_rng(seed)
    rows, count = draw.choice([1, 3, 70]), draw.choice([1, 5, 300])
    matrix = draw.integers(0, 4, (rows, count)) * draw.random((rows, 1))
    below = np.column_stack([-matrix, np.ones(rows)])
    plain = linprog([0] * count + [-1], below, np.zeros(rows), [[1] * count + [0]], [1])
    assert maximin(table_of(matrix)).rate == pytest.approx(-plain.fun, abs=1e-9)


@pytest.mark.parametrize("seed", range(8))
def test_the_certificate_holds_at_any_scale(seed):
    draw = np.random.default_rng(seed)
    scales = 10 ** draw.uniform(-12, 12, (6, 200)) * 10 ** draw.uniform(-200, 200)
    table = table_of(scales * (draw.random((6, 200)) < 0.3))
    best = maximin(table)
    reached = sum(share * table[state] for state, share in best.schedule.items()).min()
    ceiling = max(best.weights @ column for column in table.values())
    assert best.weights.min() >= 0 and best.weights.sum() == pytest.approx(1)
    assert [reached, ceiling, best.upper] == pytest.approx([best.rate] * 3, rel=1e-7, abs=0)


def test_theorem_4_s_table_in_any_order_gives_the_reference_value():
    pairs = list(zip(states(8), rate_table(paper.unit_line(8).snr).T.tolist(), strict=True))
    assert maximin(dict(pairs[::-1])).rate == pytest.approx(1.952538496)


@pytest.mark.parametrize("kind", [dict, pd.DataFrame])
def test_rows_are_matched_by_name(kind):
    """With p(L) = 1/2 both rows get 3/2, and weights 1/4 and 3/4 make both columns worth that."""
    table = {"L": pd.Series({"relay": 3, "dest": 1}), "T": pd.Series({"dest": 2, "relay": 0})}
    best = maximin(table := kind(table))
    assert [best.rate, best.schedule["L"]] == pytest.approx([1.5, 0.5])
    weights = dict(zip(table["L"].index, best.weights, strict=True))
    assert weights == pytest.approx({"relay": 0.25, "dest": 0.75})


@pytest.mark.parametrize("seed", range(4))
def test_shuffling_named_rows_changes_nothing(seed):
    draw = np.random.default_rng(seed)
    table = table_of(draw.random((5, 8)))
    shuffled = {
        state: pd.Series(rates).sample(5, random_state=draw) for state, rates in table.items()
    }
    assert maximin(shuffled).rate == pytest.approx(maximin(table).rate)


def test_a_row_of_zeros_proves_that_nothing_gets_through():
    best = maximin({"L": [1, 0], "T": [2, 0]})
    assert (best.rate, best.upper, best.weights.tolist()) == (0, 0, [0, 1])


@pytest.mark.exhaustive
def test_it_takes_every_state_of_20_nodes():
    sends = np.array([(1, *state, 0) for state in product([0, 1], repeat=18)])
    rates = (1 - sends) * gamma(sends @ np.triu(paper.unit_line(20).snr, k=1))
    best = maximin(dict(zip(states(20), rates[:, 1:], strict=True)))
    assert best.rate == pytest.approx(1.905409228)  # from one linear program over every state


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ([[3, 0], [1, 2]], "must map states to their rates"),
        ({}, "must map states to their rates"),
        ({"listen": [1]}, "'listen' must be a string of the letters L and T"),
        ({"L": [1], "TT": [1]}, "'L' and 'TT' differ in length"),
        ({"L": [3, 1], "T": [2]}, r"has 2 rate\(s\), but table\['T'\] has 1"),
        ({"L": [3], "T": 2}, r"table\['T'\] must be a flat list"),
        ({"L": [[3, 1]]}, "must be a flat list"),
        ({"L": []}, "must be a flat list"),
        ({"L": [3, 1], "T": [0, -2]}, r"table\['T'\]\[1\] is -2, but it must not be negative"),
        ({"L": [3, None]}, r"table\['L'\]\[1\] is nan"),
        ({"L": [np.inf, 1]}, "must be finite"),
        ({"L": [3, 1], "T": ["0", "2"]}, r"table\['T'\] must be real numbers"),
        ({"L": pd.Series({"a": 1}), "T": pd.Series({"b": 1})}, r"rows \['a'\], but .* \['b'\]"),
        ({"L": pd.Series(1, [*"aab"]), "T": pd.Series(1, [*"aba"])}, "each named once"),
        (pd.DataFrame([[1, 2]], columns=["L", "L"]), "two columns for one state"),
        (pd.DataFrame({"L": [3, pd.NA]}, dtype="Int64"), r"table\['L'\]\[1\] is nan"),
        (pd.DataFrame({"relay": {"L": 3, "T": 0}}), "'relay' must be a string of the letters"),
        ({"L": [3j]}, "not complex numbers"),
        ({"L": [1], "T": np.ma.masked_equal([2], 2)}, "masked"),
        ({"L": np.ones(257)}, "at most 262,144 states, 256 rates in each"),
        (dict.fromkeys(range(2**18 + 1), (1,)), "has 262,145 state"),
        (dict.fromkeys(range(2**15 + 1), np.ones(256)), "8,388,608 in all"),
    ],
)
def test_a_bad_table_is_refused_with_the_cause(table, cause):
    with pytest.raises(HdmrcError, match=cause):
        maximin(table)
