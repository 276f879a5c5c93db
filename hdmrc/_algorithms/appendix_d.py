"""Appendix D: the optimal four-node schedule in closed form.

States are numbered as in the paper: p0 = p(LL), p1 = p(LT), p2 = p(TL), p3 = p(TT).
"""

from collections.abc import Iterator
from fractions import Fraction
from itertools import combinations
from math import lcm

import numpy as np

from hdmrc._algorithms.trials import Trial, conclude, make_trial
from hdmrc._arrays import Floats
from hdmrc._errors import HdmrcError
from hdmrc._model.network import Network, snr_of
from hdmrc._model.result import Result
from hdmrc._theorems.theorem4 import rate_matrix

Matrix = list[list[Fraction]]
Shares = dict[int, Fraction]
ONE = Fraction(1)


def four_node_schedule(net: Network) -> Result:
    """Appendix D: the best schedule of four nodes, in closed form.

    It follows the appendix's three cases, and also covers the ties and missing links that they
    leave out.

    Args:
        net: A ``Network`` of exactly 4 nodes.

    Returns:
        A ``Result`` with the best schedule, its ``bottleneck``, and a ``Step`` in its ``trace`` for
        each case that was tried. When node 2 alone is the bottleneck, a whole interval of p(LL) is
        optimal. The schedule is then its middle, and the margin is that schedule's.

    Example:
        >>> four_node_schedule(Network.from_positions([0, 50, 50, 40], power=10, noise=0.01))
        rate              0.485427
        proven ceiling    0.485427
        bottleneck nodes  2, 3
        p(LL)             1
    """
    snr = snr_of(net, "four_node_schedule")
    if len(snr) != 4:
        raise HdmrcError(f"four_node_schedule needs 4 nodes, not {len(snr)}. Use algorithm2.")
    matrix = rate_matrix(snr)
    return conclude(matrix, try_cases(matrix))


def try_cases(matrix: Floats) -> list[Trial]:
    """The cases in turn, on a ``rate_matrix``, up to the first that passes."""
    rates = [[Fraction(rate) for rate in row] for row in matrix.tolist()]
    trials: list[Trial] = []
    for size, case in enumerate((_node_2_alone, _both_relays, _all_three), start=1):
        shares = case(rates)
        received = _received(rates, shares)
        slowest_other = min(received[size:], default=np.inf)
        trials.append(make_trial(range(size), received[0], slowest_other, shares))
        if trials[-1].step.accepted:
            break
    return trials


def _received(rates: Matrix, shares: Shares) -> list[Fraction]:
    return [sum((row[state] * p for state, p in shares.items()), Fraction(0)) for row in rates]


def _node_2_alone(rates: Matrix) -> Shares:
    """Node 2 always listens. Node 3 needs p0 above a / b, and node 4 needs it below a limit."""
    a, b, (d, e, _, _) = rates[0][0], rates[1][0], rates[2]
    if a == 0:  # node 2 gets nothing in any state, so it has no reason to listen
        return dict.fromkeys(range(4), ONE / 4)
    low = min(a / b, ONE) if b else ONE
    high = min((e - a) / (e - d), ONE) if e > d else ONE
    p0 = (low + max(low, high)) / 2
    return {0: p0, 1: 1 - p0}


def _both_relays(rates: Matrix) -> Shares:
    """Node 3 always listens, and node 2 transmits just long enough to make r2 = r3."""
    a, b, c = rates[0][0], rates[1][0], rates[1][2]
    if a == 0 or c == 0:  # the common rate is 0, and node 4 gains most if both transmit
        return {3: ONE}
    if a < b:  # node 3 is the faster, so it is the one to give up time
        return {0: a / b, 1: 1 - a / b}
    p0 = c / (c + a - b)  # 1 when a = b: the tie
    return {0 if b else 1: p0, 2: 1 - p0}  # if node 3 gets nothing in LL, it may as well transmit


def _all_three(rates: Matrix) -> Shares:
    """The schedules with r2 = r3 = r4 form a segment, and r2 is largest at one of its ends."""
    return max(_ends(rates), key=lambda shares: _received(rates[:1], shares))


def _ends(rates: Matrix) -> Iterator[Shares]:
    """The ends of that segment. Each leaves a state out, and Cramer's rule gives the rest."""
    u, v = (_lead(rates[0], other) for other in rates[1:])
    rays = [{state: 1} for state in range(4)]
    rays += [{i: w[j], j: -w[i]} for i, j in combinations(range(4), 2) for w in (u, v)]
    rays += [
        {i: u[j] * v[k] - u[k] * v[j], j: u[k] * v[i] - u[i] * v[k], k: u[i] * v[j] - u[j] * v[i]}
        for i, j, k in combinations(range(4), 3)
    ]
    for ray in rays:
        if len({amount > 0 for amount in ray.values() if amount}) != 1:
            continue  # no multiple of this ray is a schedule
        if not any(sum(w[state] * amount for state, amount in ray.items()) for w in (u, v)):
            total = sum(ray.values())
            yield {state: Fraction(amount, total) for state, amount in ray.items()}


def _lead(first: list[Fraction], other: list[Fraction]) -> list[int]:
    """One node's rates less another's, scaled to whole numbers. Those are far quicker to use."""
    gaps = [ours - theirs for ours, theirs in zip(first, other, strict=True)]
    scale = lcm(*(gap.denominator for gap in gaps))
    return [gap.numerator * scale // gap.denominator for gap in gaps]
