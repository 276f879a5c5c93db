"""Partial decode-forward: the message is split in two, and each part has its own route."""

from itertools import permutations, product

import numpy as np

from hdmrc._arrays import Floats, Ints
from hdmrc._gamma import gamma
from hdmrc._model.network import Network, snr_of
from hdmrc._model.schedule import state_name
from hdmrc._solvers.linear import ACCURACY, maximin_values, solve_maximin
from hdmrc.schemes._result import Mixture, Mode

MAX_NODES = 5
Path = tuple[int, ...]  # array indices, from source to destination


def partial_decode_forward(net: Network) -> Mixture:
    """The best rate when the message is split over two decode-forward routes.

    In a mode, each node sends one part at full power, or is silent and listens. A listener on a
    part's route collects Γ(signal / (1 + interference)) for it. The signal comes from that part's
    senders upstream. The other part's senders interfere, except that a node on both routes decodes
    part 1 first and subtracts it (interference cancellation). As in Theorem 4, each node knows
    only the phases of the links into it. The rate is the best over these modes and all pairs of
    routes, to a relative 1e-7.

    Args:
        net: A ``Network`` of up to 5 nodes.

    Returns:
        A ``Mixture``, with the ``rate``, the two ``routes``, and their ``part_rates``.

    Example:
        >>> partial_decode_forward(Network([[0, 3, 1], [0, 0, 2], [0, 0, 0]])).rate
        1.5
    """
    snr = snr_of(net, "partial_decode_forward", MAX_NODES, "Choose some of them with net.select.")
    last = len(snr) - 1
    routes = [(0, *some, last) for n in range(last) for some in permutations(range(1, last), n)]
    pairs = sorted(product(routes, repeat=2), key=lambda pair: len(pair[0]) + len(pair[1]))
    # For each mode and node: the part that it sends, or 0.
    jobs = np.array([(*parts, 0) for parts in product(range(3), repeat=last)])
    first, second = _reception_rates(snr, pairs, jobs)
    # A sum of two minima is the minimum of all the sums, so each pair of routes is one maximin.
    sums = (first[:, :, None] + second[:, None]).reshape(len(pairs), -1, len(jobs))
    values = maximin_values(sums)
    pair = int((values >= values.max() * (1 - ACCURACY)).argmax())  # the shortest of the best
    mixture = solve_maximin(sums[pair]).mixture
    rates = tuple(float((part[pair] @ mixture).min()) for part in (first, second))
    used = [
        Mode(
            float(fraction),
            state_name(job[1:-1]),
            senders=tuple(
                tuple(node + 1 for node in route if job[node] == part)
                for part, route in enumerate(pairs[pair], start=1)
            ),
        )
        for job, fraction in zip(jobs, mixture, strict=True)
        if fraction
    ]
    numbered = tuple(tuple(node + 1 for node in route) for route in pairs[pair])
    return Mixture(sum(rates), tuple(used), numbered, rates)


def _reception_rates(snr: Floats, pairs: list[tuple[Path, ...]], jobs: Ints) -> Floats:
    """What nodes 2..D collect of each part, with shape (2, pairs, D - 1, modes).

    A node off a part's route sets no limit on that part, so it gets a copy of the destination's
    row. A mode in which such a node sends that part is impossible, and gets zeros.
    """
    place = np.full((2, len(pairs), len(snr)), np.nan)
    for index, pair in enumerate(pairs):
        for part, route in enumerate(pair):
            place[part, index, list(route)] = range(len(route))
    on_route = ~np.isnan(place)  # [part, pair, node]
    sends = np.array([jobs.T == 1, jobs.T == 2])[:, None]  # [part, 1, node, mode]
    upstream = place[..., None, :] < place[..., :, None]  # [part, pair, listener, sender]
    signal = (snr.T * upstream) @ sends
    heard = snr.T @ sends
    interference = np.broadcast_arrays(heard[1], heard[0] * ~on_route[0, ..., None])
    rates = gamma(signal / (1 + np.array(interference))) * (jobs.T == 0)
    rates = np.where(on_route[..., None], rates, rates[:, :, -1:])
    impossible = (sends & ~on_route[..., None]).any(axis=(0, 2))
    return rates[:, :, 1:] * ~impossible[:, None]
