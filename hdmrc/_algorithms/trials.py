"""What the algorithms share: the test of one set of nodes, and the result of the best."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from hdmrc._arrays import Floats
from hdmrc._model.result import Result, Step
from hdmrc._model.schedule import all_states, pack
from hdmrc._solvers.exact import Optimum, exact_maximin
from hdmrc._solvers.linear import certify

WAY_OUT = "Use decode_forward."


@dataclass(frozen=True)
class Trial:
    """A set of rows that was tried, and the schedule found for it by state number."""

    step: Step
    mixture: Mapping[int, Fraction]


def try_set(rates: Floats, rows: Sequence[int], best: Optimum | None) -> Trial:
    """Does *some* schedule hold these rows at their best rate, with all others strictly above?"""
    if best is None:
        return make_trial(rows, None, None, {})
    others = [row for row in range(len(rates)) if row not in rows]
    if others:
        found = exact_maximin(rates, above=others, pinned=rows, pin=best.value)
    else:
        found = exact_maximin(rates, equal=rows)
        if found and found.value < best.value:
            found = None
    if found is None:
        return make_trial(rows, best.value, None, {})
    return make_trial(rows, best.value, found.value if others else np.inf, found.mixture)


def make_trial(
    rows: Sequence[int],
    rate: Fraction | None,
    others: Fraction | float | None,
    mixture: Mapping[int, Fraction],
) -> Trial:
    """Judge a set whose rows all get ``rate`` while the slowest other row gets ``others``."""
    nodes = tuple(row + 2 for row in rows)
    if rate is None or others is None:
        return Trial(Step(nodes, None if rate is None else float(rate), None, False), mixture)
    return Trial(Step(nodes, float(rate), float(others - rate), others > rate), mixture)


def conclude(rates: Floats, trials: Sequence[Trial]) -> Result:
    """The result of the best accepted trial, with a certificate from its own rows."""
    winner = max((t for t in trials if t.step.accepted), key=lambda t: t.step.rate or 0.0)
    rows = [node - 2 for node in winner.step.nodes]
    proof = exact_maximin(distinct_states(rates, rows), above=rows)
    assert proof is not None  # any schedule reaches rate 0
    mixture = np.zeros(rates.shape[1])
    mixture[list(winner.mixture)] = [float(share) for share in winner.mixture.values()]
    best = certify(rates, mixture, proof.weights)
    return Result(
        pack(all_states(len(rates) - 1), mixture),
        best.value,
        best.upper,
        best.weights,
        bottleneck=winner.step.nodes,
        trace=tuple(trial.step for trial in trials),
    )


def distinct_states(rates: Floats, rows: Sequence[int]) -> Floats:
    """The columns that these rows can tell apart: later relays' letters make no difference."""
    later_relays = max(0, len(rates) - 2 - max(rows))
    return rates[:, :: 2**later_relays]
