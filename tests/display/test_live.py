"""The widgets' Python side. tests/live has their mathematics, and tests/site their behaviour."""

import base64
import inspect
import json
import re
import subprocess
import sys

import ipywidgets
import matplotlib.pyplot as plt
import numpy as np
import pytest

from hdmrc import HdmrcError, Network, display, paper, read_network
from hdmrc.display import (
    Flips,
    LiveFigure,
    OneRelay,
    Pipeline,
    Playground,
    _bundle,
    _settings,
    _theorems,
    _widget,
)


def line(positions=(0, 50, 100), **options):
    return Network.from_positions(positions, **{"power": 10, "noise": 0.01} | options)


@pytest.mark.parametrize(
    "net",
    [
        line(kappa=0.5, eta=3, labels=["mill", "pond", "forge"]),
        line(power=[200, 0, 200], noise=[1e-13, 1e-13, 4e-13], kappa=1e-4),
        line(power=0),
        line([(0, 0, 2), (3, 4, 2), (9, 1, 2)]),
        line([0, 1, 2, 3], power=[5, 1, 5, 5]).select([4, 1, 3]),
    ],
)
def test_a_network_comes_back_as_it_went_in(net):
    back = Playground(net).network
    assert np.allclose(back.snr, net.snr, rtol=1e-12, atol=0)
    assert back.labels == net.labels


def test_only_nodes_that_differ_where_it_matters_get_values_of_their_own():
    settings = Playground(line(power=[5, 5, 0], noise=[1, 2, 3], kappa=0.5)).settings
    assert [settings[name] for name in ("power", "noise", "kappa")] == [5, [1, 2, 3], 0.5]


def test_spare_relays_and_the_sources_noise_do_not_reach_the_network():
    board = Playground(line([0, 100]))
    edit = {"spare": [[50, 0]], "power": [10, 1, 2], "noise": [0, 3, 4], "cell": "3;T"}
    board.set_state({"settings": board.settings | edit})
    assert board.network.snr[0, 1] == pytest.approx(10 / 100**2 / 3)
    assert board.settings["noise"] == [0, 3, 4]


def test_a_drag_reaches_python_and_a_new_relay_gets_a_name_of_its_own():
    board = Playground(line([0, 1, 2]).select([1, 3, 2]))
    nodes = [[0, 0, "1"], [1, 5], [2, 0, "3"], [1, 0, "2"]]
    board.set_state({"settings": board.settings | {"nodes": nodes}})
    assert board.network.labels == ("1", "new 2", "3", "2")
    assert board.network.positions[1].tolist() == [1, 5]
    board.network = line()
    assert len(board.settings["nodes"]) == 3


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Playground(paper.diamond(1)), "from positions"),
        (lambda: Playground(line(power=[1, 1e-31, 1])), "power is 1e-31"),
        (lambda: Playground(line([0, 1e3], power=1e20, kappa=1e10)), "power / noise"),
        (lambda: Playground(paper.unit_line(13)), "at most 12"),
        (lambda: Playground(line([(0, 0, 0), (1, 1, 1)])), "flat"),
        (lambda: Playground(line([0, 2e6])), "coordinates up to"),
        (lambda: Playground([0, 1]), "needs a Network"),
        (lambda: OneRelay(paper.four_nodes(34, 56)), "three nodes, not 4"),
        (lambda: OneRelay(line(), view="map"), "one of place"),
        (lambda: OneRelay(line(), listen=30), "listen"),
        (lambda: OneRelay(Network(np.ones((3, 3)))), "OneRelay needs a network from positions"),
        (lambda: Flips(paper.unit_line(7), [0] * 5), "1 to 4 relays, not 5"),
        (lambda: Flips(line(), [0, 0]), "1 shares"),
        (lambda: Flips(line(), [2]), "A share"),
        (lambda: Pipeline(9), "from 3 to 8"),
        (lambda: Pipeline(5, 4), "from 5 to 10"),
        (lambda: LiveFigure(5), "from 2 to 4"),
        (lambda: LiveFigure(4, y2=5), "not y2"),
        (lambda: LiveFigure(3, y2=264), "y2 is 264, but a live figure takes 0 to 100"),
        (lambda: LiveFigure(2, destination_noise=1e-30), "power / noise"),
        (lambda: LiveFigure(2, length=0), "length is 0"),
        (lambda: LiveFigure(4, eta=21), "eta is 21"),
        (lambda: LiveFigure(3, power=1e30), "power / noise"),
    ],
)
def test_what_the_browser_cannot_show_is_refused(make, message):
    with pytest.raises(HdmrcError, match=message):
        make()


