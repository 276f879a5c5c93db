"""Theorems 1 and 3."""

from itertools import product

import numpy as np
import pytest
from oracles import entropy, states

from hdmrc import (
    DiscreteNetwork,
    GapWarning,
    HdmrcError,
    cut_rates,
    cutset_bound,
    decode_forward,
    reception_rates,
)
from hdmrc.channels import bec, bsc, cascade, independent_links, z_channel


def adder():
    table = np.zeros((2, 2, 2, 3))
    for x1, x2, y2, noisy in product(range(2), repeat=4):
        table[x1, x2, y2, x2 + noisy] += bsc(0.05)[x1, y2] * bsc(0.25)[x1, noisy]
    return DiscreteNetwork(table)


def random_network(seed, nodes):
    draw = np.random.default_rng([seed, nodes])
    inputs, outputs = draw.integers(2, 4 if nodes < 4 else 3, (2, nodes - 1))
    table = draw.dirichlet(np.full(outputs.prod(), 0.3), inputs.prod())
    table[table < 0.02 * (seed % 2)] = 0
    table /= table.sum(axis=1, keepdims=True)
    return DiscreteNetwork(table.reshape(*inputs, *outputs), draw.integers(0, 2, nodes - 2))


# Computed independently of this library, with CVXPY.
@pytest.mark.parametrize(
    ("net", "achievable", "bound"),
    [
        (cascade([bsc(0.1), bsc(0.2)]), 0.1825012, 0.1825012),
        (cascade([bec(0.1), bec(0.3), bec(0.5)]), 0.2916667, 0.2916667),
        (cascade([z_channel(0.3)] * 2), 0.2518460, 0.2518460),
        (adder(), 0.4251642, 0.4651372),
    ],
)
def test_reference_values(net, achievable, bound):
    assert decode_forward(net).rate == pytest.approx(achievable, abs=2e-7)
    assert cutset_bound(net).rate == pytest.approx(bound, abs=2e-7)


@pytest.mark.parametrize(
    ("link", "capacity"),
    [
        (bsc(0.11), 1 - entropy([0.11, 0.89])),
        (bsc(0.5), 0),
        (bec(0.3), 0.7),
        (z_channel(0.5), np.log2(1.25)),
        (np.eye(5), np.log2(5)),
        ([[1, 0], [0.5, 0.5], [0, 1]], 1),
    ],
)
@pytest.mark.parametrize("solve", [decode_forward, cutset_bound])
def test_two_nodes_give_point_to_point_capacity(link, capacity, solve):
    result = solve(DiscreteNetwork(link))
    assert result.rate - 1e-12 <= capacity <= result.upper + 1e-12
    assert result.gap <= 1e-7


@pytest.mark.exhaustive
@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("solve", [decode_forward, cutset_bound])
def test_cascades_match_their_closed_form(seed, solve):
    flips = np.random.default_rng(seed).uniform(0, 0.4, 2 + seed % 4)
    c = np.array([1 - entropy([p, 1 - p]) for p in flips])
    expected = (c[1:] * c[:-1] / (c[1:] + c[:-1])).min()
    assert solve(cascade(map(bsc, flips))).rate == pytest.approx(expected, abs=1e-7)


def with_cvxpy(net, cuts):
    cp = pytest.importorskip("cvxpy")
    count = len(net)
    sides = [f"T{cut}L" for cut in states(count)]
    flows = (
        [(side, [k for k in range(count) if side[k] == "L"]) for side in sides]
        if cuts
        else [("T" * k + "L" * (count - k), [k]) for k in range(1, count)]
    )
    totals, time = [0] * len(flows), 0
    for mode in (f"T{state}L" for state in states(count)):
        symbols = [
            range(size) if mode[i] == "T" else [net.silent[i - 1]]
            for i, size in enumerate(net.input_sizes)
        ]
        xs = list(product(*symbols))
        q = cp.Variable(len(xs), nonneg=True)
        time += cp.sum(q)
        for row, (side, receivers) in enumerate(flows):
            deaf = tuple(k - 1 for k in range(1, count) if k not in receivers or mode[k] == "T")
            groups = {}
            for j, x in enumerate(xs):
                groups.setdefault(tuple(v for i, v in enumerate(x) if side[i] == "L"), []).append(j)
            for group in groups.values():
                w = np.array([net.transition[xs[j]].sum(axis=deaf).ravel() for j in group])
                w = w[:, w.any(axis=0)]
                if w.shape[1] > 1:
                    totals[row] -= cp.sum(cp.rel_entr(q[group] @ w, cp.sum(q[group]))) / np.log(2)
                    totals[row] -= q[group] @ np.array([entropy(p) for p in w])
    level = cp.Variable()
    problem = cp.Problem(cp.Maximize(level), [time == 1, *(level <= total for total in totals)])
    return problem.solve(solver="CLARABEL")


