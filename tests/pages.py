"""What the browser tests do to a page."""

import re
import time
from urllib.parse import parse_qsl, urlsplit

import numpy as np
from bookbuild.paths import SITE

import hdmrc
from hdmrc import Network

PHONE, DESK = {"width": 390, "height": 800}, {"width": 1280, "height": 800}
LAPTOP = {"width": 1366, "height": 680}


def is_local(url):
    return url.startswith(("file:", "data:", "blob:", "http://127.0.0.1:"))


def number(page, name):
    """A live figure's output, once it has one."""
    output = page.locator(f'output[name="{name}"]', has_text=re.compile(r"\d"))
    return float(output.first.inner_text().rstrip("%"))


def shown(value):
    """Rounded to the four significant digits of a live figure."""
    return float(f"{value:.4g}")


def visit(page, name, query="", site=None):
    page.goto(f"{site or SITE.as_uri()}/book/{name}.html{query}")
    settle(page)


def settle(page):
    """Wait until the formulas are set and the page shows."""
    page.evaluate("window.MathJax?.startup?.promise?.then(() => null)")
    page.locator("html:not([data-settling])").wait_for(state="attached")


def network_in(address):
    """The radios that a link describes."""
    query = dict(parse_qsl(urlsplit(address).query))
    points = [list(map(float, point.split(","))) for point in query["nodes"].split(";")]
    names = query.keys() & {"power", "noise", "kappa", "eta"}
    channel = {name: np.array(query[name].split(","), float)[: len(points)] for name in names}
    return Network.from_positions(points, **{name: v.squeeze()[()] for name, v in channel.items()})


def addressed(page):
    """The network in the address bar, which must be the one whose rate is shown."""
    board, net = page.get_by_role("group", name="Playground", exact=True), network_in(page.url)
    assert number(board, "rate") == shown(hdmrc.decode_forward(net).rate)
    return net


def reach(control):
    """If a control is behind one of the buttons in its card's foot, press that first."""
    behind = control.evaluate("e => e.closest('.hl-drawer > [hidden]')?.ariaLabel")
    if behind:
        card = control.locator("xpath=ancestor::*[contains(@class, 'hdmrc-live')]")
        card.get_by_role("button", name=behind, exact=True).click()
    return control


def press(page, name):
    named = page.get_by_role("button", name=name, exact=True)
    if not named.count():
        named = page.get_by_role("button", name=name, exact=True, include_hidden=True)
    reach(named).click()


def labelled(page, label):
    return reach(page.get_by_label(label, exact=True))


def enter(page, label, text):
    labelled(page, label).fill(text)
    labelled(page, label).press("Enter")


def refusal(page):
    """What stands beside a box about its last entry."""
    return page.locator(".hl-cause:not(:empty)")


def alone(page, figure, folder, query=""):
    """Open a live figure with no book around it, which is much quicker. The page can scroll."""
    file = folder / "figure.html"
    head = "<!doctype html><meta charset=utf-8><body style='margin:300px 16px 900px'>"
    file.write_text(head + figure._page(), encoding="utf-8")
    page.goto(file.as_uri() + query)


def centre(locator):
    place = locator.bounding_box()
    return place["x"] + place["width"] / 2, place["y"] + place["height"] / 2


def touch(page, start, moves, *, ending="touchEnd", rest=0.0):
    """Put a finger down, rest it for some seconds, and move it by each (dx, dy) from there.

    The events carry their own times, so a busy machine cannot turn a swipe into a long press.
    """
    page.wait_for_timeout(1000 * rest)  # a time from before the page was opened would count as 0
    screen, (x, y), now = page.context.new_cdp_session(page), start, time.time() - rest

    def send(kind, *points):
        points = [{"x": x + dx, "y": y + dy} for dx, dy in points]
        screen.send(
            "Input.dispatchTouchEvent", {"type": kind, "touchPoints": points, "timestamp": now}
        )

    send("touchStart", (0, 0))
    now += rest
    for move in moves:
        now += 0.02
        send("touchMove", move)
    now += 0.2  # a finger that has stopped does not fling the page
    send(ending)


def drag(within, node, how):
    """Move a node of a page, or of one figure, up and to the right."""
    handle = within.locator(f'[data-node="{node}"]')
    page = handle.page
    handle.evaluate("e => e.scrollIntoView({block: 'center', behavior: 'instant'})")
    if how == "keyboard":
        for key in ("ArrowRight", "Shift+ArrowUp"):
            handle.press(key)
        return
    handle.hover()  # waits for the page to hold still
    x, y = centre(handle)
    if how == "touch":
        touch(page, (x, y), [(step, -step) for step in (10, 20, 30)])
        return
    page.mouse.down()
    page.mouse.move(x + 30, y - 30, steps=3)
    page.mouse.up()
