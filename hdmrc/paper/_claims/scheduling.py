"""Claims about the algorithms: Section V and Appendix C."""

from collections.abc import Callable
from typing import Any

import numpy as np

from hdmrc._algorithms.algorithm1 import algorithm1, general_maximin
from hdmrc._algorithms.algorithm2 import algorithm2
from hdmrc._algorithms.algorithm3 import algorithm3
from hdmrc._arrays import Floats
from hdmrc._decode_forward import reception_rates
from hdmrc._errors import HdmrcError
from hdmrc._model.network import Network
from hdmrc._model.result import Result
from hdmrc._theorems.theorem4 import rate_matrix
from hdmrc.paper._claims import printed
from hdmrc.paper._claims.claim import (
    OUTSIDE,
    SLIP,
    Finding,
    Register,
    holds_if,
    same,
    scattered,
    tally,
)
from hdmrc.paper._claims.second_methods import search_corners
from hdmrc.paper._settings import unit_line

claim = Register()


def _degraded() -> list[Network]:
    gaps = np.random.default_rng(3).uniform(1, 30, (20, 5))
    return [Network.from_positions(row.cumsum(), power=10, noise=0.01) for row in gaps]


def _is_optimal(algorithm: Callable[[Network], Result], nets: list[Network], what: str) -> Finding:
    """Judge an algorithm by what its schedule delivers, not by the rate that it reports."""
    passed = [
        same(reception_rates(net, algorithm(net).schedule).min(), _search(net)[0]) for net in nets
    ]
    return tally(passed, f"{what}, against a brute-force search")


def _search(net: Network) -> tuple[float, tuple[int, ...]]:
    """The best rate, and the nodes that sit at it in every optimal schedule."""
    return search_corners(rate_matrix(net.snr))


def _is_prefix(nodes: tuple[int, ...]) -> bool:
    return bool(nodes) and nodes[-1] == len(nodes) + 1


def _lemma_1_finds_the_top(shift: float) -> bool:
    """Whether the best accepted candidate has the height and the bottleneck of a fine scan."""
    functions: list[Callable[[Floats], Any]] = [
        lambda p: np.sin(3 * p[0]) + p[0] / 5,
        lambda p: np.cos(2 * p[0]) + shift,
    ]
    scan = np.array([function(np.linspace(0, 6, 60_001)[None]) for function in functions])
    top = scan[:, scan.min(axis=0).argmax()]
    lowest = tuple((np.flatnonzero(top < top.min() + 1e-3) + 1).tolist())
    try:
        trace = general_maximin(functions, [(0, 6)], samples=64).trace
    except HdmrcError:
        return False
    value, indices = max(((c.value, c.indices) for c in trace if c.accepted), default=(0, ()))
    return abs(value - top.min()) < 1e-3 and indices == lowest


@claim("Lemma 1, Algorithm 1", "algorithm1#the-lemma")
def general_functions() -> Finding:
    """The maximin is the highest local maximum (20) of a set with all other functions above it."""
    verdict, evidence = tally(
        [_lemma_1_finds_the_top(shift) for shift in (-1.2, 0.5, 3)],
        "pairs of wavy functions, against a fine scan",
    )
    return verdict, f"{evidence} For all other functions it rests on the proof."


@claim("Algorithm 1", "algorithm1#back-to-schedules")
def algorithm1_is_optimal() -> Finding:
    """Algorithm 1 finds an optimal schedule."""
    return _is_optimal(algorithm1, scattered(12, 5), "random layouts")


@claim("Algorithm 2, Appendix C", "algorithm2#the-algorithm")
def algorithm2_is_optimal() -> Finding:
    r"""Trying only $\{2\}, \{2, 3\}, \dots$ and stopping at the first to pass is optimal."""
    return _is_optimal(algorithm2, scattered(40, 5), "random layouts")


@claim("Remark 5", "algorithm2#the-algorithm")
def sets_tried() -> Finding:
    """Algorithm 1 must try $2^K - 1$ sets, and Algorithm 2 at most $K = D - 1$."""
    general = {search_corners(table)[1] for table in np.random.default_rng(5).random((100, 3, 4))}
    relays = {_search(net)[1] for net in scattered(100, 4)}
    one, two = ([s.nodes for s in run(unit_line(4)).trace] for run in (algorithm1, algorithm2))
    return holds_if(sorted(one) == sorted(general) and sorted(two) == sorted(relays)), (
        f"With $K = 3$, brute force meets {len(general)} different bottlenecks among random linear "
        f"functions and {len(relays)} among relay layouts. The algorithms try {len(one)} and "
        f"{len(two)} sets."
    )


@claim("Remark 6, Appendix C", "algorithm2#is-the-front-really-to-blame")
def bottleneck_is_a_prefix() -> Finding:
    """The nodes that limit the rate are always the first few."""
    passed = [_is_prefix(_search(net)[1]) for net in scattered(100, 5)]
    return tally(passed, "random layouts, by a brute-force search")


@claim("Beyond Remark 6", "algorithm2#with-missing-links", OUTSIDE)
def prefix_with_missing_links() -> Finding:
    """The nodes that limit the rate are the first few even if some links are missing."""
    nodes = _search(Network(np.diag([15, 15, 1, 1], k=1)))[1]
    return holds_if(_is_prefix(nodes), OUTSIDE), (
        f"In a cascade that ends in two weak links, they are nodes {' and '.join(map(str, nodes))}."
    )


@claim("Remark 7", "algorithm3#the-condition", SLIP)
def degraded_condition() -> Finding:
    r"""With one relay, rSNR-degraded means $\lambda_{12} P_2 / N_2 > \lambda_{13} P_1 / N_3$."""
    power, noise = np.array([10, 1, 1]), np.ones(3)
    gain = Network.from_positions([0, 50, 100], power=1, noise=1).snr
    defined = Network(gain * power[:, None] / noise).is_rsnr_degraded
    remarked = printed.remark_7_condition(gain, power, noise)
    return holds_if(remarked == defined, SLIP), (
        f"$P_2$ should be $P_1$. With $P_1 = 10$, $P_2 = 1$ and the relay half-way, this is "
        f"{str(remarked).lower()} and Definition 3 is {str(defined).lower()}."
    )


@claim("Algorithm 3, Remark 8", "algorithm3#solve-equations-instead")
def algorithm3_is_optimal() -> Finding:
    """In an rSNR-degraded network, the best schedule with all rates equal (36) is optimal."""
    return _is_optimal(algorithm3, _degraded(), "random lines")


@claim("Remark 9", "algorithm3#solve-equations-instead")
def everyone_is_the_bottleneck() -> Finding:
    """In an rSNR-degraded network, every relay and the destination are in the bottleneck."""
    passed = [_search(net)[1] == (2, 3, 4, 5) for net in _degraded()]
    return tally(passed, "random lines, by a brute-force search")
