"""The browser's JavaScript against the Python library, with which it shares no code."""

import itertools
import re
import shutil

import numpy as np
import pytest
from live_maths import ROOT, agree, ask, layouts

import hdmrc
from hdmrc import Network, coding, paper
from hdmrc.display._presets import PRESETS

CHANNELS = [
    {"power": 10, "noise": 0.01, "eta": 2},
    {"power": 3e9, "noise": 1, "eta": 3.5},
    {"power": 1e-9, "noise": 1, "eta": 6},
]


def check_networks(cases, root=ROOT):
    for (points, channel), found in zip(
        cases, ask([["network", *case] for case in cases], root), strict=True
    ):
        net, best = Network.from_positions(points, **channel), found["best"]
        agree(best["value"], hdmrc.decode_forward(net).rate)
        agree(found["full"], hdmrc.full_duplex_rate(net))
        schedule = dict(zip(found["states"], best["mixture"], strict=True))
        agree(best["rates"], hdmrc.reception_rates(net, schedule))
        for name in ("corrected", "printed") if len(net) <= 8 else ():
            assert found[name]["proven"]
            agree(found[name]["upper"], hdmrc.cutset_bound(net, as_printed=name == "printed").rate)


def check_figure2(channel, root=ROOT):
    [found], data = ask([["figure2", channel]], root), paper.figure2_data(**channel)
    for ours, theirs in (
        ("rate", "decode_forward"),
        ("printed", "printed"),
        ("corrected", "valid"),
    ):
        agree(found[ours], data[theirs])


def check_figure4(channel, sizes, root=ROOT):
    lines = {"growing": paper.unit_line, "fixed": paper.fixed_line}
    found = ask([["line", name, max(sizes), channel] for name in lines], root)
    for line, rates in zip(lines.values(), found, strict=True):
        assert None not in rates  # every length is proven
        nets = [line(nodes, **channel) for nodes in sizes]
        cold = [hdmrc.decode_forward(net, time_limit=np.inf).rate for net in nets]
        agree([rates[nodes - 2] for nodes in sizes], cold)


@pytest.mark.parametrize("kind", ["scattered", "line", "stacked", "nearly stacked", "every scale"])
def test_rates_schedules_and_bounds(kind):
    check_networks(list(layouts(kind, 80)))


def test_the_bottleneck_is_that_of_algorithm_2():
    cases = [case for kind in ("scattered", "line", "stacked") for case in layouts(kind, 40, 6)]
    cases += [
        (p.nodes, {"power": p.power, "noise": p.noise, "eta": p.eta}) for p in PRESETS.values()
    ]
    for (points, channel), found in zip(cases, ask([["network", *c] for c in cases]), strict=True):
        best, exact = found["best"], hdmrc.algorithm2(Network.from_positions(points, **channel))
        assert len(best["bottleneck"]) == len(exact.bottleneck)
        assert all(rate > best["value"] for rate in best["rates"][len(best["bottleneck"]) :])


def test_the_best_route():
    cases = [case for kind in ("scattered", "stacked") for case in layouts(kind, 15, 7)]
    for (points, channel), found in zip(cases, ask([["route", *c] for c in cases]), strict=True):
        net = Network.from_positions(points, **channel)
        route = net.select([1, *(relay + 1 for relay in found["relays"]), len(net)])
        agree(hdmrc.decode_forward(route).rate, hdmrc.best_route(net, time_limit=np.inf).rate)


@pytest.mark.parametrize("channel", CHANNELS)
def test_figures_2_and_4(channel):
    check_figure2(channel)
    check_figure4(channel, (2, 3, 7, 13, 20))


@pytest.mark.parametrize("channel", CHANNELS)
def test_figure_3(channel):
    places = [0, 1, 10, 30, 52, 66, 80, 100]
    sizes, *along = ask([["figure3a", channel], *(["figure3b", 66, y, channel] for y in places)])
    exact = paper.figure3a_data(step=4, **channel)["bottleneck_size"]
    assert np.array_equal(np.array(sizes)[::2, ::2], exact)
    for y3, found in zip(places, along, strict=True):
        net = paper.four_nodes(66, y3, **channel)
        schedule = dict(zip(("LL", "LT", "TL", "TT"), found["mixture"], strict=True))
        agree(hdmrc.reception_rates(net, schedule).min(), hdmrc.four_node_schedule(net).rate)


def muted(net, senders):
    """The same network, with no links from these nodes, which count from 0."""
    snr = net.snr.copy()
    snr[list(senders)] = 0
    return Network(snr)


def random_schedule(rng, nodes):
    states = sorted({"".join(rng.choice(["L", "T"], nodes - 2)) for _ in range(5)})
    return dict(zip(states, rng.dirichlet(np.ones(len(states))).tolist(), strict=True))