@pytest.mark.parametrize("step", [0.0004, 0.05], ids=["100 m", "15 km"])
def test_the_curve_of_the_earth_is_not_a_hill(step, tmp_path):
    rows = "".join(f"n{k},{48 + k * step},{11 + k * step}\n" for k in range(3))
    (tmp_path / "field.csv").write_text(f"name,lat,lon\n{rows}")
    net = read_network(tmp_path / "field.csv", power=10, noise=1e-6)
    assert np.ptp(net.positions[:, 2]) > 0
    assert np.allclose(Playground(net).network.snr, net.snr, rtol=1e-5, atol=0)


def test_editing_one_playground_leaves_the_next_alone():
    board = Playground()
    board.settings["nodes"][1][0] = 99
    board.settings["nodes"].append([5, 5])
    board.presets[0]["settings"]["nodes"].clear()
    fresh = Playground()
    assert fresh.network.positions[:, 0].tolist() == [0, 34, 56, 100]
    assert fresh.presets[0]["settings"] == fresh.settings


def test_the_figures_of_a_page_share_their_parts_and_one_has_the_address():
    page = _widget._Page()
    figures = [OneRelay(line()), Playground(), Playground(compact=True), LiveFigure(4)]
    texts = [figure._page(page) for figure in figures]
    modules = re.findall(r"(?m)^const \$(\w+) =", "".join(texts))
    assert len(modules) == len(set(modules)) and "".join(texts).count("<style>") == 1
    assert ["}, el, true)" in text for text in texts] == [False, True, False, False]


def test_python_and_javascript_state_the_same_limits():
    source = _bundle.script("settings")
    for name, limits in _settings.LIMITS.items():
        text = re.search(rf"^{name}: (.*),$", source, re.MULTILINE)[1]
        text = text if "[" in text else re.search(rf"{text} = (\[.*?\])", source)[1]
        assert json.loads(text.replace("MAX_COORDINATE", "1e6")) == list(limits)
    python = vars(_settings) | vars(_theorems)
    for name in ("MAX_NODES", "MAX_COORDINATE", "TABLE_NODES", "STEPPER_NODES"):
        assert float(re.search(rf"const {name} = (\S+);", source)[1]) == python[name]


def test_a_label_cannot_end_the_script():
    page = Playground(line(labels=["</script>", "b", "c"]))._page()
    assert page.count("</script>") == 1


@pytest.mark.parametrize(("mode", "count"), [("live", 2), ("still", 1)])
def test_a_notebook_gets_a_picture_to_save(mode, count, monkeypatch):
    shown = []
    monkeypatch.setenv("HDMRC_SLIDERS", mode)
    monkeypatch.setattr(_widget, "display", lambda bundle, raw: shown.append(bundle))
    Playground(line())._ipython_display_()
    assert len(shown) == count and "image/png" in shown[-1]
    assert shown[-1]["text/plain"].endswith("rate 0.304385")  # One relay's closed form


def test_the_style_sheet_can_tell_that_picture_from_a_readers_own(monkeypatch):
    shown = []
    monkeypatch.setattr(_widget, "display", lambda bundle, raw: shown.append(bundle))
    Pipeline()._ipython_display_()
    assert base64.b64encode(b"hdmrc-still,").decode() in shown[-1]["image/png"]


