"""Decode-forward under an average power constraint at each node.

A *mode* is a state with a power for each sender. Mixing modes is the covering program of
``_solvers/linear.py``, with one more row for each sender: the energy that the mode saves,
1 - power, must not be negative in total. There are infinitely many modes, but one for each state
is enough. So the search keeps just those, and moves their powers along with their times.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from hdmrc._arrays import Floats, NamedArrays, frozen
from hdmrc._gamma import LN2, gamma
from hdmrc._model.network import Network, snr_of
from hdmrc._model.result import Result, warn_if_open
from hdmrc._model.schedule import all_states, pack, state_name, who_sends
from hdmrc._solvers.linear import ROUND_UP, covering_demand
from hdmrc._theorems.theorem4 import peak_rates

MAX_NODES = 12
TOLERANCE = 1e-6
AIM = 1e-8  # the search goes further, so that there is room to drop the states it hardly uses
MAX_STEPS = 200
FAINTEST = 1e-300  # a rate much below this has too few digits in a float to search on
PULL = 0.01  # a step's targets, as a share of the gap that is left
REACH = 0.98  # a step goes at most this share of the way to any variable's zero


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Allocation(Result):
    """A ``Result`` under the average power constraint, with the powers that its schedule needs.

    Attributes:
        powers: For each state in use, the powers of nodes 1..D-1, as multiples of those that the
            network's SNRs assume. A relay that listens has 0. Each node's mean is at most 1.
        reception_rates: What nodes 2..D receive with these powers, for ``plot_rates``. The
            function of that name would give the rates of the same schedule at power 1.
        prices: The dual variables of the constraints on nodes 1..D-1, in bits per channel use.
            Raising a node's from 1 to 1 + ε lifts the optimum to at most ``upper`` + ε × its price.
    """

    powers: Mapping[str, Floats]
    reception_rates: Floats
    prices: Floats

    def _rows(self) -> list[tuple[str, str]]:
        return super()._rows() + [
            (f"powers in {state}".removesuffix(" in "), ", ".join(f"{x:.4g}" for x in powers))
            for state, powers in self.powers.items()
        ]


class Ceiling(NamedTuple):
    """A proven ceiling on the optimum, with the listeners' weights and the senders' prices."""

    upper: float
    weights: Floats
    prices: Floats


class Primal(NamedTuple):
    """What the search chooses: each state's powers and time, and what each row has to spare."""

    powers: Floats
    times: Floats
    surplus: Floats


class Dual(NamedTuple):
    """A partner for each of those. By complementary slackness, one of each pair ends at 0."""

    excess: Floats  # of a power: the sender's price, less what more power would earn
    shortfall: Floats  # of a time: 1, less what the state's mode earns
    duals: Floats  # of a row: a listener's weight or a sender's price


def allocate_power(net: Network) -> Allocation:
    """The best decode-forward schedule and powers, if only each node's *average* power is limited.

    The paper has a per-symbol power constraint. Here a node may save energy in one state and spend
    it in another.

    Args:
        net: A ``Network`` of up to 12 nodes. Its SNRs are those at each node's average power.

    Returns:
        An ``Allocation``, with at most 2(D - 1) states and the ``powers`` in each. A ``GapWarning``
        says if its relative gap is above 1e-6.

    Example:
        >>> allocate_power(Network([[0, 7.5, 0], [0, 0, 7.5], [0, 0, 0]]))
        rate            2
        proven ceiling  2
        p(L)            0.5
        p(T)            0.5
        powers in L     2, 0
        powers in T     0, 2
    """
    snr = snr_of(net, "allocate_power", MAX_NODES, "Choose some of them with Network.select.")
    states = all_states(len(snr) - 2)
    transmits = who_sends(states).T
    sends, listens = transmits[:, :-1], ~transmits[:, 1:]
    # gains[state, sender, listener] is the SNR that counts in Theorem 4, at power 1.
    gains = np.triu(snr, k=1)[:-1, 1:] * sends[:, :, None] * listens[:, None, :]

    times, powers, ceiling = _search(gains, peak_rates(snr))
    times, powers = _without_dust(gains, times, powers * sends, ceiling.upper)
    used = np.flatnonzero(times)
    times, powers = _shortened(gains[used], times[used], powers[used])
    rates = times @ gamma(_apply(gains[used], powers))
    names = map(state_name, states[used[times > 0]].tolist())
    result = Allocation(
        pack(states[used], times),
        float(rates.min()),
        ceiling.upper,
        ceiling.weights,
        powers=NamedArrays(dict(zip(names, powers[times > 0], strict=True))),
        reception_rates=frozen(rates),
        prices=frozen(ceiling.prices),
    )
    warn_if_open(result, TOLERANCE * result.rate, out_of_time=False)
    return result


