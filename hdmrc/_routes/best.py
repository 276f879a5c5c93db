"""Which relays to use, and in which order."""

import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from itertools import permutations
from math import perm

import numpy as np

from hdmrc import _check
from hdmrc._arrays import Bools, Floats
from hdmrc._decode_forward import best_schedule
from hdmrc._errors import GapWarning
from hdmrc._model.network import Network, snr_of
from hdmrc._model.result import Result, warn_if_open
from hdmrc._model.schedule import pack, unpack
from hdmrc._progress import progress_line
from hdmrc._routes.search import RouteSearch
from hdmrc._routes.trials import Relays
from hdmrc._solvers.linear import ROUND_UP
from hdmrc._theorems.theorem4 import decode_forward_rates, peak_rates, state_rates

EXHAUSTIVE_RELAYS = 7  # every route is tried if that is no more work than for this many relays
TOLERANCE = 1e-7
AIM = TOLERANCE / 10  # so that the seventh decimal of a rate near 1 is settled
SEARCH_SHARE = 2 / 3  # of the time limit
IDLE = 1e-10  # a relay is idle if the rate falls by less than this part when it keeps silent
SEARCHES = {
    "exhaustive": "the best of all routes",
    "heuristic": "heuristic: a better route may exist",
    "none": "the file's order",
}


@dataclass(frozen=True, eq=False, repr=False)
class Route:
    """A choice of relays and decoding order, with the best schedule for it.

    Attributes:
        nodes: Node numbers of the original network, from source to destination.
        exhaustive: Whether every route within the budget was tried. If not, a better one may exist.
        network: Those nodes, in that order.
        result: The schedule for ``network``. Its certificate covers this route only.
        max_relays: The budget of relays, or None if it allowed all that the network has.
    """

    nodes: tuple[int, ...]
    exhaustive: bool
    network: Network
    result: Result
    max_relays: int | None = None

    @property
    def rate(self) -> float:
        """The decode-forward rate of this route."""
        return self.result.rate

    def __repr__(self) -> str:
        how = how_found("exhaustive" if self.exhaustive else "heuristic", self.max_relays)
        return f"{' > '.join(self.network.labels)} at rate {self.rate:.6g} ({how})"


def how_found(search: str, max_relays: int | None) -> str:
    """What one of ``SEARCHES`` says about a route, in words."""
    if max_relays is None:
        return SEARCHES[search]
    relays = "relay" if max_relays == 1 else "relays"
    return f"{SEARCHES[search]} with at most {max_relays} {relays}"


def best_route(
    net: Network,
    *,
    max_relays: int | None = None,
    time_limit: float = 60.0,
    progress: bool = False,
) -> Route:
    """Choose the relays and their decoding order. Node 1 and node D stay at the ends.

    Every route is tried, and the shortest of the best returned, if the network has up to 7 relays
    or ``max_relays`` is small: 2 on any network, 3 with up to 55 relays, 4 with up to 17 and 5
    with up to 9. Otherwise a search improves on several simple choices, and ``exhaustive`` is
    False. It does the same work on a slow machine as on a fast one, unless time runs out.

    No relay of the route is idle: the schedule's rate would fall if any one kept silent.

    Args:
        net: The network, with links in both directions where they exist.
        max_relays: The most relays that the route may use. The default is no limit.
        time_limit: Seconds. The search may take two thirds, and the rest goes to the schedule.
            A ``GapWarning`` says if either was cut short.
        progress: Show the best rate so far on standard error during a long search.

    Returns:
        A ``Route``, with the chosen ``nodes``, their ``network`` and its ``result``.

    Example:
        >>> net = Network.from_positions([0, 66, 40, 100], power=10, noise=0.01)
        >>> best_route(net)
        1 > 3 > 2 > 4 at rate 0.508969 (the best of all routes)
        >>> best_route(net, max_relays=1).nodes
        (1, 3, 4)
    """
    snr = snr_of(net, "best_route")
    start, time_limit = time.monotonic(), _check.seconds(time_limit)
    most = available = len(snr) - 2
    if max_relays is not None:
        most = min(most, _check.whole(max_relays, "max_relays", 0, 10**6))
    listed = _longest_listed(available, most)
    relays, states, cut_short = _try_all(snr, listed), None, False
    with progress_line(progress) as show:
        if listed < most:
            search = RouteSearch(snr, most, start + SEARCH_SHARE * time_limit, show)
            plan = search.run(relays)
            relays, states, cut_short = plan.relays, plan.states, search.trials.cut_short
        index, result = _schedule(snr, [0, *relays, len(snr) - 1], states, start + time_limit, show)
    if cut_short:
        warnings.warn("time_limit cut the search for a route short.", GapWarning, stacklevel=2)
    warn_if_open(result, TOLERANCE * result.rate, time.monotonic() > start + time_limit)
    nodes = tuple(node + 1 for node in index)
    budget = most if most < available else None
    return Route(nodes, listed == most, net.select(nodes), result, budget)


