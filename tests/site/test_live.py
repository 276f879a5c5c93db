"""The live figures on the built site. Each number is compared with the Python library's."""

import json
import re
import shlex

import numpy as np
import pytest
from pages import (
    DESK,
    addressed,
    alone,
    drag,
    enter,
    labelled,
    number,
    press,
    reach,
    refusal,
    shown,
    visit,
)
from playwright.sync_api import expect

import hdmrc
from hdmrc import Network, paper
from hdmrc._cli import main
from hdmrc.display import LiveFigure, Playground
from hdmrc.display._presets import PRESETS

CHANNEL = {"power": 300, "noise": 0.02, "eta": 2.5}
QUERY = "?power=300&noise=0.02&eta=2.5"


@pytest.mark.parametrize(
    ("how", "where"), [("mouse", "disk"), ("touch", "server"), ("keyboard", "disk")]
)
def test_a_drag_changes_the_numbers_and_the_address(how, where, page, server):
    visit(page, "playground", site=server if where == "server" else None)
    assert addressed(page).positions[1].tolist() == [34, 0]
    drag(page, 2, how)
    page.wait_for_function("!location.search.includes(';34,0;')")
    net = addressed(page)
    assert all(net.positions[1] > (34, 0)) and net.positions[2].tolist() == [56, 0]
    assert number(page, "bound") == shown(hdmrc.cutset_bound(net).rate)
    assert number(page, "full") == shown(hdmrc.full_duplex_rate(net))
    assert number(page, "direct") == shown(np.log2(1.1))
    expect(page.locator(".hl-spoken")).to_contain_text(f"Best schedule {number(page, 'rate')}")
    page.reload()
    assert np.array_equal(addressed(page).positions, net.positions)


def test_a_released_address_opens_whole(page, tmp_path):
    """Links are stored by those who share them. This one has every part of the format."""
    query = "?nodes=-1.5,2e1;34,0;100,0&spare=5,5;6,-6&power=1e%2B3&noise=.5&eta=2.5&utm_source=x"
    query += "&schedule=T,37.5;L,62.5&send=80"
    alone(page, Playground(), tmp_path, query)
    net = Network.from_positions([(-1.5, 20), (34, 0), (100, 0)], power=1e3, noise=0.5, eta=2.5)
    assert np.array_equal(addressed(page).snr, net.snr)
    assert page.locator(".hl-spare").count() == 2
    assert number(page, "yours") == shown(
        hdmrc.reception_rates(net, {"L": 0.625, "T": 0.375}).min()
    )
    expect(page.get_by_label("per cent of the best, typed")).to_have_value("80")


def test_a_bad_address_gets_a_message_and_the_default(page, tmp_path):
    markup = "<img src=x onerror=alert(1)>"
    for query in [
        "nodes=0,0",
        "nodes=0,0;1",
        "nodes=0,0;1,,2",
        "nodes=0,0;0x10,0",
        "nodes=0,0;1e7,0",
        "nodes=" + ";".join(["1,1"] * 13),
        "nodes=0,0;1,1&spare=" + ";".join(["1,1"] * 11),
        "nodes=" + "1" * 50_000,
        f"nodes={markup},0;1,1",
        f"power={markup}",
        "power=",
        "power=1e30&noise=1e-30",
        "noise=0",
        "eta=NaN",
        "schedule=LT,60;TL,30",
        "schedule=LT,50;LT,50",
        "schedule=L,50;T,50",
        "schedule=LX,100",
        "schedule=LT,150;TL,-50",
        "schedule=",
        "send=0",
        "eta=2&eta=3",
        "power=1,2",
        "noise=1,1,0,1",
        "kappa=1e30",
        "state=X",
        "power=%E0%A4%A",
    ]:
        alone(page, Playground(), tmp_path, f"?{query}")
        expect(page.locator(".hl-notice")).not_to_be_empty()
        message = page.locator(".hl-notice").inner_text()
        assert message.startswith("This address cannot be used") and len(message) < 120, query
        assert number(page, "rate") == shown(0.595565646)
        assert page.locator(".hdmrc-live img").count() == 0


