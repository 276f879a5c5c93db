"""The paper's figures, on their own axes and on a user's."""

import io
from functools import cache

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from matplotlib.text import Text

from hdmrc import HdmrcError, display, paper

COARSE = {
    "figure2a": lambda **channel: paper.figure2_data(10, **channel),
    "figure2b": lambda **channel: paper.figure2_data(10, **channel),
    "figure3a": lambda **channel: paper.figure3a_data(50, **channel),
    "figure3b": lambda **channel: paper.figure3b_data(step=50, **channel),
    "figure4": lambda **channel: paper.figure4_data(4, **channel),
}


@cache
def data_of(name, **channel):
    return COARSE[name](**channel)


@pytest.fixture(autouse=True)
def close_figures():
    plt.close("all")  # those that other files' tests left
    yield
    plt.close("all")


@pytest.mark.parametrize("name", ["figure1", *COARSE])
def test_given_axes_keep_their_size_and_fonts(name):
    with plt.rc_context({"font.family": "serif", "font.size": 7}):
        figure = Figure(figsize=(3.5, 2.5))
        part = figure.subfigures(1, 1)
        ax = part.add_subplot(projection="3d" if "2" in name else None)
        data = [data_of(name)] if name in COARSE else []
        assert getattr(display, name)(*data, ax=ax) is figure
    texts = [text for text in figure.findobj(Text) if text.get_text() and text is not ax.title]
    assert {(*text.get_family(), text.get_size()) for text in texts} == {("serif", 7)}
    assert figure.get_size_inches().tolist() == [3.5, 2.5]
    assert figure.axes == [ax] and not figure.legends and not plt.get_fignums()


def test_at_the_paper_s_settings_the_axes_are_the_paper_s():
    assert display.figure2a(paper.figure2_data()).axes[0].get_zlim() == pytest.approx((0, 0.8))
    assert display.figure4(data_of("figure4")).axes[0].get_ylim() == pytest.approx((0, 4.5))


@pytest.mark.parametrize("channel", [{"eta": 3}, {"eta": 8}, {"power": 1e-9}, {"power": 1e12}])
def test_elsewhere_the_rates_fill_their_axis(channel):
    surfaces, lines = data_of("figure2a", **channel), data_of("figure4", **channel)
    for (low, top), rates in [
        (
            display.figure2a(surfaces).axes[0].get_zlim(),
            [surfaces["decode_forward"], surfaces["printed"], surfaces["valid"]],
        ),
        (display.figure4(lines).axes[0].get_ylim(), [lines["half_fixed"], lines["full_unit"]]),
    ]:
        assert low <= np.min(rates) and np.max(rates) <= top
        assert np.ptp(rates) > (top - low) / 2


@pytest.mark.parametrize(
    ("options", "words", "height"),  # from a linear program over every state and matching
    [({"as_printed": True}, "as printed", 5.312606), ({}, "corrected", 6.594611)],
)
def test_figure_2b_says_which_version_it_draws(options, words, height, monkeypatch):
    ax, drawn = Figure().add_subplot(projection="3d"), []
    monkeypatch.setattr(ax, "plot_surface", lambda y2, y3, rates, **_: drawn.append(rates[1, 9]))
    display.figure2b(data_of("figure2b", power=1000), ax=ax, **options)
    assert words in ax.get_title() and drawn == pytest.approx([height])


@pytest.mark.parametrize("name", ["figure2a", "figure2b", "figure3a", "figure3b"])
def test_the_axes_span_the_line(name):
    ax = getattr(display, name)(data_of(name, length=400)).axes[0]
    assert ax.get_xlim() == (0, 400) and ax.get_ylim() == (0, 1 if name == "figure3b" else 400)


@pytest.mark.parametrize(
    ("channel", "labels"),
    [
        ({}, ["$v_i = i$", "$v_i = 20i/(D-1)$"]),
        ({"spacing": 2.5, "length": 400}, ["$v_i = 2.5i$", "$v_i = 400i/(D-1)$"]),
    ],
)
def test_figure_4_s_key_says_where_the_nodes_stand(channel, labels):
    key = display.figure4(pd.DataFrame(data_of("figure4", **channel))).axes[0].get_legend()
    assert [text.get_text() for text in key.get_texts()[2:]] == labels


def test_figure_4_makes_room_for_a_reader_s_curves_in_its_axes_and_its_key():
    ax = Figure().subplots()
    ax.plot([2, 3], [1, 7], label="before")
    display.figure4(data_of("figure4"), ax=ax)
    assert ax.get_legend().get_texts()[-1].get_text() == "before" and ax.get_ylim()[1] >= 7
    ax.plot([2, 30], [1, 9], label="after")
    assert ax.get_xlim()[1] >= 30 and ax.get_ylim()[1] >= 9
    assert {"before", "after"} < {text.get_text() for text in ax.legend().get_texts()}


@pytest.mark.parametrize("powers", [(1000, 10), (10, 1000)])
def test_panels_that_share_an_axis_hide_no_curve(powers):
    panels = Figure().subplots(1, 2, sharey=True)
    for ax, power in zip(panels, powers, strict=True):
        display.figure4(data_of("figure4", power=power), ax=ax)
    low, top = panels[0].get_ylim()
    assert all(low <= y <= top for ax in panels for line in ax.lines for y in line.get_ydata())


@pytest.mark.parametrize("name", COARSE)
def test_a_table_with_a_row_for_each_point_gives_the_same_picture(name):
    data = data_of(name)
    table = pd.DataFrame({column: values.ravel() for column, values in data.items()})
    table = table[::-1] if "y2" in data else table  # a grid's rows may come in any order
    pictures = [io.BytesIO(), io.BytesIO()]
    for picture, each in zip(pictures, (data, table), strict=True):
        getattr(display, name)(each).savefig(picture, format="raw", dpi=30)
    assert pictures[0].getvalue() == pictures[1].getvalue()
    with pytest.raises(HdmrcError, match="a whole grid" if "y2" in data else "not empty"):
        getattr(display, name)(table[1:] if "y2" in data else table[:0])


def test_rates_that_are_all_zero_get_an_axis():
    assert display.figure4(data_of("figure4", power=0)).axes[0].get_ylim() == (0, 1)


@pytest.mark.parametrize("name", COARSE)
def test_kappa_scales_the_power_and_an_unknown_setting_is_named(name):
    for column, values in data_of(name, kappa=4).items():
        assert values == pytest.approx(data_of(name, power=40)[column])
    with pytest.raises(HdmrcError, match="no setting 'gain'. They are power, relay_power, noise"):
        data_of(name, gain=4)
    with pytest.raises(HdmrcError, match="kappa is -1, but it must be positive"):
        data_of(name, kappa=-1)


def test_the_wrong_axes_or_data_are_refused():
    with pytest.raises(HdmrcError, match="projection='3d'"):
        display.figure2a(data_of("figure2a"), ax=Figure().subplots())
    with pytest.raises(HdmrcError, match="needs one Axes"):
        display.figure1(ax=Figure().subplots(2))
    with pytest.raises(HdmrcError, match=r"bottleneck_size, as from paper.figure3a_data\(\)"):
        display.figure3a(data_of("figure2a"))
    assert not plt.get_fignums()


def test_the_book_s_style_saves_no_type_3_fonts():
    file = io.BytesIO()
    with plt.rc_context():
        display.use_style()
        display.figure1().savefig(file, format="pdf")
    assert b"/FontFile2" in file.getvalue() and b"/Type3" not in file.getvalue()
