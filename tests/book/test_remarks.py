"""What the chapters tell a reader to watch for, checked at the settings that they name.

Each expected value is a sentence of a chapter. The numbers that a chapter prints are nbval's job.
"""

import re

import numpy as np
import pytest
from bookbuild.cells import printed
from chapters import read
from scipy.optimize import minimize

import hdmrc
from hdmrc import Network, channels, gamma, paper


def on_a_line(*positions):
    return Network.from_positions(positions, power=10, noise=0.01)


def test_one_relay_listens_less_near_the_source_and_always_past_the_destination():
    places = np.arange(10, 121, 5)
    listens = np.array([hdmrc.decode_forward(on_a_line(0, x, 100)).schedule["L"] for x in places])
    assert (np.diff(listens[places <= 100]) > 0).all()
    assert listens[places >= 100] == pytest.approx(1)


def printed_share(side_db, cross_db):
    """The printed value of a 2 x 2 cut over its true one, which is averaged here over the phase."""
    side, cross = 10 ** (side_db / 20), 10 ** (cross_db / 20)
    turns = np.exp(2j * np.pi * np.arange(4000) / 4000)
    h = np.array([[[side, cross], [cross, side * turn]] for turn in turns])
    true = np.log2(np.linalg.det(np.eye(2) + h @ h.conj().transpose(0, 2, 1)).real).mean()
    return gamma(2 * side**2 + 2 * cross**2) / true


def test_theorem2_is_nearly_right_for_faint_links_and_loses_two_fifths_for_a_strong_pair():
    assert printed_share(-10, -10) > 0.95
    for other in range(-10, 31, 10):
        assert max(printed_share(30, other), printed_share(other, 30)) < 3 / 5


@pytest.mark.parametrize("snr", [0.01, 1, 1e6])
def test_theorem2_on_the_diamond_is_the_mean_of_its_four_cuts(snr):
    printed = hdmrc.cutset_bound(paper.diamond(snr), as_printed=True).rate
    assert printed == pytest.approx((2 * gamma(snr) + gamma(2 * snr)) / 4)


def test_theorem3_senders_agree_less_as_the_direct_link_improves():
    def best(flip):
        good, poor, table = channels.bsc(0.05), channels.bsc(flip), np.zeros((2, 2, 2, 3))
        for x1, x2, y2, faint in np.ndindex(2, 2, 2, 2):
            table[x1, x2, y2, faint + x2] += good[x1, y2] * poor[x1, faint]
        return hdmrc.decode_forward(hdmrc.DiscreteNetwork(table))

    agree = [np.trace(best(step / 40).inputs["T"]) for step in range(3, 17)]
    assert agree[-1] == pytest.approx(1, abs=1e-3)
    assert agree[0] < 0.75 and (np.diff(agree) > -1e-3).all()
    assert all(best(flip).schedule.get("T", 0) < 1e-4 for flip in (0, 0.025, 0.05))


def test_theorem4_bottleneck_is_everyone_in_order_and_node_2_far_out():
    for y2 in range(20, 81, 10):
        for y3 in range(0, 101, 20):
            bottleneck = hdmrc.algorithm2(paper.four_nodes(y2, y3)).bottleneck
            if y2 < y3:
                assert bottleneck == (2, 3, 4)
            elif y3 < y2 == 80:
                assert bottleneck == (2,)


def test_algorithm2_rates_never_step_up():
    steps = {}
    for y2 in range(10, 81, 10):
        for y3 in range(30, 91, 10):
            trace = hdmrc.algorithm2(on_a_line(0, y2, y3, 50, 100)).trace
            assert (np.diff([step.rate for step in trace]) <= 1e-12).all()
            steps[y2, y3] = len(trace)
    assert (steps[20, 80], steps[20, 40], steps[70, 40]) == (2, 4, 1)


@pytest.mark.parametrize("nodes", range(3, 9))
def test_algorithm3_rates_stay_equal_on_a_crowded_line(nodes):
    net = Network.from_positions(0.5 * np.arange(nodes), power=10, noise=1)
    assert not net.is_rsnr_degraded
    assert np.ptp(hdmrc.reception_rates(net, hdmrc.algorithm2(net).schedule)) < 1e-9


