"""The figures that teach one idea each, on a bare page. The numbers are the Python library's."""

import re

import pytest
from pages import DESK, alone, centre, drag, enter, number, press, shown, touch
from playwright.sync_api import expect

import hdmrc
from hdmrc import Network
from hdmrc.display import Flips, LiveFigure, OneRelay, Pipeline

LISTENS = "per cent of the time that the relay listens, typed"


@pytest.fixture
def page(blank):
    return blank


def line(*places):
    return Network.from_positions(places, power=10, noise=0.01)


def dragged(page):
    """The network after a drag of its relay, as the relay names its place to a screen reader."""
    x, y = page.locator('[data-node="2"]').get_attribute("aria-label").split("at ")[1].split(",")
    assert float(x) > 50 and float(y) > 0
    return line((0, 0), (float(x), float(y)), (100, 0))


def rates_shown(page):
    return [float(text) for text in page.locator(".hl-level output").all_inner_texts()]


def test_only_the_relay_moves_and_it_can_be_put_back(page, tmp_path):
    alone(page, OneRelay(line(0, 50, 100), view="place"), tmp_path)
    drag(page, 3, "mouse")
    expect(page.locator(".hl-band")).to_have_count(0)  # it would give the answer away
    drag(page, 2, "mouse")
    assert number(page, "rate") == shown(hdmrc.decode_forward(dragged(page)).rate)
    assert number(page, "alone") == shown(hdmrc.gamma(0.1))
    expect(page.locator(".hl-band").first).to_be_visible()
    press(page, "Undo")
    assert number(page, "rate") == shown(0.304385)  # One relay's closed form


def test_the_slower_listener_is_named_until_the_bars_are_level(page, tmp_path):
    net = line(0, 50, 100)
    alone(page, OneRelay(net, view="turns"), tmp_path)
    for listen, words in [(20, "relay is"), (90, "destination is"), (62.5, "within 1%")]:
        enter(page, LISTENS, str(listen))
        schedule = {"L": listen / 100, "T": 1 - listen / 100}
        assert rates_shown(page) == pytest.approx(hdmrc.reception_rates(net, schedule), rel=1e-3)
        expect(page.locator(".hl-summary")).to_contain_text(words)


def test_one_relay_plays(page, tmp_path):
    alone(page, OneRelay(line(0, 50, 100), view="play"), tmp_path)
    for _ in range(4):
        press(page, "Step")
    expect(page.locator(".hl-summary")).to_contain_text("has decoded message 1.")


def test_both_the_relay_and_its_listening_time_are_dragged(page, tmp_path):
    alone(page, OneRelay(line(0, 50, 100)), tmp_path)
    chart = page.locator(".hl-chart")
    handle, dot = centre(chart.locator(".hl-handle")), centre(chart.locator("circle").last)
    assert handle[0] == pytest.approx(dot[0], abs=0.5)
    drag(page, 2, "keyboard")
    chart.scroll_into_view_if_needed()
    touch(page, centre(chart), [(30, 0), (70, 0)])
    expect(page.get_by_label(LISTENS)).not_to_have_value("30")
    net, listen = dragged(page), float(page.get_by_label(LISTENS).input_value()) / 100
    rates = hdmrc.reception_rates(net, {"L": listen, "T": 1 - listen})
    assert [number(page, "r2"), number(page, "r3")] == pytest.approx(rates, rel=1e-3)
    # With the best time typed in, both dots stand in the ring.
    enter(page, LISTENS, str(100 * hdmrc.decode_forward(net).schedule["L"]))
    ring, *dots = [centre(circle) for circle in chart.locator("circle").all()]
    assert dots == [pytest.approx(ring, abs=0.1)] * 2


def test_a_figure_that_a_slide_enlarges_follows_the_pointer(page, tmp_path):
    page.set_viewport_size(DESK)
    alone(page, OneRelay(line(0, 50, 100)), tmp_path)
    slide = "body{margin:0!important;width:600px;transform:scale(1.5);transform-origin:0 0}"
    page.add_style_tag(content=slide + "svg{--hl-height:170!important}")
    chart, relay = page.locator(".hl-chart"), page.locator('[data-node="2"] .hl-body')
    for drawing in (chart, page.locator(".hl-plane")):
        expect(drawing).to_have_attribute("viewBox", re.compile(r" 170$"))
    x, y = centre(relay)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 30, y - 30)
    page.mouse.up()
    assert centre(relay) == pytest.approx((x + 30, y - 30), abs=4)
    page.mouse.click(600, centre(chart)[1])
    assert centre(chart.locator(".hl-handle"))[0] == pytest.approx(600, abs=3)


