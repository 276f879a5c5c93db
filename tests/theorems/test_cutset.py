import numpy as np
import pytest
from oracles import bracket, cut_table, extreme_snr, plain_maximin, random_snr, states

from hdmrc import HdmrcError, Network, cut_rates, cutset_bound, decode_forward, paper


@pytest.mark.parametrize("as_printed", [False, True])
@pytest.mark.parametrize(("seed", "nodes"), [(s, d) for s in range(5) for d in (2, 3, 4, 6, 9)])
def test_matches_listing_every_matching(seed, nodes, as_printed):
    net = Network(random_snr(seed, nodes))
    table, result = cut_table(net.snr, as_printed), cutset_bound(net, as_printed=as_printed)
    assert result.rate == pytest.approx(plain_maximin(table), rel=1e-6, abs=1e-12)
    assert (result.weights @ table).max() <= result.upper
    values = cut_rates(net, result.schedule, as_printed=as_printed)
    assert tuple(values) == result.cuts
    mixture = [result.schedule.get(state, 0) for state in states(nodes)]
    assert list(values.values()) == pytest.approx(table @ mixture)


@pytest.mark.parametrize("seed", range(24))
def test_certificate_holds_from_1e_minus_15_to_1e12(seed):
    net = Network(extreme_snr(seed, 3 + seed // 6))
    result = cutset_bound(net)
    low, high = bracket(cut_table(net.snr, False), result)
    assert 0 < high <= result.upper <= low * (1 + 1e-7)
    assert decode_forward(net).rate <= result.upper


def test_matching_sum_is_the_mean_determinant():
    draw = np.random.default_rng(0)
    net = Network(draw.uniform(0, 2, (6, 6)))
    h = np.sqrt(net.snr[:3, 3:]) * np.exp(2j * np.pi * draw.random((100_000, 3, 3)))
    dets = np.linalg.det(np.eye(3) + h @ h.conj().transpose(0, 2, 1)).real
    value = cut_rates(net, {"TTLL": 1})[2, 3]
    assert abs(2**value - dets.mean()) < 4 * dets.std() / len(dets) ** 0.5


def test_sixteen_nodes_in_a_cascade_match_the_closed_form():
    assert cutset_bound(Network(np.diag([15.0] * 15, k=1))).rate == pytest.approx(2)


def test_seventeen_nodes_are_refused():
    with pytest.raises(HdmrcError, match="at most 16"):
        cutset_bound(paper.unit_line(17))
