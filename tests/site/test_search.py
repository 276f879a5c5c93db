"""Search, and finding one's place in the built site."""

import json
import re

import pytest
from accessibility import serious_findings
from bookbuild.paths import SITE
from chapters import ROOT
from pages import DESK, PHONE, visit
from playwright.sync_api import expect

HITS = "#search-results li"
# The paper's numbered statements. Those that have a chapter are found from the files' names.
NUMBERED = {"Figure 1": "model", "Lemma 1": "algorithm1"} | {
    f"{found[1].title()} {found[2]}": path.stem
    for path in sorted(ROOT.glob("book/*.ipynb"))
    if (found := re.fullmatch(r"(theorem|algorithm|figure)(\d)", path.stem))
}


def read_index():
    return json.loads((SITE / "passages.js").read_text().partition(" = ")[2].rstrip(";"))


def search(page, words):
    if "search.html" not in page.url:
        page.goto((SITE / "search.html").as_uri())
    page.locator("main input[name=q]").fill(words)
    return page.locator(f"{HITS} > a").evaluate_all("all => all.map(a => a.getAttribute('href'))")


def test_each_numbered_statement_is_found_first(page):
    assert len(NUMBERED) == 12
    for name, chapter in NUMBERED.items():
        for spelling in (name, name.lower().replace(" ", ""), name.replace("Figure", "Fig.")):
            assert search(page, spelling)[0].startswith(f"book/{chapter}.html"), spelling
        assert name in page.locator(HITS).first.inner_text()


def test_a_function_is_found_at_its_entry_and_spellings_agree(page):
    assert search(page, "decode_forward")[0] == "book/reference/rates.html#hdmrc.decode_forward"
    assert len(search(page, "maximizing")) == len(search(page, "maximising")) > 0


def test_how_to_cite_is_found_by_its_format(page):
    assert search(page, "BibTeX")[0].startswith("book/references.html")


def test_the_lectures_are_found(page):
    assert search(page, "slides")[0].startswith("book/slides.html")


def test_odd_queries_and_back(page):
    for words in ("zzzz", "<img src=x onerror=alert(1)> zzzz", "(", "\\"):
        assert search(page, words) == []
        expect(page.get_by_role("status")).to_contain_text("No section")
    hits = search(page, "cut-set bound")
    page.locator(f"{HITS} > a").first.click()
    page.go_back()
    expect(page.locator(f"{HITS} > a")).to_have_count(len(hits))


def test_excerpts_draw_their_formulas_and_hold_no_controls(page):
    search(page, "listener upstream")
    assert page.locator(f"{HITS} math").count() and page.locator(f"{HITS} mark").count()
    assert serious_findings(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_every_passage_is_clean_and_has_its_anchor(site):
    index = read_index()
    assert list(index) == re.findall(r"(?:root|file): (\S+)", (ROOT / "_toc.yml").read_text())
    for name, passages in index.items():
        anchors = re.findall(r'\bid="([^"]+)"', (SITE / f"{name}.html").read_text("utf-8"))
        assert {anchor for _, anchor, _, _ in passages} <= set(anchors), name
        for kind, _, text, formulas in passages:
            assert text.count("\ufffc") == len(formulas)
            litter = re.search(r"\\\(|\\frac|RunStop|Show the (plotting code|imports)$", text)
            assert kind == "code" or name.startswith("docs") or not litter, text


@pytest.mark.parametrize("screen", [PHONE, DESK], ids=["phone", "desk"])
@pytest.mark.parametrize("kind", ["prose", "code"])
def test_a_hit_opens_at_its_match_unfolded(page, screen, kind):
    """A solution's words, or its code. Both are folded, and far down the page."""
    passages = read_index()["book/theorem4"]
    start = [text for _, _, text, _ in passages].index("Solution 2")
    _, anchor, text, _ = next(passage for passage in passages[start:] if passage[0] == kind)
    words, address = " ".join(text.split()[:10]), f"book/theorem4.html#{anchor}"
    page.set_viewport_size(screen)
    assert address in search(page, words)
    page.locator(f'{HITS} > a[href="{address}"]').click()
    page.wait_for_load_state()
    page.evaluate("MathJax.startup.promise.then(() => null)")
    expect(page.locator(":target")).to_contain_text(words.split()[0])
    expect(page.locator(":target")).to_be_visible()
    expect(page.locator(":target")).to_be_in_viewport(ratio=0.9)


@pytest.mark.parametrize("screen", [PHONE, DESK], ids=["phone", "desk"])
def test_the_sidebar_shows_the_current_chapter(page, screen):
    page.set_viewport_size(screen)
    for chapter in ("using", "references", "using"):  # the theme remembers the last one's place
        visit(page, chapter)
        if screen == PHONE:
            page.locator(".primary-toggle:visible").first.click()
            expect(page.locator(".bd-sidebar-primary :focus")).to_have_attribute(
                "aria-current", "page"
            )
        expect(page.locator(".bd-sidebar-primary [aria-current=page]")).to_be_in_viewport(ratio=0.9)


def test_a_drawing_fills_a_phone_and_can_be_enlarged(page):
    visit(page, "algorithm1")
    picture = page.locator(".hdmrc-slider .hdmrc-picture").first
    for width in (PHONE["width"], 640, PHONE["width"]):  # at 640, its labels are as large as text
        assert picture.bounding_box()["width"] == pytest.approx(width, abs=1)
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
        page.locator(".hdmrc-slider .picture-size").first.click()


def test_a_dark_page_prints_in_dark_ink(page):
    def ink():
        return page.locator("article p").last.evaluate("e => getComputedStyle(e).color")

    visit(page, "using")
    light = ink()
    page.evaluate("document.documentElement.dataset.theme = 'dark'")
    dark = ink()
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert ink() == light != dark
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    assert ink() == dark
