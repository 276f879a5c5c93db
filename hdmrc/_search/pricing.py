"""The search for the state with the largest weighted sum of reception rates.

A node's rate depends only on its own letter and those before it, so the search spells states out
in decoding order and keeps a beam of prefixes. Each prefix has a *hope*: what it has earned, plus a
ceiling on what the later nodes can add. The largest hope that the beam had to drop bounds every
state that it did not see, so the search ends with a true ceiling at any width.
"""

import time

import numpy as np

from hdmrc._arrays import Bools, Floats, Ints
from hdmrc._gamma import LN2
from hdmrc._search.climbing import climb
from hdmrc._search.lookahead import LookAhead, guess_slopes
from hdmrc._theorems.theorem4 import state_rates

# For each effort: how many prefixes stay alive, and how many letters the look-ahead remembers.
EFFORTS = [(128, 11), (512, 12), (1024, 13), (4096, 14), (16384, 15), (65536, 16)]
MAX_EFFORT = len(EFFORTS) - 1
STATES_RETURNED = 64
RIVAL_LETTERS = 8
RETUNE = 0.01  # the relative change in the rate at which the look-ahead gets new slopes


class StateSearch:
    """Theorem 4's matrix of nodes by states, for ``generate_columns``. Sums are in nats."""

    def __init__(self, snr: Floats, deadline: float) -> None:
        self.snr = np.triu(snr, k=1)
        self.relays = len(snr) - 2
        self.deadline = deadline
        self.peak_keys = np.tri(self.relays + 1, self.relays, k=-1, dtype=bool)
        self._looks: dict[int, LookAhead] = {}
        self._tuned_to, self._slopes = 0.0, np.zeros(self.relays + 1)

    def values(self, keys: Bools) -> Floats:
        return state_rates(self.snr, keys)

    def price(self, weights: Floats, floor: float, effort: int) -> tuple[Bools, float]:
        width, memory = EFFORTS[effort]
        beam = _Beam(self.snr, weights / LN2, self._look_ahead(memory, floor), floor)
        for relay in range(self.relays):
            if effort and time.monotonic() > self.deadline:
                width = EFFORTS[0][0]
            beam.spell(relay, width)
        return beam.finish()

    def improve(self, keys: Bools, weights: Floats) -> Bools:
        # Where no node mostly listens, the beam alone finds good states sooner.
        return climb(self.snr, keys, weights) if self._slopes.any() else keys[:0]

    def _look_ahead(self, memory: int, rate: float) -> LookAhead:
        if abs(rate - self._tuned_to) > RETUNE * rate:
            self._tuned_to, self._slopes = rate, guess_slopes(self.snr, rate * LN2)
        look = self._looks.get(memory)
        if look is None or not np.array_equal(look.slopes, self._slopes):
            look = self._looks[memory] = LookAhead(self.snr, memory, self._slopes)
        return look


class _Beam:
    """The live prefixes. Those whose hope is below ``floor`` are of no interest."""

    def __init__(self, snr: Floats, prices: Floats, look: LookAhead, floor: float) -> None:
        self.snr, self.prices, self.look = snr, prices, look
        self.floor = self.ceiling = floor
        self.ahead, self.credits = look.ceilings(prices)
        # One entry for each prefix:
        self.earned = np.zeros(1)  # its weighted rates so far
        self.credit = np.zeros(1)  # the credit that it holds for nodes still to come
        self.recent = np.zeros(1, dtype=np.intp)  # its last letters as bits, the newest lowest
        self.heard = snr[:1, 1:]  # the SNR that it brings to each later node
        self.history: list[tuple[Ints, int]] = []

    def spell(self, relay: int, width: int) -> None:
        """Give each prefix both next letters, and keep at most ``width`` of the results."""
        count, price, here = len(self.earned), self.prices[relay], self.heard[:, 0]
        credit = self.credit
        slope = self.look.slopes[relay]
        if slope:  # this node's true rate takes the place of its credit
            credit = credit - price * slope * (here - self.look.near[relay][self.recent])
        # The prefixes that go on with L come first, then those with T.
        credit = np.concatenate([credit, credit + self.credits[relay]])
        earned = np.concatenate([self.earned + price * np.log1p(here), self.earned])
        recent = np.concatenate([2 * self.recent, 2 * self.recent + 1]) & (2**self.look.memory - 1)
        keep = self._most_hopeful(earned + credit + self.ahead[relay + 1][recent], width)
        heard = self.heard[keep % count, 1:]
        heard[keep.searchsorted(count) :] += self.snr[relay + 1, relay + 2 :]
        if len(keep) > 2**RIVAL_LETTERS and relay % 2:
            alive = _unbeaten(earned[keep], recent[keep], heard, self.prices[relay + 1 :])
            keep, heard = keep[alive], heard[alive]
        self.earned, self.credit, self.recent = earned[keep], credit[keep], recent[keep]
        self.heard = heard
        self.history.append((keep, count))

    def _most_hopeful(self, hope: Floats, width: int) -> Ints:
        keep = (hope >= self.floor).nonzero()[0]
        if len(keep) <= width:
            return keep
        order = (-hope).argpartition(width)
        self.ceiling = max(self.ceiling, hope[order[width]])
        return np.sort(order[:width])

    def finish(self) -> tuple[Bools, float]:
        """The best whole states, and the ceiling on every state."""
        earned = self.earned + self.prices[-1] * np.log1p(self.heard[:, 0])
        best = np.argsort(-earned)[:STATES_RETURNED]
        states = np.empty((len(best), len(self.history)), dtype=bool)
        for relay, (keep, count) in reversed(list(enumerate(self.history))):
            states[:, relay], best = np.divmod(keep[best], count)
        return states, float(earned.max(initial=self.ceiling))


def _unbeaten(earned: Floats, recent: Ints, heard: Floats, prices: Floats) -> Bools:
    """Which prefixes could still overtake their rival, the best one with the same last letters.

    The logarithm is concave, so extra SNR at a later node is worth at most its tangent.
    """
    group = recent % 2**RIVAL_LETTERS
    lead = np.full(2**RIVAL_LETTERS, -np.inf)
    np.maximum.at(lead, group, earned)
    leaders = (earned == lead[group]).nonzero()[0]
    leader = np.empty(len(lead), dtype=np.intp)
    leader[group[leaders]] = leaders
    rival = leader[group]
    theirs = heard[rival]
    extra = np.maximum(heard - theirs, 0)
    theirs += 1
    extra /= theirs
    return (earned + extra @ prices > earned[rival]) | (rival == np.arange(len(rival)))
