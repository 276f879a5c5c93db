"""Previews of theorems, equations and glossary terms, from disk and with the network cut."""

import re

import pytest
from accessibility import serious_findings
from bookbuild.paths import SITE
from bookbuild.previews import shown_by
from pages import LAPTOP, PHONE, settle, visit
from playwright.sync_api import expect

KINDS = {"theorem-": "paper_map", "eq-": "paper_map", "term-": "theorem4"}  # and a page with some
# The words and the formulas, the second as the MathML that MathJax makes of them.
WORDS = "parts => parts.map(part => part.textContent).join('').replace(/\\s/g, '')"


def first_link(page, kind):
    """Open a page, and return its first link of this kind."""
    visit(page, KINDS[kind])
    link = page.locator(f'a[data-preview^="{kind}"]:visible').first
    link.evaluate("e => e.scrollIntoView({block: 'center', behavior: 'instant'})")
    return link


@pytest.mark.parametrize(
    ("fragment", "words", "shown"),
    [
        ("eq-12", "Theorem 1", ["eq-12"]),
        ("", "Theorem 1’s chapter", ["theorem-1"]),
        ("a-heading", "the proof of Theorem\u00a01", ["theorem-1"]),
        ("", "Theorem 2", ["theorem-2-as-printed", "theorem-2-corrected"]),
        ("", "Theorem 3", []),
        ("a-heading", "the next chapter", []),
    ],
)
def test_a_link_shows_its_target_or_the_theorem_that_it_names(fragment, words, shown):
    theorems = ["1", "1-again", "2-as-printed", "2-corrected", "21", "31"]
    assert shown_by(fragment, words, ["eq-12", *(f"theorem-{n}" for n in theorems)]) == shown


def test_every_link_to_one_of_the_three_kinds_has_a_preview(site):
    leads = r'<a [^>]*href="[^"]*#(?:eq-|term-|(?:theorem|lemma|algorithm)-\d+")[^>]*>'
    links = [
        a for path in SITE.glob("book/*.html") for a in re.findall(leads, path.read_text("utf-8"))
    ]
    assert len(links) > 50
    assert [link for link in links if "data-preview" not in link] == []


@pytest.mark.parametrize("kind", KINDS)
def test_the_pointer_shows_just_what_the_link_leads_to(kind, page):
    page.set_viewport_size(LAPTOP)
    link, tip = first_link(page, kind), page.get_by_role("tooltip")
    link.hover()
    expect(tip).to_be_in_viewport(ratio=1)
    expect(link).to_have_attribute("aria-describedby", "preview")
    assert tip.locator(".math:not(:has(mjx-container)), mjx-merror").count() == 0
    shown = tip.locator("> div > :not(.way)").evaluate_all(WORDS)
    anchors = link.get_attribute("data-preview").split()

    tip.locator(".way").click()  # which the pointer can reach, since it stays open
    page.wait_for_url(lambda url: url.endswith(".html") or "#" in url)
    settle(page)
    expect(tip).to_be_hidden()
    targets = page.locator(", ".join(f"#{anchor}, dt#{anchor} + dd" for anchor in anchors))
    expect(targets.first).to_be_attached()
    assert shown == targets.evaluate_all(WORDS)


def test_it_closes_when_the_pointer_leaves(page):
    page.set_viewport_size(LAPTOP)
    first_link(page, "theorem-").hover()
    expect(page.get_by_role("tooltip")).to_be_visible()
    page.mouse.move(5, 5)
    expect(page.get_by_role("tooltip")).to_be_hidden()


def test_focus_opens_it_and_escape_or_moving_on_closes_it(page):
    link, tip = first_link(page, "term-"), page.get_by_role("tooltip")
    link.focus()
    expect(tip).to_be_visible()
    page.keyboard.press("Escape")
    expect(tip).to_be_hidden()
    page.keyboard.press("Tab")
    page.keyboard.press("Shift+Tab")
    expect(link).to_have_attribute("aria-describedby", "preview")
    assert serious_findings(page) == []
    page.locator("a.right-next").focus()
    expect(tip).to_be_hidden()
    link.press("Enter")
    page.wait_for_url("**/notation.html#term-*")


@pytest.mark.parametrize("kind", KINDS)
def test_a_first_tap_previews_and_a_second_follows(kind, page):
    link, tip = first_link(page, kind), page.get_by_role("tooltip")
    here, there = page.url, link.evaluate("a => a.href")
    link.tap()
    expect(tip).to_be_in_viewport(ratio=1)
    assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    page.touchscreen.tap(3, PHONE["height"] - 3)
    expect(tip).to_be_hidden()
    link.tap()
    expect(tip).to_be_visible()
    assert page.url == here
    link.tap()
    page.wait_for_url(there)


def test_the_front_page_loads_mathjax_only_for_a_preview(page, server):
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    visit(page, "index", site=server)
    assert [url for url in asked if "mathjax" in url or ".previews.js" in url] == []
    page.locator("a[data-preview^=theorem]").first.tap()
    expect(page.get_by_role("tooltip").locator("mjx-container").first).to_be_visible()
