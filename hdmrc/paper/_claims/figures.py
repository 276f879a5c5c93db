"""Claims about the figures: Sections VI and VII."""

from collections.abc import Callable
from functools import cache

import numpy as np

from hdmrc._algorithms.appendix_d import four_node_schedule
from hdmrc._cutset import cutset_bound
from hdmrc._decode_forward import decode_forward
from hdmrc._gamma import gamma
from hdmrc._model.network import Network
from hdmrc._theorems.theorem4 import full_duplex_rate, rate_matrix
from hdmrc.paper import _observations
from hdmrc.paper._claims import printed
from hdmrc.paper._claims.claim import (
    HOLDS,
    NEARLY,
    OUTSIDE,
    ROUNDED,
    WRONG,
    Finding,
    Register,
    at_least,
    holds_if,
    same,
    tally,
)
from hdmrc.paper._claims.second_methods import search_corners
from hdmrc.paper._data import figure2_data, figure3a_data, figure4_data
from hdmrc.paper._settings import fixed_line, four_nodes, unit_line

claim = Register()
_sizes, _lines = cache(figure3a_data), cache(figure4_data)


def _finding(observation: _observations.Observation) -> Finding:
    return holds_if(observation.holds), observation.evidence


def _states(y3: float) -> set[str]:
    return set(four_node_schedule(four_nodes(66, y3)).schedule)


def _edge(is_inside: Callable[[float], bool], inside: float, outside: float) -> float:
    """Where a property ends, by bisection."""
    while abs(inside - outside) > 1e-7:
        middle = (inside + outside) / 2
        if is_inside(middle):
            inside = middle
        else:
            outside = middle
    return inside


@claim("Figure 2", "figure2#the-gap-seen-from-above")
def strictly_below() -> Finding:
    """Decode-forward is strictly below the bound wherever the two relays stand."""
    return _finding(_observations.below_bound(figure2_data(), "printed"))


@claim("Figure 3(a)", "figure3#who-is-the-bottleneck")
def one_bottleneck() -> Finding:
    r"""$|\mathcal B| = 1$ only where $y_2 \ge y_3$."""
    return _finding(_observations.one_if_further(_sizes()))


@claim("Figure 3(a)", "figure3#who-is-the-bottleneck")
def never_two() -> Finding:
    r"""$|\mathcal B| = 2$ never happens on this line."""
    return _finding(_observations.never_two(_sizes()))


@claim("Figure 3(a)", "figure3#who-is-the-bottleneck")
def ordered_relays() -> Finding:
    r"""If $0 < y_2 < y_3 < 100$, then $|\mathcal B| = 3$."""
    y2, y3 = _sizes()["y2"], _sizes()["y3"]
    sizes = _sizes()["bottleneck_size"][(y2 > 0) & (y2 < y3) & (y3 < 100)]
    return tally(sizes == 3, "such grid points")


@claim("Figure 3(b)", "figure3#along-one-slice", ROUNDED)
def two_state_interval() -> Finding:
    r"""At $y_2 = 66$, $|\mathcal B| = 1$ and only LL and LT are used for $20 \le y_3 < 53$."""
    low, high = (_edge(lambda y3: _states(y3) == {"LL", "LT"}, 40, far) for far in (0, 100))
    start, end = printed.TWO_STATE_RANGE
    close = ROUNDED if (round(low), round(high)) == (start, end) else WRONG
    return holds_if(low < start and end <= high, close), (
        f"The range is ${low:.4f} < y_3 < {high:.4f}$."
    )


@claim("Figure 3(b)", "figure3#along-one-slice")
def three_states_elsewhere() -> Finding:
    r"""At $y_2 = 66$, three states are used for $y_3 < 20$ and for $53 \le y_3 < 100$."""
    start, end = printed.TWO_STATE_RANGE
    passed = [len(_states(y3)) == 3 for y3 in (*range(start), *range(end, 100))]
    return tally(passed, "whole values of $y_3$")


@claim("Figure 3(b), caption", "figure3#the-sliver-in-the-corner", NEARLY)
def both_transmit() -> Finding:
    """At $y_2 = 66$, state TT is never needed."""

    def rates(y3: float) -> tuple[float, float]:
        table = rate_matrix(four_nodes(66, y3).snr)
        return search_corners(table)[0], search_corners(table[:, printed.FIGURE_3B_STATES])[0]

    def needed(y3: float) -> bool:
        best, without = rates(y3)
        return best > without + 1e-12

    places = [y3 for y3 in range(100) if needed(y3)]
    if not places:
        return HOLDS, "It gains nothing at any whole $y_3$."
    edge = _edge(needed, places[-1], places[-1] + 1)
    gain = max(best / without - 1 for best, without in map(rates, np.linspace(0, edge, 50)))
    return NEARLY if gain < 1e-3 else WRONG, (
        f"The optimum needs it for $y_3 < {edge:.4f}$, where it gains at most {gain:.2%}."
    )


@claim("Section VI-B", "figure4#why-half-duplex-is-not")
def lines_are_degraded() -> Finding:
    """Both lines of Figure 4 are rSNR-degraded."""
    lines = [line(nodes) for line in (unit_line, fixed_line) for nodes in _observations.SIZES]
    return _finding(_observations.degraded(lines))


@claim("Figure 4", "figure4#why-half-duplex-is-not")
def half_below_full() -> Finding:
    """Half duplex equals full duplex at $D = 2$, and falls ever further below it as $D$ grows."""
    losses = np.array([_lines()[f"full_{k}"] - _lines()[f"half_{k}"] for k in ("unit", "fixed")])
    return holds_if(abs(losses[:, 0]).max() < 1e-9 and (np.diff(losses) > 0).all()), (
        f"The loss on the two lines is {losses[0, 1]:.4f} and {losses[1, 1]:.4f} bits at $D = 3$, "
        f"and {losses[0, -1]:.4f} and {losses[1, -1]:.4f} at $D = 20$."
    )


@claim("Figure 4", "figure4#why-full-duplex-is-flat")
def full_duplex_is_flat() -> Finding:
    """With unit spacing, the full-duplex rate does not depend on $D$."""
    return _finding(_observations.flat(_lines()["full_unit"]))


@claim("Section VII", "figure2#the-gap-seen-from-above")
def relays_at_the_source() -> Finding:
    """With relays near the source, decode-forward meets the bound in full duplex, not in half."""
    net = four_nodes(0, 0)
    full, last_cut = full_duplex_rate(net), float(gamma(net.snr[:, -1].sum()))
    # The printed value is never above the exact cut-set bound, so to miss it is to miss that too.
    half, bound = decode_forward(net).rate, cutset_bound(net, as_printed=True).rate
    return holds_if(same(full, last_cut) and not at_least(half, bound)), (
        f"With both relays at the source, full duplex gets {full:.4f} of {last_cut:.4f}, and half "
        f"duplex {half:.4f} of {bound:.4f}."
    )


@claim("Beyond Section VII", "theorem4#which-order-matters", OUTSIDE)
def never_meets_the_bound() -> Finding:
    """Half-duplex decode-forward misses the bound on every network, missing links and all."""
    net = Network(np.diag([15, 15], k=1))
    rate, bound = decode_forward(net).rate, cutset_bound(net).rate
    return holds_if(not same(rate, bound), OUTSIDE), (
        f"With one relay and no direct link it gets {rate:.4f} of {bound:.4f}."
    )