@pytest.mark.filterwarnings("error", "ignore::DeprecationWarning")  # old dependencies give those
@pytest.mark.parametrize(
    "make",
    [
        lambda: LiveFigure(2, length=1e-3),  # every distance counts as 1, so the map is level
        lambda: LiveFigure(2, power=1e-30, noise=1e30, kappa=1e-30, eta=20, length=1e6),
        lambda: LiveFigure(3, relay_power=1e-30, noise=1e30, kappa=1e-30, eta=20, length=1e6),
        lambda: Playground(line(power=[10, 0, 0], noise=[1, 1e-13, 1])),
        lambda: OneRelay(line(power=[10, 0, 0])),
        lambda: OneRelay(line(power=[0, 10, 0])),
        lambda: OneRelay(line(power=0)),
        lambda: display.Algorithm(3, line(power=[0, 10, 0], noise=[1, 1, 1e-3])),
        lambda: display.Theorem(2, line(power=0)),
    ],
)
def test_silent_nodes_and_the_ends_of_the_ranges_can_be_printed(make):
    figure, text = make()._still()
    plt.close(figure)
    assert "nan" not in text


def test_help_shows_a_figures_own_arguments():
    assert list(inspect.signature(Playground).parameters) == ["net", "compact"]
    assert list(inspect.signature(display.Chart).parameters)[:2] == ["x", "curves"]


FIGURES = {
    "playground": Playground,
    "one relay": lambda net: OneRelay(net, listen=0.4),
    "flips": lambda net: Flips(net, [0.2]),
    "theorem": lambda net: display.Theorem(4, net),
    "algorithm": lambda net: display.Algorithm(2, net),
}


def drag(figure, **edit):
    """As the browser's message arrives."""
    figure.set_state({"settings": figure.settings | edit})


@pytest.mark.parametrize("kind", FIGURES)
def test_an_observer_hears_each_change_of_network_once_and_no_other(kind):
    figure, heard = FIGURES[kind](line()), []
    figure.observe(heard.append, names="network")
    drag(figure, cell="2;L", nodes=[[0, 0], [50, 0], [100, 0]])
    figure.network = line()
    drag(figure, nodes=[[0, 0], [20, 0], [100, 0]])
    figure.network = line([0, 30, 100], power=[1, 2, 3])
    moves = [(change.old.positions[1, 0], change.new.positions[1, 0]) for change in heard]
    assert moves == [(50, 20), (20, 30)] and heard[-1].new is figure.network
    assert "network" not in figure.get_state()  # the browser gets only the settings


@pytest.mark.parametrize("kind", FIGURES)
def test_linked_figures_follow_each_other_and_keep_their_own_views(kind):
    board, other = Playground(line([0, 10, 100])), FIGURES[kind](line())
    own = {name: other.settings.get(name) for name in ("listen", "flips")}
    ipywidgets.link((board, "network"), (other, "network"))
    assert other.settings["nodes"][1] == [10, 0]
    drag(board, power=[10, 2, 2], send=110)
    assert other.network.power.tolist() == [10, 2, 2] and board.settings["send"] == 110
    drag(other, eta=3)
    assert board.settings["eta"] == 3 and own == {name: other.settings.get(name) for name in own}


def test_erasure_links_are_observed_and_linked_too():
    bound, rate = (display.Theorem(number, {(1, 2): 0.5}) for number in (1, 3))
    ipywidgets.link((bound, "network"), (rate, "network"))
    drag(rate, erasures=[[1, 2, 0.25]])
    assert bound.network == {(1, 2): 0.25}


@pytest.mark.parametrize("kind", ["one relay", "flips", "theorem", "algorithm"])
def test_a_network_that_does_not_fit_changes_nothing(kind):
    figure = FIGURES[kind](line())
    with pytest.raises(HdmrcError, match="nodes"):
        figure.network = paper.unit_line(7)
    assert len(figure.network) == 3


def test_every_live_figure_can_be_imported_with_numpy_alone():
    kinds = [getattr(display, name) for name in display.__all__]
    live = [kind.__name__ for kind in kinds if isinstance(kind, type) and hasattr(kind, "_still")]
    script = f"""
import sys
sys.modules |= dict.fromkeys(["matplotlib", "anywidget", "traitlets", "IPython", "scipy"])
from hdmrc.display import {", ".join(live)}
print(Playground(compact=True).network, Pipeline().size)
from hdmrc.display import plot_network
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == f"{Playground().network} {Pipeline().size}\n"
    assert re.match("ModuleNotFoundError: .*matplotlib", done.stderr.splitlines()[-1])
