"""Multihop: each link is decoded alone."""

from collections.abc import Iterator

import numpy as np

from hdmrc._arrays import Floats
from hdmrc._gamma import gamma
from hdmrc._model.network import Network, snr_of
from hdmrc._model.schedule import all_states, state_name
from hdmrc._solvers.linear import solve_maximin
from hdmrc.schemes._result import Mixture, Mode

MAX_NODES = 8
Links = tuple[tuple[int, int], ...]  # array indices: (sender, listener)


def multihop(net: Network) -> Mixture:
    """The best rate when each link is decoded alone, as routers do.

    A mode is a set of links that share no node. Each sender uses full power, and each listener
    treats the other senders as noise. The message may be spread over any number of paths, so by
    the max-flow min-cut theorem a mixture's rate is that of its weakest cut. The rate is the best
    over these modes, to a relative 1e-8.

    Args:
        net: A ``Network`` of up to 8 nodes.

    Returns:
        A ``Mixture``, with the ``rate`` and each mode's ``links``.

    Example:
        >>> multihop(Network([[0, 7, 0], [0, 0, 1], [0, 0, 0]]))
        rate 0.75
        p(L) = 0.25      1 > 2
        p(T) = 0.75      2 > 3
    """
    snr = snr_of(net, "multihop", MAX_NODES, "Choose some of them with net.select.")
    nodes = len(snr)
    usable = [(i, k) for i in range(nodes - 1) for k in range(1, nodes) if i != k and snr[i, k]]
    modes = list(_matchings(usable))
    near = np.pad(all_states(nodes - 2), ((0, 0), (1, 1)), constant_values=(True, False))
    crosses = near[:, :, None] & ~near[:, None, :]
    best = solve_maximin(np.tensordot(crosses, _link_rates(snr, modes), axes=([1, 2], [1, 2])))
    used = [
        Mode(
            float(fraction),
            state_name(relay in dict(links) for relay in range(1, nodes - 1)),
            links=tuple((i + 1, k + 1) for i, k in links),
        )
        for links, fraction in zip(modes, best.mixture, strict=True)
        if fraction
    ]
    return Mixture(best.value, tuple(used))


def _matchings(links: list[tuple[int, int]]) -> Iterator[Links]:
    """Every set of these links in which no node appears twice, the empty one first."""
    yield ()
    for index, link in enumerate(links):
        apart = [other for other in links[index + 1 :] if not {*link} & {*other}]
        yield from ((link, *rest) for rest in _matchings(apart))


def _link_rates(snr: Floats, modes: list[Links]) -> Floats:
    """What each link carries in each mode, with shape (modes, D, D)."""
    ratios = np.zeros((len(modes), *snr.shape))
    for ratio, links in zip(ratios, modes, strict=True):
        for i, k in links:
            ratio[i, k] = snr[i, k] / (1 + sum(snr[other, k] for other, _ in links if other != i))
    return gamma(ratios)
