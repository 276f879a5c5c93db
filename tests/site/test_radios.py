"""The whole channel in a live figure: each node's own radio, decibels, and the paper's remarks."""

import numpy as np
import pytest
from pages import DESK, addressed, alone, enter, labelled, number, press, refusal, shown
from playwright.sync_api import expect

import hdmrc
from hdmrc import paper
from hdmrc.display import LiveFigure, Playground

pytestmark = pytest.mark.exhaustive

BUDGET = {
    "power": "23 dBm",
    "relays' power": "17dBm",
    "noise": "−96 dbm",
    "destination's noise": "-90 dBm",
    "gain κ": "-40 dB",
    "exponent η": "3.5",
    "length": "400",
}
LEVELS = {"power": 23, "relay_power": 17, "noise": -96, "destination_noise": -90, "kappa": -40}
RADIOS = {name: hdmrc.from_db(level) for name, level in LEVELS.items()} | {
    "eta": 3.5,
    "length": 400,
}


@pytest.fixture
def page(blank):
    blank.set_viewport_size(DESK)
    return blank


def test_a_chosen_node_gets_its_own_radio_and_keeps_it(page, tmp_path):
    alone(page, Playground(), tmp_path)
    for node, name, value in [(2, "power", "2.5"), (3, "power", "2.5"), (4, "noise", "0.04")]:
        page.locator(f'[data-node="{node}"]').click()
        page.get_by_role("textbox", name=f"{name} of the chosen node").fill(value)
        page.keyboard.press("Enter")
    assert number(page, "rate") == shown(0.093105077)  # by a linear program over every state
    assert page.locator(".hl-name").all_text_contents() == [
        "source, power 10",
        "destination, noise 0.04",
    ]
    expect(page.locator(".hl-peculiar")).to_have_count(2)
    enter(page, "power, typed", "20")
    assert addressed(page).power[:3].tolist() == [20, 5, 5]
    labelled(page, "Chosen node").select_option("Node 2")
    enter(page, "power of the chosen node, typed", "0")
    expect(page.locator(".hl-name", has_text="silent")).to_be_visible()
    for button, powers in [
        ("Later", [20, 5, 0]),
        ("Best route", [20, 5]),
        ("Make all alike", [20, 20]),
    ]:
        press(page, button)
        expect(page.locator(".hl-notice")).not_to_have_text("Searching…")
        assert addressed(page).power[:-1].tolist() == powers


def test_a_box_goes_on_showing_decibels_and_the_link_stays_linear(page, tmp_path):
    alone(page, Playground(), tmp_path)
    enter(page, "power, typed", "20 dBm")
    labelled(page, "power").press("ArrowRight")
    expect(labelled(page, "power, typed")).to_have_value("21 dBm")
    np.testing.assert_allclose(addressed(page).power, hdmrc.from_db(21))
    for label, text in [("gain κ", "3 dBm"), ("exponent η", "3 dB"), ("noise", "-999 dBm")]:
        enter(page, f"{label}, typed", text)
        cause, box = refusal(page).bounding_box(), labelled(page, f"{label}, typed").bounding_box()
        assert 0 <= box["y"] - cause["y"] - cause["height"] < 10
        page.keyboard.press("Escape")
    page.reload()
    expect(labelled(page, "power, typed")).to_have_value("21 dBm")
    enter(page, "power, typed", "100")
    expect(labelled(page, "power, typed")).to_have_value("100")


def test_the_figures_are_redone_for_a_link_budget_and_one_press_returns(page, tmp_path):
    verdicts = []
    for figure, name, value in [
        (2, "peak", 0.498902114),
        (3, "rate", None),
        (4, "half-fixed", None),
    ]:
        alone(page, LiveFigure(figure), tmp_path)
        expect(page.locator("[aria-busy=true]")).to_have_count(0)
        before = page.locator("output").all_text_contents()
        for label, text in BUDGET.items():
            enter(page, f"{label}, typed", text)
        expect(page.locator("[aria-busy=true]")).to_have_count(0)
        net = paper.fixed_line(8, **RADIOS) if figure == 4 else paper.four_nodes(264, 320, **RADIOS)
        assert number(page, name) == shown(value or hdmrc.decode_forward(net).rate)
        verdicts += page.locator("[data-observation]").all_text_contents()
        if figure < 4:
            expect(page.locator(".hl-scales").first).to_contain_text("400")
        press(page, "The paper's settings")
        expect(page.locator("output")).to_have_text(before)
    assert verdicts == [
        f"{'holds' if each.holds else 'fails'}{each.statement} {each.evidence}"
        for each in paper.observations(**RADIOS)
    ]


def test_a_link_can_take_away_what_its_page_opens_with(page, tmp_path):
    alone(page, LiveFigure(3, **RADIOS), tmp_path)
    press(page, "The paper's settings")
    page.reload()
    assert number(page, "rate") == shown(0.286907495)  # the paper's relays at 66 and 80
    enter(page, "node 3 at, typed", "101")
    expect(refusal(page)).to_contain_text("the line's length, 100")


def test_a_relay_can_reach_the_end_of_a_line_of_any_length(page, tmp_path):
    alone(page, LiveFigure(3), tmp_path, f"?length={200 / 3}&y3=66")
    page.locator(".hl-chart").nth(1).press("ArrowRight")
    assert page.url.endswith(f"y3={200 / 3}")
    enter(page, "length, typed", str(100 / 6))
    assert page.url.endswith(f"y3={100 / 6}")
