"""What the prose says of the link budget beyond its cells' outputs, and the widget's recipe."""

import re

import numpy as np
import pytest
from chapters import read

import hdmrc
from hdmrc import display, paper


def cell(chapter, id):
    return next(each.source for each in read(chapter).cells if each.id == id)


@pytest.fixture(scope="module")
def radios():
    names = {"np": np, "hdmrc": hdmrc, "paper": paper, "from_db": hdmrc.from_db}
    exec(cell("your_radios", "budget"), names)
    return names["radios"]


def test_on_the_growing_line_the_slowest_node_was_node_2_and_is_now_the_destination(radios):
    def slowest(net):
        return int(np.triu(net.snr, k=1).sum(axis=0)[1:].argmin()) + 2

    for nodes in range(2, 21):
        assert slowest(paper.unit_line(nodes)) == 2
        assert slowest(paper.unit_line(nodes, **radios)) == nodes


def test_at_the_best_places_the_first_hop_is_about_as_weak_as_the_last(radios):
    first, _, last = 10 * np.log10(np.diag(paper.four_nodes(208, 304, **radios).snr, k=1))
    assert abs(first - last) < 0.5


def test_a_quieter_destination_spoils_the_order_of_the_longer_lines(radios):
    quiet = radios | {"destination_noise": hdmrc.from_db(-97)}
    for line in (paper.unit_line, paper.fixed_line):
        degraded = [line(nodes, **quiet).is_rsnr_degraded for nodes in range(2, 21)]
        assert degraded == sorted(degraded, reverse=True) and degraded[0] and not degraded[-1]


def test_the_recipe_for_jupyter_follows_a_drag_and_the_slider():
    text = "\n".join(each.source for each in read("own_network").cells)
    [recipe] = re.findall(r"```python\n(.*?)```", text, re.DOTALL)
    names = {"hdmrc": hdmrc, "show": display, "net": paper.four_nodes(66, 40)}
    exec(recipe, names)
    board, report = names["board"], names["report"]
    # The rates are from a linear program over every state, and Γ(0.1) for the direct link.
    assert report.value == "1 > 3 > 2 > 4: 0.5090"
    board.set_state({"settings": board.settings | {"nodes": [[0, 0], [34, 0], [56, 0], [100, 0]]}})
    assert report.value == "1 > 2 > 3 > 4: 0.5956"
    names["most"].value = 0
    assert report.value == "1 > 4: 0.1375"
