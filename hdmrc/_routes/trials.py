"""Quick schedules for the route search. Their rates are achieved, but not proven best."""

import time
from dataclasses import dataclass

import numpy as np

from hdmrc._arrays import Bools, Floats
from hdmrc._gamma import gamma
from hdmrc._model.schedule import all_states
from hdmrc._routes import work
from hdmrc._search.climbing import climb
from hdmrc._search.pricing import StateSearch
from hdmrc._solvers.column_generation import Guide, KnownColumns
from hdmrc._theorems.theorem4 import peak_rates

Relays = tuple[int, ...]  # array indices, in decoding order

LISTED_RELAYS = 12  # up to this many, every state is written out
QUICK_GAP = 1e-4  # the guessed gap at which climbing stops
CLIMBING_ROUNDS = 15
SMOOTHING = 0.4  # the part of the last round's weights that the next round keeps


@dataclass(frozen=True, eq=False)
class Plan:
    """A route, a schedule for it, that schedule's rate, and the weights of nodes 2..D."""

    relays: Relays
    states: Bools
    fractions: Floats
    rate: float
    weights: Floats

    def carried_to(self, relays: Relays) -> tuple[Bools, Floats]:
        """States and weights from which to start on a similar route."""
        place = {relay: index for index, relay in enumerate(self.relays)}
        old = np.array([place.get(relay, -1) for relay in relays], dtype=int)
        kept = old >= 0
        states = np.zeros((len(self.states), len(relays)), dtype=bool)
        states[:, kept] = self.states[:, old[kept]]
        if not kept.all():  # try each state with the newcomers listening, and transmitting
            states = np.vstack([states, states | ~kept])
        weights = np.where(kept, self.weights[old], self.weights.mean())
        weights = np.append(weights, self.weights[-1])
        weights += 1e-12
        return states, weights / weights.sum()


class Trials:
    """Tries routes of one network. ``work`` stands in for seconds, alike on any machine."""

    def __init__(self, snr: Floats, deadline: float) -> None:
        self.snr, self.deadline = snr, deadline
        self.relays = len(snr) - 2
        self.work = 0.0
        self.cut_short = False

    def out_of_time(self) -> bool:
        self.cut_short = time.monotonic() > self.deadline
        return self.cut_short

    def links(self, relays: Relays) -> Floats:
        """The SNRs of a route, from each node to those after it."""
        index = np.array([0, *relays, self.relays + 1])
        return np.triu(self.snr[index[:, None], index], k=1)

    def direct(self) -> Plan:
        """The route with no relays."""
        rate = float(gamma(self.snr[0, -1]))
        return Plan((), all_states(0), np.ones(1), rate, np.ones(1))

    def quick(self, relays: Relays, like: Plan, target: float) -> Plan | None:
        """A plan with a rate above ``target``, if climbing from the states of ``like`` does."""
        return self._try(relays, like, target, None)

    def careful(self, relays: Relays, like: Plan, target: float, gap: float) -> Plan | None:
        """The same, but the beam search has its say, until the guessed gap is below ``gap``."""
        return self._try(relays, like, target, gap)

    def _try(self, relays: Relays, like: Plan, target: float, gap: float | None) -> Plan | None:
        snr = self.links(relays)
        self.work += work.CALL
        if peak_rates(snr).min() <= target:  # the full-duplex rate
            return None
        if not relays:
            return self.direct()
        search = StateSearch(snr, self.deadline)
        states, probe = like.carried_to(relays)
        listed = len(relays) <= LISTED_RELAYS
        if listed:
            states = all_states(len(relays))
        else:
            states = np.vstack([states, self._climb(snr, states, probe)])
            if gap:
                states = np.vstack([states, search.price(probe, target, 0)[0]])
                self.work += work.beam_search(len(relays))
        self.work += work.rating(states.size)
        if (search.values(states) @ probe).max() <= target:
            return None
        known = KnownColumns(search, states)
        if not listed:
            probe = self._climb_on(known, snr, probe, target)
            if gap:
                effort = 1 if gap < QUICK_GAP else 0
                self._price_on(known, Guide(probe, gap, effort), target)
        self.work += work.solving(known.program.pivots, len(snr))
        if known.value <= target:
            return None
        fractions = known.amounts / known.amounts.sum()
        return Plan(relays, known.in_use, fractions, known.value, known.weights)

    def _climb(self, snr: Floats, states: Bools, weights: Floats) -> Bools:
        self.work += work.climbing(states.size)
        return climb(snr, states, weights)

    def _climb_on(self, known: KnownColumns, snr: Floats, probe: Floats, target: float) -> Floats:
        """Add climbed states while they seem able to pass ``target``. Returns the last weights."""
        for _ in range(CLIMBING_ROUNDS):
            probe = SMOOTHING * probe + (1 - SMOOTHING) * known.weights
            found = self._climb(snr, known.in_use, probe)
            columns = known.matrix.values(found)
            hope = (columns @ probe).max()
            if hope <= max(target, known.value * (1 + QUICK_GAP)) or self.out_of_time():
                break
            known.offer(found, columns)
        return probe

    def _price_on(self, known: KnownColumns, guide: Guide, target: float) -> None:
        while not (guide.stuck or guide.estimate <= target or self.out_of_time()):
            guide.step(known)
            self.work += 2 * work.beam_search(len(known.peaks))
