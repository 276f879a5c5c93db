"""The theorems' tables and the algorithms' steps in the browser, against the library."""

import itertools

import matplotlib.pyplot as plt
import numpy as np
import pytest
from live_maths import CORNERS, agree, ask, layouts

import hdmrc
from hdmrc import Network, coding, paper, schemes
from hdmrc._theorems.theorem4 import rate_matrix
from hdmrc.display import Theorem
from hdmrc.display._presets import PRESETS

KINDS = ["scattered", "line", "stacked", "nearly stacked", "every scale"]
ALGORITHMS = {1: hdmrc.algorithm1, 2: hdmrc.algorithm2, 3: hdmrc.algorithm3}


def states_of(net):
    return ["".join(state) for state in itertools.product("LT", repeat=len(net) - 2)]


def radio_cases(most, count):
    """Seeded layouts of each kind, and some with ties at every corner of the channel's range."""
    cases = [case for kind in KINDS for case in layouts(kind, count, most)]
    far = [[-1e6, 0], [0, 1e6], [0, 1e6], [1e6, -1e6]]
    return cases + list(
        itertools.product([far, PRESETS["tie"].nodes, PRESETS["kite"].nodes], CORNERS)
    )


def gappy_networks(most, count):
    """Few different SNRs, so that rates tie, and many links missing, even all that a node has."""
    rng = np.random.default_rng(most)
    sizes = rng.integers(2, most + 1, count)
    return [Network(rng.choice([0, 0, 1, 3, 15], (size, size))) for size in sizes]


def erasure_cases(count):
    """Links may be perfect, missing or backward. The library takes only a few at five nodes."""
    rng = np.random.default_rng(0)
    for nodes in rng.integers(2, 6, count).tolist():
        pairs = [(i, k) for i in range(1, nodes) for k in range(2, nodes + 1) if i != k]
        chosen = [pairs[n] for n in rng.permutation(len(pairs))[:5]] + [pairs[-1]]
        odds = rng.choice([0, 1, 0.5, 0.5, *rng.uniform(size=4)], len(chosen))
        yield dict(zip(chosen, odds.tolist(), strict=True))


def check_table(found, net, of_cuts, absolute=0.0, **version):
    """Each cell, what the schedule gives each row, and the result."""

    def rows(schedule):
        if of_cuts:
            return list(hdmrc.cut_rates(net, schedule, **version).values())
        return hdmrc.reception_rates(net, schedule)

    best = (hdmrc.cutset_bound if of_cuts else hdmrc.decode_forward)(net, **version)
    schedule = dict(zip(states_of(net), found["mixture"], strict=True))
    close = {"rtol": 1e-6, "atol": absolute}
    np.testing.assert_allclose(found["values"], [rows({s: 1}) for s in states_of(net)], **close)
    np.testing.assert_allclose(found["rates"], rows(schedule), **close)
    np.testing.assert_allclose([found["rate"], min(found["rates"])], best.rate, **close)


@pytest.mark.parametrize("number", [1, 3])
def test_erasure_theorems(number):
    """The library knows no closed form: it optimises mutual informations, to 1e-7 bits."""
    cases = list(erasure_cases(24))
    lists = [[[*pair, odds] for pair, odds in case.items()] for case in cases]
    answers = ask([["theorem", "erased", links, number == 1] for links in lists])
    for case, found in zip(cases, answers, strict=True):
        check_table(found, coding.erasure_network(case), number == 1, absolute=1e-7)


@pytest.mark.parametrize(
    ("formula", "of_cuts", "version"),
    [("matched", True, {}), ("summed", True, {"as_printed": True}), ("summed", False, {})],
    ids=["corrected", "printed", "theorem 4"],
)
def test_radio_theorems(formula, of_cuts, version):
    nets = [Network.from_positions(points, **channel) for points, channel in radio_cases(5, 8)]
    nets += gappy_networks(5, 30)
    answers = ask([["theorem", formula, net.snr.tolist(), of_cuts] for net in nets])
    for net, found in zip(nets, answers, strict=True):
        check_table(found, net, of_cuts, **version)


