"""The model chapter's comparison with known phases, held to a method without its formula."""

import re

import numpy as np
import pytest
from bookbuild.cells import printed
from chapters import read
from scipy.optimize import linprog


def searched(place, coherent):
    """A linear program over state L, and over state T with any correlation of the two inputs."""
    to_relay, gains = 1000 / place**2, np.sqrt(1000) / np.array([100, 100 - place])
    turns = np.exp(2j * np.pi * np.arange(360) / 360)
    phases = turns[[50]] if coherent else turns  # of one link against the other
    columns = [np.log2([1 + to_relay, 1 + gains[0] ** 2])]
    for correlation in np.outer([0, 0.5, 1], turns[::10]).ravel():
        covariance = np.array([[1, correlation], [correlation.conjugate(), 1]])
        h = gains * np.column_stack([np.ones_like(phases), phases])
        power = np.einsum("pi,ik,pk->p", h, covariance, h.conj()).real
        columns.append([0, np.log2(1 + power).mean()])
    count = len(columns)
    rates = np.column_stack([-np.transpose(columns), [1, 1]])
    return -linprog([0] * count + [-1], rates, [0, 0], [[1] * count + [0]], [1]).fun


def table():
    """For each place of the relay: known phases, phase fading and its cut-set bound."""
    rows = re.findall(
        r"^ +(\d+)((?: +0\.\d{6}){3})$", "".join(map(printed, read("model").cells)), re.MULTILINE
    )
    return {int(place): [float(rate) for rate in rates.split()] for place, rates in rows}


@pytest.mark.parametrize(
    ("place", "expected"), [(20, [0.472430, 0.297574]), (50, [0.352851, 0.304385])]
)
def test_both_rates_agree_with_a_search_over_correlations(place, expected):
    """The expected values were computed apart from this project."""
    assert table()[place][:2] == pytest.approx(expected, abs=1e-6)
    assert [searched(place, True), searched(place, False)] == pytest.approx(expected, abs=1e-6)


def test_known_phases_gain_more_at_20_and_there_beat_the_bound_for_phase_fading():
    (known, faded, bound), (known_50, faded_50, _) = table()[20], table()[50]
    assert known > bound
    assert known - faded > known_50 - faded_50 > 0