def _ceiling(gains: Floats, heard: Floats, weights: Floats) -> Ceiling:
    """What these weights prove, from the logarithm's tangents at ``heard``. Any of either will do.

    What a state earns lies below its tangent plane. Price each sender's energy at its steepest
    slope in any state. Then no mode's earnings, less its bill, pass the highest intercept, and no
    schedule's bill passes the sum of the prices.
    """
    weights = weights / weights.sum()
    slopes = 1 / (1 + heard)
    prices = (gains @ (weights * slopes)[:, :, None]).max(axis=0)[:, 0] / LN2
    intercepts = (np.log1p(heard) * ROUND_UP - slopes * heard) @ weights / LN2
    return Ceiling(float(prices.sum() + intercepts.max()) * ROUND_UP, weights, prices)


def _search(gains: Floats, peaks: Floats) -> tuple[Floats, Floats, Ceiling]:
    """The best times, powers and ceiling that a primal-dual interior-point method finds.

    The KKT conditions want the product of each variable and its partner to be 0. Each step asks
    instead for a target, which falls with the proven gap.
    """
    count, n, _ = gains.shape  # states, and senders or listeners
    if peaks.min() < FAINTEST:  # some node hears nobody, or as good as: let every relay listen
        ceiling = _ceiling(gains, np.zeros((count, n)), np.eye(n)[peaks.argmin()])
        return np.eye(1, count)[0], np.ones((count, n)), ceiling
    # The rows are the n listeners' rates, as shares of their peaks, then the n senders' savings.
    demand = np.concatenate([covering_demand(peaks), np.zeros(n)])
    primal = Primal(np.ones((count, n)), np.full(count, 1 / count), np.ones(2 * n))
    dual = Dual(np.full((count, n), 1 / n), np.ones(count), np.full(2 * n, 1 / n))

    rate, best, ceiling = 0.0, primal, Ceiling(np.inf, dual.duals, dual.duals)
    for _ in range(MAX_STEPS):
        heard = _apply(gains, primal.powers)
        columns = np.hstack([gamma(heard) / peaks, 1 - primal.powers])
        shares, savings = np.split(primal.times @ columns / primal.times.sum(), 2)
        # Dividing all powers by the worst overspending divides no rate by more.
        reached = (shares * peaks).min() / max(1, 1 - savings.min())
        if reached > rate:
            rate, best = reached, primal
        proven = _ceiling(gains, heard, dual.duals[:n] * demand[:n])
        if proven.upper < ceiling.upper:
            ceiling = proven
        gap = ceiling.upper / rate - 1
        if gap <= AIM:
            break
        slopes, curvature = _derivatives(gains, heard, peaks, dual.duals[:n])
        try:
            d_primal, d_dual = _newton(
                primal, dual, PULL * min(gap, 1), demand, columns, slopes, curvature
            )
        except (FloatingPointError, np.linalg.LinAlgError):
            break  # rounding has the last word, and the caller judges the gap
        primal, dual = Primal(*_advance(primal, d_primal)), Dual(*_advance(dual, d_dual))
    return best.times / best.times.sum(), best.powers, ceiling


def _derivatives(
    gains: Floats, heard: Floats, peaks: Floats, weights: Floats
) -> tuple[Floats, Floats]:
    """In each state's powers: the slopes of its column, and minus the Hessian of what it earns."""
    of_rates = gains / ((1 + heard) * peaks * LN2)[:, None]
    of_savings = np.broadcast_to(-np.eye(len(peaks)), gains.shape)
    curvature = (gains * (weights / (1 + heard))[:, None]) @ of_rates.swapaxes(1, 2)
    return np.concatenate([of_rates, of_savings], axis=2), curvature


