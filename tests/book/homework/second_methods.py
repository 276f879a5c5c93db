"""Each homework problem's answers by a second method: the library, a solver or a search.

A function takes the numbers that its problem drew, in order, and shares no code with the problem.
"""

from itertools import count

import numpy as np
from oracles import entropy, rate_table
from scipy.optimize import brentq, linprog, minimize_scalar
from scipy.special import rel_entr

import hdmrc
from hdmrc import DiscreteNetwork, Network, channels, cut_rates, decode_forward, reception_rates

STATES = ("LL", "LT", "TL", "TT")


def network(links, values):
    snr = np.zeros((max(links) % 10,) * 2)
    for link, value in zip(links, values, strict=True):
        snr[link // 10 - 1, link % 10 - 1] = value
    return Network(snr)


def maximin(table):
    """The value, the mixture of columns and the weights of the rows."""
    rows, columns = np.shape(table)
    gaps = np.column_stack([-np.asarray(table), np.ones(rows)])
    cost, total = [0] * columns + [-1], [[1] * columns + [0]]
    found = linprog(cost, gaps, np.zeros(rows), total, [1])
    assert found.status == 0
    return -found.fun, found.x[:-1], -found.ineqlin.marginals


def information(joint):
    """I(X; Y | Z) from the joint distribution, with the axes Z, X, Y."""
    given = entropy(joint.sum(axis=(1, 2)))
    return entropy(joint.sum(axis=2)) + entropy(joint.sum(axis=1)) - entropy(joint) - given


def capacity(channel):
    """By Blahut and Arimoto's iteration, over all joint distributions of the inputs."""
    inputs = np.full(len(channel), 1 / len(channel))
    for _ in range(100):
        divergence = rel_entr(channel, inputs @ channel).sum(axis=1)
        inputs *= np.exp(divergence) / (inputs @ np.exp(divergence))
    return divergence.max() / np.log(2)


def two_hops(first, second):
    return [decode_forward(network([12, 23], [first, second])).schedule["L"]]


def worth_of_a_relay(length, near, eta, direct):
    def solve(scale):
        power = scale * direct * length**eta
        net = Network.from_positions([0, near, length], power=power, noise=1, eta=eta)
        return net, decode_forward(net), reception_rates(net, {"L": 1})[1]

    (net, best, b), (_, faint, low), *loud = map(solve, (1, 1e-7, 1e7, 1e9))
    (b1, inverse1), (b2, inverse2) = ((b, 1 / (result.rate - b)) for _, result, b in loud)
    # The argument's claim: the bound keeps at least half of the full-duplex gain.
    strong, _, floor = loud[0]
    halves = min(cut_rates(strong, {"L": 0.5, "T": 0.5}).values())
    assert halves - floor >= (hdmrc.full_duplex_rate(strong) - floor) / 2 - 1e-9 > 0.5
    return [
        reception_rates(net, {"L": 1})[0],
        reception_rates(net, {"T": 1})[1],
        best.schedule["L"],
        best.rate / b,
        faint.rate / low,
        (b2 - b1) / (inverse2 - inverse1),  # if b (R - b) tends to K, this slope does too
    ]


def the_cut_that_binds(*drawn):
    *chances, t = drawn
    links = zip([(1, 2), (1, 3), (2, 3), (2, 4), (3, 4), (1, 4)], chances, strict=True)
    net = channels.independent_links({link: channels.bec(1 - q) for link, q in links})
    columns = [cut_rates(net, {state: 1}) for state in ("LT", "TL")]
    table = np.array([[column[cut] for column in columns] for cut in [(), (2,), (3,), (2, 3)]])
    now, (bound, mixture, _) = table @ [t, 1 - t], maximin(table)
    return [*now[:2], "ABCD"[now.argmin()], mixture[0], bound, table.max(axis=1).min()]


def two_by_two(*drawn):
    *snr, excess = drawn

    def bound(scale, as_printed):
        net = network([12, 14, 32, 34], scale * np.array(snr))
        return cut_rates(net, {"LT": 1}, as_printed=as_printed)[3,]

    def carried(scale):
        """The log-determinant itself, as one phase goes round."""
        h = np.tile(np.sqrt(scale * np.reshape(snr, (2, 2))).astype(complex), (1024, 1, 1))
        h[:, 0, 0] *= np.exp(2j * np.pi * np.arange(1024) / 1024)
        return np.log2(np.linalg.det(np.eye(2) + h @ h.conj().transpose(0, 2, 1)).real)

    def apart(db):
        return bound(10 ** (db / 10), False) - bound(10 ** (db / 10), True) - excess

    now, limit = carried(1), bound(1e9, False) - carried(1e9).mean()
    return [bound(1, True), bound(1, False), now.min(), now.mean(), limit, brentq(apart, 0, 50)]


def agreeing_pays(crossover, arrives, rho):
    adder = np.array([[np.eye(4)[x1 + x2] for x2 in (0, 1)] for x1 in (0, 1)])
    adder = arrives * adder + (1 - arrives) * np.eye(4)[3]
    relay = channels.bsc(crossover)
    net = DiscreteNetwork(np.einsum("ay,abz->abyz", relay, adder))
    inputs = np.array([[rho, 1 - rho], [1 - rho, rho]]) / 2
    columns = [reception_rates(net, {"L": 1}), reception_rates(net, {"T": 1}, {"T": inputs})]
    joint = np.einsum("ab,abz->baz", inputs, adder)
    return [
        columns[0][0],
        information(joint.sum(axis=1)[None]),
        information(joint),
        maximin(np.transpose(columns))[0],
        maximin([[columns[0][0], 0], [columns[0][1], capacity(adder.reshape(4, 4))]])[0],
        information(np.einsum("ab,ay->bay", inputs, relay)),
    ]


def the_window(*drawn):
    *snr, lt, tl, _, target = drawn
    schedule, links = {"LT": lt, "TL": tl, "TT": 1 - lt - tl}, [12, 13, 14, 23, 24, 34]

    def hearing(*muted):
        kept = [0 if link in muted else value for link, value in zip(links, snr, strict=True)]
        return reception_rates(network(links, kept), schedule)

    # By the chain rule, a block gives what its sender adds to the senders before it.
    first, second, rates = hearing(24, 34)[2], hearing(34)[2], hearing()
    relayed = rates[1] - hearing(23)[1]
    blocks = next(m for m in count(1) if rates.min() * (m - 2) / m >= target)
    return [first, second - first, rates[2] - second, relayed, rates.min(), blocks]


def one_relay_too_many(*drawn):
    net, shares = network([12, 13, 14, 23, 24, 34], drawn[:6]), [*drawn[6:], 1 - sum(drawn[6:])]
    rates = reception_rates(net, dict(zip(STATES, shares, strict=True)))
    table = rate_table(net.snr)
    best, mixture, _ = maximin(table)
    without = decode_forward(Network(net.snr[np.ix_([0, 1, 3], [0, 1, 3])])).rate
    assert without > best
    return [rates[2], rates.min(), maximin(table[:, 1:3])[0], best, table[2] @ mixture, without]


def two_peaks(start, rise, floor, bend, centre, fall, top):
    def functions(p):
        return np.array([start + rise * p, floor + bend * (p - centre) ** 2, top - fall * p])

    def peaks(rows):
        """The corners that are local maxima of these functions' lower edge, from a grid."""
        grid = np.linspace(0, 1, 2001)
        edge = functions(grid)[rows].min(axis=0)
        tops = grid[1:-1][(edge[1:-1] > edge[:-2]) & (edge[1:-1] >= edge[2:])]
        return [
            minimize_scalar(
                lambda p: -functions(p)[rows].min(),
                bounds=(near - 1e-3, near + 1e-3),
                options={"xatol": 1e-10},
            ).x
            for near in tops
        ]

    (left,), (right,), (middle,), both = map(peaks, ([0, 1], [1, 2], [0, 2], [0, 1, 2]))
    assert len(both) == 2
    ends = functions(np.array([0, 1]))
    best = max(functions(p).min() for p in both)
    return [left, right, functions(middle)[0], best, ends[1] @ maximin(ends)[1]]


def two_flips(*drawn):
    *snr, target = drawn
    net = network([12, 13, 14, 23, 24, 34], snr)
    table = rate_table(net.snr)

    def flipped(x, y):
        return table @ np.kron([1 - x, x], [1 - y, y])

    x = brentq(lambda x: flipped(x, 0)[0] - target, 0, 1)
    y = brentq(lambda y: flipped(x, y)[1] - target, 0, 1)
    best = linprog(-table[2], A_eq=[*table[:2], [1] * 4], b_eq=[target, target, 1])
    assert flipped(x, y)[2] < target < decode_forward(net).rate
    return [x, flipped(x, 0)[1], flipped(x, y)[2], best.eqlin.marginals[1], best.x[1], -best.fun]


def four_by_three(a, b, c, d, e, f, g):
    return np.array([[a, a, 0, 0], [b, 0, c, 0], [d, e, f, g]])


def to_the_last_step(*entries):
    table = four_by_three(*entries)
    second, mixture, _ = maximin(table[:2])
    rate, best, _ = maximin(table)
    needed = brentq(lambda f: mixture @ [table[2, 0], 0, f, 0] - second, 0, 1e3)
    assert best[3] == 0 and needed > table[1, 2] > table[2, 2]
    return [second, table[2] @ mixture, rate, best[2], needed]


def a_long_line(eta, near):
    def line(snr, nodes=9):
        return Network(snr * (np.eye(nodes, k=1) + np.eye(nodes, k=2) / 2**eta))

    def every(period, snr):
        states = ["".join("LT"[i % period == k] for i in range(7)) for k in range(period)]
        return reception_rates(line(snr), dict.fromkeys(states, 1 / period)).min()

    full, thirds = hdmrc.full_duplex_rate(line(near)), every(3, near)
    tie = brentq(lambda snr: every(3, snr) - every(2, snr), 1, near, rtol=1e-8)
    decibels = brentq(lambda db: every(3, near * 10 ** (db / 10)) - full, 0, 40, rtol=1e-8)
    assert thirds <= decode_forward(line(near)).rate <= thirds * 9 / 8  # the argument's claim
    return [full, thirds, tie, decibels, reception_rates(line(near), {"TLLTTLL": 1})[3:7].mean()]


def column_generation(*entries):
    table = four_by_three(*entries)
    first, _, weights = maximin(table[:, [0, 2]])
    rate, best, last = maximin(table)
    assert {*np.flatnonzero(best)} == {0, 2, (weights @ table).argmax()}
    return [first, weights[0], (weights @ table).max(), last[2], rate, best[2]]


def survey_to_frame(*drawn):
    _, low, step, direct, onward_h, into_m, onward_m = 10 ** (np.array(drawn[:-1]) / 10)
    slots, mean = drawn[-1], np.mean([low, low * step])
    sites = [
        network([12, 13, 23], x) for x in ([mean, direct, onward_h], [into_m, direct, onward_m])
    ]
    best, net = max(((decode_forward(site), site) for site in sites), key=lambda x: x[0].rate)
    table = rate_table(net.snr)

    def framed(listening, length=slots):
        return (table @ [listening, length - listening]).min() / length

    def regret(x):
        """What rounding up gains over rounding down, when the ideal time has the fraction x."""
        ideal = slots * best.schedule["L"]
        return framed(ideal + 1 - x) - framed(ideal - x)

    rounded = framed(best.schedule.frame(slots).count("L"))
    return [mean, best.rate, rounded, max(map(framed, range(slots + 1))), brentq(regret, 0, 1)]