def test_relays_are_added_reordered_left_out_and_removed(page, tmp_path):
    alone(page, Playground(), tmp_path)

    def places():
        return addressed(page).positions[:, 0].tolist()

    for button, expected in [
        ("Add a relay", [0, 34, 56, 78, 100]),
        ("Earlier", [0, 34, 78, 56, 100]),
        ("Leave out", [0, 34, 56, 100]),
        ("Use", [0, 34, 78, 56, 100]),
        ("Remove", [0, 34, 56, 100]),
    ]:
        press(page, button)
        assert places() == expected
    for _ in range(8):
        press(page, "Add a relay")
    assert len(places()) == 12
    expect(page.get_by_role("button", name="Add a relay")).to_be_disabled()
    expect(page.locator('output[name="bound"]')).to_have_text("too many nodes")


def test_the_channel_is_typed_or_slid_and_a_bad_value_changes_nothing(page, tmp_path):
    alone(page, Playground(), tmp_path)
    enter(page, "power, typed", "250")
    labelled(page, "exponent η").press("ArrowRight")
    enter(page, "noise, typed", "0.5 W")
    expect(refusal(page)).to_contain_text("noise must be a number")
    assert np.allclose(addressed(page).snr, paper.four_nodes(34, 56, power=250, eta=2.1).snr)


def test_the_presets_and_the_best_route(page, tmp_path):
    alone(page, Playground(), tmp_path)
    for preset in PRESETS.values():
        press(page, preset.title)
        assert np.array_equal(addressed(page).positions, preset.nodes)
    best = hdmrc.best_route(addressed(page))
    press(page, "Best route")
    expect(page.locator(".hl-notice")).to_contain_text("best of all routes uses 3 of 4")
    assert np.array_equal(addressed(page).positions, best.network.positions)


def test_a_chapter_links_to_a_preset(page):
    visit(page, "theorem4")
    page.get_by_role("link", name="worse than none").click()
    page.wait_for_url("**/playground.html?*")
    assert addressed(page).positions[:, 0].tolist() == [0, 95, 40, 100]


def test_a_state_shows_its_links_and_a_schedule_is_set_by_hand(page, tmp_path):
    alone(page, Playground(), tmp_path)
    page.get_by_role("button", name="TL").click()
    expect(page.locator(".hdmrc-live")).to_contain_text("Node 3 hears nodes 1, 2.")
    assert page.locator(".hl-links path").count() == 4
    page.locator(".hl-strip").first.click()  # LT holds the middle of the timeline
    expect(page.get_by_role("button", name="LT")).to_have_attribute("aria-pressed", "true")
    page.get_by_text("Set the time fractions yourself").first.click()
    enter(page, "per cent of time in LT, typed", "70")
    schedule = {"LL": 0.1, "LT": 0.7, "TL": 0.1, "TT": 0.1}
    yours = hdmrc.reception_rates(addressed(page), schedule).min()
    assert number(page, "yours") == shown(yours)
    expect(page.locator(".hl-yours")).to_contain_text(f"{yours / 0.595565646:.1%} of the optimum")


@pytest.mark.parametrize(
    "channel", [QUERY, "?power=200,50,0,1&noise=1,1e-13,2e-13,1e-12&kappa=1e-9&eta=3"]
)
def test_the_csv_and_the_python_reproduce_the_number(channel, page, tmp_path, monkeypatch, capsys):
    alone(
        page,
        Playground(),
        tmp_path,
        f"{channel}&nodes=0,0;66,-7.5;40,3;100,0&schedule=LL,66.6;TL,33.3",
    )
    press(page, "Copy Python")
    exec(page.locator(".hl-shared textarea").input_value(), {})
    printed = dict(line.split() for line in capsys.readouterr().out.splitlines())
    assert list(printed) == ["rate", "bound", "full", "yours"]
    assert [number(page, name) for name in printed] == [shown(float(v)) for v in printed.values()]
    with page.expect_download() as download:
        press(page, "Network as CSV")
    download.value.save_as(tmp_path / download.value.suggested_filename)
    monkeypatch.chdir(tmp_path)
    main([*shlex.split(page.locator(".hl-shared textarea").input_value())[1:], "--json", "a.json"])
    assert number(page, "rate") == shown(json.loads((tmp_path / "a.json").read_text())["rate"])


