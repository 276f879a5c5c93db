"""The state search where every node hears many others. Expected values list every state."""

import numpy as np
import pytest
from oracles import rate_table

from hdmrc import Network, decode_forward
from hdmrc._search import pricing
from hdmrc._search.climbing import climb
from hdmrc._theorems.theorem4 import state_rates


def crowd(seed, nodes):
    points = np.random.default_rng(seed).uniform(0, 6, (nodes, 2))
    points = points[np.linalg.norm(points, axis=1).argsort()]
    return Network.from_positions(points, power=10, noise=0.01)


@pytest.mark.parametrize("seed", range(8))
def test_any_slopes_give_a_true_ceiling(seed, monkeypatch):
    random, snr = np.random.default_rng(seed), crowd(seed, 11).snr
    weights = random.dirichlet(np.ones(10))
    best = (weights @ rate_table(snr)).max()
    for slopes in 10 ** random.uniform(-5, -1, (5, 10)) * (random.random((5, 10)) < 0.8):
        monkeypatch.setattr(pricing, "guess_slopes", lambda *_, slopes=slopes: slopes)
        monkeypatch.setattr(pricing, "EFFORTS", [(2, 2), (512, 2)])
        search = pricing.StateSearch(snr, np.inf)
        assert search.price(weights, 0.999 * best, 0)[1] >= best * (1 - 1e-13)
        assert search.price(weights, 0.999 * best, 1)[1] == pytest.approx(best, rel=1e-12)


def test_a_crowd_is_proven():
    result = decode_forward(crowd(0, 34), time_limit=np.inf)
    assert result.gap <= 1e-7 * result.rate


@pytest.mark.parametrize("seed", range(5))
def test_climbing_takes_the_best_change_of_one_letter(seed, monkeypatch):
    monkeypatch.setattr("hdmrc._search.climbing.STEPS", 1)
    random, snr = np.random.default_rng(seed), np.triu(crowd(seed, 11).snr)
    state, weights = random.random((1, 9)) < 0.5, random.dirichlet(np.ones(10))
    near = np.vstack([state, state ^ np.eye(9, dtype=bool)])
    reached = state_rates(snr, climb(snr, state, weights)) @ weights
    assert reached == pytest.approx((state_rates(snr, near) @ weights).max())
