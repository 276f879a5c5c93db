"""The live figures on the built site, in headless Chromium, drawing included."""

import statistics
import time
from collections.abc import Callable
from typing import Any

import numpy as np
from bookbuild import chromium
from bookbuild.paths import SITE
from playwright.sync_api import Browser, Page
from publishing.site import ensure_site

import hdmrc
from benchmarks.timing import measure, row, table
from hdmrc import paper
from hdmrc.display._presets import PRESETS

EIGHT = "?nodes=0,0;14,6;27,-5;43,9;55,-8;71,4;86,-6;100,0"
TWELVE = PRESETS["long-line"].query
ERASURES = "?erasures=1,2,0.1;1,3,0.7;2,3,0.2;2,4,0.7;3,4,0.2;3,5,0.6;4,5,0.3"
FIVE = "?nodes=0,0;20,8;45,-6;60,9;100,0&power=10&noise=0.01&eta=2"
SIX = FIVE.replace("100,0", "85,-4;100,0")
LARGEST = {"theorem1": ERASURES, "theorem2": FIVE, "theorem3": ERASURES, "theorem4": FIVE}
LARGEST |= {f"algorithm{number}": SIX for number in (1, 2, 3)}
BUDGET = "noise=2.5e-10&destination_noise=1e-9&kappa=1e-4&eta=3.5&length=400&spacing=100"
UNEQUAL = {
    "weak relays, a noisy destination": "?relay_power=2.5&noise={0}&destination_noise={1}",
    "a link budget": f"?relay_power=2.5&{BUDGET}",
}
POWERS = (20, 5, 100, 2, 10) * 3
# Keeps, for each event of one type, the time until the work is done and its frame is drawn.
STOPWATCH = """type => {
    globalThis.times = [];
    const drawn = () => new Promise(done => requestAnimationFrame(() => setTimeout(done)));
    addEventListener(type, async () => {
        const start = performance.now();
        do await drawn(); while (document.querySelector('.hdmrc-live[aria-busy=true]'));
        times.push(performance.now() - start);
    }, true);
}"""
# The times at which the next few hundred frames begin.
FRAMES = """async () => {
    const stamps = [];
    while (stamps.length < 300) stamps.push(await new Promise(requestAnimationFrame));
    return stamps;
}"""


def opened(browser: Browser, name: str, event: str, query: str = "") -> Page:
    page = browser.new_page(viewport={"width": 1280, "height": 1000})
    page.goto((SITE / f"book/{name}.html").as_uri() + query)
    page.evaluate("globalThis.MathJax?.startup?.promise?.then(() => null)")
    page.locator(".hdmrc-live").first.scroll_into_view_if_needed()
    page.wait_for_timeout(2000)
    page.evaluate(STOPWATCH, event)
    return page


def drag(browser: Browser, name: str = "playground", query: str = EIGHT) -> float:
    page = opened(browser, name, "pointermove", query)
    handle = page.locator('[data-node="4"][tabindex], [data-link="1,2"]').first
    place = handle.evaluate("e => e.getBoundingClientRect().toJSON()")
    x, y = place["x"] + place["width"] / 2, place["y"] + place["height"] / 2
    page.mouse.move(x, y)
    page.mouse.down()
    for step in range(1, 61):
        page.mouse.move(x + 2 * step, y + step)
        page.wait_for_function(f"times.length > {step}")
    times = page.evaluate("times")[1:]
    page.close()
    return statistics.median(times)


def busy(page: Page, work: Callable[[], Any]) -> tuple[float, Any]:
    """The milliseconds of processor time that the page takes during some work, and its answer."""
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable", {"timeDomain": "threadTicks"})

    def used() -> float:
        metrics = session.send("Performance.getMetrics")["metrics"]
        return next(1000 * entry["value"] for entry in metrics if entry["name"] == "TaskDuration")

    start, answer = used(), work()
    spent = used() - start
    session.detach()
    return spent, answer


