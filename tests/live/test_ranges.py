"""The browser against the library at the ends of what the controls allow, and at random between."""

import itertools

import numpy as np
import pytest
from live_maths import CORNERS, agree, ask, layouts

import hdmrc
from hdmrc import Network, paper

STATES = ("LL", "LT", "TL", "TT")
STEEP = {"power": 10, "noise": 0.01, "eta": 7}


def between(rng):
    """A channel that the sliders can reach."""
    power, noise = 10 ** rng.uniform((-3, -5), (7, 2))
    return {"power": power, "noise": noise, "eta": rng.uniform(1, 8)}


def channels(count):
    rng = np.random.default_rng(count)
    return CORNERS + [between(rng) for _ in range(count)]


def check(cases):
    """The rate, what the schedule gives, the bottleneck and the bound."""
    for case, found in zip(cases, ask([["network", *case] for case in cases]), strict=True):
        net, best = Network.from_positions(case[0], **case[1]), found["best"]
        exact = hdmrc.algorithm2(net)
        assert len(best["bottleneck"]) == len(exact.bottleneck), case
        rates = hdmrc.reception_rates(net, dict(zip(found["states"], best["mixture"], strict=True)))
        agree(best["rates"], rates)
        agree([best["value"], *rates[: len(best["bottleneck"])]], exact.rate)
        assert rates.min() >= exact.rate * (1 - 1e-12)
        if bound := found["corrected"]:
            assert bound["proven"], case
            agree(bound["value"], hdmrc.cutset_bound(net).rate)


def test_a_sliver_of_time_does_not_put_a_node_in_the_bottleneck():
    """Node 2 is 96 from the source. It can listen always, while node 3 serves node 4 amply."""
    case = [[0, 0], [96, 0], [40, 0], [100, 0]], STEEP | {"eta": 8}
    [found] = ask([["network", *case]])
    assert len(found["best"]["bottleneck"]) == 1
    assert len(ask([["figure3b", 98, 40, STEEP]])[0]["bottleneck"]) == 1


def test_a_sliver_of_time_can_be_all_that_a_node_needs():
    """The relay is beside the destination, and transmits for less than floats can add to 1."""
    points, channel = [[0, 0], [99, 0], [100, 0]], {"power": 1, "noise": 1, "eta": 20}
    best = hdmrc.algorithm2(Network.from_positions(points, **channel))
    assert best.bottleneck == (2, 3) and best.schedule["T"] < 1e-30
    played = ["run", points, channel, dict(best.schedule), 0.95 * best.rate, []]
    found, run = ask([["network", points, channel], played])
    assert len(found["best"]["bottleneck"]) == 2 and run["short"] == []
    agree(found["best"]["mixture"][1], best.schedule["T"])


def test_equal_distances_tie_however_they_are_made_up():
    """Both relays are as far from the source, so node 3 cannot be faster than node 2."""
    circles = [[(7, 6), (9, 2)], [(10, 5), (11, 2)], [(15, 10), (17, 6), (18, 1)]]
    pairs = [pair for circle in circles for pair in itertools.permutations(circle, 2)]
    found = ask([["network", [(0, 0), *pair, (1, 1)], STEEP] for pair in pairs])
    assert {len(answer["best"]["bottleneck"]) for answer in found} == {2}


@pytest.mark.exhaustive
def test_networks_at_every_corner():
    far = [[-1e6, -1e6], [1e6, 1e6], [-1e6, 1e6], [1e6, -1e6]]
    shapes = [far[:2], far, [far[0], [1e6 - 1, 1e6], far[1]], [[0, 0]] * 5, far * 2]
    largest = [far * 3, [[0, 0]] * 12, [[k, 0] for k in range(12)]]  # slow in Python: one each
    check([*itertools.product(shapes, CORNERS), *zip(itertools.cycle(largest), CORNERS)])


@pytest.mark.exhaustive
@pytest.mark.parametrize("kind", ["scattered", "line", "stacked", "nearly stacked", "every scale"])
def test_random_networks_on_every_channel(kind):
    shapes = [points for points, _ in layouts(kind, 40, 7)]
    # A drag leaves nodes at round numbers, where ties are common.
    shapes[::2] = [np.round(points, -1).tolist() for points in shapes[::2]]
    check(list(zip(shapes, itertools.cycle(channels(12)))))


@pytest.mark.exhaustive
def test_every_cell_of_figure_3_at_a_steep_exponent():
    [sizes] = ask([["figure3a", STEEP]])
    assert np.array_equal(sizes, paper.figure3a_data(**STEEP)["bottleneck_size"])


@pytest.mark.exhaustive
@pytest.mark.parametrize("channel", channels(4), ids=lambda c: "{power:.0e} {eta:.2g}".format(**c))
def test_the_papers_figures(channel):
    slices = list(itertools.product([0, 1, 66, 99, 100], range(0, 101, 20)))
    sizes = [2, 3, 8, 13]
    lines = {"growing": paper.unit_line, "fixed": paper.fixed_line}
    maps, bottlenecks, *rest = ask(
        [["figure2", channel], ["figure3a", channel]]
        + [["figure3b", *place, channel] for place in slices]
        + [["line", name, 20, channel] for name in lines]
    )
    data = paper.figure2_data(step=10, **channel)
    for ours, theirs in [
        ("rate", "decode_forward"),
        ("printed", "printed"),
        ("corrected", "valid"),
    ]:
        assert None not in np.ravel(maps[ours])  # every cell is proven
        agree(np.array(maps[ours])[::5, ::5], data[theirs])
    exact = paper.figure3a_data(step=10, **channel)["bottleneck_size"]
    assert np.array_equal(np.array(bottlenecks)[::5, ::5], exact)
    for place, found in zip(slices, rest, strict=False):
        net = paper.four_nodes(*place, **channel)
        best = hdmrc.four_node_schedule(net)
        assert len(found["bottleneck"]) == len(best.bottleneck)
        schedule = dict(zip(STATES, found["mixture"], strict=True))
        agree([found["value"], hdmrc.reception_rates(net, schedule).min()], best.rate)
    warm = paper.figure4_data(max(sizes), **channel)
    for (name, line), rates in zip(lines.items(), rest[len(slices) :], strict=True):
        assert None not in rates  # every length is proven
        cold = [hdmrc.decode_forward(line(size, **channel)).rate for size in sizes]
        agree([rates[size - 2] for size in sizes], cold)
        agree(rates[: max(sizes) - 1], warm["half_unit" if name == "growing" else "half_fixed"])