def test_an_answer_whose_proof_fails_is_not_called_optimal(page, tmp_path):
    """The float solver is stopped before its first pivot. The exact one does not depend on it."""
    for figure, name in [(Playground()._page(), "bound"), (LiveFigure(2)._page(), "peak")]:
        assert "pivots < 50 * m" in figure
        crippled = figure.replace("pivots < 50 * m", "pivots < 1")
        (tmp_path / "page.html").write_text(f"<meta charset=utf-8><div>{crippled}</div>", "utf-8")
        page.goto((tmp_path / "page.html").as_uri())
        expect(page.locator(f'output[name="{name}"]')).to_have_text("not proven")
        if name == "bound":
            assert number(page, "rate") == shown(0.595565646)


def test_the_front_page_hands_its_network_to_the_playground(page):
    visit(page, "index")
    board = page.get_by_role("group", name="Playground", exact=True)
    assert number(board, "rate") == shown(hdmrc.decode_forward(paper.unit_line(6)).rate)
    drag(page.locator(".hdmrc-live").first, 2, "mouse")
    assert "?" not in page.url  # only the last figure has the address
    drag(board, 3, "touch")
    page.wait_for_function("location.search")
    net = addressed(page)
    reach(board.get_by_text("Open this network in the playground")).click()
    page.wait_for_url("**/playground.html?*")
    assert np.array_equal(addressed(page).snr, net.snr)


def test_an_old_link_to_the_front_page_leads_to_its_network(page):
    """What is left out takes the defaults that the page has always had."""
    visit(page, "index", "?nodes=1,0;2,0.5;3,0;6,0&power=20")
    net = Network.from_positions([(1, 0), (2, 0.5), (3, 0), (6, 0)], power=20, noise=1)
    board = page.get_by_role("group", name="Playground", exact=True)
    assert number(board, "rate") == shown(hdmrc.decode_forward(net).rate)
    expect(page.locator(".hl-plane").last).to_be_in_viewport(ratio=0.9)


def test_figure_2(page):
    page.set_viewport_size(DESK)
    visit(page, "figure2", QUERY)
    data = paper.figure2_data(**CHANNEL)
    assert number(page, "peak") == shown(data["decode_forward"].max())
    page.locator(".hl-map .hl-chart").hover(position={"x": 260, "y": 200})
    y2, y3 = map(int, re.findall(r"\d+", page.locator(".hl-readout b").inner_text()))
    assert y2 > 50 > y3
    peak = page.locator('output[name="peak"]')
    expect(peak).to_have_css("display", "inline")  # or WebKit lifts it off the line
    for name, key in (("printed", "printed"), ("corrected", "valid")):
        assert number(page, name) == shown(data[key][y2 // 2, y3 // 2])
    page.locator(".hl-map .hl-chart").click(position={"x": 260, "y": 200})
    page.get_by_role("link", name="Open it in the playground").click()
    page.wait_for_url("**/playground.html?*")
    assert np.array_equal(addressed(page).snr, paper.four_nodes(y2, y3, **CHANNEL).snr)


def test_figure_3(page):
    visit(page, "figure3", f"{QUERY}&y2=30")
    page.locator(".hl-chart").first.press("ArrowRight")
    page.locator(".hl-pair .hl-chart").nth(1).press("ArrowLeft")
    assert page.url.endswith("y2=32&y3=79")
    best = hdmrc.four_node_schedule(paper.four_nodes(32, 79, **CHANNEL))
    assert number(page, "rate") == shown(best.rate)
    expect(page.locator('output[name="TL"]')).to_have_text(f"{100 * best.schedule['TL']:#.4g}%")


def test_figure_4_shows_the_last_channel_asked_for(page):
    visit(page, "figure4")
    assert number(page, "last") == shown(1.905409228)
    for power in ("3", "70"):
        enter(page, "power, typed", power)
    assert number(page, "last") == shown(hdmrc.decode_forward(paper.unit_line(20, power=70)).rate)
    assert page.locator(".hl-curve rect").count() == 4 * 19
