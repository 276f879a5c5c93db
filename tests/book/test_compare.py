"""The page on comparing schemes, and the results that open the two chapters before it."""

import re
from types import SimpleNamespace

import numpy as np
import pytest
from bookbuild.cells import printed
from bookbuild.exercises import printed_answer
from chapters import read

import hdmrc
from hdmrc import paper, schemes

CELLS = {cell.id: cell for cell in read("compare").cells}


@pytest.fixture(scope="module")
def page():
    names = {}
    for cell in ("imports", "scheme"):
        exec(CELLS[cell].source, names)
    return SimpleNamespace(**names)


@pytest.mark.parametrize("nodes", [3, 4, 5, 6])
def test_the_scheme_is_multihop_along_one_path(page, nodes):
    """Multihop may skip relays. Without the links that would let it, the two are the same."""
    snr = 10 ** np.random.default_rng(nodes).uniform(-1, 2, (nodes, nodes))
    anyhow, chain = hdmrc.Network(snr), hdmrc.Network(np.tril(snr, k=1))
    assert page.my_rate(chain) == pytest.approx(schemes.multihop(chain).rate)
    assert page.my_rate(anyhow) <= schemes.multihop(anyhow).rate * (1 + 1e-9)


def test_it_loses_in_both_pictures_and_falls_further_behind_as_the_line_grows(page):
    def share(net):
        return page.my_rate(net) / hdmrc.decode_forward(net).rate

    assert max(share(paper.four_nodes(34, y3)) for y3 in range(0, 101, 4)) < 1
    assert np.all(np.diff([share(paper.unit_line(nodes)) for nodes in range(2, 10)]) < 0)
    assert np.all(np.diff([share(paper.unit_line(8, eta=eta)) for eta in range(2, 9)]) > 0)


@pytest.mark.parametrize(("cell", "sign"), [("layouts", 1), ("fair", -1)])
def test_the_unfair_study_is_clearly_won_and_the_fair_one_clearly_lost(cell, sign):
    lead, margin = re.search(r"my lead +(\S+) ± (\S+)", printed(CELLS[cell])).groups()
    assert sign * float(lead) > float(margin)


def test_the_first_solution():
    best = hdmrc.maximin({"L": [4, 1], "T": [0, 3]})
    assert printed_answer(CELLS["solution-1-code"]) == 2
    assert [best.rate, best.schedule["L"], *best.weights] == pytest.approx([2, 1 / 2, 1 / 3, 2 / 3])


def test_how_close_opens_with_what_its_survey_prints():
    cells = read("how_close").cells
    table = "".join(map(printed, cells))
    (mean, worst), (new_mean, new_worst) = (
        map(int, re.search(rf"\n{row} +(\d+)% +(\d+)%", table).groups())
        for row in ("the paper", "own phases")
    )
    assert f"from {mean}% to {new_mean}%" in cells[2].source
    assert f"from {worst}% to {new_worst}%" in cells[2].source
    assert 0.35 < (new_mean - mean) / (100 - mean) < 0.4  # "nearly two fifths"
