"""The live figures under a real hand: they hold still, let a swipe pass, and can undo anything."""

import itertools
import math
import re

import numpy as np
import pytest
from pages import (
    DESK,
    PHONE,
    addressed,
    alone,
    centre,
    drag,
    enter,
    labelled,
    number,
    press,
    reach,
    touch,
    visit,
)
from playwright.sync_api import expect

from hdmrc.display import LiveFigure, Playground
from hdmrc.display._presets import PRESETS

TWELVE = PRESETS["long-line"].query
UP = [(0, -step) for step in range(20, 161, 20)]
RIGHT = [(step, 0) for step in range(20, 61, 20)]


@pytest.fixture
def page(blank):
    """Each figure stands alone, so the site need not be built."""
    return blank


@pytest.fixture
def board(page, tmp_path):
    """Opens the playground at an address."""
    return lambda query="": alone(page, Playground(), tmp_path, query)


def discs(page):
    in_view(page.locator(".hl-plane"))
    return [centre(disc) for disc in page.locator(".hl-body").all()]


def in_view(locator):
    locator.evaluate("e => e.scrollIntoView({block: 'center', behavior: 'instant'})")
    return locator


def test_the_map_zooms_back_in(page, board):
    board()
    before = discs(page)
    enter(page, "x of the chosen node", "3400")
    assert discs(page) != before
    enter(page, "x of the chosen node", "34")
    assert discs(page) == before


WHOLE = """number => {
    const text = document.createRange();
    text.selectNodeContents(number);
    const parts = text.getClientRects(), room = number.getBoundingClientRect();
    const figure = number.closest('.hdmrc-live').getBoundingClientRect();
    return parts.length === 1 && parts[0].right <= Math.min(room.right, figure.right) + 0.1;
}"""


@pytest.mark.parametrize(
    ("figure", "query", "example"),
    [
        (Playground(), "?nodes=0,0;96000,0;40000,0;100000,0&power=1e-30&eta=20", r"e-\d{3}$"),
        (Playground(), "?nodes=0,0;34,0;56,0;800,12;100,0", r"^0\.007269$"),
        (LiveFigure(2), "?power=0.001&eta=8", r"e-1\d$"),
    ],
)
def test_every_number_is_shown_whole_and_on_one_line(figure, query, example, page, tmp_path):
    alone(page, figure, tmp_path, query)
    numbers = page.locator("output").filter(visible=True)
    assert any(re.search(example, text) for text in numbers.all_inner_texts())
    for size in (DESK, {"width": 640, "height": 800}, PHONE):
        page.set_viewport_size(size)
        page.wait_for_function(f"document.documentElement.scrollWidth === {size['width']}")
        assert numbers.evaluate_all(f"all => all.every({WHOLE})")


def test_full_duplex_says_that_it_is_decode_forward_where_it_is_under_the_bound(page, board):
    board("?nodes=0,0;95,0;40,0;100,0")
    assert number(page, "full") < number(page, "bound") / 2
    expect(page.locator(".hl-full")).to_contain_text("decode-forward")
    expect(page.locator(".hl-bound")).to_contain_text("Corrected")


@pytest.mark.parametrize("neighbour", [0, 2, 3])
def test_a_relay_that_is_dragged_up_to_another_node_stays_in_the_row(neighbour, page, board):
    board()
    start, target = discs(page)[1], discs(page)[neighbour]
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(target[0] + (9 if neighbour == 0 else -9), start[1], steps=2)
    page.mouse.up()
    x, y = np.transpose(discs(page))
    true = addressed(page).positions
    assert np.ptp(y) < 0.1 and not true[:, 1].any() and true[1, 0] != 34
    assert np.diff(x[true[:, 0].argsort()]).min() >= 26


@pytest.mark.parametrize("button", ["Add a relay", "Remove", "Leave out", "Best route"])
def test_a_schedule_set_by_hand_is_not_reset_in_silence(button, page, board):
    board("?nodes=0,0;95,60;40,0;100,0&schedule=LT,70;TL,30")
    press(page, button)
    expect(page.locator(".hl-notice")).to_contain_text("Your schedule was for another number")
    press(page, "Undo")
    assert page.url.endswith("schedule=LT,70;TL,30")


def slide_across(page, slider):
    """Drag a slider from end to end. Returns each place on the screen where it has been."""
    places = [in_view(slider).bounding_box()]
    left, width, (_, y) = places[0]["x"], places[0]["width"], centre(slider)
    page.mouse.move(left + 9, y)
    page.mouse.down()
    for share in (0.1, 0.3, 0.6, 0.97):
        page.mouse.move(left + share * width, y)
        places.append(slider.bounding_box())
    page.mouse.up()
    return places


@pytest.mark.parametrize("size", [PHONE, DESK], ids=["phone", "desk"])
def test_a_slider_holds_still_and_the_rate_stays_in_sight(size, page, site):
    page.set_viewport_size(size)
    visit(page, "playground", TWELVE)
    slider = labelled(page, "exponent η")
    rate = number(page, "rate")
    first, *others = [*slide_across(page, slider), slider.bounding_box()]
    assert number(page, "rate") != rate
    assert others == [first] * len(others)
    in_view(slider) if size is PHONE else slider.evaluate("e => e.scrollIntoView({block: 'end'})")
    expect(page.locator('output[name="rate"]').first).to_be_in_viewport(ratio=1)


