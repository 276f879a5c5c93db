"""The reference's links, on the built site, from disk."""

import pytest
from accessibility import serious_findings
from bookbuild.paths import SITE
from pages import PHONE, visit
from playwright.sync_api import expect


@pytest.mark.parametrize(
    ("anchor", "entry"),
    [
        ("hdmrc.decode_forward", "rates.html#hdmrc.decode_forward"),
        ("hdmrc.Network.from_positions", "networks.html#hdmrc.Network"),
        ("hdmrc.coding.transmit", "coding.html#hdmrc.coding.transmit"),
    ],
)
def test_a_link_to_the_single_page_of_release_1_4_lands_one_click_from_its_entry(
    page, anchor, entry
):
    page.goto(f"{(SITE / 'book/reference.html').as_uri()}#{anchor}")
    link = page.locator("tr:has(:target) a")
    expect(link).to_be_in_viewport()
    link.click()
    page.wait_for_url(f"**/reference/{entry}")


def test_the_sections_of_that_page_still_have_their_anchors(page):
    visit(page, "reference")
    for anchor in ("networks", "rates-and-bounds", "the-code-of-appendix-b", "plots-and-widgets"):
        expect(page.locator(f".rubric:is(#{anchor}, :has(#{anchor})) a")).to_have_count(1)


@pytest.mark.parametrize(
    ("topic", "name", "line"),
    [
        ("rates", "full_duplex_rate", "def full_duplex_rate("),
        ("networks", "Network.select", "def select("),
        ("widgets", "display.Chart", "class Chart("),
    ],
)
def test_source_leads_to_the_definition(page, topic, name, line):
    visit(page, f"reference/{topic}")
    page.locator(f"[id='hdmrc.{name}'] .viewcode-link").click()
    expect(page.locator(":target")).to_contain_text(line)
    expect(page.locator(":target")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
    assert serious_findings(page) == []


def test_an_entry_leads_to_its_chapter_and_to_its_result(page):
    visit(page, "reference/scheduling")
    entry = page.locator("dl.py:has(> [id='hdmrc.algorithm2'])")
    links = entry.locator("dd a").evaluate_all("all => all.map(a => a.getAttribute('href'))")
    assert {"../algorithm2.html", "results.html#hdmrc.Result"} <= set(links)
