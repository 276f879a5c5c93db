"""Changes to a route, ranked by what its dual weights say that they would gain.

Keep the schedule, and let one more relay join at some place. In each state its signal is worth a
weighted sum of what it adds to the listeners after it. It must listen enough to get the route's
rate, and does so in the states where that gives up least. What it adds in the rest is its gain.
"""

from typing import NamedTuple

import numpy as np

from hdmrc._arrays import Floats, Ints
from hdmrc._gamma import gamma
from hdmrc._routes import work
from hdmrc._routes.trials import Plan, Relays, Trials

NOBODY = 0  # the source is never moved, so its index is free
BLOCK = 2**17  # numbers to work on at once, and about the most to spend on exchanges
FIRST_PLACES = 3  # each relay's best few places come before any relay's others
MOST_MOVES = 1000


class Move(NamedTuple):
    """One relay leaves, and one joins just before the node ``before``. Either may be NOBODY."""

    leaves: int
    joins: int
    before: int

    def applied_to(self, relays: Relays) -> Relays | None:
        """The new route, or None if an earlier move has made this one meaningless."""
        if self.leaves != NOBODY and self.leaves not in relays:
            return None
        rest = [relay for relay in relays if relay != self.leaves]
        if self.joins in rest:
            return None
        if self.joins != NOBODY:
            place = rest.index(self.before) if self.before in rest else len(rest)
            rest.insert(place, self.joins)
        return tuple(rest)


class Moves:
    """The moves from one plan. Each list comes with the most promising first."""

    def __init__(self, trials: Trials, plan: Plan) -> None:
        self.trials, self.plan = trials, plan
        self.relays = np.array(plan.relays, dtype=np.intp)
        self.listeners = np.append(self.relays, trials.relays + 1)
        self.unused = np.setdiff1d(np.arange(1, trials.relays + 1), self.relays)
        # For each state and each node of the network: whether it sends, and what it would hear.
        self.sends = np.zeros((len(plan.states), len(trials.snr)))
        self.sends[:, self.relays] = plan.states
        self.place = np.full(len(trials.snr), len(self.listeners))
        self.place[self.relays] = np.arange(len(self.relays))
        links = trials.links(plan.relays)[:, 1:]
        self.heard = links[0] + plan.states @ links[1:-1]
        self.prices = plan.weights * (1 - self.sends[:, self.listeners])
        self.joining = self._gains(np.zeros_like(self.unused), self.unused)

    def additions(self) -> list[Move]:
        return self._ranked(np.zeros_like(self.unused), self.unused, self.joining)

    def removals(self) -> list[Move]:
        losses = -self._without(self.relays)[2] / self.plan.rate
        order = np.argsort(losses.round(9), kind="stable")
        return [Move(relay, NOBODY, NOBODY) for relay in self.relays[order].tolist()]

    def changes(self, grow: bool) -> list[Move]:
        """Moving a relay or exchanging it for an unused one, and if ``grow``, adding one."""
        count = len(self.relays)
        rivals = min(len(self.unused), max(2, BLOCK // (count + 1) ** 3))
        best = np.argsort(-self.joining[:, :-1].round(9), axis=0, kind="stable")[:rivals]
        leaves = np.tile(self.relays, rivals + 1)
        joins = np.concatenate([self.relays, self.unused[best].ravel()])
        gains = self._gains(leaves, joins)
        # Joining just before a relay that leaves is the same as joining just after it.
        gains[np.arange(len(leaves)), self.place[leaves]] = -np.inf
        gains[np.arange(count), np.arange(count) + 1] = -np.inf  # and this is no move at all
        if grow:
            leaves = np.concatenate([leaves, np.zeros_like(self.unused)])
            joins, gains = np.concatenate([joins, self.unused]), np.vstack([gains, self.joining])
        return self._ranked(leaves, joins, gains)

    def _ranked(self, leaves: Ints, joins: Ints, gains: Floats) -> list[Move]:
        gains = gains.round(9)  # so that rounding errors break no ties
        rank = np.argsort(np.argsort(-gains, axis=1, kind="stable"), axis=1)
        later = (rank >= FIRST_PLACES) | np.isinf(gains)
        order = np.lexsort((-gains.ravel(), later.ravel()))[: np.isfinite(gains).sum()]
        pair, place = np.divmod(order[:MOST_MOVES], gains.shape[1])
        before = self.listeners[place]
        return list(map(Move, leaves[pair].tolist(), joins[pair].tolist(), before.tolist()))

    def _without(self, leaves: Ints) -> tuple[Floats, Floats, Floats]:
        """The SNRs and prices in each state once each of these relays has left, and the gain."""
        places = np.arange(len(self.listeners))
        after = places > self.place[leaves, None]
        lost = self.trials.snr[leaves[:, None], self.listeners] * after
        heard = np.maximum(self.heard - self.sends.T[leaves, :, None] * lost[:, None], 0)
        prices = self.prices * (places != self.place[leaves, None])[:, None]
        gain = (prices * (gamma(heard) - gamma(self.heard))).sum(axis=2) @ self.plan.fractions
        return heard, prices, gain

    def _gains(self, leaves: Ints, joins: Ints) -> Floats:
        """The relative gain of each pair, for each place at which the newcomer might join."""
        self.trials.work += work.ranking(len(joins) * self.heard.size)
        step = BLOCK // self.heard.size + 1
        parts = [slice(start, start + step) for start in range(0, len(joins) or 1, step)]
        return np.vstack([self._block(leaves[part], joins[part]) for part in parts])

    def _block(self, leaves: Ints, joins: Ints) -> Floats:
        """``_gains`` for a few pairs. The arrays' axes are pair, state and place."""
        snr, rate = self.trials.snr, self.plan.rate
        heard, prices, gain = self._without(leaves)

        # What the newcomer's signal is worth to the listeners after it.
        added = prices * gamma(snr[joins[:, None], self.listeners][:, None] / (1 + heard))
        worth = added[:, :, ::-1].cumsum(axis=2)[:, :, ::-1]

        # What it would receive from the senders before it.
        senders = np.append(0, self.relays)
        has_left = (senders == leaves[:, None]) & (senders != NOBODY)
        links = snr[senders, joins[:, None]] * ~has_left
        on = np.column_stack([np.ones(len(self.sends)), self.plan.states])
        rates = gamma((on * links[:, None]).cumsum(axis=2))

        # It listens where that gives up least for each bit, until it has the route's rate.
        order = np.argsort(worth / np.maximum(rates, 1e-9 * rate), axis=1)
        shares = self.plan.fractions[order]
        worth = np.take_along_axis(worth, order, axis=1) * shares
        rates = np.take_along_axis(rates, order, axis=1) * shares
        spare = rates.cumsum(axis=1) - rate
        sending = np.clip(spare / np.maximum(rates, 1e-12 * rate), 0, 1)
        shortfall = np.minimum(spare[:, -1], 0)
        return (gain[:, None] + (worth * sending).sum(axis=1) + shortfall) / rate
