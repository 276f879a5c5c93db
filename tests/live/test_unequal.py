"""The browser against the library when each node has its own power and noise."""

from dataclasses import asdict

import numpy as np
import pytest
from live_maths import agree, ask

import hdmrc
from hdmrc import HdmrcError, Network, paper

RADIOS = {
    "power": hdmrc.from_db(23),
    "relay_power": hdmrc.from_db(17),
    "noise": hdmrc.from_db(-96),
    "destination_noise": hdmrc.from_db(-90),
    "kappa": 1e-4,
    "eta": 3.5,
    "length": 400,
}
LINES = [RADIOS, {"power": 10, "noise": 0.01, "eta": 2, "destination_noise": 1e-7}]


def networks(count, most):
    """In watts and metres. Few places and levels make ties common, and some nodes are silent."""
    rng = np.random.default_rng(most)
    for case in range(count):
        nodes = rng.integers(2, most + 1)
        points = np.sort(100.0 * rng.integers(0, 9, (nodes, 2)) * [1, case % 2], axis=0)
        channel = {
            "power": rng.choice([0, 0.05, 0.2, 0.8], nodes, p=[0.13, 0.29, 0.29, 0.29]).tolist(),
            "noise": rng.choice([1e-13, 4e-13, 16e-13], nodes).tolist(),
            "kappa": 1e-4,
            "eta": float(rng.choice([2, 3.5])),
        }
        yield points.tolist(), channel


@pytest.mark.exhaustive
def test_rates_bounds_and_the_bottleneck():
    """Algorithm 1's smallest set is the bottleneck, even if a silent relay leaves a gap in it."""
    cases, gaps = list(networks(150, 6)), 0
    for case, found in zip(cases, ask([["network", *case] for case in cases]), strict=True):
        net, best = Network.from_positions(case[0], **case[1]), found["best"]
        exact = hdmrc.algorithm1(net)
        agree(best["value"], exact.rate)
        agree(found["full"], hdmrc.full_duplex_rate(net))
        for name in ("corrected", "printed"):
            assert found[name]["proven"], case
            agree(found[name]["value"], hdmrc.cutset_bound(net, as_printed=name == "printed").rate)
        if exact.rate:
            assert tuple(node + 1 for node in best["bottleneck"]) == exact.bottleneck, case
            gaps += exact.bottleneck != tuple(range(2, max(exact.bottleneck) + 1))
    assert gaps


def test_algorithm_2s_steps_and_algorithm_3s_refusal():
    cases, refused = list(networks(120, 5)), []
    traces = ask([["traceOfLayout", 2, *case] for case in cases])
    for case, found, fault in zip(cases, traces, ask([["fault", *c] for c in cases]), strict=True):
        net = Network.from_positions(case[0], **case[1])
        steps = hdmrc.algorithm2(net).trace
        assert [step["accepted"] for step in found["steps"]] == [s.accepted for s in steps], case
        agree([step["rate"] for step in found["steps"]], [step.rate for step in steps])
        refused.append(bool(fault))
        if fault:
            words = f"node {fault['sender'] + 1} reaches node {fault['near'] + 2} "
            with pytest.raises(HdmrcError, match=words):
                hdmrc.algorithm3(net)
        else:
            agree(found["answer"]["rate"], hdmrc.algorithm3(net).rate)
    assert 10 < sum(refused) < len(cases) - 10


def test_a_quiet_destination_breaks_the_order_of_a_line():
    line = [[0, 0], [1, 0], [2, 0]]
    quiet = {"power": 1, "noise": [1, 1, 0.1], "eta": 2}
    faults = ask([["fault", line, quiet], ["fault", line, quiet | {"noise": 1}]])
    assert faults == [{"sender": 0, "near": 1}, None]


def test_the_best_route_takes_each_relays_own_radio():
    cases = [case for case in networks(30, 7) if case[1]["power"][0]]
    for case, found in zip(cases, ask([["route", *case] for case in cases]), strict=True):
        net = Network.from_positions(case[0], **case[1])
        agree(found["rate"], hdmrc.best_route(net, time_limit=np.inf).rate)


@pytest.mark.exhaustive
def test_long_lines_with_a_noisy_destination():
    """It gets most of the weight, so the search leans on what each distant relay is worth to it."""
    channel = {"power": 10, "noise": 1, "eta": 2, "relay_power": 2.5, "destination_noise": 4}
    found = ask([["line", name, 20, channel] for name in ("growing", "fixed")])
    data = paper.figure4_data(**channel)
    agree(found, [data["half_unit"], data["half_fixed"]])


def test_figures_2_and_4_on_a_link_budget():
    channel = RADIOS | {"spacing": 100}
    maps, *lines = ask(
        [["figure2", RADIOS], *(["line", n, 12, channel] for n in ("growing", "fixed"))]
    )
    data, rates = paper.figure2_data(step=40, **RADIOS), paper.figure4_data(12, **channel)
    for ours, theirs in zip(maps.values(), ("decode_forward", "printed", "valid"), strict=True):
        agree(np.array(ours)[::5, ::5], data[theirs])
    agree(lines, [rates["half_unit"], rates["half_fixed"]])


@pytest.mark.parametrize("channel", LINES, ids=["link budget", "quiet destination"])
def test_the_observations_get_the_same_verdicts_and_evidence(channel):
    [found] = ask([["observations", channel, channel]])
    expected = [asdict(each) for each in paper.observations(**channel)]
    assert found == [{key: each[key] for key in found[0]} for each in expected]
