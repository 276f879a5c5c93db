"""What leaves a live figure: links, tables and the printed page."""

import csv
from urllib.parse import urlencode

import numpy as np
import pytest
from pages import DESK, addressed, alone, enter, number, press, reach, shown, visit
from playwright.sync_api import expect

import hdmrc
from hdmrc import Network, paper
from hdmrc._cli import main
from hdmrc.display import LiveFigure, Playground

pytestmark = pytest.mark.exhaustive

CHANNEL = {"power": 300, "noise": 0.02, "eta": 2.5}
KITE = Network.from_positions([(0, 0), (10, 10), (10, -10), (20, 0)], power=2e12, noise=1, eta=10)
# As earlier releases wrote them: the page, its query, an output, and that output's network.
RELEASED = [
    ("playground", "?nodes=0,0;10,10;10,-10;20,0&spare=5,5&power=2e12&noise=1&eta=10", "rate",
     KITE),
    ("theorem4", "?nodes=0,0;80,0;56,0;100,0&power=10&noise=0.01&eta=2&send=110", "rate",
     paper.four_nodes(80, 56)),
    ("figure2", "?power=10&noise=0.01&eta=2", "peak", paper.four_nodes(34, 56)),
    ("figure3", "?power=300&noise=0.02&eta=2.5&y2=30", "rate", paper.four_nodes(30, 80, **CHANNEL)),
    ("figure4", "?power=70&noise=1&eta=2", "half-growing", paper.unit_line(8, power=70)),
]  # fmt: skip


@pytest.mark.parametrize(("name", "query", "output", "net"), RELEASED, ids=[r[0] for r in RELEASED])
def test_a_released_link_opens_on_its_result(name, query, output, net, page):
    page.set_viewport_size(DESK)
    visit(page, name, query)
    assert number(page, output) == shown(hdmrc.decode_forward(net).rate)
    expect(page.locator(f'output[name="{output}"]').first).to_be_in_viewport()


def test_a_bad_link_opens_on_its_notice_and_one_with_no_settings_on_the_chapter(page):
    visit(page, "figure2", "?map=moon")
    expect(page.locator(".hl-notice").first).to_contain_text("map must be one of")
    expect(page.locator(".hl-notice").first).to_be_in_viewport()
    visit(page, "figure2", "?utm_source=x")
    assert page.evaluate("scrollY") == 0


@pytest.mark.parametrize("figure", [2, 3, 4])
def test_a_copied_link_keeps_the_chosen_point_and_map(figure, blank, tmp_path):
    page, query = blank, "?eta=3"
    alone(page, LiveFigure(figure), tmp_path, query)
    expect(page.locator("[aria-busy=true]")).to_have_count(0)
    readout, chart = page.locator(".hl-readout"), page.locator(".hl-chart").first
    link, first = reach(page.locator(".hdmrc-live a")), readout.inner_text()
    chart.click(position={"x": 130, "y": 60})
    chosen, address = readout.inner_text(), link.get_attribute("href")
    assert chosen != first
    # The way to the link leads across other points.
    chart.hover(position={"x": 250, "y": 150})
    link.hover()
    assert (readout.inner_text(), link.get_attribute("href")) == (chosen, address)
    if figure == 2:
        press(page, "Gap to corrected")
    press(page, "Copy link")
    page.goto(page.locator(".hl-shared textarea").input_value())
    expect(readout).to_have_text(chosen, use_inner_text=True)
    pressed = page.get_by_role("button", pressed=True).all_inner_texts()
    assert pressed == (["Gap to corrected"] if figure == 2 else [])


def test_an_edit_takes_the_section_out_of_the_address(blank, tmp_path):
    alone(blank, Playground(), tmp_path, "#challenges")
    assert blank.url.endswith("#challenges")
    enter(blank, "power, typed", "20")
    assert blank.url.endswith("&power=20&noise=0.01&eta=2")
    addressed(blank)


def test_back_and_forward_move_the_figure_with_the_address(blank, tmp_path):
    page = blank
    alone(page, Playground(), tmp_path, "?nodes=0,0;34,0;56,0;100,0&power=10&noise=0.01&eta=2#top")
    page.evaluate("location.hash = 'challenges'")  # as a link in the Contents does
    press(page, "Add a relay")
    page.get_by_text("Set the time fractions yourself").click()
    expect(page.locator('output[name="yours"]')).to_be_visible()
    for move, nodes in [(page.go_back, 4), (page.go_forward, 5), (page.go_back, 4)]:
        move()
        expect(page.locator("[data-node]")).to_have_count(nodes)
        expect(page.locator('output[name="yours"]')).to_be_visible(visible=nodes == 5)
        assert len(addressed(page)) == nodes and page.url.endswith("#top") == (nodes == 4)
    press(page, "Undo")
    page.reload()
    assert len(addressed(page)) == 5


def read(path):
    with path.open(encoding="utf-8", newline="") as file:
        titles, *rows = csv.reader(file)
    return titles, np.array(rows, dtype=float)


@pytest.mark.exhaustive
def test_the_downloads_are_the_files_of_hdmrc_reproduce(blank, tmp_path):
    channel = {"power": 20, "eta": 3, "relay_power": 5, "length": 40}
    options = [f"--{name.replace('_', '-')}={value}" for name, value in channel.items()]
    assert main(["reproduce", "--out", str(tmp_path), *options]) == 0
    names = []
    for figure in (2, 3, 4):
        alone(blank, LiveFigure(figure), tmp_path, f"?{urlencode(channel)}")
        for button in map(reach, blank.locator("[data-export=csv]").all()):
            with blank.expect_download() as download:
                button.click()  # Figure 4 may still be at work
            names.append(download.value.suggested_filename)
            titles, rows = read(download.value.path())
            expected_titles, expected = read(tmp_path / f"{names[-1].split('_')[0]}.csv")
            assert titles == expected_titles
            np.testing.assert_allclose(rows, expected, rtol=1e-6, atol=0)
    stems = {"figure2a": 0.01, "figure3a": 0.01, "figure3b_node2at26.4": 0.01, "figure4": 1}
    rest = "eta3_relay_power5_length40.csv"
    assert names == [f"{stem}_power20_noise{noise}_{rest}" for stem, noise in stems.items()]


def test_a_download_follows_the_controls(blank, tmp_path):
    alone(blank, LiveFigure(3), tmp_path, "?power=300&noise=0.02&eta=2.5")
    enter(blank, "node 2 at, typed", "30.5")
    with blank.expect_download() as download:
        press(blank, "Slice as CSV")
    expected = np.transpose(list(paper.figure3b_data(30.5, step=5, **CHANNEL).values()))
    np.testing.assert_allclose(read(download.value.path())[1][::20], expected, rtol=1e-6)


def test_a_dark_figure_prints_black_on_white_with_its_bars(blank, tmp_path):
    alone(blank, Playground(), tmp_path)
    blank.add_style_tag(content="html{--pst-color-background:#111;--pst-color-text-base:#ddd}")
    blank.emulate_media(media="print")
    expect(blank.locator(".hl-summary")).to_have_css("color", "rgb(0, 0, 0)")
    expect(blank.locator(".hl-body").first).to_have_css("fill", "rgb(255, 255, 255)")
    expect(blank.locator(".hl-bar span").first).to_have_css("print-color-adjust", "exact")