def test_a_flip_says_who_pays_and_who_gains(page, tmp_path):
    net = line(0, 20, 45, 80, 100)
    alone(page, Flips(net, [0, 0.4, 0]), tmp_path)
    enter(page, "per cent of node 4's time flipped, typed", "50")
    before = hdmrc.reception_rates(net, {"LLL": 0.6, "LTL": 0.4})
    after = hdmrc.reception_rates(net, {"LLL": 0.3, "LTL": 0.2, "LLT": 0.3, "LTT": 0.2})
    assert rates_shown(page) == pytest.approx(after, rel=1e-3)
    paid, gained = abs(after - before)[2:]
    words = f"Node 4 pays {paid:#.3g}. Node 5 gains {gained:#.3g}. Nothing changes for nodes 2, 3."
    expect(page.locator(".hl-summary")).to_have_text(words)


@pytest.mark.parametrize(
    ("view", "answer"),
    [("turns", "0.3044"), ("play", "62.7%"), ("lines", "0.3044"), ("place", "best place")],
)
def test_a_question_keeps_its_answer_back_and_can_hide_it_again(view, answer, page, tmp_path):
    """One relay's closed form: it listens for 62.7% of the time, for a rate of 0.3044."""
    alone(page, OneRelay(line(0, 50, 100), view=view, ask=True), tmp_path)
    for shown_now in (False, True, False):
        assert page.locator("[data-reveal]").get_attribute("aria-pressed") == str(shown_now).lower()
        assert (answer in page.locator(".hdmrc-live").inner_text()) == shown_now
        assert shown_now or not page.locator(".hl-peak, .hl-line, .hl-goal *, .hl-band").count()
        press(page, "Show")


def test_the_ringed_place_is_the_best_on_a_grid(page, tmp_path):
    alone(page, OneRelay(line((0, 0), (85, 10), (100, 0)), view="place", ask=True), tmp_path)
    press(page, "Show")
    rates = {x: hdmrc.decode_forward(line(0, x, 100)).rate for x in range(101)}
    best = max(rates, key=rates.get)
    words = f"{best}% of the way along, with rate {rates[best]:.3f}"
    expect(page.locator(".hl-summary")).to_contain_text(words)


def test_a_flip_that_asks_is_made_by_show_and_its_sentence_follows_undo(page, tmp_path):
    alone(page, Flips(line(0, 20, 45, 80, 100), [0, 0.4, 0], ask=True), tmp_path)
    summary = page.locator(".hl-summary")
    for words in ("No relay is flipped", "Node 3 pays", "No relay is flipped", "Node 3 pays"):
        expect(summary).to_contain_text(words)
        press(page, "Show")
    for node, share in [(2, "10"), (2, "20"), (4, "10"), (4, "20")]:
        enter(page, f"per cent of node {node}'s time flipped, typed", share)
    for words in ("Node 4 pays", "Node 4 is not", "Node 2 pays"):
        press(page, "Undo")
        expect(summary).to_contain_text(words)


def test_each_window_holds_the_message_that_appendix_b_decodes(page, tmp_path):
    """At the end of block m, node k decodes message m - k + 2 from the last k - 1 blocks."""
    alone(page, Pipeline(nodes=4, blocks=7), tmp_path)
    walk = """() => {
        const press = text => [...document.querySelectorAll('button')]
            .find(button => button.innerText === text).click();
        const place = cell => [...cell.parentElement.children].indexOf(cell);
        const window = () => [...document.querySelectorAll('[role=cell].hl-wanted')]
            .map(cell => [place(cell), cell.textContent]);
        return ['2', '3', '4'].map(node => {
            press(node);
            press('Reset');
            return Array.from({length: 7}, () => (press('Step'), window()));
        });
    }"""
    for k, windows in enumerate(page.evaluate(walk), start=2):
        for m, window in enumerate(windows, start=1):
            blocks = [*range(m - k + 2, m + 1), m] if 1 <= m - k + 2 <= 5 else []
            assert window == [[block, f"w{m - k + 2}"] for block in blocks]


def test_the_papers_figures_stand_alone(page, tmp_path):
    alone(page, LiveFigure(2), tmp_path)
    assert number(page, "peak") == shown(hdmrc.decode_forward(line(0, 34, 56, 100)).rate)
    alone(page, LiveFigure(3), tmp_path)
    assert number(page, "rate") == shown(hdmrc.decode_forward(line(0, 66, 80, 100)).rate)