def test_the_bold_rows_are_the_smallest_set_that_algorithm_1_accepts():
    nets = gappy_networks(5, 40) + [paper.four_nodes(66, 40)]
    answers = ask([["theorem", "summed", net.snr.tolist(), False] for net in nets])
    for net, found in zip(nets, answers, strict=True):
        if found["rate"]:  # at rate 0, each node that hears nothing is a bottleneck by itself
            assert tuple(row + 2 for row in found["rows"]) == hdmrc.algorithm1(net).bottleneck


def test_taking_turns():
    """It is one way to hop, so the best multihop is never less. On a diamond it is the best."""
    nets = [Network.from_positions(p, **channel) for p, channel in layouts("scattered", 16, 5)]
    nets = [net for net in nets if len(net) > 3]
    for net, found in zip(nets, ask([["takingTurns", n.snr.tolist()] for n in nets]), strict=True):
        assert 0 < found <= schemes.multihop(net).rate * (1 + 1e-6)
    uneven = Network([[0, 3, 7, 0], [0, 0, 0, 15], [0, 0, 0, 2**1.5 - 1], [0, 0, 0, 0]])
    kite = Network.from_positions(PRESETS["kite"].nodes, power=2e12, noise=1, eta=10)
    found = ask([["takingTurns", net.snr.tolist()] for net in (uneven, kite)])
    agree(found, [7 / 3, 2.638944561])  # worked by hand, and in Theorem 2's chapter


def check_trace(found, net, number):
    best = ALGORITHMS[number](net)
    assert tuple(row + 2 for row in found["answer"]["rows"]) == best.bottleneck
    agree(found["answer"]["rate"], best.rate)
    for ours, step in zip(found["steps"], best.trace, strict=True):
        assert (tuple(row + 2 for row in ours["rows"]), ours["accepted"]) == (
            step.nodes,
            step.accepted,
        )
        agree(ours["rate"], step.rate)
        rates = hdmrc.reception_rates(net, dict(zip(states_of(net), ours["mixture"], strict=True)))
        agree(ours["rates"], rates)
        if step.margin is None:
            assert ours["margin"] == "null"
        else:
            agree(float(ours["margin"]), step.margin)
            agree(rates[ours["rows"]], step.rate)


@pytest.mark.parametrize("number", ALGORITHMS)
def test_the_steps_are_the_librarys_trace(number):
    """From the same table of floats, since its last digit can decide a tie."""
    nets = [Network.from_positions(points, **channel) for points, channel in radio_cases(6, 6)]
    nets += gappy_networks(5, 40) + [paper.unit_line(6)]
    nets = [net for net in nets if number < 3 or net.is_rsnr_degraded]
    answers = ask([["trace", number, rate_matrix(net.snr).T.tolist()] for net in nets])
    assert len(nets) > 10
    for net, found in zip(nets, answers, strict=True):
        check_trace(found, net, number)


@pytest.mark.parametrize("number", [1, 2])
def test_so_are_those_from_the_examples_positions(number):
    presets = [preset for preset in PRESETS.values() if len(preset.nodes) <= 6]
    channels = [{"power": p.power, "noise": p.noise, "eta": p.eta} for p in presets]
    cases = [(preset.nodes, channel) for preset, channel in zip(presets, channels, strict=True)]
    for case, found in zip(cases, ask([["traceOfLayout", number, *c] for c in cases]), strict=True):
        check_trace(found, Network.from_positions(case[0], **case[1]), number)


def test_algorithm_3_is_refused_for_the_links_that_the_library_names():
    cases = radio_cases(6, 8)
    for (points, channel), fault in zip(cases, ask([["fault", *c] for c in cases]), strict=True):
        net = Network.from_positions(points, **channel)
        assert net.is_rsnr_degraded == (fault is None)
        if fault:
            words = f"node {fault['sender'] + 1} reaches node {fault['near'] + 2} "
            with pytest.raises(hdmrc.HdmrcError, match=words):
                hdmrc.algorithm3(net)


@pytest.mark.parametrize("number", [1, 3])
def test_the_still_pictures_closed_form_is_the_librarys_optimum(number):
    for case in erasure_cases(4):
        figure, text = Theorem(number, case)._still()
        plt.close(figure)
        best = hdmrc.cutset_bound if number == 1 else hdmrc.decode_forward
        expected = best(coding.erasure_network(case)).rate
        assert float(text.split()[-1]) == pytest.approx(expected, rel=1e-5, abs=1e-7)