def _longest_listed(available: int, most: int) -> int:
    """The most relays, up to ``most``, for which every route can be tried."""

    def entries(relays: int, length: int) -> int:
        listeners, states = length + 1, 2**length
        return perm(relays, length) * listeners * states

    limit = entries(EXHAUSTIVE_RELAYS, EXHAUSTIVE_RELAYS)
    for count in range(most):
        if entries(available, count + 1) > limit:
            return count
    return most


def _try_all(snr: Floats, most: int) -> Relays:
    """The shortest of the best routes with at most ``most`` relays."""
    last = len(snr) - 1
    best: Relays = ()
    best_rate = 0.0
    for count in range(most + 1):
        routes = np.array([(0, *order, last) for order in permutations(range(1, last), count)])
        links = snr[routes[:, :, None], routes[:, None, :]]
        hopeful = peak_rates(links).min(axis=1) > best_rate
        routes, rates = routes[hopeful], decode_forward_rates(links[hopeful])
        if rates.max(initial=0) > best_rate * (1 + TOLERANCE):
            first = int((rates >= rates.max() * (1 - AIM)).argmax())
            best, best_rate = tuple(routes[first, 1:-1].tolist()), float(rates[first])
    return best


def _schedule(
    snr: Floats,
    index: list[int],
    states: Bools | None,
    deadline: float,
    show: Callable[[str], None],
) -> tuple[list[int], Result]:
    """The best schedule for the route through ``index``, once its idle relays have left it."""

    def report(rate: float, upper: float) -> None:
        show(f"proving: rate {rate:.8g}, at most {upper:.8g}")

    while True:
        links = snr[np.ix_(index, index)]
        result = best_schedule(links, AIM, deadline, report, states)
        busy, result = _without_idle(links, result)
        finished = len(busy) == len(index) or result.gap <= AIM * result.rate
        index, states = [index[node] for node in busy], unpack(result.schedule, len(busy))[0]
        if finished or time.monotonic() > deadline:
            return index, result


def _without_idle(snr: Floats, result: Result) -> tuple[list[int], Result]:
    """The nodes that are not idle, and the schedule and certificate for them alone."""
    busy, enough = list(range(len(snr))), result.rate * (1 - IDLE)
    states, fractions = unpack(result.schedule, len(snr))

    def rate_of(nodes: list[int]) -> float:
        letters = states[:, [node - 1 for node in nodes[1:-1]]]
        return float((fractions @ state_rates(snr[np.ix_(nodes, nodes)], letters)).min())

    # Last first: a relay that served only an idle one is then found idle in its turn.
    for relay in reversed(range(1, len(snr) - 1)):
        others = [node for node in busy if node != relay]
        if rate_of(others) >= enough:
            busy = others
    if len(busy) == len(snr):
        return busy, result
    # A state of the shorter route is one of the longer, in which the idle relays listen. So the
    # weights that remain still prove the ceiling, but they no longer sum to 1.
    weights = result.weights[[node - 1 for node in busy[1:]]]
    peaks = peak_rates(snr[np.ix_(busy, busy)])
    if result.upper < peaks.min() * weights.sum():
        weights, upper = weights / weights.sum(), result.upper / weights.sum()
    else:
        weights, upper = np.eye(len(peaks))[peaks.argmin()], peaks.min()
    schedule = pack(states[:, [node - 1 for node in busy[1:-1]]], fractions)
    return busy, Result(schedule, rate_of(busy), float(upper) * ROUND_UP, weights)