def check_information(root=ROOT):
    """After its first j senders' blocks, a node knows what Theorem 4 gives it from those alone.

    Part of the way through the source's block, it has the states so far, for their shares.
    """
    rng, questions, expected = np.random.default_rng(0), [], []
    for points, channel in layouts("scattered", 20):
        net = Network.from_positions(points, **channel)
        schedule, nodes = random_schedule(rng, len(net)), len(net)
        (state, share), *_ = schedule.items()
        moments = [(1, 1), (2, share / 2), *((block, 1) for block in range(2, nodes + 2))]
        questions.append(["run", points, channel, schedule, 0, moments])
        begun = share / 2 * hdmrc.reception_rates(muted(net, range(1, nodes)), {state: 1})
        heard = [muted(net, range(senders, nodes)) for senders in range(1, nodes + 1)]
        ends = [hdmrc.reception_rates(part, schedule) for part in heard]
        expected.append([np.zeros(nodes - 1), begun, *ends])
    for found, information in zip(ask(questions, root), expected, strict=True):
        agree(found["information"], information)


def test_information_adds_up_to_theorem_4_sender_by_sender():
    check_information()


def test_a_node_falls_short_if_those_that_decode_give_it_too_little():
    rng, questions, expected = np.random.default_rng(1), [], []
    for points, channel in layouts("line", 20):
        net = Network.from_positions(points, **channel)
        schedule, short = random_schedule(rng, len(net)), []
        rate = 0.9 * float(np.median(hdmrc.reception_rates(net, schedule)))
        for node in range(1, len(net)):
            if hdmrc.reception_rates(muted(net, short), schedule)[node - 1] < rate:
                short.append(node)
        questions.append(["run", points, channel, schedule, rate, []])
        expected.append(short)
    assert [found["short"] for found in ask(questions)] == expected
    assert sum(map(bool, expected)) > 10


def test_the_pipeline_delivers_as_many_messages_as_the_simulation():
    sizes = [(3, 3), (4, 7), (8, 10)]
    found = ask([["decodedBy", nodes - 1, blocks] for nodes, blocks in sizes])
    for (nodes, blocks), last in zip(sizes, found, strict=True):
        links, schedule = {(k, k + 1): 0 for k in range(1, nodes)}, {"L" * (nodes - 2): 1}
        assert (
            last == coding.simulate(links, schedule, rate=1, block_length=1, blocks=blocks).messages
        )


def test_flips_move_time_from_a_state_to_its_neighbour():
    shares = [0.25, 1, 0, 0.6]
    schedule = {"".join(state): 0 for state in itertools.product("LT", repeat=4)} | {"LLLL": 1}
    for relay, state in itertools.product([2, 0, 3, 1], list(schedule)):  # in any order
        if state[relay] == "L":
            moved = shares[relay] * schedule[state]
            schedule[state] -= moved
            schedule[f"{state[:relay]}T{state[relay + 1 :]}"] += moved
    agree(ask([["afterFlips", shares]])[0], list(schedule.values()))


def test_a_schedule_or_weights_that_are_slightly_off_prove_nothing():
    """By hand: half of each column gives both rows 1.5, and the weights 1:3 prove it."""
    tries = [([1, 1], [1, 3]), ([1, 1.001], [1, 3]), ([1, 1], [1, 3.001]), ([0, 0], [1, 3])]
    found = ask([["certify", [[3, 1], [0, 2]], *pair] for pair in tries])
    assert [answer["proven"] for answer in found] == [True, False, False, False]


@pytest.mark.parametrize(
    ("file", "place"),
    [
        ("channel", r"Math\.max\(distance, 1\)"),
        ("channel", r"Math\.log1p"),
        ("channel", r"Math\.min\(\.\.\.heard"),
        ("channel", r"(?<=1 \+ )crossing"),
        ("columns", r"gamma\(heard"),
        ("pipeline", r"signal / noise"),
    ],
    ids=["path loss", "gamma", "full duplex", "matchings", "pricing", "information"],
)
def test_an_error_of_a_thousandth_is_caught(file, place, tmp_path):
    for part in ("hdmrc/display/live", "tests/live"):
        shutil.copytree(ROOT / part, tmp_path / part)
    module = tmp_path / f"hdmrc/display/live/maths/{file}.js"
    source, count = re.subn(place, r"1.001 * \g<0>", module.read_text(encoding="utf-8"))
    assert count == 1
    module.write_text(source, encoding="utf-8")
    with pytest.raises(AssertionError):
        check_networks(list(layouts("scattered", 20, 8)), tmp_path)
        check_figure4(CHANNELS[0], [16], tmp_path)
        check_information(tmp_path)
