"""The average power limit, against closed forms, CVXPY, and its certificate checked afresh."""

import copy
import pickle
from math import log, log1p

import numpy as np
import pytest
from matplotlib.figure import Figure
from oracles import extreme_snr, random_snr, states
from pytest import approx
from scipy.optimize import minimize

import hdmrc
from hdmrc import HdmrcError, Network, _power, allocate_power, channels, display, gamma, paper


def wild_snr(seed, nodes):
    """SNRs from 1e-6 to 1e6. With an odd seed, half the links that skip a node are missing."""
    draw = np.random.default_rng([seed, nodes, 1])
    kept = (draw.random((nodes, nodes)) > seed % 2 / 2) | np.eye(nodes, k=1, dtype=bool)
    return 10 ** draw.uniform(-6, 6, (nodes, nodes)) * kept


def mode_rates(snr, state, powers):
    """Theorem 4's rates for nodes 2..D, with each sender at its own power."""
    letters = f"T{state}L"
    heard = [
        sum(snr[i][k] * powers[i] for i in range(k) if letters[i] == "T") * (letters[k] == "L")
        for k in range(1, len(snr))
    ]
    return np.array([log1p(x) / log(2) for x in heard])


def with_cvxpy(snr):
    """The same problem in times and energies, as a conic program."""
    cvxpy = pytest.importorskip("cvxpy")
    names, n = states(len(snr)), len(snr) - 1
    times = cvxpy.Variable(len(names), nonneg=True)
    energies = cvxpy.Variable((len(names), n), nonneg=True)
    sends = np.array([[letter == "T" for letter in f"T{state}L"] for state in names])
    heard = cvxpy.multiply(energies, sends[:, :-1]) @ np.triu(snr, k=1)[:-1]
    rates = []
    for k in range(1, n + 1):
        listens = np.flatnonzero(~sends[:, k])
        rates.append(-cvxpy.sum(cvxpy.rel_entr(times[listens], times[listens] + heard[listens, k])))
    limits = [cvxpy.sum(times) == 1, cvxpy.sum(energies, axis=0) <= 1]
    problem = cvxpy.Problem(cvxpy.Maximize(cvxpy.min(cvxpy.hstack(rates))), limits)
    problem.solve(solver="CLARABEL")
    assert problem.status == "optimal"
    return problem.value / log(2)


def best_profit(snr, state, best):
    """The most that a mode of this state earns, less its bill, by a general optimiser."""

    def loss(powers):
        return best.prices @ powers - best.weights @ mode_rates(snr, state, powers)

    start = np.ones(len(snr) - 1)
    return -minimize(loss, start, bounds=[(0, 1e4)] * len(start), tol=1e-13).fun


def checked(snr):
    """A solution, once it is known to be feasible, short and tight as it stands."""
    best, n = allocate_power(Network(snr)), len(snr) - 1
    assert list(best.powers) == list(best.schedule) and len(best.schedule) <= 2 * n
    rates, spent = np.zeros(n), np.zeros(n)
    for state, share in best.schedule.items():
        powers = best.powers[state]
        assert powers.min() >= 0 and not powers[1:][[letter == "L" for letter in state]].any()
        rates += share * mode_rates(snr, state, powers)
        spent += share * powers
    assert spent.max() <= 1
    assert best.reception_rates == approx(rates, rel=1e-12, abs=0)
    assert best.rate == approx(rates.min(), rel=1e-12, abs=0)
    assert best.rate <= best.upper <= best.rate * (1 + 1e-6)
    return best


@pytest.mark.parametrize("nodes", [3, 4, 6])
@pytest.mark.parametrize("seed", range(5))
def test_irregular_tied_and_sparse_networks_agree_with_cvxpy(seed, nodes):
    snr = random_snr(seed, nodes)
    best, expected = checked(snr), with_cvxpy(snr)
    assert (best.rate, best.upper) == approx((expected, expected), rel=2e-6, abs=1e-7)


@pytest.mark.parametrize("scale", [1e-6, 1e-3, 1e3, 1e6])
def test_weak_and_strong_networks_agree_with_cvxpy_as_far_as_it_can_tell(scale):
    snr = paper.unit_line(4, power=scale).snr
    assert checked(snr).rate == approx(with_cvxpy(snr), rel=2e-6, abs=2e-8)


@pytest.mark.parametrize(
    ("net", "expected"),  # from CVXPY
    [
        (Network.from_positions([0, 50, 100], power=10, noise=0.01), 0.465641),
        (paper.four_nodes(34, 56), 0.842981),
        (paper.unit_line(3), 2.901511),
        (paper.unit_line(4), 2.747405),
        (paper.unit_line(10), 2.689902),
        (paper.fixed_line(8), 1.001542),
    ],
)
def test_the_networks_of_the_paper(net, expected):
    assert checked(net.snr).rate == approx(expected, abs=2e-6)


@pytest.mark.parametrize("snr", [1e-300, 1e-6, 0.01, 15, 1e6, 1e30])
@pytest.mark.parametrize("hops", [1, 2, 3, 6])
def test_equal_hops_take_turns_at_double_power(hops, snr):
    """Node 2 cannot do better than this while node 3 does too, and alternating achieves it."""
    expected = gamma(snr) if hops == 1 else gamma(2 * snr) / 2
    best = checked(np.diag([snr] * hops, k=1))
    assert expected * (1 - 1e-6) <= best.rate <= expected * (1 + 1e-14) and best.upper >= expected