@pytest.mark.parametrize(("seed", "nodes"), [(s, d) for s in range(6) for d in (3, 4)] + [(0, 5)])
@pytest.mark.parametrize("solve", [decode_forward, cutset_bound])
def test_random_channels_match_cvxpy(seed, nodes, solve):
    net = random_network(seed, nodes)
    assert solve(net).rate == pytest.approx(with_cvxpy(net, solve is cutset_bound), abs=1e-6)


@pytest.mark.parametrize("seed", range(10))
def test_the_returned_inputs_give_the_returned_rate(seed):
    net = random_network(seed, 3 + seed % 3)
    low, high = decode_forward(net), cutset_bound(net)
    assert reception_rates(net, low.schedule, low.inputs).min() == pytest.approx(low.rate)
    assert min(cut_rates(net, high.schedule, high.inputs).values()) == pytest.approx(high.rate)
    assert low.rate <= high.upper
    assert max(low.gap, high.gap) <= 1e-7


def test_rates_of_chosen_inputs_by_hand():
    net = independent_links({(1, 2): bec(0.1), (1, 3): bec(0.6), (2, 3): bec(0.2)})
    half = {"L": 0.5, "T": 0.5}
    assert reception_rates(net, half) == pytest.approx([0.45, 0.4 + 0.4])
    copies = {"L": [0.5, 0.5], "T": np.eye(2) / 2}  # one bit, lost only if both links erase it
    assert reception_rates(net, half, copies) == pytest.approx([0.45, 0.2 + 0.44])


def test_the_silent_symbol_matters():
    table = np.zeros((2, 2, 1, 2))  # node 3 hears x1 AND x2
    for x1, x2 in product(range(2), repeat=2):
        table[x1, x2, 0, x1 & x2] = 1
    rates = [reception_rates(DiscreteNetwork(table, [s]), {"L": 1})[1] for s in (0, 1)]
    assert rates == pytest.approx([0, 1])


def test_stopping_early_is_never_silent():
    with pytest.warns(GapWarning, match="time_limit"):
        result = decode_forward(adder(), time_limit=1e-9)
    assert result.rate < 0.4251642 < result.upper


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: DiscreteNetwork(z_channel(0.3).T), "sum to 1 over the outputs.*swapped"),
        (lambda: DiscreteNetwork(np.ones((2, 2))), "sum to 1 over the outputs"),
        (lambda: DiscreteNetwork([[1.5, -0.5], [0, 1]]), "negative"),
        (lambda: DiscreteNetwork(np.ones((2, 2, 2))), "even number"),
        (lambda: DiscreteNetwork(np.broadcast_to(1, (2, 10**10))), "entries"),
        (lambda: DiscreteNetwork(np.ones((40, 40, 1, 1))), "pairs of a state"),
        (lambda: DiscreteNetwork(adder().transition, [2]), "silent symbol of node 2"),
        (lambda: DiscreteNetwork(adder().transition, [0, 0]), "each of the 1 relay"),
        (lambda: cascade([bsc(0.1)] * 30), "at most 7"),
        (lambda: cascade([]), "at least one link"),
        (lambda: bsc(1.2), "probability"),
        (lambda: independent_links({(2, 2): bsc(0), (1, 3): bsc(0)}), "no link from 2 to 2"),
        (lambda: independent_links({(1, 2): bsc(0), (1, 3): np.eye(3)}), "number of inputs"),
        (lambda: cutset_bound(adder(), as_printed=True), "Theorem 2"),
        (lambda: reception_rates(adder(), {"L": 1}, {"T": np.eye(2) / 2}), "no distribution"),
        (lambda: reception_rates(adder(), {"L": 1}, {"L": np.eye(2) / 2}), "silent symbol"),
        (lambda: reception_rates(adder(), {"T": 1}, {"T": [0.5, 0.5]}), "shape"),
    ],
)
def test_bad_input(call, cause):
    with pytest.raises(HdmrcError, match=cause):
        call()
