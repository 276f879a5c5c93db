"""Python in the page, from a local server, in headless Chromium."""

import gzip
import statistics
import sys
import threading

from bookbuild import chromium
from bookbuild.paths import SITE
from playwright.sync_api import Browser, Locator, Page
from publishing import server
from publishing.site import ensure_site

from benchmarks.timing import row, table

VISITS = 3
CELL = ".hp-exercise"
SOLVE = (
    "net = hdmrc.Network.from_positions([0, {}, 56, 100], power=10, noise=0.01)\n"
    "print(hdmrc.decode_forward(net).rate)"
)
UNEDITED = """.hp-cell[data-cell*='corrected bound']"""  # it needs two of the cells above it
# Press Run, and give the seconds until it is done. An error ends the benchmark.
STOPWATCH = """cell => new Promise((done, fail) => {
    const status = cell.querySelector(".hp-status"), start = performance.now();
    new MutationObserver((_, watcher) => {
        if (status.textContent.startsWith("Done")) done((performance.now() - start) / 1000);
        else if (status.textContent.startsWith("Did not")) fail(new Error(cell.textContent));
        else return;
        watcher.disconnect();
    }).observe(status, {childList: true});
    cell.querySelector("[data-run]").click();
})"""


def press(cell: Locator, code: str) -> float:
    cell.locator("[data-code]").focus()
    cell.locator(".cm-content").fill(code)
    return cell.evaluate(STOPWATCH)


def solve(page: Page, place: int) -> float:
    return press(page.locator(CELL).first, SOLVE.format(place))


def unedited(page: Page) -> float:
    return page.locator(UNEDITED).first.evaluate(STOPWATCH)


def visit(browser: Browser, address: str) -> dict[str, tuple[float, float]]:
    """A new reader. For each step, its seconds and the megabytes that it fetched."""
    with browser.new_context() as context:
        context.set_default_timeout(chromium.PATIENCE)
        page, steps = context.new_page(), {}
        asked: list[str] = []

        def open_chapter(chapter: str) -> None:
            page.goto(f"{address}/book/{chapter}.html")
            page.evaluate("globalThis.MathJax?.startup?.promise?.then(() => null)")
            asked.clear()

        def note(step: str, *seconds: float) -> None:
            sent = [SITE / url.removeprefix(f"{address}/") for url in set(asked)]
            size = sum(len(gzip.compress(path.read_bytes(), 6)) for path in sent)
            steps[step] = statistics.median(seconds), size / 1e6
            asked.clear()

        context.on("request", lambda request: asked.append(request.url))
        open_chapter("theorem2")
        note("First Run, of an unedited cell", unedited(page))
        note("That cell again", *(unedited(page) for _ in range(7)))
        note("A four-node solve in an exercise", solve(page, 34))
        note("Another solve there", *(solve(page, place) for place in range(20, 27)))
        open_chapter("four_nodes")
        note("First Run on a later page, of a solve", solve(page, 34))
        return steps


def first_run(browser: Browser, address: str, chapter: str) -> float:
    """A new reader goes straight to a chapter's last exercise in code."""
    with browser.new_context() as context:
        context.set_default_timeout(chromium.PATIENCE)
        page = context.new_page()
        page.goto(f"{address}/book/{chapter}.html")
        page.evaluate("globalThis.MathJax?.startup?.promise?.then(() => null)")
        return press(page.locator(CELL).last, "print(42)")


def waits(browser: Browser, address: str) -> None:
    table("A first `print(42)` in the last exercise", "Chapter", "Time", "Against `one_relay`")
    least = statistics.median(first_run(browser, address, "one_relay") for _ in range(VISITS))
    for path in sorted(SITE.glob("book/*.html")):
        if f'class="hp {CELL[1:]}"' in path.read_text(encoding="utf-8"):
            seconds = least if path.stem == "one_relay" else first_run(browser, address, path.stem)
            row(f"`{path.stem}`", f"{seconds:.1f} s", f"{seconds / least:.2f}")


def after_an_edit(browser: Browser, address: str) -> None:
    """The chapter with the slowest cells. The first step includes Python's start."""
    table("After an edit near the top of `signals`", "Run", "Time")
    with browser.new_context() as context:
        context.set_default_timeout(chromium.PATIENCE)
        page = context.new_page()
        page.goto(f"{address}/book/signals.html")
        network = page.locator(".cell_input", has_text="net = paper.four_nodes").first
        code = network.locator("[data-code]").inner_text().replace("(34, 56)", "(35, 56)")
        row("The edited cell", f"{press(network, code):.1f} s")
        row("The last exercise", f"{press(page.locator(CELL).last, 'print(42)'):.1f} s")
        wall = page.locator(".hp-cell[data-cell*='fewest losses']")
        row("The slowest cell", f"{wall.evaluate(STOPWATCH):.1f} s")


def run() -> None:
    ensure_site()
    if not (SITE / "_static/python").exists():
        sys.exit("The site was built without Run. Try make book again.")
    with server.server(SITE, 0) as site, chromium.launch() as browser:
        threading.Thread(target=site.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{site.server_port}"
        visits = [visit(browser, address) for _ in range(VISITS)]
        waits(browser, address)
        after_an_edit(browser, address)
        site.shutdown()
    table("Python in the page", "Step", f"Median of {VISITS} visits", "Asked for, gzipped")
    for step in visits[0]:
        seconds, size = map(statistics.median, zip(*(each[step] for each in visits), strict=True))
        time = f"{seconds:.1f} s" if seconds >= 1 else f"{1000 * seconds:.0f} ms"
        row(step, time, f"{size:.1f} MB" if size else "nothing")
