from itertools import product

import numpy as np
import pytest
from oracles import bracket, extreme_snr, plain_maximin, random_snr, rate_table

from hdmrc import (
    HdmrcError,
    Network,
    algorithm1,
    algorithm2,
    algorithm3,
    four_node_schedule,
    paper,
    reception_rates,
)


def assert_lemma_1(net, result):
    rates = reception_rates(net, result.schedule)
    inside = np.isin(np.arange(2, len(net) + 1), result.bottleneck)
    assert rates[inside] == pytest.approx(result.rate, rel=1e-12, abs=0)
    assert (rates[~inside] >= result.rate).all()


@pytest.mark.parametrize("algorithm", [algorithm1, algorithm2])
@pytest.mark.parametrize("seed", range(60))
def test_matches_the_plain_program(seed, algorithm):
    net = Network(random_snr(seed, 2 + seed // 10))
    result = algorithm(net)
    assert result.rate == pytest.approx(plain_maximin(rate_table(net.snr)), rel=1e-6, abs=1e-12)
    assert result.gap <= 1e-11
    assert_lemma_1(net, result)


@pytest.mark.parametrize("algorithm", [algorithm1, algorithm2, four_node_schedule])
@pytest.mark.parametrize("seed", range(16))
def test_certificate_holds_from_1e_minus_15_to_1e12(seed, algorithm):
    net = Network(extreme_snr(seed, 4 if algorithm is four_node_schedule else 6))
    low, high = bracket(rate_table(net.snr), result := algorithm(net))
    assert 0 < high <= result.upper <= low * (1 + 1e-11)
    assert_lemma_1(net, result)


@pytest.mark.parametrize("seed", range(0, 100, 5))
def test_with_every_link_present_both_find_the_same_prefix(seed):
    net = Network(random_snr(seed, 5))
    one, two = algorithm1(net), algorithm2(net)
    assert one.bottleneck == two.bottleneck == tuple(range(2, 2 + len(two.trace)))
    assert len({step.nodes for step in one.trace}) == 15
    assert [step.accepted for step in two.trace] == [False] * (len(two.trace) - 1) + [True]


@pytest.mark.parametrize("seed", range(20))
def test_algorithm_3_on_random_lines(seed):
    positions = np.random.default_rng(seed).uniform(1, 20, 2 + seed % 9).cumsum()
    net = Network.from_positions(positions, power=10, noise=0.01, eta=2 + seed % 3)
    result = algorithm3(net)
    assert result.rate == pytest.approx(plain_maximin(rate_table(net.snr)), rel=1e-6)
    assert result.bottleneck == algorithm2(net).bottleneck == tuple(range(2, len(net) + 1))
    assert_lemma_1(net, result)


@pytest.mark.exhaustive
def test_appendix_d_on_every_pattern_of_ties_and_missing_links():
    for links in product([0, 1, 3], repeat=6):
        snr = np.zeros((4, 4))
        snr[np.triu_indices(4, k=1)] = links
        closed, searched = four_node_schedule(Network(snr)), algorithm2(Network(snr))
        assert closed.bottleneck == searched.bottleneck, links
        assert closed.rate == pytest.approx(searched.rate), links
        assert closed.gap <= 1e-11


@pytest.mark.parametrize("seed", range(60))
def test_appendix_d_matches_the_plain_program(seed):
    net = Network(random_snr(seed, 4))
    result = four_node_schedule(net)
    assert result.rate == pytest.approx(plain_maximin(rate_table(net.snr)), rel=1e-6, abs=1e-12)
    assert_lemma_1(net, result)


@pytest.mark.parametrize(
    ("algorithm", "net", "cause"),
    [
        (algorithm1, paper.unit_line(11), "at most 10"),
        (algorithm2, paper.unit_line(21), "at most 20"),
        (algorithm3, paper.unit_line(200), "at most 20"),
        (algorithm3, paper.four_nodes(66, 40), "node 1 reaches node 3 .* better than node 2"),
        (algorithm3, paper.four_nodes(50, 50), "as well as"),
        (four_node_schedule, paper.unit_line(5), "needs 4 nodes"),
    ],
)
def test_refusals(algorithm, net, cause):
    with pytest.raises(HdmrcError, match=cause):
        algorithm(net)