def play(browser: Browser) -> None:
    """From block 11, when all twelve nodes are at work."""
    page = opened(browser, "playground", "change", TWELVE)
    while not page.locator(".hl-summary").inner_text().startswith("Block 11"):
        page.get_by_role("button", name="Step", exact=True).dispatch_event("click")
    button = page.locator("[data-play]")
    button.click()
    spent, stamps = busy(page, lambda: page.evaluate(FRAMES))
    gaps = np.diff(stamps)
    work, slow = spent / len(stamps), np.percentile(gaps, 95)
    note = f"{work:.1f} ms of it is work; 95% take at most {slow:.0f} ms"
    row("A frame while playing, at 12 nodes", f"{np.median(gaps):.1f} ms", note)

    def idle(name: str) -> None:
        page.wait_for_timeout(2000)
        seconds = [busy(page, lambda: time.sleep(1))[0] for _ in range(3)]
        row(name, f"{statistics.median(seconds):.1f} ms", "of processor time in each second")

    page.evaluate("scrollTo({top: document.body.scrollHeight, behavior: 'instant'})")
    idle("Playing, out of sight")
    assert button.inner_text() == "Pause", "The run ended, so that measured nothing."
    button.click()
    idle("Paused")
    page.close()


def recompute(browser: Browser, name: str, query: str = "") -> tuple[float, float]:
    """The median time after typing a power, and the longest that the page was blocked."""
    page = opened(browser, name, "keydown", query)
    page.evaluate(
        "globalThis.pauses = [50]; new PerformanceObserver(list => pauses.push("
        "...list.getEntries().map(task => task.duration))).observe({type: 'longtask'})"
    )
    for count, power in enumerate(POWERS):
        page.get_by_label("power, typed", exact=True).first.fill(str(power))
        page.keyboard.press("Enter")
        page.wait_for_function(f"times.length > {count}")
    times, pauses = page.evaluate("[times, pauses]")
    page.close()
    return statistics.median(times), max(pauses)


def slider_redraw() -> float:
    """The same picture from a Matplotlib slider, at four nodes, without the browser's share."""
    from hdmrc import display as show
    from hdmrc.display._canvas import Canvas

    def draw(top: Any, left: Any, right: Any, y2: float) -> None:
        net = paper.four_nodes(y2, 60)
        best = hdmrc.algorithm2(net)
        show.plot_network(top, net, positions=[(0, 0), (y2, 1), (60, -1), (100, 0)])
        show.plot_schedule(left, best.schedule)
        show.plot_rates(right, hdmrc.reception_rates(net, best.schedule))

    canvas, times = Canvas(draw, "aa;bc", 4.4), []
    for y2 in range(20, 81, 10):
        start = time.perf_counter()
        canvas.picture({"y2": y2})
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times)


def run() -> None:
    ensure_site()
    slider = measure(slider_redraw).answer
    table("Live figures", "Work", "Median", "Note")
    with chromium.launch() as browser:
        moved = drag(browser)
        ratio = f"{slider / moved:.0f} times faster than a slider's {slider:.0f} ms"
        row("A drag at 8 nodes", f"{moved:.0f} ms", ratio)
        for name, query in LARGEST.items():
            took = drag(browser, name, query)
            ratio = f"{took / moved:.1f} times the playground's"
            row(
                f"A drag in {name[:-1].title()} {name[-1]}, at its largest", f"{took:.0f} ms", ratio
            )
        play(browser)
        for number in (2, 3, 4):
            whole, pause = recompute(browser, f"figure{number}")
            row(f"Figure {number}, whole", f"{whole:.0f} ms", f"no pause over {pause:.0f} ms")
            noise = 1 if number == 4 else 0.01
            for name, query in UNEQUAL.items():
                took, _ = recompute(browser, f"figure{number}", query.format(noise, 4 * noise))
                row(f"With {name}", f"{took:.0f} ms", f"{took / whole:.2f} times that")
    data = measure(paper.figure4_data)
    row("Figure 4's data, in Python", f"{1000 * data.seconds:.0f} ms", "the fastest of five")
