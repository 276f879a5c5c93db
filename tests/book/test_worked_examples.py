"""The numbers that the chapters up to Theorem 4 work out by hand, each held to the library."""

import re

import numpy as np
import pytest
from chapters import read

import hdmrc
from hdmrc import DiscreteNetwork, Network, channels, coding, gamma, paper

ERASURES = {(1, 2): 0.1, (1, 3): 0.7, (2, 3): 0.2, (2, 4): 0.7, (3, 4): 0.2}
TURNS = {"LT": 0.5, "TL": 0.5}


def entropy(*chances):
    return -np.dot(chances, np.log2(chances))


def one_relay():
    net = Network.from_positions([0, 50, 100], power=10, noise=0.01)
    (a, b), (_, c) = (hdmrc.reception_rates(net, {state: 1}) for state in "LT")
    best = hdmrc.decode_forward(net)
    return {
        0: [500 * a, 500 * b, 500 * c, 500 * (b + c)],
        3: [best.schedule["L"], best.rate],
        4: [c, a + c - b],
    }


def theorem1():
    net = coding.erasure_network(ERASURES)
    heard = entropy(0.1, 0.45, 0.45) + entropy(0.2, 0.4, 0.4)
    erased = entropy(0.1, 0.9) + entropy(0.2, 0.8)
    assert heard - erased == pytest.approx(hdmrc.cut_rates(net, {"LT": 1})[3,])
    cuts = hdmrc.cut_rates(net, TURNS)
    pooled = hdmrc.cut_rates(net, {"LL": 1})[()]
    return {2: [heard, erased, pooled, cuts[3,], min(cuts.values())]}


def theorem2():
    places = [(0, 0), (10, 10), (10, -10), (20, 0)]
    kite = Network.from_positions(places, power=2e12, noise=1, eta=10)
    edge, diagonal = kite.snr[0, 1], kite.snr[0, 3]
    printed, corrected = (
        hdmrc.cut_rates(kite, {"LT": 1}, as_printed=as_printed)[3,] for as_printed in (True, False)
    )
    swing = 2 * edge * diagonal
    true = np.log2(2**corrected - swing * np.cos(np.arange(360) * np.pi / 180)).mean()
    assert 0 < corrected - true < 0.001
    both_edges = 2 * gamma(edge / (1 + diagonal))
    sums = [2**printed - 1, 2**corrected, edge**2, diagonal**2, swing]
    return {2: [edge, both_edges, printed, corrected, *sums], 3: [diagonal]}


def theorem3():
    good, poor, table = channels.bsc(0.05), channels.bsc(0.25), np.zeros((2, 2, 2, 3))
    for x1, x2, y2, faint in np.ndindex(2, 2, 2, 2):
        table[x1, x2, y2, faint + x2] += good[x1, y2] * poor[x1, faint]
    adder = DiscreteNetwork(table)
    listening, (_, helped) = (hdmrc.reception_rates(adder, {state: 1}) for state in "LT")
    best = hdmrc.decode_forward(adder)
    assert np.trace(best.inputs["T"]) == pytest.approx(5 / 6, abs=1e-3)
    agreeing = (best.rate - best.schedule["L"] * listening[1]) / best.schedule["T"]

    capacities = np.array([0.9, 0.7, 0.5])
    chain = hdmrc.decode_forward(channels.cascade([channels.bec(1 - c) for c in capacities])).rate
    pooled = hdmrc.cut_rates(coding.erasure_network(ERASURES), {"TL": 1})[2,]
    return {2: [pooled], 3: [*listening, helped, agreeing, chain, *chain / capacities]}


def the_code():
    best = hdmrc.decode_forward(coding.erasure_network(ERASURES))
    tests = [
        hdmrc.reception_rates(coding.erasure_network(ERASURES | {other: 1}), best.schedule)[1]
        for other in [(2, 3), (1, 3)]
    ]
    assert sum(tests) == pytest.approx(best.rate)
    left = [abs(450 - 1000 * worth) for worth in (*tests, best.rate)]
    return {0: left, 3: [*tests, best.rate, best.schedule["TL"], 1 - best.schedule["LT"]]}


def theorem4():
    net, awkward = paper.four_nodes(34, 56), paper.four_nodes(95, 40)
    routes = [awkward.select(route) for route in ([1, 2, 3, 4], [1, 3, 2, 4], [1, 3, 4])]
    rates = [hdmrc.decode_forward(route).rate for route in routes]
    ceilings = [hdmrc.full_duplex_rate(net), hdmrc.cutset_bound(net).rate]
    return {
        3: [*net.snr[:2, 2], *hdmrc.reception_rates(net, TURNS), *rates, *ceilings],
        5: [0.01 * (1 + net.snr[:2, 2].sum())],
    }


@pytest.mark.parametrize(
    ("chapter", "worked"),
    [
        ("one_relay", one_relay),
        ("theorem1", theorem1),
        ("theorem2", theorem2),
        ("theorem3", theorem3),
        ("coding", the_code),
        ("theorem4", theorem4),
    ],
)
def test_the_prose_has_the_librarys_numbers(chapter, worked):
    """Each example lists its numbers by how many decimal places the prose gives them."""
    prose = " ".join(cell.source for cell in read(chapter).cells if cell.cell_type == "markdown")
    written = {float(number) for number in re.findall(r"\d+(?:\.\d+)?", prose)}
    computed = {round(float(x), places) for places, values in worked().items() for x in values}
    assert computed - written == set()
