"""What a chart takes and refuses, and its still. tests/site/test_charts.py has its behaviour."""

import itertools
import json
from datetime import date

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest

from hdmrc import HdmrcError
from hdmrc.display import Chart, scheme_colour


@pytest.mark.parametrize(
    ("x", "curves", "options", "message"),
    [
        ([1, 2, 3], {"a": [1, 2, 3], "b": [1, 2]}, {}, "'b' has 2 values, but x has 3"),
        ([1, 2], [[1, 2], [3, 4]], {}, "not a table"),
        ([1, 2], [[1, 2], [3]], {}, "rows of equal length"),
        (itertools.count(), [1], {}, "x must have 1 to 5,000 values, but it has more"),
        ([], [], {}, "has none"),
        ([1], {k: [k] for k in range(13)}, {}, "1 to 12 curves, not 13"),
        ([1], {}, {}, "not 0"),
        (["LT", "TL"], [1, 2], {}, "x must be real numbers"),
        ({1, 2}, [1, 2], {}, "not a set"),
        ([1], {"a": 3.0}, {}, "'a' must be a list of numbers, not a float"),
        (pd.date_range("2012-09-01", periods=2), [1, 2], {}, "x .* not dates or times"),
        (np.array(["2012-09-01"], "datetime64[ns]"), [1], {}, "not dates or times"),
        ([date(2012, 9, 1), None], [1, 2], {}, "not dates or times"),
        ([1], pd.Series(pd.to_timedelta([1], "s")), {}, "not dates or times"),
        ([1, 2], [None, "fast"], {}, "must be real numbers, not 'fast'"),
        ([1], [1j], {}, "complex"),
        ([1, 2], np.ma.array([1, 2], mask=[0, 1]), {}, "masked"),
        ([1], [1e300], {}, "at most 1e\\+200"),
        ([1], [1], {"xlabel": "long" * 30}, "up to 100 characters"),
        ([1], [1], {"colours": ["url(#a)"]}, "colours must be a list, with each"),
        ([1], [1], {"colours": "#0072B2"}, "colours must be a list, with each"),
    ],
)
def test_what_cannot_be_drawn_is_refused_with_the_cause(x, curves, options, message):
    with pytest.raises(HdmrcError, match=message):
        Chart(x, curves, **options)


def test_a_point_with_no_place_leaves_a_gap_and_a_note():
    given = np.array([1, 2, np.inf, 4, -5, np.nan, 7])
    plot = Chart([0, 1, 2, 3, 4, 5, 6], {2.5: given}, logx=True, logy=True).plot
    assert json.loads(json.dumps(plot, allow_nan=False)) == plot
    assert plot["curves"][0]["y"] == [None, 2, None, 4, None, None, 7]
    assert plot["curves"][0]["label"] == "2.5" and "4 of 7 points" in plot["note"]
    assert given[2] == np.inf  # the caller's array is left alone


def test_any_run_of_numbers_will_do_and_no_two_curves_look_alike():
    rates = {1: 0.5, 2: None}
    assert Chart(rates.keys(), rates.values()).plot["curves"][0]["y"] == [0.5, None]
    curves = Chart(range(2), {k: (k * x for x in range(2)) for k in range(12)}).plot["curves"]
    assert len({(curve["colour"], *curve["dashes"]) for curve in curves}) == 12


def test_each_column_of_a_data_frame_is_a_curve_and_a_missing_value_is_a_gap():
    table = pd.DataFrame({10: [1, 2, 3], 20: [4, pd.NA, 6], 40: [7, 8, 9]}, dtype="Float64")
    curves = Chart([1, 2, 3], table).plot["curves"]
    assert {curve["label"]: curve["y"] for curve in curves} == {
        "10": [1, 2, 3],
        "20": [4, None, 6],
        "40": [7, 8, 9],
    }
    assert [curve["y"] for curve in Chart(table.index, table[20]).plot["curves"]] == [[4, None, 6]]


@pytest.mark.parametrize("count", [2, 3, 4, 5])
def test_a_reader_may_add_or_remove_a_curve_and_leave_the_colours_alone(count):
    given = [scheme_colour(name) for name in ("full_duplex", "decode_forward", "multihop")]
    curves = Chart([1], {k: [k] for k in range(count)}, colours=given).plot["curves"]
    colours = [curve["colour"] for curve in curves]
    assert colours[:3] == given[:count] and len(set(colours)) == count


def test_the_still_has_the_same_points_and_takes_labels_as_text():
    labels, colours = ["_hidden", r"$\nonsense$"], [scheme_colour("cutset_bound"), "#123456"]
    curves = dict(zip(labels, [[3, np.nan, 5], [0.1, 0.2, 0.3]], strict=True))
    figure, text = Chart(
        [1, 10, 100], curves, xlabel=labels[1], logx=True, colours=colours
    )._still()
    figure.canvas.draw()
    plt.close(figure)
    [ax] = figure.axes
    np.testing.assert_array_equal([line.get_ydata() for line in ax.lines], list(curves.values()))
    assert [line.get_color() for line in ax.lines] == colours
    [key] = figure.legends
    assert [label.get_text() for label in key.get_texts()] == labels
    assert not key.get_window_extent().overlaps(ax.get_window_extent())
    assert (ax.get_xscale(), ax.get_yscale()) == ("log", "linear") and text.endswith("size 5.")
