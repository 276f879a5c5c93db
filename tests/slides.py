"""What the browser tests do to a deck.

``python tests/slides.py DECK FOLDER`` lists a built deck's faults, and photographs each slide.
"""

import sys
from pathlib import Path

# The book's own. A lecturer's new deck is held to none of their rules.
DECKS = ["overview", *(f"week{week}{half}" for week in "1234" for half in "ab")]
SCREENS = ({"width": 1280, "height": 720}, {"width": 1024, "height": 768})
LEAST_TEXT, LEAST_LABEL = 24, 18  # pixels, on the first screen

# Lengths are turned back into the slide's own pixels, so the answer holds for either screen.
FAULTS = """([leastText, leastLabel]) => {
    const slide = Reveal.getCurrentSlide(), edge = slide.getBoundingClientRect();
    const scale = edge.width / 1280, faults = [];
    const seen = e => e.checkVisibility({opacityProperty: true, visibilityProperty: true});
    const name = e => (e.textContent || e.getAttribute('class') || e.tagName).trim().slice(0, 30);
    const inside = (a, b, slack = 1) => a.left >= b.left - slack && a.right <= b.right + slack
        && a.top >= b.top - slack && a.bottom <= b.bottom + slack;
    const screen = {left: 0, top: 0, right: innerWidth, bottom: innerHeight};
    if (!inside(edge, screen)) faults.push('off screen');
    if (slide.querySelector('[data-mjx-error], mjx-container [fill=red]')) faults.push('bad TeX');
    if (/[$]|\\\\[(\\[]|\\*\\*/.test(slide.innerText)) faults.push('raw markup');

    const blocks = [...slide.querySelectorAll('h2, .step:not(:empty), figure')];
    blocks.forEach((block, i) => {
        const box = block.getBoundingClientRect();
        if (!inside(box, edge)) faults.push(`spills: ${name(block)}`);
        for (const other of blocks.slice(i + 1).map(e => e.getBoundingClientRect())) {
            const across = Math.min(box.right, other.right) - Math.max(box.left, other.left);
            const down = Math.min(box.bottom, other.bottom) - Math.max(box.top, other.top);
            if (across > 1 && down > 1) faults.push(`overlaps: ${name(block)}`);
        }
    });
    const parts = '.step :is(table, mjx-container > svg),'
        + '.hdmrc-live :is(svg, input, output, .hl-summary)';
    for (const part of slide.querySelectorAll(parts)) {
        const home = part.closest('.step, figure').getBoundingClientRect();
        const box = part.getBoundingClientRect();
        if (seen(part) && box.height && !inside(box, home, 6)) faults.push(`spills: ${name(part)}`);
    }
    // Nobody in the room can scroll, so no button may be cut off by a box around it.
    for (const button of slide.querySelectorAll('.hdmrc-live button')) {
        for (let e = button.parentElement; seen(button) && e !== slide; e = e.parentElement) {
            const cut = getComputedStyle(e).overflow !== 'visible'
                && !inside(button.getBoundingClientRect(), e.getBoundingClientRect(), 3);
            if (cut) faults.push(`cut off: ${name(button)}`);
        }
    }

    const walker = document.createTreeWalker(slide, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
        const e = walker.currentNode.parentElement;
        if (!walker.currentNode.data.trim() || !seen(e)) continue;
        if (e.closest('mjx-container, sub')) continue;
        const live = e.closest('.live > div');
        const zoom = live ? live.getBoundingClientRect().width / live.offsetWidth / scale : 1;
        const size = parseFloat(getComputedStyle(e).fontSize) * zoom * (e.currentCSSZoom ?? 1);
        const least = e.closest('figure') ? leastLabel : leastText;
        if (size < least) faults.push(`${size} px: ${name(e)}`);
    }
    // Matplotlib draws each label as shapes, 100 units high, in a group that scales them.
    for (const label of slide.querySelectorAll('.hdmrc-picture g[transform*=scale]:has(> use)')) {
        const {a, b} = label.getScreenCTM() ?? {}, size = 100 * Math.hypot(a, b) / scale;
        if (label.closest('svg').checkVisibility() && size < leastLabel) {
            faults.push(`a drawn label of ${size.toFixed(1)} px`);
        }
    }
    return [...new Set(faults)];
}"""


def open_deck(page, folder, name):
    page.goto((folder / f"{name}.html").as_uri())
    page.wait_for_function("Reveal.isReady()")
    page.evaluate("Promise.all([MathJax.startup.promise, document.fonts.ready]).then(() => null)")


def place(page):
    """The slide's number, and how many of its steps have been taken."""
    return tuple(page.evaluate("[Reveal.getIndices().h, (Reveal.getIndices().f ?? -1) + 1]"))


def walk(page):
    """Press the clicker to the end. Yields each slide's number once all its steps are showing."""
    while True:
        if not page.evaluate("Reveal.availableFragments().next"):
            page.wait_for_function("!document.querySelector('.present [aria-busy=true]')")
            yield place(page)[0]
            if page.evaluate("Reveal.isLastSlide()"):
                return
        page.keyboard.press("PageDown")


def faults(page):
    """Whatever keeps the slide on the screen from being read at the back of the room."""
    return page.evaluate(FAULTS, [LEAST_TEXT, LEAST_LABEL])


def photograph(name, folder):
    """Print each slide's faults, and save its picture."""
    from bookbuild import chromium
    from bookbuild.paths import SITE

    with chromium.launch() as browser:
        page = browser.new_page(viewport=SCREENS[0])
        page.on("pageerror", lambda error: print(error))
        open_deck(page, SITE / "lectures", name)
        for number in walk(page):
            page.screenshot(path=folder / f"{name}-{number + 1:02}.png")
            for fault in faults(page):
                print(f"Slide {number + 1}: {fault}")


if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).parents[1] / "tools"))
    photograph(sys.argv[1], Path(sys.argv[2]))
