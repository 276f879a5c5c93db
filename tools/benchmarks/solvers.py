"""The schedule solvers and the bounds, against plain methods."""

import sys
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.optimize import linprog

import hdmrc
from benchmarks.timing import Run, measure, row, table
from hdmrc import Network, paper


def every_state(snr: np.ndarray) -> np.ndarray:
    relays = len(snr) - 2
    letters = np.arange(2**relays)[:, None] >> np.arange(relays) & 1
    sends = np.pad(letters, ((0, 0), (1, 1)), constant_values=(1, 0))
    return (np.log2(1 + sends @ np.triu(snr, k=1)) * (1 - sends))[:, 1:].T


def plain(snr: np.ndarray) -> float:
    table = every_state(snr)
    goal = np.append(np.zeros(table.shape[1]), -1)
    below = np.column_stack([-table, np.ones(len(table))])
    return -linprog(goal, below, np.zeros(len(table)), [1 + goal], [1]).fun


def with_cvxpy(snr: np.ndarray) -> float:
    import cvxpy

    table = every_state(snr)
    p = cvxpy.Variable(table.shape[1], nonneg=True)
    return cvxpy.Problem(cvxpy.Maximize(cvxpy.min(table @ p)), [cvxpy.sum(p) == 1]).solve()


def plain_loop(stack: np.ndarray) -> np.ndarray:
    return np.array([plain(snr) for snr in stack])


def solve(net: Network, **options: Any) -> tuple[float, float]:
    result = hdmrc.decode_forward(net, **options)
    return result.rate, result.gap / result.rate


def gap_of(solver: Callable[..., hdmrc.Result], net: Any) -> float:
    return solver(net).gap


def scattered(nodes: int) -> Network:
    """Uniform in a strip 10 wide with one node per unit of length, in order along it."""
    points = np.random.default_rng(nodes).uniform(0, (nodes, 10), (nodes, 2))
    return Network.from_positions(points[points[:, 0].argsort()], power=100, noise=1, eta=3)


def missing_links(nodes: int) -> Network:
    """The growing line, without a random half of the links that skip a node."""
    kept = np.random.default_rng(nodes).random((nodes, nodes)) < 0.5
    return Network(paper.unit_line(nodes).snr * (kept | np.eye(nodes, k=1, dtype=bool)))


def cascade(nodes: int) -> Network:
    return Network(np.diag(np.random.default_rng(nodes).uniform(1, 20, nodes - 1), k=1))


def binary(nodes: int) -> hdmrc.DiscreteNetwork:
    """A random table, with a binary input and output at every node."""
    count = 2 ** (nodes - 1)
    rows = np.random.default_rng(nodes).dirichlet(np.full(count, 0.2), count)
    return hdmrc.DiscreteNetwork(rows.reshape((2,) * (2 * nodes - 2)))


NETWORKS = {
    "growing line": paper.unit_line,
    "fixed line": paper.fixed_line,
    "scattered": scattered,
    "missing links": missing_links,
    "cascade": cascade,
}


def agree(ours: Any, theirs: Any) -> None:
    if not np.allclose(ours, theirs, rtol=1e-4, atol=0):
        sys.exit(f"The methods disagree: {ours} and {theirs}.")


def twenty_nodes() -> dict[str, float]:
    """Returns the plain method's time on each kind of network."""
    table("Twenty nodes", "Network", "hdmrc", "Plain", "CVXPY", "Plain ÷ hdmrc", "CVXPY ÷ hdmrc")
    units = {}
    for name, build in NETWORKS.items():
        net = build(20)
        ours, others = measure(solve, net), [measure(f, net.snr) for f in (plain, with_cvxpy)]
        agree(ours.answer[0], [other.answer for other in others])
        ratios = [f"{other.seconds / ours.seconds:,.0f}" for other in others]
        row(name, *(f"{run.seconds:.3g} s" for run in (ours, *others)), *ratios)
        units[name] = others[0].seconds
    return units


def large_networks(units: dict[str, float]) -> None:
    table("Large networks", "Network", "D", "Time", "÷ plain at D = 20", "Relative gap", "Memory")
    for name, build in NETWORKS.items():
        for nodes in (64, 100, 200):
            run = measure(solve, build(nodes), time_limit=5 * units[name])
            ratio, gap = f"{run.seconds / units[name]:.2f}", f"{run.answer[1]:.0e}"
            row(name, nodes, f"{run.seconds:.2f} s", ratio, gap, f"{run.megabytes:.0f} MB")


def without_scipy(solver: Callable[..., Any], net: Network) -> float:
    sys.modules["scipy.optimize"] = None  # type: ignore[assignment]  # in this process alone
    return gap_of(solver, net)


def other_work() -> None:
    table("Other work", "Work", "Time", "Memory", "Result")

    def line(name: str, run: Run, result: str) -> None:
        row(name, f"{run.seconds:.2g} s", f"{run.megabytes:.0f} MB", result)

    grid = np.array([paper.four_nodes(*place).snr for place in np.ndindex(101, 101)])
    ours, loop = measure(hdmrc.decode_forward_rates, grid), measure(plain_loop, grid)
    agree(ours.answer, loop.answer)
    ratio = f"{loop.seconds / ours.seconds:.0f} times faster than a plain loop"
    line("101 × 101 four-node networks", ours, ratio)
    for nodes in (14, 16):
        run = measure(gap_of, hdmrc.cutset_bound, paper.unit_line(nodes))
        line(f"Theorem 2, line of {nodes}", run, f"gap {run.answer:.0e} bits")
    unequal = Network(np.diag(10 ** np.random.default_rng(1).uniform(-6, 6, 15), 1))
    ours, usual = (measure(way, hdmrc.cutset_bound, unequal) for way in (without_scipy, gap_of))
    ratio = f"{ours.seconds / usual.seconds:.1f} times as long as with it"
    line("Theorem 2, 15 very unequal hops, without SciPy", ours, ratio)
    for nodes in (4, 5):
        for theorem, solver in ((1, hdmrc.cutset_bound), (3, hdmrc.decode_forward)):
            run = measure(gap_of, solver, binary(nodes))
            line(f"Theorem {theorem}, {nodes} binary nodes", run, f"gap {run.answer:.0e} bits")


def run() -> None:
    large_networks(twenty_nodes())
    other_work()
