"""The built site, opened from disk on a phone-sized screen with the network cut."""

import functools
import re
from pathlib import Path
from urllib.parse import unquote, urlsplit
from urllib.request import url2pathname

import nbformat
import pytest
from accessibility import serious_findings, source
from bookbuild.links import Repository
from bookbuild.opening import WHEEL
from bookbuild.paths import SITE
from chapters import ROOT, TEACHING
from pages import DESK, PHONE, settle, touch
from playwright.sync_api import expect

PAGES = re.findall(r"(?:root|file): (\S+)", (ROOT / "_toc.yml").read_text())
WIDGETS = ".hdmrc-slider, .hdmrc-live"
TOUR = "book/half_hour"  # it carries the script of eleven figures, where a chapter has a few


def on_disk(url):
    return Path(url2pathname(urlsplit(url).path))


def visit(page, name):
    page.goto((SITE / f"{name}.html").as_uri())
    settle(page)


@functools.cache
def anchors(path):
    return {"", *re.findall(r'\bid="([^"]+)"', path.read_text(encoding="utf-8"))}


def check_maths(page):
    assert page.locator(".math:not(:has(mjx-container))").count() == 0
    assert page.locator("mjx-merror, mjx-mtext[style*='red']").count() == 0
    prose = page.locator("article.bd-article p").all_inner_texts()
    assert [text for text in prose if re.search(r"\$|\\[(\[]|:::", text)] == []


def check_links(page):
    script = (
        "[...document.querySelectorAll('a[href], link[href], [src]')].map(e => e.href || e.src)"
    )
    for url in set(page.evaluate(script)):
        if url.startswith("file:"):
            assert on_disk(url).is_file(), url
            if fragment := unquote(urlsplit(url).fragment):
                assert fragment in anchors(on_disk(url)), url


def check_sliders(page):
    """Each one, moved by keyboard, must show more than one picture."""
    for slider in page.locator(".hdmrc-slider").all():
        picture = slider.locator("[data-frame]")
        for bar in slider.locator("input").all():
            start, seen = bar.input_value(), {picture.inner_html()}
            for key in ("Home", "End"):
                bar.press(key)
                seen.add(picture.inner_html())
            assert len(seen) > 1
            bar.fill(start)


def check_pictures(page):
    """Each is a drawing that follows the theme, is described in a sentence, and keeps its shape."""
    assert page.locator(".cell_output img").count() == 0
    for alt in page.evaluate("[...document.querySelectorAll('article img')].map(e => e.alt)"):
        assert " " in alt
    facts = """[...document.querySelectorAll('.hdmrc-picture')].map(e => {
        const box = e.getBoundingClientRect(), view = e.viewBox.baseVal;
        return [e.ariaLabel, box.height * view.width / (box.width * view.height)];
    })"""
    for alt, stretch in page.evaluate(facts):
        assert " " in alt
        assert stretch == pytest.approx(1, abs=0.02)


def unfold(page):
    page.evaluate("document.querySelectorAll('article details').forEach(d => d.open = true)")
    page.evaluate("document.querySelectorAll('.toggle-hidden button').forEach(b => b.click())")


def check_width(page):
    """Nothing sticks out unless it has a scroll bar of its own."""
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    page.evaluate("document.querySelectorAll('mjx-assistive-mml').forEach(e => e.remove())")
    cut_off = """[...document.querySelectorAll('article, article *')].filter(e =>
        ['hidden', 'clip'].includes(getComputedStyle(e).overflowX)
        && !e.closest('mjx-container') && e.scrollWidth > e.clientWidth + 1
    ).map(e => e.innerText.slice(0, 60))"""
    assert page.evaluate(cut_off) == []
    # A result that scrolls says so, wherever the cut falls. Code is seen to be cut off.
    silent = """[...document.querySelectorAll('article *')].filter(e =>
        ['auto', 'scroll'].includes(getComputedStyle(e).overflowX)
        && e.scrollWidth > e.clientWidth + 1 && e.closest('table, div.math, .cell_output')
        && !e.closest('.hdmrc-live') && !getComputedStyle(e, '::before').content.includes('Scroll')
    ).map(e => e.innerText.slice(0, 60))"""
    for frame in range(4):  # the page notices a new size in one frame, and marks it in the next
        page.evaluate("new Promise(requestAnimationFrame)")
        assert frame < 2 or page.evaluate(silent) == []


@pytest.mark.parametrize("name", PAGES)
def test_page(name, page):
    loaded, errors = set(), []
    page.on("request", lambda request: loaded.add(request.url))
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))
    visit(page, name)
    if name.removeprefix("book/") in TEACHING:
        assert page.locator("mjx-container").count() and page.locator(WIDGETS).count()
    check_maths(page)
    check_links(page)
    check_sliders(page)
    unfold(page)
    assert serious_findings(page) == []
    check_width(page)
    check_pictures(page)
    assert errors == []
    files = {on_disk(url) for url in loaded if url.startswith("file:")}
    assert sum(file.stat().st_size for file in files) < 3.5e6  # uncompressed, MathJax and all
    # A chapter also carries its own words, to be saved as a notebook. They are not code.
    scripts = page.locator("script").all_text_contents()
    code = [script for script in scripts if not script.startswith("globalThis.hdmrcNotebook")]
    inline = "".join(code).replace(source(), "")
    assert len(inline) < (225e3 if name == TOUR else 165e3)
    assert any("mathjax" in file.parts for file in files) == bool(page.locator(".math").count())


