"""Decode-forward on any network: Theorem 3 if it is discrete, and otherwise Theorem 4."""

import time
from collections.abc import Callable, Mapping

from numpy.typing import ArrayLike

from hdmrc import _check
from hdmrc._arrays import Bools, Floats
from hdmrc._errors import HdmrcError
from hdmrc._model.discrete import DiscreteNetwork
from hdmrc._model.network import Network, snr_of
from hdmrc._model.result import Result, warn_if_open
from hdmrc._model.schedule import pack
from hdmrc._progress import progress_line
from hdmrc._search.pricing import MAX_EFFORT, StateSearch
from hdmrc._solvers.column_generation import generate_columns
from hdmrc._theorems import theorem3, theorem4
from hdmrc._theorems.information import refuse_inputs

MIN_TOLERANCE = 1e-9


def decode_forward(
    net: Network | DiscreteNetwork,
    *,
    tolerance: float = 1e-7,
    time_limit: float = 60.0,
    progress: bool = False,
) -> Result:
    """The best decode-forward schedule: Theorem 4, or Theorem 3 for a ``DiscreteNetwork``.

    Every relay decodes, in the order of the nodes' numbers. To choose the relays and their order
    too, call ``best_route``.

    Args:
        net: The network, whose node numbers are the decoding order.
        tolerance: The gap to reach, at least 1e-9. It is relative to the rate for a ``Network``,
            and in bits for a ``DiscreteNetwork``.
        time_limit: Seconds. When they run out, the result is the best schedule so far with its
            true gap, and a ``GapWarning`` says so.
        progress: Show the rate and the ceiling on standard error while a large ``Network`` solves.

    Returns:
        A ``Result``, with the ``schedule``, its ``rate``, and a proven ceiling ``upper`` on the
        rate of any other schedule. For a ``DiscreteNetwork`` it also has the best ``inputs``.

    Example:
        >>> net = Network.from_positions([0, 34, 56, 100], power=10, noise=0.01)
        >>> best = decode_forward(net)
        >>> round(best.rate, 4), list(best.schedule)
        (0.5956, ['LL', 'LT', 'TL'])
        >>> decode_forward(Network([[0, 15, 1], [0, 0, 6], [0, 0, 0]]))
        rate            2
        proven ceiling  2
        p(L)            0.5
        p(T)            0.5
    """
    if _check.positive(tolerance, "tolerance") < MIN_TOLERANCE:
        raise HdmrcError(f"tolerance is {tolerance:g}, but it must be at least {MIN_TOLERANCE:g}.")
    deadline = time.monotonic() + _check.seconds(time_limit)
    if isinstance(net, DiscreteNetwork):
        result = theorem3.best_schedule(net, tolerance, deadline)
        return warn_if_open(result, tolerance, time.monotonic() > deadline)
    with progress_line(progress) as show:
        result = best_schedule(
            snr_of(net, "decode_forward"),
            tolerance,
            deadline,
            report=lambda rate, upper: show(f"rate {rate:.8g}, optimum at most {upper:.8g}"),
        )
    return warn_if_open(result, tolerance * result.rate, time.monotonic() > deadline)


def reception_rates(
    net: Network | DiscreteNetwork,
    schedule: Mapping[str, float],
    inputs: Mapping[str, ArrayLike] | None = None,
) -> Floats:
    """The rate at which each node can decode, under a schedule of your own.

    This is equation (13), or (8) for a ``DiscreteNetwork``.

    Args:
        net: The network, whose node numbers are the decoding order.
        schedule: The fraction of the time in each state, as ``{"LT": 0.6, "TL": 0.4}`` or a
            ``Schedule``.
        inputs: For a ``DiscreteNetwork``, each state's input distribution, with an axis for each of
            nodes 1..D-1 or only for those that transmit. The default is uniform.

    Returns:
        An array of the rates of nodes 2..D. The smallest is the schedule's rate.

    Example:
        >>> net = Network([[0, 15, 1], [0, 0, 6], [0, 0, 0]])
        >>> reception_rates(net, {"L": 0.75, "T": 0.25}).round(9).tolist()
        [3.0, 1.5]
    """
    if isinstance(net, DiscreteNetwork):
        return theorem3.reception_rates(net, schedule, inputs)
    snr = snr_of(net, "reception_rates")
    refuse_inputs(inputs)
    return theorem4.reception_rates(snr, schedule)


def best_schedule(
    snr: Floats,
    tolerance: float,
    deadline: float,
    report: Callable[[float, float], None] | None = None,
    start: Bools | None = None,
) -> Result:
    """Theorem 4 for checked SNRs, from the states ``start`` if given. The caller judges the gap."""
    if len(snr) <= theorem4.SMALL:
        return theorem4.best_of_all_states(snr)
    search = StateSearch(snr, deadline)
    states, best = generate_columns(search, tolerance, MAX_EFFORT, deadline, report, start)
    return Result(pack(states, best.mixture), best.value, best.upper, best.weights)
