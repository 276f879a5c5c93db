"""Typing into a live figure, as people do it."""

import itertools
import re

import pytest
from pages import addressed, alone, centre, drag, enter, labelled, press, refusal
from playwright.sync_api import expect

import hdmrc
from hdmrc import paper
from hdmrc.display import LiveFigure, Playground

pytestmark = pytest.mark.exhaustive


@pytest.fixture
def page(blank, tmp_path):
    alone(blank, Playground(), tmp_path)
    return blank


def test_a_whole_schedule_can_be_typed_in_any_order(page):
    best = hdmrc.decode_forward(paper.four_nodes(34, 56)).schedule
    optimum = {state: f"{100 * best.get(state, 0):.4g}" for state in ("LL", "LT", "TL", "TT")}
    another = {"LL": "10", "LT": "25", "TL": "60", "TT": "5"}  # LT has 25 already
    page.get_by_text("Set the time fractions yourself").click()
    for schedule, order in [
        (another, "LT TT TL LL"),
        (optimum, "TL LL LT"),
        (another, "LL LT TL TT"),
    ]:
        for state in order.split():
            enter(page, f"per cent of time in {state}, typed", schedule[state] + "%")
        for state, share in schedule.items():
            box = page.get_by_label(f"per cent of time in {state}, typed")
            assert float(box.input_value()) == pytest.approx(float(share), abs=0.01)
        if schedule is optimum:
            expect(page.locator(".hl-yours")).to_contain_text(">99.9% of the optimum")


def test_commas_are_read_as_people_mean_them(page):
    box, notice = labelled(page, "power, typed"), refusal(page)
    for typed, read in [("56,5", "56.5"), ("0,001", "0.001"), ("1,000.5", "1000.5")]:
        enter(page, "power, typed", typed)
        expect(box).to_have_value(read)
    enter(page, "power, typed", "100,000")
    expect(notice).to_contain_text("Read as 100000.")
    for typed in ("66%", "1,2,3", "1.000,5", "10,00,000"):
        enter(page, "power, typed", typed)
        expect(notice).to_contain_text("must be a number")
        assert "power=100000&" in page.url


@pytest.mark.parametrize("way", ["Undo", "Escape"])
def test_taking_back_a_typo_keeps_the_edit_before_it(way, page):
    box = labelled(page, "power, typed")
    enter(page, "power, typed", "250")
    enter(page, "power, typed", "25o")
    press(page, "Undo") if way == "Undo" else box.press("Escape")
    expect(box).to_have_value("250")
    expect(refusal(page)).to_have_count(0)
    assert "power=250&" in page.url
    press(page, "Undo")
    expect(box).to_have_value("10")


def test_control_z_in_a_box_undoes_the_typing_and_then_the_edit(page):
    box = page.get_by_label("x of the chosen node")
    enter(page, "x of the chosen node", "40")
    box.press_sequentially("7")
    box.press("Control+z")
    assert addressed(page).positions[1, 0] == float(box.input_value()) == 40
    for keys, place in [("Control+z", 34), ("Control+Shift+z", 40)]:
        box.press(keys)
        assert addressed(page).positions[1, 0] == float(box.input_value()) == place
    enter(page, "x of the chosen node", "4o")
    box.press("Control+z")
    assert addressed(page).positions[1, 0] == float(box.input_value()) == 40


@pytest.mark.parametrize("how", ["slow click", "tap"])
def test_a_message_that_comes_or_goes_does_not_steal_a_click(how, page):
    play, notice = page.locator("[data-play]"), page.locator(".hl-place .hl-cause").first
    for typed, label, message in [("4o", "Pause", "must be a number"), ("40", "Play", "^$")]:
        labelled(page, "x of the chosen node").fill(typed)
        play.scroll_into_view_if_needed()
        place = centre(play)
        page.touchscreen.tap(*place) if how == "tap" else page.mouse.click(*place, delay=600)
        expect(notice).to_have_text(re.compile(message))
        assert play.inner_text() == label


def test_relays_that_are_left_out_go_back_to_their_places(blank, tmp_path):
    page = blank
    for first, second in itertools.permutations(["at 60, 0", "at 20, 0"]):
        alone(page, Playground(), tmp_path, "?nodes=0,0;60,0;20,0;40,0;100,0")
        for place, button in [("at 60, 0", "Leave out"), ("at 20, 0", "Leave out"), (first, "Use")]:
            page.get_by_label(place).focus()
            press(page, button)
        page.get_by_label(second).focus()
        drag(page, 5, "keyboard")
        press(page, "Use")
        assert addressed(page).positions[:, 0] == pytest.approx([0, 60, 20, 40, 100], abs=3)


def test_enter_adds_a_state(blank, tmp_path):
    query = "?nodes=0,0;1,0;2,0;3,0&schedule=LL,100"
    alone(blank, Playground(), tmp_path, query)
    enter(blank, "State to add", "tl")
    assert blank.url.endswith("schedule=LL,100;TL,0")


def test_figure_3_keeps_a_typed_place_when_it_opens_the_playground(blank, tmp_path):
    alone(blank, LiveFigure(3), tmp_path)
    (tmp_path / "playground.html").write_text(
        "<meta charset=utf-8>" + Playground()._page(), "utf-8"
    )
    enter(blank, "node 2 at, typed", "33.5")
    blank.locator(".hl-chart").first.press("Enter")
    blank.wait_for_url("**/playground.html?*")
    assert addressed(blank).positions[:, 0].tolist() == [0, 33.5, 80, 100]
