"""The formulas and numbers in solutions on paper, each held to the library.

A solution with a number to check has a cell that computes it, which nbval keeps right. Here the
printed number is held to the solution's own formula.
"""

import numpy as np
import pytest
from bookbuild.cells import printed
from bookbuild.exercises import printed_answer
from chapters import read, tagged

import hdmrc
from hdmrc import DiscreteNetwork, Network, gamma, paper, schemes


@pytest.mark.parametrize(
    ("chapter", "formula"),
    [
        ("theorem1", np.log2(3) / (1 + np.log2(3))),
        ("theorem2", gamma(3 * 7) / (3 * gamma(7))),
        ("theorem3", 0.9 * (0.3 + 0.8) / (0.9 + 0.8)),
        ("algorithm1", (np.sqrt(5) - 1) / 2),
        ("figure2", gamma(1000 / 80**2)),
        ("duality", 4 / (4 + 3 - 1)),
        ("own_network", gamma(50.5) - (gamma(1) + gamma(100)) / 2),
    ],
)
def test_solution_1_computes_what_its_text_derives(chapter, formula):
    cell = tagged(read(chapter), "solution")[1]
    assert printed_answer(cell) == pytest.approx(formula, rel=5e-4)


def test_model_conditioning_switches_off_the_noise():
    table = np.zeros((1, 2, 2, 2))
    for x2, coin in np.ndindex(2, 2):
        table[0, x2, coin, x2 ^ coin] = 0.5
    conditioned = 2 * table[:, :, :1]
    rates = [hdmrc.reception_rates(DiscreteNetwork(t), {"T": 1})[1] for t in (table, conditioned)]
    assert rates == pytest.approx([0, 1])


def test_algorithm1_the_grid_places_the_mast_as_the_library_does():
    houses = np.array([(0.1, 0.1), (0.9, 0.2), (0.4, 0.9)])
    distances = [lambda p, house=house: np.linalg.norm(p - house) for house in houses]
    mast = hdmrc.general_maximin(distances, [(0, 1), (0, 1)])
    cell = tagged(read("algorithm1"), "solution")[3]
    assert printed_answer(cell) == pytest.approx(mast.value, rel=5e-4)
    [central] = [found for found in mast.trace if len(found.indices) == 3]
    assert central.accepted and f"slip gives {central.value:.3g}: the spot" in printed(cell)


def test_algorithm3_powers_keep_a_line_degraded_and_noise_need_not():
    powers, noises = np.exp(np.random.default_rng(0).normal(0, 2, (2, 20, 5)))
    assert all(Network.from_positions(range(5), power=p, noise=1).is_rsnr_degraded for p in powers)
    nets = [Network.from_positions(range(5), power=1, noise=noise) for noise in noises]
    assert not all(net.is_rsnr_degraded for net in nets)


def test_four_nodes_case_2_needs_a_destination_that_hears_well():
    for snr in np.random.default_rng(0).exponential(3, (100, 4, 4)):
        snr[:2, 2:] = -np.sort(-snr[:2, 2:], axis=1)
        assert hdmrc.four_node_schedule(Network(snr)).bottleneck != (2, 3)


def test_figure3_a_relay_at_the_destination_always_listens():
    assert set(hdmrc.four_node_schedule(paper.four_nodes(66, 100)).schedule) == {"LL", "TL"}


def test_figure4_the_growing_line_never_rises_and_keeps_half():
    rates = paper.figure4_data(10)["half_unit"]
    assert (np.diff(rates) < 0).all() and rates.min() > gamma(10) / 2


def test_duality_equal_weights_are_within_7_per_cent():
    excess = printed_answer(tagged(read("duality"), "solution")[3])
    assert 0.06 < excess / hdmrc.decode_forward(paper.unit_line(10)).rate < 0.07


def test_without_a_direct_link_only_compressing_misses_the_bound():
    net, bound = Network(np.diag([7, 3], k=1)), 3 * 2 / (3 + 2)
    solvers = schemes.multihop, hdmrc.decode_forward, schemes.partial_decode_forward
    rates = [solve(net).rate for solve in (*solvers, hdmrc.cutset_bound)]
    assert rates == pytest.approx([bound] * 4)
    assert schemes.compress_forward(net).rate < 0.99 * bound


def test_how_close_two_subtractions_would_beat_the_bound():
    net = Network([[0, 1e30, 3], [0, 0, 3], [0, 0, 0]])
    listens = 0.05  # which brings the relay far more than it forwards
    assert gamma(3) + (1 - listens) * gamma(3) > hdmrc.cutset_bound(net).upper


@pytest.mark.parametrize("bits", [(2, 3, 4, 1.5), (1, 6, 2, 3), (5, 1, 0.5, 10)])
def test_how_close_balanced_diamonds(bits):
    c12, c13, c24, c34 = bits
    links = np.array([[0, c12, c13, 0], [0, 0, 0, c24], [0, 0, 0, c34], [0, 0, 0, 0]])
    net, rate = Network(2**links - 1), c24 / (c12 + c24) * (c12 + c34)
    assert (schemes.multihop(net).rate, hdmrc.cutset_bound(net).rate) == pytest.approx((rate, rate))


def test_own_network_no_frame_of_twelve_slots_beats_the_printed_one():
    """A search with no solver. A partial frame is dropped if some node can no longer catch up."""
    places = [(0, 0), (41.5, -12), (96, 14.5), (148.5, -22), (188, 20), (230, 0)]
    net = Network.from_positions(places, power=1e6, noise=1, eta=3)
    states = ["".join("LT"[on] for on in state) for state in np.ndindex(2, 2, 2, 2)]
    table = np.array([hdmrc.reception_rates(net, {state: 1}) for state in states])
    best = hdmrc.decode_forward(net)
    tests = np.column_stack([np.eye(5), best.weights])
    table, needed = table @ tests, 12 * best.rate * (1 - 0.05)
    frames = np.zeros((1, 0), dtype=int)
    for left in reversed(range(12)):
        frames = np.column_stack([frames.repeat(16, axis=0), np.tile(range(16), len(frames))])
        frames = frames[(np.diff(frames) >= 0).all(axis=1)]
        hope = table[frames].sum(axis=1) + left * table.max(axis=0)
        frames = frames[(hope >= needed).all(axis=1)]
    loss = 1 - table[frames, :5].mean(axis=1).min(axis=1).max() / best.rate
    assert f"best 12 slots lose {loss:.2%}" in "".join(map(printed, read("own_network").cells))