def test_figure3_slices_on_either_side_of_66():
    for y2 in range(0, 61, 10):
        data = paper.figure3b_data(y2=y2, step=2)
        assert (data["TL"] + data["TT"] > 0).all()
        assert data["TT"].max() > 0.05
    for y2 in (67, 70, 80, 90, 100):
        assert not paper.figure3b_data(y2=y2, step=2)["TT"].any()


@pytest.mark.parametrize("power", [1e-3, 1, 1e3])
@pytest.mark.parametrize("nodes", [3, 8])
def test_figure4_share_sinks_to_half_as_eta_grows(nodes, power):
    nets = [paper.unit_line(nodes, power=power, eta=eta) for eta in (1, 2, 3, 4, 6, 30)]
    shares = [hdmrc.decode_forward(net).rate / gamma(power) for net in nets]
    assert (np.diff(shares) < 0).all()
    assert shares[-1] == pytest.approx(0.5, abs=1e-4)


@pytest.mark.parametrize("eta", [2, 3, 4])
def test_figure4_share_dips_once_and_then_rises_with_power(eta):
    powers = np.geomspace(0.01, 1000, 21)
    rates = [hdmrc.decode_forward(paper.unit_line(10, power=p, eta=eta)).rate for p in powers]
    rising = (np.diff(rates / gamma(powers)) > 0).tolist()
    assert rising == sorted(rising) and rising[-1] and not rising[0]


@pytest.mark.exhaustive
def test_algorithm_3_reaches_the_last_point_of_figure4():
    listed = hdmrc.algorithm3(paper.unit_line(20))
    assert len(listed.bottleneck) == 19
    assert listed.rate == pytest.approx(paper.figure4_data()["half_unit"][-1], rel=1e-7)


def test_average_power_wins_back_less_as_the_fixed_line_fills_up():
    shares = []
    for line in map(paper.fixed_line, range(3, 13)):
        low = hdmrc.decode_forward(line).rate
        shares.append(
            (hdmrc.allocate_power(line).rate - low) / (hdmrc.full_duplex_rate(line) - low)
        )
    assert (np.diff(shares) < 0).all(), shares


def relays_alone(net):
    """By a smooth optimiser, over the four times and each relay's share of energy outside TT."""
    listens = np.array([[1, 1, 1], [1, 0, 1], [0, 1, 1], [0, 0, 1]])

    def rates(x):
        times, (second, third) = x[:4, None], x[4:6]
        energies = np.hstack([times, [[0, 0], [0, third], [second, 0], [1 - second, 1 - third]]])
        heard = energies @ np.triu(net.snr, k=1)[:3, 1:] / times
        return (times * listens * np.log2(1 + heard)).sum(axis=0)

    best = minimize(
        lambda x: -x[6],
        [0.25] * 4 + [0.5, 0.5, 0],
        bounds=[(1e-9, 1)] * 4 + [(0, 1), (0, 1), (0, None)],
        constraints=[
            {"type": "ineq", "fun": lambda x: rates(x) - x[6]},
            {"type": "eq", "fun": lambda x: x[:4].sum() - 1},
        ],
        options={"ftol": 1e-9},
    )
    return rates(best.x).min()


@pytest.mark.exhaustive
def test_average_power_menu_of_powers_loses_nothing_that_shows():
    nets = [paper.four_nodes(5 * i, 5 * k) for i, k in np.ndindex(21, 21)]
    old = hdmrc.decode_forward_rates([net.snr for net in nets])
    new, full = ([solve(net) for net in nets] for solve in (relays_alone, hdmrc.full_duplex_rate))
    output = "".join(map(printed, read("average_power").cells))
    said = float(re.search(r"relays alone.*\nwon back (\S+)%", output)[1])
    assert 100 * (new - old).sum() / (full - old).sum() == pytest.approx(said, abs=0.1)