@np.errstate(divide="raise", over="raise", invalid="raise")
def _newton(
    primal: Primal,
    dual: Dual,
    target: float,
    demand: Floats,
    columns: Floats,
    slopes: Floats,
    curvature: Floats,
) -> tuple[Primal, Dual]:
    """The step that reaches the target and meets the demand, to first order.

    Given the change in the duals, each state can find its own powers and time. Putting those into
    the rows leaves a small system, with one equation for each row.
    """
    (powers, times, surplus), (excess, shortfall, duals) = primal, dual
    count, n = powers.shape
    for_powers, for_times, for_surplus = target / n, target / count, target / n

    # A state's powers change by drift + response @ d_duals.
    gradient = slopes @ duals
    inverse = np.linalg.inv(curvature + (excess / powers)[:, None] * np.eye(n)).astype(float)
    drift = _apply(inverse, gradient + for_powers / powers)
    response = inverse @ slopes

    # Its shortfall becomes lack - earns @ d_duals, and its time moves the other way.
    lack = 1 - columns @ duals - (gradient * drift).sum(axis=1)
    earns = columns + _apply(response, gradient)
    leverage = times / shortfall

    # The rows' totals, less their surplus, become supply + matrix @ d_duals.
    timed_slopes = (times[:, None, None] * slopes).reshape(-1, 2 * n)
    supply = (times + for_times / shortfall - leverage * lack) @ columns
    supply += drift.ravel() @ timed_slopes - for_surplus / duals
    matrix = timed_slopes.T @ response.reshape(-1, 2 * n) + (leverage * columns.T) @ earns
    # Tied rows would leave it singular, once rounding has swallowed their surplus.
    matrix += np.diag(surplus / duals + 1e-14 * matrix.diagonal())

    d_duals = np.linalg.solve(matrix, demand - supply)
    d_powers = drift + response @ d_duals
    d_shortfall = lack - earns @ d_duals - shortfall
    # Their partners follow, since each pair's product must meet its target.
    d_excess = (for_powers - excess * d_powers) / powers - excess
    d_times = (for_times - times * d_shortfall) / shortfall - times
    d_surplus = (for_surplus - surplus * d_duals) / duals - surplus
    return Primal(d_powers, d_times, d_surplus), Dual(d_excess, d_shortfall, d_duals)


def _advance(values: Primal | Dual, changes: Primal | Dual) -> list[Floats]:
    """Take the step, or as much of it as keeps every variable well above 0."""
    pairs = list(zip(values, changes, strict=True))
    steepest_fall = max((-change / value).max() for value, change in pairs)
    share = REACH / max(steepest_fall, REACH)
    return [value + share * change for value, change in pairs]


def _without_dust(
    gains: Floats, times: Floats, powers: Floats, upper: float
) -> tuple[Floats, Floats]:
    """Round small times and energies down to 0, as boldly as the tolerance allows.

    An interior point gives every state some time. But a tiny share can also be all that a node
    with a strong link needs, so each rounding is checked.
    """
    energies = times[:, None] * powers
    for dust in (1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-10, 0):
        kept = times > dust
        rounded = _spend(times * kept, energies * (energies > dust) * kept[:, None])
        if (rounded[0] @ gamma(_apply(gains, rounded[1]))).min() >= upper * (1 - TOLERANCE / 4):
            break
    return rounded


def _shortened(gains: Floats, times: Floats, powers: Floats) -> tuple[Floats, Floats]:
    """The same rates and energies from no more states than there are rows.

    Any more columns than rows are dependent. Move along the dependence, in the direction that takes
    no more time, until some state's time is gone.
    """
    columns = np.hstack([gamma(_apply(gains, powers)), powers])
    totals = times @ columns
    shares = columns / np.where(totals > 0, totals, 1)
    rows, times = len(totals), times.copy()
    while np.count_nonzero(times) > rows:
        some = np.flatnonzero(times)[: rows + 1]
        change = np.linalg.qr(times[some, None] * shares[some], mode="complete")[0][:, -1]
        if change @ times[some] < 0:
            change = -change
        times[some] *= 1 - change / change.max()
    return _spend(times, times[:, None] * powers)


def _spend(times: Floats, energies: Floats) -> tuple[Floats, Floats]:
    """Times and powers that use all the time, and all the energy of each node that sends."""
    times = times / times.sum()
    scale = times[:, None] * energies.sum(axis=0) * ROUND_UP
    return times, energies / np.where(scale > 0, scale, 1)


def _apply(matrices: Floats, vectors: Floats) -> Floats:
    """Each state's vector times its matrix."""
    return (vectors[:, None] @ matrices)[:, 0]