def test_axe_finds_a_fault_planted_in_either_theme(page):
    visit(page, "book/using")
    page.locator("article p").nth(0).evaluate("e => e.style.color = '#dddddd'")
    page.locator("article p").nth(1).evaluate("e => e.style.color = '#333333'")
    findings = str(serious_findings(page))
    assert "foreground color: #dddddd" in findings and "foreground color: #333333" in findings


def test_the_front_door_leads_to_the_first_page(page):
    page.goto((SITE / "index.html").as_uri())
    expect(page.locator("article h1")).to_contain_text("Scheduling half-duplex relays")


def search_for(page, word):
    page.keyboard.press("Control+k")
    page.keyboard.type(word)
    page.keyboard.press("Enter")
    expect(page.locator("#search-results")).to_contain_text("Theorem 2, and its correction")


def test_search_by_keyboard(page):
    page.set_viewport_size(DESK)
    visit(page, "book/index")
    assert serious_findings(page) == []  # of the sidebars, which a phone hides
    search_for(page, "matchings")
    assert serious_findings(page) == []


def test_a_static_host_serves_every_asset_from_a_subfolder(page, server):
    page.goto(f"{server}/book/theorem2.html")
    expect(page.locator("mjx-container").first).to_be_visible()
    search_for(page, "matchings")


@pytest.mark.parametrize("where", ["disk", "server"])
def test_a_chapter_downloads_as_plain_markdown(where, page, server):
    page.set_viewport_size(DESK)
    site = server if where == "server" else SITE.as_uri()
    page.goto(f"{site}/book/theorem4.html")
    page.get_by_label("Download this page").click()
    with page.expect_download() as download:
        page.locator("a.btn-download-source-button").click()
    assert download.value.suggested_filename == "theorem4.ipynb"
    text = "\n".join(cell.source for cell in nbformat.read(download.value.path(), 4).cells)
    assert "<summary><b>Solution 2" in text and ":::" not in text
    assert not re.search(r"\]\((?!https?://)", text)
    assert f'%pip install --quiet "{site}/downloads/{WHEEL}"' in text
    if where == "server" and not Repository.of().url:
        assert f"({server}/book/playground.html?nodes=0,0;95,0;" in text


def test_the_menu_opens_on_a_phone(page):
    visit(page, "book/index")
    page.locator(".primary-toggle:visible").first.click()
    page.locator(".bd-sidebar-primary").get_by_text("Notation and glossary").click()
    expect(page.locator("article h1")).to_contain_text("Notation")


def test_the_menu_button_works_at_every_width(page):
    visit(page, "book/using")
    menu = page.locator(".bd-sidebar-primary")
    for width in (959, 960, 991, 992):
        page.set_viewport_size({"width": width, "height": 800})
        shown = width >= 960
        for _ in range(2):
            expect(menu).to_be_visible(visible=shown)
            page.locator(".primary-toggle:visible").first.dispatch_event("click")
            shown = not shown


def test_a_swipe_over_a_slider_scrolls_and_a_slide_along_it_does_not(page):
    visit(page, "book/algorithm1")
    bar, picture = page.locator(".hdmrc-slider input").first, page.locator("[data-frame]").first

    def swipe(start, right, up):
        """From this far along the track. Returns how far the page scrolled."""
        bar.evaluate("e => e.scrollIntoView({block: 'center', behavior: 'instant'})")
        box, top = bar.bounding_box(), page.evaluate("scrollY")
        finger = box["x"] + start * box["width"], box["y"] + box["height"] / 2
        touch(page, finger, [(right * part / 8, -up * part / 8) for part in range(1, 9)])
        return page.evaluate("scrollY") - top

    bar.fill("0")
    before = picture.inner_html()
    for start in (0.02, 0.9):  # on the thumb, and on the track
        assert swipe(start, 10, 120) > 50
        assert (bar.input_value(), picture.inner_html()) == ("0", before)
    assert swipe(0.02, 200, 0) == 0
    assert bar.input_value() != "0" and picture.inner_html() != before


def test_each_fold_is_named_by_its_own_words(page):
    visit(page, "book/theorem2")
    expect(page.get_by_label("Toggle hidden content")).to_have_count(0)
    expect(page.get_by_role("button", name="Solution 1")).to_be_visible()


def test_a_solution_unfolds_by_keyboard(page):
    visit(page, "book/one_relay")
    solution = page.locator(".admonition.dropdown").first
    text = solution.locator("p:not(.admonition-title)").first
    expect(text).to_be_hidden()
    solution.locator("button").press("Enter")
    expect(text).to_be_visible()
