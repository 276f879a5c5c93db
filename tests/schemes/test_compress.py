"""Compress-forward, against determinants of explicit channels and the one-relay closed form."""

from itertools import product

import numpy as np
import pytest
from oracles import plain_maximin, random_snr
from scipy.integrate import quad
from scipy.optimize import minimize_scalar

import hdmrc
from hdmrc import Network, gamma, paper
from hdmrc.schemes import compress_forward
from hdmrc.schemes._logdet import mean_log_det


def log_dets(snr, phases):
    h = np.sqrt(snr) * np.exp(1j * phases)
    return np.linalg.slogdet(np.eye(len(snr)) + h @ h.conj().swapaxes(1, 2))[1] / np.log(2)


def grid_mean(snr, points=64):
    """The mean over an even grid of phases. Those of the first row and column do not matter."""
    rows, columns = np.array(snr.shape) - 1
    phases = np.zeros((points ** (rows * columns), *snr.shape))
    for matrix, angles in zip(phases, product(range(points), repeat=rows * columns), strict=True):
        matrix[1:, 1:].flat = angles
    return log_dets(snr, 2 * np.pi * phases / points).mean()


def cut_values(snr, levels):
    """Each cut's value in the mode where these relays listen, at these levels."""
    nodes = len(snr)
    for sides in product([True, False], repeat=nodes - 2):
        near = [1] + [k for k, side in enumerate(sides, start=2) if side]
        senders = [i - 1 for i in near if i not in levels]
        listeners = {k - 1: q for k, q in levels.items() if k not in near} | {nodes - 1: 0}
        crossing = np.array([[snr[i, k] / (1 + q) for k, q in listeners.items()] for i in senders])
        yield grid_mean(crossing) - sum(np.log2(1 + 1 / levels[k]) for k in near if k in levels)


@pytest.mark.parametrize("shape", [(1, 4), (3, 1), (2, 2), (2, 3), (3, 2)])
@pytest.mark.parametrize("scale", [1, 1e6])
def test_the_mean_log_determinant_by_monte_carlo(shape, scale):
    draw = np.random.default_rng(1)
    snr = scale * draw.uniform(2, 10, shape)
    values = log_dets(snr, draw.uniform(0, 2 * np.pi, (40_000, *shape)))
    mean, error = mean_log_det(snr[None])[0], values.std() / 200
    assert mean == pytest.approx(values.mean(), abs=4 * error + 1e-8)
    if min(shape) > 1:  # the test can tell it from the matching sum, which is only a ceiling
        assert np.log2(np.exp2(values).mean()) > mean + 8 * error


@pytest.mark.parametrize("snr", [1e-9, 1e-3, 1, 1e3, 1e6, 1e9, 1e30])
def test_the_integral_where_the_matrix_can_be_singular(snr):
    """With equal SNRs g, the determinant is 1 + 6g + g²(9 - |z|²), for z a sum of three phasors."""

    def integrand(phi):
        length = 2 * np.cos(phi / 2)  # of the sum of two
        gaps = 4 * np.sin(phi / 4) ** 2 * (4 + length), 9 - (length - 1) ** 2
        low, high = (np.log1p(6 * snr + snr**2 * gap) / 2 for gap in gaps)
        return 2 * np.log1p((np.expm1(low) + np.expm1(high)) / 2) / np.log(2) / np.pi

    breaks = 10.0 ** np.arange(-6, 1)
    expected = quad(integrand, 0, np.pi, points=breaks, epsabs=0, epsrel=1e-13)[0]
    assert mean_log_det(np.full((1, 2, 3), snr))[0] == pytest.approx(expected, rel=1e-11, abs=0)


@pytest.mark.parametrize(("seed", "nodes"), [*product(range(10), [4]), *product(range(3), [5])])
def test_the_modes_give_the_rate(seed, nodes):
    snr = random_snr(seed, nodes)
    result = compress_forward(Network(snr))
    cuts = sum(m.fraction * np.array([*cut_values(snr, dict(m.levels))]) for m in result.modes)
    assert result.rate == pytest.approx(cuts.min(), rel=1e-9)
    for mode in result.modes:
        listeners = [k for k, letter in enumerate(mode.state, start=2) if letter == "L"]
        assert listeners == [k for k, _ in mode.levels]


@pytest.mark.parametrize("seed", range(3))
def test_a_fixed_menu_does_no_better_even_if_relays_may_ignore_what_they_hear(seed):
    snr = random_snr(seed, 4)
    menu = [None, np.inf, *np.geomspace(0.01, 100, 13)]
    modes = [{k: q for k, q in enumerate(qs, start=2) if q} for qs in product(menu, repeat=2)]
    fixed = plain_maximin(np.array([[*cut_values(snr, levels)] for levels in modes]).T)
    assert compress_forward(Network(snr)).rate >= fixed * (1 - 1e-9)


@pytest.mark.parametrize("seed", range(30))
def test_one_relay_gives_the_classical_closed_form(seed):
    span = 9 if seed % 2 else 2
    g12, g13, g23 = 10 ** np.random.default_rng(seed).uniform(-span, span, 3)
    g13 *= seed % 3 > 0

    def loss(log_odds):
        odds = np.exp(log_odds)  # of transmitting to listening
        growth = np.expm1(min(odds * np.log1p(g23 / (1 + g13)), 500))
        q = (1 + g12 + g13) / ((1 + g13) * growth)
        return -(gamma(g13 + g12 / (1 + q)) + odds * gamma(g13)) / (1 + odds)

    start = min(np.arange(-30, 30), key=loss)
    expected = -minimize_scalar(loss, bounds=(start - 1, start + 1)).fun
    rate = compress_forward(Network([[0, g12, g13], [0, 0, g23], [0, 0, 0]])).rate
    assert rate == pytest.approx(expected, rel=1e-6, abs=0)


def test_a_cascade_of_weak_links_keeps_the_product_of_their_snrs():
    """To first order, each nat that describes a signal of SNR γ holds γ nats about its sender."""
    for links in (2, 3, 4):
        rate = compress_forward(Network(1e-9 * np.eye(links + 1, k=1))).rate
        assert rate == pytest.approx(1e-9**links / np.log(2), rel=1e-3, abs=0)


@pytest.mark.parametrize("power", [1, 1e3, 1e6, 1e12, 1e24])
def test_two_relays_stay_within_two_bits_of_the_bound(power):
    """A constant gap, as in Cardone et al., arXiv:1304.5790. With two relays it is 2 bits."""
    net = paper.four_nodes(40, 60, power=power)
    assert 0 < hdmrc.cutset_bound(net).upper - compress_forward(net).rate < 2
