"""Theorem 4: the decode-forward rate under phase fading.

    r(k) = Σ p(s) Γ(the sum of the SNRs at k from the transmitters upstream of k)          (13)
           s

    R_DF = max  min  r(k)                                                                  (12)
            p    k

The outer sum is over the states in which node k listens. Here every state is written out. A large
network has too many, so ``_search`` looks for the few that matter.
"""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from hdmrc import _check
from hdmrc._arrays import Bools, Floats
from hdmrc._errors import HdmrcError
from hdmrc._gamma import gamma
from hdmrc._model.labelled import link_matrix
from hdmrc._model.network import Network, check_size, checked_snr, snr_of
from hdmrc._model.result import Result
from hdmrc._model.schedule import all_states, pack, unpack
from hdmrc._solvers.linear import maximin_values, solve_maximin

SMALL = 10  # up to this many nodes, every state is written out
MAX_STACK_ENTRIES = 2**25


def state_rates(snr: Floats, transmits: Bools) -> Floats:
    """The Γ of (13), for nodes 2..D: SNRs (..., D, D) give rates (..., states, D - 1)."""
    upstream = np.triu(snr, k=1)[..., 1:]
    source, relays = upstream[..., :1, :], upstream[..., 1:-1, :]
    rates = gamma(source + transmits @ relays)
    rates[..., :-1] *= ~transmits  # a relay hears nothing while it transmits
    return rates


def reception_rates(snr: Floats, schedule: Mapping[str, float]) -> Floats:
    """Equation (13), for each of nodes 2..D."""
    states, fractions = unpack(schedule, len(snr))
    return fractions @ state_rates(snr, states)


def best_of_all_states(snr: Floats) -> Result:
    """Equation (12): share out the time among the states so that the slowest node is fastest."""
    states = all_states(len(snr) - 2)
    best = solve_maximin(state_rates(snr, states).T)
    return Result(pack(states, best.mixture), best.value, best.upper, best.weights)


def rate_matrix(snr: Floats) -> Floats:
    """The rate of each of nodes 2..D (rows) in every state (columns)."""
    return np.ascontiguousarray(state_rates(snr, all_states(len(snr) - 2)).T)


def decode_forward_rates(snr: ArrayLike) -> Floats:
    """Theorem 4's rate for many small networks at once, far quicker than one by one.

    Args:
        snr: Linear SNRs of shape (..., D, D), each matrix as for a ``Network``. The limits are 10
            nodes and 2**25 SNRs in all.

    Returns:
        An array of shape (...), with each network's best rate, certified to a relative 1e-8.

    Example:
        >>> decode_forward_rates([[[0, 1], [0, 0]], [[0, 15], [0, 0]]]).round(9).tolist()
        [1.0, 4.0]
    """
    stack = _check.real_array(link_matrix(snr, None)[0], "snr")
    if stack.ndim < 2 or stack.shape[-1] != stack.shape[-2]:
        raise HdmrcError(f"snr must have shape (..., D, D), not {stack.shape}.")
    nodes = stack.shape[-1]
    check_size(nodes, SMALL, "decode_forward_rates", "Call decode_forward on each network.")
    if stack.size > MAX_STACK_ENTRIES:
        raise HdmrcError(
            f"decode_forward_rates takes at most {MAX_STACK_ENTRIES:,} SNRs at once, but this "
            f"stack has {stack.size:,}. Split it."
        )
    flat, states = checked_snr(stack).reshape(-1, nodes, nodes), all_states(nodes - 2)
    rates, chunk = np.empty(len(flat)), 2**16 // (nodes * len(states))
    for start in range(0, len(flat), chunk):
        part = slice(start, start + chunk)
        rates[part] = maximin_values(state_rates(flat[part], states).transpose(0, 2, 1))
    return rates.reshape(stack.shape[:-2])


def full_duplex_rate(net: Network) -> float:
    """Decode-forward rate if relays could transmit and listen at once (Figure 4's upper curves).

    Args:
        net: A ``Network``, whose node numbers are the decoding order.

    Returns:
        The rate of the slowest node, when each hears all that are upstream of it all the time.

    Example:
        >>> line = Network.from_positions([1, 2, 3], power=10, noise=1)
        >>> round(full_duplex_rate(line), 4)
        3.4594
    """
    return float(peak_rates(snr_of(net, "full_duplex_rate")).min())


def peak_rates(snr: Floats) -> Floats:
    """What nodes 2..D receive when all before them transmit: (..., D, D) gives (..., D - 1)."""
    return gamma(np.triu(snr, k=1).sum(axis=-2)[..., 1:])
