"""The play button. What it shows is compared with the Python library's rates."""

import re

import pytest
from pages import alone, enter, press
from playwright.sync_api import expect

import hdmrc
from hdmrc import paper
from hdmrc.display import Playground

NET = paper.four_nodes(34, 56)
# Counts the frames and timers that the page asks for.
COUNTER = """{
    globalThis.requests = 0;
    for (const name of ['requestAnimationFrame', 'setTimeout', 'setInterval']) {
        const ask = globalThis[name];
        globalThis[name] = (...given) => (requests++, ask(...given));
    }
}"""


@pytest.fixture
def page(blank):
    return blank


def tanks(page, node):
    row = page.get_by_role("row").nth(node - 1)
    return row.locator(".hl-tanks > span").evaluate_all(
        "tanks => tanks.map(tank => tank.ariaLabel.split(': ')[1])"
    )


def step(page, count, button="Step"):
    control = page.get_by_role("button", name=button, exact=True)
    control.evaluate("(button, count) => { while (count--) button.click(); }", count)


def test_information_fills_over_the_window_and_messages_move_down_the_pipeline(page, tmp_path):
    alone(page, Playground(), tmp_path, "?schedule=LT,65;TL,35&send=90")
    rate = 0.9 * hdmrc.decode_forward(NET).rate
    step(page, 2)  # the end of block 1, in which only the source has anything to send
    overheard = hdmrc.gamma(NET.snr[0, 3]) / rate
    assert tanks(page, 2)[:2] == ["decoded", "0%"]
    assert tanks(page, 4)[:2] == [f"{int(100 * overheard)}%", "0%"]
    step(page, 3)
    expect(page.locator(".hl-summary")).to_contain_text("Block 3, state LT.")
    assert page.locator(".hl-letters text").all_text_contents() == ["3", "2", "1"]
    assert page.locator(".hl-node.hl-T").evaluate_all("n => n.map(e => e.dataset.node)") == [
        "1",
        "3",
    ]
    assert tanks(page, 4)[0] != "decoded"
    step(page, 1)
    assert [tanks(page, node).count("decoded") for node in (2, 3, 4)] == [3, 2, 1]
    step(page, 2, "Step back")
    assert [tanks(page, node).count("decoded") for node in (2, 3, 4)] == [2, 1, 0]
    press(page, "Reset")
    expect(page.locator(".hl-letters text")).to_have_count(0)
    expect(page.locator(".hl-tanks").first).to_be_hidden()


@pytest.mark.parametrize(
    ("schedule", "send", "node"),
    [({"LT": 0.66, "TL": 0.34}, 120, 2), ({"LT": 0.8, "TL": 0.2}, 95, 3), ({"LL": 1}, 50, 4)],
)
def test_the_node_that_falls_short_is_named(schedule, send, node, page, tmp_path):
    shares = ";".join(f"{state},{100 * share:g}" for state, share in schedule.items())
    alone(page, Playground(), tmp_path, f"?schedule={shares}")
    step(page, 30)
    enter(page, "rate sent, in per cent of the best, typed", str(send))
    received = hdmrc.reception_rates(NET, schedule)[node - 2]
    share = int(100 * received / (send / 100 * hdmrc.decode_forward(NET).rate))
    expect(page.locator(".hl-summary")).to_contain_text(f"Node {node} falls short, with {share}%")
    assert tanks(page, node) == [f"{share}%, too little"] * 5
    assert all(tanks(page, earlier) == ["decoded"] * 5 for earlier in range(2, node))


def letter_places(page, frames):
    """Where the first message is drawn, frame after frame."""
    places = set()
    for _ in range(frames):
        page.clock.run_for(100)
        places.add(page.locator(".hl-letters g").first.get_attribute("transform"))
    return places


@pytest.mark.parametrize(("motion", "places"), [("no-preference", 5), ("reduce", 1)])
def test_it_plays_to_the_end_smoothly_or_by_steps(motion, places, page, tmp_path):
    page.emulate_media(reduced_motion=motion)
    page.clock.install(time=0)
    alone(page, Playground(), tmp_path)
    page.clock.pause_at(3600)
    press(page, "Play")
    assert len(letter_places(page, 5)) == places
    step(page, 19)
    press(page, "Play")
    page.clock.run_for(3500)
    expect(page.locator(".hl-summary")).to_contain_text("has decoded message 5")
    expect(page.locator("[data-play]")).to_have_text("Play")


def falls_quiet(page):
    """Whether a quarter of a second soon goes by in which the page books no work."""
    for _ in range(8):
        before = page.evaluate("requests")
        page.wait_for_timeout(250)
        page.screenshot(clip={"x": 0, "y": 0, "width": 1, "height": 1})  # forces a frame
        if page.evaluate("requests") == before:
            return True
    return False


def test_it_books_no_work_while_paused_or_out_of_sight(page, tmp_path):
    page.add_init_script(COUNTER)
    alone(page, Playground(paper.unit_line(12)), tmp_path)
    press(page, "Play")
    page.evaluate("document.body.style.paddingBottom = '999px'; scrollTo(0, 9999)")
    assert falls_quiet(page)
    stopped = page.locator(".hl-hand").get_attribute("style")
    page.evaluate("scrollTo(0, 300)")
    expect(page.locator(".hl-hand")).not_to_have_attribute("style", stopped)
    press(page, "Pause")
    assert falls_quiet(page)
    expect(page.locator(".hl-spoken")).to_have_text(re.compile(r"Block \d+, state [LT]{10}"))
