"""Theorem 2: the cut-set bound under phase fading, both as printed and corrected.

    C ≤ max  min  Σ p(s) Γ(SNR across the cut Q in the state s)                        (6), (7)
         p    Q   s

The links that cross run from the transmitters on the source's side to the listeners on the other.
As printed, the SNR across is the sum of their SNRs. Corrected, it is the sum over every non-empty
matching of those links, of the product of the matching's SNRs. The schedule is fixed in advance.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np

from hdmrc._arrays import Floats, Ints
from hdmrc._gamma import gamma
from hdmrc._model.result import Result
from hdmrc._model.schedule import all_states, pack, unpack
from hdmrc._solvers.by_parts import solve_by_parts


def bound(snr: Floats, as_printed: bool) -> Result:
    """Equation (6): the schedule under which the narrowest cut is widest."""
    table = CutTable(snr, as_printed)
    cuts = states = len(table.states)
    best = solve_by_parts(table.block, cuts, states)
    return Result(pack(table.states, best.mixture), best.value, best.upper, best.weights)


def cut_rates(snr: Floats, schedule: Mapping[str, float], as_printed: bool) -> Floats:
    """The sum over the states, for each cut."""
    states, fractions = unpack(schedule, len(snr))
    numbers = states @ 2 ** np.arange(len(snr) - 2)[::-1]
    table = CutTable(snr, as_printed)
    cuts = np.arange(len(table.states))
    rates = np.zeros(len(cuts))
    for number, fraction in zip(numbers, fractions, strict=True):  # a whole table may not fit
        rates += fraction * table.block(cuts, number[None])[:, 0]
    return rates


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
