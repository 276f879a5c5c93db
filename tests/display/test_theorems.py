"""What the theorems' and algorithms' figures take from Python, give back, and refuse."""

import matplotlib.pyplot as plt
import numpy as np
import pytest

from hdmrc import HdmrcError, Network, paper
from hdmrc.display import Algorithm, Theorem

FOUR = paper.four_nodes(34, 56)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Theorem(5, FOUR), "theorem's number"),
        (lambda: Theorem(1, FOUR), "each link's erasure probability"),
        (lambda: Theorem(2, {(1, 2): 0.1}), "needs a Network"),
        (lambda: Theorem(3, {(1, 2): 1.5}), "erasure probability from 1 to 2"),
        (lambda: Theorem(3, {(1, 6): 0.5}), "5"),
        (lambda: Theorem(1, {(1, 2): 0.5, (2, 1): 0.5}), "no link from 2 to 1"),
        (lambda: Theorem(4, paper.unit_line(6)), "net.select"),
        (lambda: Theorem(2, paper.diamond(1)), "from positions"),
        (lambda: Algorithm(0, FOUR), "algorithm's number"),
        (lambda: Algorithm(1, paper.unit_line(7)), "net.select"),
        (lambda: Algorithm(1, FOUR, appendix=True), "Algorithm 2"),
    ],
)
def test_refusals(make, cause):
    with pytest.raises(HdmrcError, match=cause):
        make()


def test_the_network_goes_in_and_comes_back():
    for figure in (Theorem(2, FOUR), Theorem(4, FOUR), Algorithm(3, FOUR)):
        figure.network = paper.unit_line(5)
        np.testing.assert_allclose(figure.network.snr, paper.unit_line(5).snr)
    figure = Theorem(3, {(1, 2): 0.5})
    figure.network = {(np.int64(2), 3): np.float32(0.25), (1, 2): 0}
    assert figure.settings == {"erasures": [[1, 2, 0], [2, 3, 0.25]]}


@pytest.mark.filterwarnings("error::UserWarning")  # as a layout that collapses gives
@pytest.mark.parametrize(
    ("make", "rate"),
    [
        (lambda: Theorem(1, {(1, 2): 0.25}), "0.75"),
        (lambda: Theorem(3, {(1, 2): 0.5, (4, 5): 0.5}), "rate 0"),
        (lambda: Theorem(2, FOUR), "0.66596, and 0.661847 as printed"),
        (lambda: Theorem(4, FOUR), "0.595566"),
        (lambda: Algorithm(1, paper.unit_line(6)), "bottleneck 2, 3, 4, 5, 6"),
        (lambda: Algorithm(2, Network.from_positions([0, 1], power=3, noise=1)), "2, bottleneck 2"),
        (lambda: Algorithm(3, paper.four_nodes(66, 40)), "gives rate 0.298152, bottleneck 2"),
    ],
)
def test_the_still_lays_out_at_every_size(make, rate):
    """The rates are closed forms, or those of the paper's Figures 2 and 3."""
    figure, text = make()._still()
    figure.draw_without_rendering()
    plt.close(figure)
    assert text.endswith(rate)
