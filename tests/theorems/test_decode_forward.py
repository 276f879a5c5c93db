import numpy as np
import oracles
import pytest
from oracles import bracket, extreme_snr, plain_maximin, random_snr, rate_table

import hdmrc
from hdmrc import GapWarning, HdmrcError, Network, decode_forward, decode_forward_rates, paper
from hdmrc._search import pricing


@pytest.mark.parametrize("nodes", [2, 3, 4, 7, 11, 13])
@pytest.mark.parametrize("seed", range(10))
def test_matches_the_plain_program(seed, nodes):
    net = Network(random_snr(seed, nodes))
    result, table = decode_forward(net), rate_table(net.snr)
    assert result.rate == pytest.approx(plain_maximin(table), rel=1e-6, abs=1e-12)
    assert result.rate == pytest.approx(hdmrc.reception_rates(net, result.schedule).min())
    assert (result.weights @ table).max() <= result.upper <= result.rate * (1 + 1e-7)


@pytest.mark.parametrize("nodes", [2, 3, 5, 8, 11])
@pytest.mark.parametrize("seed", range(12))
def test_certificate_holds_from_1e_minus_15_to_1e12(seed, nodes):
    snr = extreme_snr(seed, nodes)
    result = decode_forward(Network(snr))
    low, high = bracket(rate_table(snr), result)
    assert result.rate == pytest.approx(low, rel=1e-12, abs=0)
    assert 0 < high <= result.upper <= low * (1 + 1e-7)
    if nodes <= 10:
        assert decode_forward_rates(snr) == pytest.approx(low, rel=1e-7, abs=0)


@pytest.mark.exhaustive
@pytest.mark.parametrize("nodes", [3, 6, 40, 256])
def test_cascades_match_their_closed_form(nodes):
    links = np.random.default_rng(nodes).uniform(1, 30, nodes - 1)
    c = np.log2(1 + links)
    expected = (c[1:] * c[:-1] / (c[1:] + c[:-1])).min()
    result = decode_forward(Network(np.diag(links, k=1)), time_limit=np.inf)
    assert result.rate == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("nodes", [2, 4, 30])
def test_an_unreachable_node_gives_rate_zero(nodes):
    snr = np.ones((nodes, nodes))
    snr[:, nodes // 2] = 0
    result = decode_forward(Network(snr))
    assert result.rate == result.upper == hdmrc.full_duplex_rate(Network(snr)) == 0


@pytest.mark.exhaustive
@pytest.mark.parametrize("seed", range(25))
@pytest.mark.parametrize("width", [2, 5000])
@pytest.mark.parametrize("floor", [0, 0.999])
def test_pricing_gives_a_true_ceiling_at_any_width(seed, width, floor, monkeypatch):
    monkeypatch.setattr(pricing, "EFFORTS", [(width, 3)])
    monkeypatch.setattr(pricing, "RIVAL_LETTERS", 2)
    snr, weights = random_snr(seed, 12), np.random.default_rng(seed).dirichlet(np.ones(11))
    best = (weights @ rate_table(snr)).max()
    search = pricing.StateSearch(snr, np.inf)
    found, ceiling = search.price(weights, floor * best, 0)
    assert ceiling >= best * (1 - 1e-14)
    if width > 2**10:
        assert ceiling == pytest.approx(best, rel=1e-12)
        assert (search.values(found) @ weights).max() == pytest.approx(best, rel=1e-12)


@pytest.mark.parametrize("rounds", [0, 2, 6])
@pytest.mark.parametrize("seed", [0, 3, 5, 8])
def test_running_out_of_time_gives_an_honest_gap(seed, rounds, monkeypatch):
    snr = random_snr(seed, 13) if seed % 5 else paper.unit_line(13 + seed // 5).snr
    clock, price = [0.0], pricing.StateSearch.price

    def slow_price(*arguments):
        clock[0] += 1
        return price(*arguments)

    monkeypatch.setattr("time.monotonic", lambda: clock[0])
    monkeypatch.setattr(pricing.StateSearch, "price", slow_price)
    monkeypatch.setattr(pricing, "EFFORTS", [(2, 1)] * 6)
    with pytest.warns(GapWarning, match="time_limit"):
        result = decode_forward(Network(snr), time_limit=rounds + 0.5)
    given = sum(p * np.array(oracles.node_rates(snr, s)) for s, p in result.schedule.items())
    assert result.rate == pytest.approx(given.min())
    assert result.rate - 1e-9 <= plain_maximin(rate_table(snr)) <= result.upper + 1e-9


def test_progress_goes_to_standard_error(capsys, monkeypatch):
    ticks = iter(range(10**6))
    monkeypatch.setattr("time.monotonic", lambda: next(ticks))
    decode_forward(paper.unit_line(12), time_limit=np.inf, progress=True)
    assert "optimum at most" in capsys.readouterr().err


@pytest.mark.parametrize("nodes", [2, 3, 4, 6])
def test_a_stack_matches_one_program_each(nodes):
    stack = np.array([random_snr(seed, nodes) for seed in range(30)])
    expected = np.reshape([plain_maximin(rate_table(snr)) for snr in stack], (5, 6))
    assert decode_forward_rates(stack.reshape(5, 6, nodes, nodes)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: decode_forward(np.ones((3, 3))), "needs a Network"),
        (lambda: decode_forward(paper.diamond(1), tolerance=0), "tolerance"),
        (lambda: decode_forward(paper.diamond(1), tolerance=1e-15), "at least"),
        (lambda: decode_forward(paper.diamond(1), time_limit=np.nan), "time_limit"),
        (lambda: hdmrc.reception_rates(paper.diamond(1), {"LT": 1}, {}), "Gaussian"),
        (lambda: decode_forward_rates(np.ones((2, 3))), "shape"),
        (lambda: decode_forward_rates(np.ones((11, 11))), "at most 10"),
        (lambda: decode_forward_rates(-np.ones((3, 3))), "negative"),
        (lambda: decode_forward_rates(np.broadcast_to(1, (10**10, 4, 4))), "Split"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(HdmrcError, match=cause):
        call()