@pytest.mark.exhaustive
@pytest.mark.parametrize("figure", [Playground(), LiveFigure(3)], ids=["playground", "figure 3"])
def test_a_message_shifts_nothing_and_goes_with_the_next_edit(figure, page, tmp_path):
    alone(page, figure, tmp_path, "?power=none")
    expect(page.locator(".hl-notice")).not_to_be_empty()
    first, *others = slide_across(page, labelled(page, "noise"))
    assert others == [first] * len(others)
    expect(page.locator(".hl-notice")).to_be_empty()


@pytest.mark.exhaustive
@pytest.mark.parametrize("target", ['input[type="range"][aria-label="power"]', '[data-node="3"]'])
def test_a_finger_edits_only_when_it_means_to(target, page, board):
    board()
    start, rate, part = page.url, number(page, "rate"), reach(page.locator(target))

    def where():
        x, y = centre(in_view(part))
        return x + 10, y

    def unchanged():
        expect(page.get_by_role("button", name="Undo")).to_be_disabled()
        expect(page.get_by_label("power", exact=True)).to_have_value("1")
        assert (number(page, "rate"), page.url) == (rate, start)

    place, top = where(), page.evaluate("scrollY")
    touch(page, place, UP)
    page.wait_for_function(f"scrollY > {top} + 40")
    unchanged()
    touch(page, where(), RIGHT, ending="touchCancel")
    unchanged()
    touch(page, where(), RIGHT)
    expect(page.get_by_role("button", name="Undo")).to_be_enabled()
    assert number(page, "rate") != rate
    addressed(page)


def test_a_finger_that_rests_on_a_node_can_drag_it_straight_up(page, board):
    board()
    place = centre(in_view(page.locator('[data-node="2"]')))
    top = page.evaluate("scrollY")
    touch(page, place, UP[:3], rest=0.45)
    page.wait_for_function("!location.search.includes(';34,0;')")
    x, y = addressed(page).positions[1]
    assert x == 34 and y > 15 and page.evaluate("scrollY") == top


@pytest.mark.exhaustive
def test_every_edit_can_be_undone_and_redone(page, board):
    page.set_viewport_size(DESK)
    page.clock.install()
    board()

    def address():
        page.clock.run_for(1000)  # after a burst of edits the address waits a little
        return page.url

    edits = [
        lambda: drag(page, 2, "mouse"),
        lambda: page.locator('[data-node="2"]').press("ArrowUp"),
        lambda: press(page, "Later"),
        lambda: press(page, "Best route"),
        lambda: page.get_by_text("Set the time fractions yourself").click(),
        lambda: enter(page, "per cent of time in LT, typed", "70"),
        lambda: press(page, "Remove"),
        lambda: press(page, "Add a relay"),
        lambda: press(page, "Leave out"),
        lambda: slide_across(page, labelled(page, "power")),
        lambda: press(page, "A jumble of six"),
    ]
    addresses = [address()]
    for edit in edits:
        edit()
        expect(page).not_to_have_url(addresses[-1])
        addresses.append(address())
    for expected in addresses[-2::-1]:
        labelled(page, "noise").press("Control+z")
        assert address() == expected
    expect(page.get_by_role("button", name="Undo")).to_be_disabled()
    expect(page.locator('output[name="yours"]')).to_be_hidden()
    for expected in addresses[1:]:
        press(page, "Redo")
        assert address() == expected
    addressed(page)


@pytest.mark.exhaustive
@pytest.mark.parametrize(
    "query",
    [
        "?nodes=0,0;50,0;50,0;50,0;100,0",
        "?nodes=0,0;10,0;20,0;9000,0",
        "?nodes=" + ";".join(["5,5"] * 12),
        "?nodes=" + ";".join(["0,0"] * 11) + ";100,0",
        TWELVE,
    ],
    ids=["stacked", "far destination", "one spot", "one corner", "twelve"],
)
def test_no_node_hides_another_or_wears_its_name(query, page, board):
    board(query)
    places = discs(page)
    assert min(math.dist(*pair) for pair in itertools.combinations(places, 2)) >= 26
    for node, role in [(0, "source"), (len(places) - 1, "destination")]:
        for name in map(centre, page.locator(".hl-name", has_text=role).all()):
            assert math.dist(name, places[node]) < min(math.dist(name, p) for p in places) + 12
    drag(page, 3, "mouse")
    expect(page.get_by_label("Chosen node", exact=True)).to_have_value("Node 3")


def test_a_link_keeps_a_schedule_set_by_hand(page, board):
    board()
    page.get_by_text("Set the time fractions yourself").click()
    enter(page, "per cent of time in TL, typed", "41.5")
    yours = number(page, "yours")
    press(page, "Copy link")
    page.goto(page.locator(".hl-shared textarea").input_value())
    expect(page.get_by_label("per cent of time in TL, typed")).to_have_value("41.5")
    assert number(page, "yours") == yours != number(page, "rate")


def test_the_controls_survive_the_reset_that_webkit_makes_after_back(page, board):
    board()
    enter(page, "power, typed", "250")
    values = "[...document.querySelectorAll('input')].map(input => input.value)"
    before = page.evaluate(values)
    page.evaluate("""() => {
        const form = document.createElement('form');
        form.append(...document.body.children);
        document.body.append(form);
        form.reset();
    }""")
    assert page.evaluate(values) == before and "250" in before
