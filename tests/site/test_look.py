"""The page's shape at a laptop's size, its fonts, and that it holds still while it loads."""

import pytest
from pages import LAPTOP, PHONE, visit
from playwright.sync_api import expect

# Notes where things stand in every frame that shows them. A slow machine would pass for a slow
# line, on which the page gives up waiting, so long timers are switched off.
WATCH = """
const later = setTimeout;
window.setTimeout = (task, wait, ...rest) => wait >= 1000 ? 0 : later(task, wait, ...rest);
window.layouts = new Set();
(function watch() {
    requestAnimationFrame(watch);
    const whole = document.querySelector('.bd-container');
    if (!whole || getComputedStyle(whole).opacity === '0') return;
    const parts = [...whole.querySelectorAll('nav a, section > :is(h1, h2, p, div), span.math')];
    const places = parts.map(part => part.getBoundingClientRect());
    layouts.add(places.flatMap(({x, y}) => [x, y]).map(Math.round).join());
})();
"""


def layouts(page):
    for _ in range(10):
        page.evaluate("new Promise(requestAnimationFrame)")
    return page.evaluate("layouts.size")


def test_the_first_screen_has_the_paper_a_figure_and_the_ways_in(page):
    page.set_viewport_size(LAPTOP)
    visit(page, "index")
    ways = page.locator(".ways li").all()
    assert len(ways) == 4
    paper = page.get_by_role("link", name="On Capacity and Optimal Scheduling")
    for part in (paper, page.locator(".hdmrc-live").first, *ways):
        expect(part).to_be_in_viewport(ratio=1)


def test_a_figure_is_wider_than_the_text_and_nothing_clips_its_menus(page):
    page.set_viewport_size(LAPTOP)
    visit(page, "theorem1")
    assert page.locator("article section > p").first.bounding_box()["width"] == 700
    card = page.locator(".hdmrc-live").first
    assert card.evaluate("card => card.parentElement.clientWidth") == 1020
    clipping = """card => [...document.querySelectorAll('body *')]
        .filter(e => e !== card && e.contains(card) && getComputedStyle(e).overflow !== 'visible')
        .map(e => e.className)"""
    assert card.evaluate(clipping) == []


def test_the_text_and_the_sidebar_are_drawn_in_the_book_s_own_fonts(page):
    page.set_viewport_size(LAPTOP)
    visit(page, "using")
    tools = page.context.new_cdp_session(page)
    tools.send("DOM.enable")
    tools.send("CSS.enable")
    root = tools.send("DOM.getDocument")["root"]["nodeId"]
    for selector, family in {"article h1": "Book Serif", "nav a.current": "Book Sans"}.items():
        node = tools.send("DOM.querySelector", {"nodeId": root, "selector": selector})
        fonts = tools.send("CSS.getPlatformFontsForNode", node)["fonts"]
        assert {font["familyName"].removesuffix(" Semibold") for font in fonts} == {family}


@pytest.mark.parametrize("size", [LAPTOP, PHONE], ids=["laptop", "phone"])
@pytest.mark.parametrize("name", ["index", "theorem4", "figure4", "notation"])
def test_nothing_jumps_while_a_page_loads(name, size, page):
    page.set_viewport_size(size)
    page.add_init_script(WATCH)
    visit(page, name)
    assert layouts(page) == 1
    page.locator("article h1").evaluate("e => e.style.marginTop = '40px'")
    assert layouts(page) == 2


def test_a_page_shows_even_if_its_formulas_never_come(page):
    page.add_init_script(
        "Object.defineProperty(document.fonts, 'ready', {value: new Promise(() => {})})"
    )
    visit(page, "notation")
    expect(page.locator(".bd-container")).to_have_css("opacity", "1")


@pytest.mark.parametrize("size", [LAPTOP, PHONE], ids=["laptop", "phone"])
def test_the_sidebar_leads_to_the_page_s_own_sections(size, page):
    page.set_viewport_size(size)
    visit(page, "theorem1")
    if size == PHONE:
        page.locator(".primary-toggle:visible").first.tap()
    page.locator(".bd-sidebar-primary").get_by_role("link", name="Exercises").click()
    expect(page.locator("#exercises > h2")).to_be_in_viewport()
    expect(page.locator(".bd-sidebar-primary")).to_be_visible(visible=size == LAPTOP)


def test_the_way_home_and_the_search_stay_in_sight_on_a_late_page(page):
    page.set_viewport_size(LAPTOP)
    visit(page, "claims")
    for part in (".book-mark", ".search-button-field", "nav a.current"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)


def test_a_phrase_that_acts_is_plain_words_in_print(page):
    visit(page, "index")
    phrase = page.locator("a[data-show]").first
    differences = """phrase => ['color', 'backgroundColor', 'font', 'textDecorationLine'].filter(
        name => getComputedStyle(phrase)[name] !== getComputedStyle(phrase.parentElement)[name])"""
    assert phrase.evaluate(differences) != []
    page.emulate_media(media="print")
    assert phrase.evaluate(differences) == []
