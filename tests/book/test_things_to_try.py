"""What the chapters on theorems and algorithms, and the tour, say that a drag will show."""

import itertools

import numpy as np
import pytest

import hdmrc
from hdmrc import Network, coding, paper, schemes

ERASURES = {(1, 2): 0.1, (1, 3): 0.7, (2, 3): 0.2, (2, 4): 0.7, (3, 4): 0.2}
STATES = ("LL", "LT", "TL", "TT")


def on_a_line(*positions):
    return Network.from_positions(positions, power=10, noise=0.01)


def test_theorem1_every_state_starves_a_cut_until_there_is_a_direct_link():
    for links, starved in [(ERASURES, True), (ERASURES | {(1, 4): 0.99}, False)]:
        net = coding.erasure_network(links)
        for state in STATES:
            assert (min(hdmrc.cut_rates(net, {state: 1}).values()) < 1e-9) == starved


def test_theorem2_relays_that_close_in_lose_to_both_bounds():
    """Multihop includes taking turns, and also does better than that."""
    for height in (7, 5, 3, 1):
        places = [(0, 0), (10, height), (10, -height), (20, 0)]
        net = Network.from_positions(places, power=2e12, noise=1, eta=10)
        assert schemes.multihop(net).rate < hdmrc.cutset_bound(net, as_printed=True).rate


def test_theorem2_is_within_one_per_cent_for_the_well_placed_relays():
    net = paper.four_nodes(34, 56)
    assert hdmrc.cutset_bound(net, as_printed=True).rate > 0.99 * hdmrc.cutset_bound(net).rate


def test_theorem3_meets_the_bound_once_no_link_skips_a_node():
    def gap(links):
        net = coding.erasure_network(links)
        return hdmrc.cutset_bound(net).rate - hdmrc.decode_forward(net).rate

    assert gap(ERASURES) > 0.01
    assert gap(ERASURES | {(1, 3): 1, (2, 4): 1}) == pytest.approx(0, abs=1e-6)


def test_theorem4_node_2_at_80_always_listens_and_is_the_slowest():
    best = hdmrc.algorithm2(paper.four_nodes(80, 56))
    assert best.bottleneck == (2,) and all(state[0] == "L" for state in best.schedule)


def test_algorithm1_passes_only_the_last_set_once_the_relays_are_in_order():
    verdicts = [step.accepted for step in hdmrc.algorithm1(paper.four_nodes(20, 40)).trace]
    assert verdicts == [False] * 6 + [True]


def test_algorithm3_takes_node_3_between_its_neighbours_and_refuses_it_beyond():
    """On a line of unit spacing, two receivers within distance 1 of a sender would tie."""
    for spacing, shift in itertools.product((1, 25), (-0.9, -0.5, 0.5, 0.9, 1.1, 1.9)):
        net = on_a_line(*spacing * np.array([0, 1, 2 + shift, 3, 4, 5]))
        assert net.is_rsnr_degraded == (shift < 1)


def test_four_nodes_goes_through_the_three_cases_and_the_tie():
    layouts = [(30, 100), (30, 40), (60, 40), (50, 40)]
    cases = [hdmrc.four_node_schedule(on_a_line(0, y2, 50, y4)).bottleneck for y2, y4 in layouts]
    assert [len(case) for case in cases] == [3, 2, 1, 2]


def test_the_tour_of_the_figures():
    data = paper.figure2_data()
    assert (data["decode_forward"] < data["printed"]).all()
    strong = paper.figure2_data(power=1e5)["decode_forward"]
    assert max(np.unravel_index(strong.argmax(), strong.shape)) <= 1  # within 2 of the source
    assert paper.figure3b_data(y2=30, step=2)["TT"].max() > 0.2
    for nodes in range(8, 21, 4):
        line = paper.unit_line(nodes)
        assert 0.5 < hdmrc.decode_forward(line).rate / hdmrc.full_duplex_rate(line) < 0.6
    rates = [hdmrc.decode_forward(paper.fixed_line(nodes)).rate for nodes in range(2, 21)]
    assert (np.diff(rates) > 0).all()
