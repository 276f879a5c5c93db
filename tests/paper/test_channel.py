"""Figures 2 to 4 on other radios. The rates are from one linear program over every state."""

import numpy as np
import pytest

import hdmrc
from hdmrc import HdmrcError, Network, cutset_bound, decode_forward, from_db, paper

RADIOS = {
    "power": from_db(23),
    "relay_power": from_db(17),
    "noise": from_db(-96),
    "destination_noise": from_db(-90),
    "kappa": from_db(-40),
    "eta": 3.5,
    "length": 400,
    "spacing": 100,
}


def close(value):
    return pytest.approx(value, abs=1e-9)


@pytest.mark.parametrize(
    ("y2", "y3", "rates", "both_transmit"),
    [
        (130, 260, (0.204510859, 0.211325054, 0.211619211), 0.706776),
        (200, 304, (0.487578905, 0.499955596, 0.501329400), 0.047291),
        (264, 160, (0.165595596, 0.243676767, 0.243904258), 0.433816),
    ],
)
def test_four_nodes(y2, y3, rates, both_transmit):
    net = paper.four_nodes(y2, y3, **RADIOS)
    results = decode_forward(net), cutset_bound(net, as_printed=True), cutset_bound(net)
    assert [result.rate for result in results] == close(rates)
    along = paper.figure3b_data(y2, step=y3, **RADIOS)
    assert along["TT"][1] == pytest.approx(both_transmit, abs=1e-6)


def test_the_grid_and_the_slice_scale_with_the_length():
    data = paper.figure2_data(**RADIOS)
    best = data["decode_forward"].argmax()
    found = [data[name].flat[best] for name in ("y2", "y3", "decode_forward")]
    assert data["y2"].shape == (51, 51) and found == close([208, 304, 0.498902114])
    along = paper.figure3b_data(**RADIOS)
    assert along["y3"].tolist() == list(range(401))
    assert along["TT"][160] == pytest.approx(0.433816, abs=1e-6)  # so node 2 is at 264


@pytest.mark.parametrize("length", [0.7, 3.3, 29, 57, 110.1, 1e6 / 7])
def test_rounding_neither_drops_the_last_place_nor_puts_it_past_the_destination(length):
    places = paper.figure2_data(length=length)["y3"][0]
    assert len(places) == 51 and length * (1 - 1e-15) <= places[-1] <= length


def test_the_two_lines():
    data = paper.figure4_data(12, **RADIOS)
    columns = ("full_unit", "half_unit", "full_fixed", "half_fixed")
    expected = [
        [1.582682355, 1.582682355, 0.022315235, 0.022315235],
        [0.667348747, 0.512205881, 0.280818402, 0.225006529],
        [0.645791381, 0.473657460, 4.355556970, 2.929514444],
    ]
    found = np.transpose([data[name][[0, 2, 10]] for name in columns])
    assert found == pytest.approx(np.array(expected), rel=2e-7)


def verdicts(**channel):
    return {each.key: each for each in paper.observations(**channel)}


def failures(found):
    return [key for key, each in found.items() if not each.holds]


def test_two_observations_fail_for_these_radios():
    found = verdicts(**RADIOS)
    assert len(found) == 6 and failures(found) == ["tt_unused", "flat"]
    assert "alone at 142 grid points" in found["one_if_further"].evidence
    assert "and 1.583 over" in found["flat"].evidence


def test_only_the_sliver_of_tt_fails_at_the_papers_settings():
    found = verdicts()
    assert failures(found) == ["tt_unused"]
    # TT is needed below y3 = 1.3388519, and gets 0.0055066 of the time at 0.
    assert "3 of 201 grid points, for up to 0.551%" in found["tt_unused"].evidence


def test_a_quiet_destination_puts_two_nodes_in_the_bottleneck_and_spoils_the_order():
    # It then hears the source better than any relay does, so it is never the slowest.
    found = verdicts(destination_noise=1e-7)
    assert {"never_two", "degraded"} <= set(failures(found)) and found["tt_unused"].holds


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: paper.figure3b_data(y2=264), "y2 is 264, but the line runs from 0 to 100"),
        (lambda: paper.figure2_data(0.5, length=400), "from 1 to 400"),
        (lambda: paper.observations(relay=1), "no setting 'relay'"),
        (lambda: paper.unit_line(3, spacing=0), "spacing is 0"),
        (lambda: paper.four_nodes(1, 2, relay_power=-1), "relay_power is -1"),
        (lambda: paper.fixed_line(3, destination_noise=np.nan), "destination_noise is nan"),
        (lambda: paper.figure3a_data(relay_power=0), "longest link"),
        (lambda: from_db("23 dBm"), "must be real numbers"),
        (lambda: from_db(1e4), "at most 3000"),
    ],
)
def test_a_bad_setting_is_named(make, message):
    with pytest.raises(HdmrcError, match=message):
        make()


def test_a_network_shows_its_radios_and_select_keeps_them():
    net = paper.four_nodes(130, 260, relay_power=2.5, destination_noise=0.04, kappa=0.5, eta=3)
    short = net.select(["1", 3, "4"])
    assert short.power.tolist() == [10, 2.5, 2.5] and short.noise.tolist() == [0.01, 0.01, 0.04]
    assert (short.kappa, short.eta) == (0.5, 3) and not short.power.flags.writeable
    links = Network(net.snr)
    assert links.power is links.noise is links.kappa is links.eta is None
    with pytest.raises(HdmrcError, match="label 'mast'"):
        net.select([1, "mast"])


def test_a_relay_at_the_destination_ties_with_it_however_the_grid_rounds():
    data = paper.figure3a_data(power=20, relay_power=5, eta=3, length=40)
    sizes = data["bottleneck_size"]
    for y2, size in zip(data["y2"][:, -1], sizes[:, -1], strict=True):
        net = paper.four_nodes(y2, 40, power=20, relay_power=5, eta=3, length=40)
        assert size == len(hdmrc.algorithm2(net).bottleneck) != 2