@pytest.mark.parametrize("seed", range(6))
def test_relays_that_hear_well_give_the_destination_all_that_it_could_hear(seed):
    """If each node sends alone, for a time in proportion to its last link, that is Γ(their sum)."""
    draw, nodes = np.random.default_rng(seed), 3 + seed
    snr = np.full((nodes, nodes), 1e6)
    snr[:, -1] = draw.uniform(0.05, 0.2, nodes)
    best, expected = checked(snr), gamma(snr[:-1, -1].sum())
    assert best.upper >= expected and best.rate == approx(expected, rel=1e-6)


@pytest.mark.parametrize("make", [wild_snr, extreme_snr])
@pytest.mark.parametrize(
    "seeds", [range(4), pytest.param(range(4, 100), marks=pytest.mark.exhaustive)]
)
def test_any_snrs_lie_between_the_papers_rate_and_full_duplex(make, seeds):
    for snr in (make(seed, nodes) for seed in seeds for nodes in (2, 3, 4, 5, 7)):
        best, full = checked(snr), hdmrc.full_duplex_rate(Network(snr))
        assert hdmrc.decode_forward_rates(snr) <= best.upper and best.rate <= full * (1 + 1e-12)
        # Sending one at a time, for equal times, proves the chapter's bound for low power.
        assert best.upper >= full * (1 - (len(snr) - 1) * np.triu(snr, k=1).max() / 2)


@pytest.mark.exhaustive
@pytest.mark.parametrize("nodes", [10, _power.MAX_NODES])
@pytest.mark.parametrize("seed", range(5))
def test_the_largest_networks(seed, nodes):
    checked(random_snr(seed, nodes))
    checked(wild_snr(seed, nodes))


def test_a_schedule_stays_short_when_nearly_any_would_do():
    snr = np.full((8, 8), 1e3)
    snr[:, -1] = 1e-3
    assert len(checked(snr).schedule) <= 14 < 2**6


@pytest.mark.parametrize("seed", range(5))
def test_the_weights_and_prices_prove_the_ceiling(seed):
    snr = random_snr(seed, 4)
    best = checked(snr)
    assert min(*best.weights, *best.prices) >= 0 and best.weights.sum() == approx(1)
    proven = best.prices.sum() + max(best_profit(snr, state, best) for state in states(4))
    assert best.rate - 1e-7 <= proven <= best.upper


def test_a_price_is_the_slope_of_the_rate_in_that_nodes_limit():
    snr = paper.unit_line(4).snr
    best = checked(snr)
    for node, more in enumerate(1 + 0.01 * np.eye(3, 4)):
        up, down = (checked(snr * scale[:, None]).rate for scale in (more, 2 - more))
        assert (up - down) / 0.02 == approx(best.prices[node], abs=1e-4)
        assert up <= best.upper + 0.01 * best.prices[node]


@pytest.mark.parametrize("steps", [1, 2, 4])
def test_a_search_cut_short_warns_and_is_still_truthful(monkeypatch, steps):
    monkeypatch.setattr(_power, "MAX_STEPS", steps)
    with pytest.warns(hdmrc.GapWarning, match="at most") as caught:
        best = allocate_power(paper.unit_line(4))
    assert caught[0].filename == __file__
    assert 0 < best.rate < 2.747405 < best.upper
    assert max(sum(p * best.powers[state] for state, p in best.schedule.items())) <= 1


def test_a_node_that_hears_nobody_makes_the_rate_zero():
    best = checked(np.diag([3.0, 0, 3], k=1))
    assert (best.rate, best.upper, best.weights.tolist()) == (0, 0, [0, 1, 0])


@pytest.mark.parametrize("snr", [5e-324, 1e-320])
def test_a_rate_at_the_edge_of_floating_point_is_left_open_with_a_warning(snr):
    with pytest.warns(hdmrc.GapWarning):
        best = allocate_power(Network(np.diag([snr, 1e30, snr], k=1)))
    assert best.rate < snr <= best.upper


def test_links_that_run_backwards_play_no_part():
    snr = random_snr(0, 5)
    assert checked(snr).rate == checked(np.triu(snr, k=1)).rate


def test_what_is_refused():
    with pytest.raises(HdmrcError, match="at most 12 nodes, but this network has 13.*select"):
        allocate_power(paper.unit_line(13))
    with pytest.raises(HdmrcError, match="needs a Network, not a DiscreteNetwork"):
        allocate_power(channels.cascade([np.eye(2), np.eye(2)]))
    with pytest.raises(HdmrcError, match="needs a Network"):
        allocate_power(np.ones((3, 3)))


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_a_copy_is_the_same_and_read_only(clone):
    best = allocate_power(paper.unit_line(4))
    twin = clone(best)
    assert repr(twin) == repr(best)
    arrays = twin.weights, twin.prices, twin.reception_rates, *twin.powers.values()
    assert not any(array.flags.writeable for array in arrays)


def test_it_prints_and_plots():
    assert repr(allocate_power(Network([[0, 3], [0, 0]]))).endswith("powers          1")
    best = allocate_power(Network(np.diag([7.5, 7.5], k=1)))
    assert "<th>powers in T</th><td>0, 2</td>" in best._repr_html_()
    top, bottom = Figure().subplots(2)
    display.plot_schedule(top, best.schedule)
    display.plot_rates(bottom, best.reception_rates)
    assert [text.get_text() for text in top.texts] == ["L", "T"]
    assert [bar.get_height() for bar in bottom.patches] == approx([2, 2])
