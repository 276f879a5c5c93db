"""Cut-set bounds: Theorem 1, and Theorem 2 both as printed and corrected.

All are for schedules fixed in advance, as in the paper's model.
"""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hdmrc._arrays import Floats, Ints
from hdmrc._errors import HdmrcError
from hdmrc._model.discrete import DiscreteNetwork
from hdmrc._model.network import Network, snr_of
from hdmrc._model.result import Result, warn_if_open
from hdmrc._model.schedule import all_states, pack, unpack
from hdmrc._rates.information import best_flows, cut_flows, flow_values
from hdmrc._rates.reception import refuse_inputs
from hdmrc._rates.states import gamma
from hdmrc._solvers.by_parts import solve_by_parts

MAX_NODES = 16
TOLERANCE = 1e-7


def cutset_bound(net: Network | DiscreteNetwork, *, as_printed: bool = False) -> Result:
    """An upper bound on the rate of every code whose schedule is fixed in advance.

    It is Theorem 2 corrected, or Theorem 1 for a ``DiscreteNetwork``. A relay that chooses *when*
    to transmit according to the message is outside the paper's model, and can beat it.

    A ``Network`` may have up to 16 nodes. The gap is within a relative 1e-7, or 1e-7 bits for a
    ``DiscreteNetwork``. The bound itself is the result's ``upper``. It needs no SciPy, and
    takes about as long without it.

    Args:
        net: The network. The order of its relays does not matter.
        as_printed: Use the paper's own Theorem 2, which adds up the SNRs across a cut. It
            reproduces Figure 2(b), but with two or more relays it is not always a bound.

    >>> diamond = Network([[0, 1, 1, 0], [0, 0, 0, 1], [0, 0, 0, 1], [0, 0, 0, 0]])
    >>> round(cutset_bound(diamond).rate, 6), round(cutset_bound(diamond, as_printed=True).rate, 6)
    (1.0, 0.896241)
    """
    if isinstance(net, DiscreteNetwork):
        _refuse_as_printed(as_printed)
        result = best_flows(net, cut_flows(len(net)), TOLERANCE, np.inf)
        allowed_gap = TOLERANCE
    else:
        table = CutTable(snr_of(net, "cutset_bound", MAX_NODES), as_printed)
        best = solve_by_parts(table.block, len(table.states), len(table.states))
        result = Result(pack(table.states, best.mixture), best.value, best.upper, best.weights)
        allowed_gap = TOLERANCE * result.rate
    result = replace(result, cuts=_all_cuts(len(net)))
    return warn_if_open(result, allowed_gap, out_of_time=False)


def cut_rates(
    net: Network | DiscreteNetwork,
    schedule: Mapping[str, float],
    inputs: Mapping[str, ArrayLike] | None = None,
    *,
    as_printed: bool = False,
) -> dict[tuple[int, ...], float]:
    """What each cut can carry under a schedule fixed in advance.

    A cut's key is the relays on the source's side.
    The arguments are those of ``reception_rates`` and ``cutset_bound``.

    >>> net = Network([[0, 2, 1], [0, 0, 6], [0, 0, 0]])
    >>> {cut: round(rate, 9) for cut, rate in cut_rates(net, {"L": 0.5, "T": 0.5}).items()}
    {(): 1.5, (2,): 2.0}
    """
    if isinstance(net, DiscreteNetwork):
        _refuse_as_printed(as_printed)
        values = flow_values(net, cut_flows(len(net)), schedule, inputs)
    else:
        snr = snr_of(net, "cut_rates", MAX_NODES)
        refuse_inputs(inputs)
        states, fractions = unpack(schedule, len(net))
        table = CutTable(snr, as_printed)
        cuts, values = np.arange(len(table.states)), np.zeros(len(table.states))
        numbers = states @ 2 ** np.arange(len(net) - 2)[::-1]
        for number, fraction in zip(numbers, fractions, strict=True):
            values += fraction * table.block(cuts, number[None])[:, 0]
    return dict(zip(_all_cuts(len(net)), values.tolist(), strict=True))


class CutTable:
    """The value of every cut in every state, for SNRs of shape (D, D) or (D, D, ...).

    Only a relay's *role* matters: 2 if it transmits on the source's side, 1 if it listens on the
    other, and 0 otherwise. So there are 3^(D-2) values, not 4^(D-2). Cuts and states are numbered
    in binary, with 1 for the source's side and for T.
    """

    def __init__(self, snr: Floats, as_printed: bool) -> None:
        relays = len(snr) - 2
        self.states = all_states(relays)
        self._ternary = self.states @ 3 ** np.arange(relays)[::-1]
        self._values = gamma(_crossing_snr(snr, as_printed)).reshape(3**relays, *snr.shape[2:])

    def block(self, cuts: Ints, states: Ints) -> Floats:
        """The values of these cuts (rows) in these states (columns)."""
        sending = cuts[:, None] & states
        listening = (len(self.states) - 1) ^ (cuts[:, None] | states)
        return self._values[2 * self._ternary[sending] + self._ternary[listening]]


def _crossing_snr(snr: Floats, as_printed: bool) -> Floats:
    """For each assignment of roles, the sum over non-empty matchings of the product of their SNRs.

    A new transmitter is either left out of a matching or paired with one listener, so each sum
    follows from sums with one transmitter fewer. As printed, only one-link matchings count.
    """
    nodes = len(snr)
    # An axis for each node. The source's roles are (0, 2), and the destination's (0, 1).
    sums = np.zeros((2, *(3,) * (nodes - 2), 2, *snr.shape[2:]))
    every, idle, not_sending, sending = slice(None), slice(1), slice(2), slice(-1, None)
    # The relays become transmitters one at a time, and the source last.
    for sender in (*range(1, nodes - 1), 0):
        if sender:
            earlier = [idle] + [every] * (sender - 1)
            later = [not_sending] * (nodes - sender - 1)
        else:
            earlier, later = [], [every] * (nodes - 1)
        before, after = sums[(*earlier, idle, *later)], sums[(*earlier, sending, *later)]
        after[...] = before
        for listener in set(range(1, nodes)) - {sender}:
            lead: Any = (every,) * listener
            others = 1 if as_printed else 1 + before[(*lead, 0)]  # matchings without the listener
            after[(*lead, 1)] += snr[sender, listener] * others
    return sums[1].take(1, axis=nodes - 2)  # the source sends, and the destination listens


def _all_cuts(nodes: int) -> tuple[tuple[int, ...], ...]:
    return tuple(tuple((np.flatnonzero(cut) + 2).tolist()) for cut in all_states(nodes - 2))


def _refuse_as_printed(as_printed: bool) -> None:
    if as_printed:
        raise HdmrcError("as_printed is for Theorem 2. A DiscreteNetwork's bound is Theorem 1.")
