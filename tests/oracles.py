"""Second methods, written from the paper's formulas. They share no code with the library."""

from fractions import Fraction
from functools import cache
from itertools import combinations, permutations, product
from math import log, log1p, prod

import numpy as np
from scipy.optimize import linprog


def states(nodes):
    return ["".join(letters) for letters in product("LT", repeat=nodes - 2)]


def rate_table(snr):
    """Theorem 4, for nodes 2..D (rows) and every state (columns)."""
    return np.array([node_rates(snr, state) for state in states(len(snr))]).T


def node_rates(snr, state):
    mode = f"T{state}L"
    return [
        log1p(sum(snr[k][i] for k in range(i) if mode[k] == "T")) / log(2) * (mode[i] == "L")
        for i in range(1, len(snr))
    ]


def cut_table(snr, as_printed):
    """Theorem 2, for every cut (rows) and state (columns), by listing the matchings."""
    snr = np.asarray(snr).tolist()

    @cache
    def between(senders, listeners):
        total = sum(
            prod(snr[i][k] for i, k in zip(some, others, strict=True))
            for size in range(1, 2 if as_printed else len(senders) + 1)
            for some in combinations(senders, size)
            for others in permutations(listeners, size)
        )
        return log1p(total) / log(2)

    def value(cut, state):
        pairs = list(enumerate(zip(f"T{cut}L", f"T{state}L", strict=True)))
        senders = tuple(i for i, pair in pairs if pair == ("T", "T"))
        return between(senders, tuple(i for i, pair in pairs if pair == ("L", "L")))

    every = states(len(snr))
    return np.array([[value(cut, state) for state in every] for cut in every])


def plain_maximin(table):
    """One unscaled linear program. Good only for entries of ordinary size."""
    rows, columns = table.shape
    below = np.column_stack([-table, np.ones(rows)])
    answer = linprog([0] * columns + [-1], below, np.zeros(rows), [[1] * columns + [0]], [1])
    assert answer.status == 0
    return -answer.fun


def bracket(table, result):
    """Both sides of a result's certificate, recomputed in exact arithmetic."""
    exact = np.vectorize(Fraction, otypes=[object])
    nodes = len(next(iter(result.schedule))) + 2
    mixture = exact([float(result.schedule.get(state, 0)) for state in states(nodes)])
    weights = exact(result.weights)
    assert min(weights) >= 0
    low = min(exact(table) @ mixture) / sum(mixture)
    return float(low), float(max(weights @ exact(table)) / sum(weights))


def random_snr(seed, nodes):
    """By turns: dense, sparse, full of ties, scattered in a plane, and a cascade."""
    draw = np.random.default_rng([seed, nodes])
    snr = 10 ** draw.uniform(-1.5, 2, (nodes, nodes))
    points = draw.uniform(0, 1, (nodes, 2)) * (60, 25)
    points = points[points[:, 0].argsort()]
    return [
        snr,
        snr * (draw.random(snr.shape) < 0.55),
        draw.choice([0.0, 1.0, 3.0], snr.shape),
        1000 / np.maximum(np.linalg.norm(points[:, None] - points, axis=2), 1) ** 3,
        np.diag(snr.diagonal(1), k=1),
    ][seed % 5]


def extreme_snr(seed, nodes):
    """SNRs from 1e-15 to 1e12: all weak, all strong, mixed, and mixed with missing links."""
    draw = np.random.default_rng([seed, nodes])
    low, high = [(-15, -13), (10, 12), (-15, 12), (-15, 12)][seed % 4]
    snr = 10 ** draw.uniform(low, high, (nodes, nodes))
    missing = (draw.random(snr.shape) < 0.6) & ~np.eye(nodes, k=1, dtype=bool)
    return snr * ~missing if seed % 4 == 3 else snr


def entropy(p):
    return -sum(x * np.log2(x) for x in np.ravel(p) if x > 0)
