"""Press every phrase that acts, and check what its sentence promises.

``promises/CHAPTER.toml`` has a table for each phrase, named by its words. It gives outputs of the
figure, as the Python library computes them. A number is compared to as many digits as it has.
"""

import re
import tomllib
from decimal import Decimal
from pathlib import Path

import pytest
from bookbuild.paths import ROOT
from pages import LAPTOP, PHONE, visit
from playwright.sync_api import expect

PROMISES = Path(__file__).with_name("promises")
NEEDED = [
    f"{kind}{n}" for kind, last in [("theorem", 4), ("algorithm", 3)] for n in range(1, last + 1)
]
NEEDED += ["four_nodes", "figure2", "figure3", "figure4", "half_hour"]
CHAPTERS = [
    path.stem
    for path in sorted(ROOT.glob("book/*.ipynb"))
    if f"]({path.name}?" in path.read_text("utf-8")
]
# The figure that a phrase sets says so, by this event.
WATCH = "addEventListener('hdmrc-edit', ({target}) => globalThis.edited = target)"
OUTPUTS = """() => Object.fromEntries(
    [...edited.querySelectorAll('output')].reverse().map(({name, value}) => [name, value]))"""


def agrees(text, promised):
    if isinstance(promised, str):
        return text == promised
    shown, promised = Decimal(text.rstrip("%")), Decimal(promised)
    if not promised:
        return not shown
    last_digit = max(shown.as_tuple().exponent, promised.as_tuple().exponent)
    return abs(shown - promised) <= Decimal("0.55").scaleb(last_digit)  # both are rounded


def outputs(page):
    page.wait_for_function("!document.querySelector('[aria-busy=true]')")
    return page.evaluate(OUTPUTS)


def test_every_chapter_on_a_result_has_phrases():
    assert set(NEEDED) <= set(CHAPTERS) == {path.stem for path in PROMISES.glob("*.toml")}


def test_a_promise_is_held_to_its_last_digit():
    assert agrees("0.5720", Decimal("0.572")) and agrees("47.5%", 48)
    assert not agrees("0.5726", Decimal("0.572")) and not agrees("0.004", 0)


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_each_phrase_keeps_its_promise_and_undo_takes_it_back(chapter, page):
    promises = tomllib.loads((PROMISES / f"{chapter}.toml").read_text("utf-8"), parse_float=Decimal)
    source = (ROOT / f"book/{chapter}.ipynb").read_text("utf-8")
    words = re.findall(rf"\[([^\[\]]+)\]\({chapter}\.ipynb\?", source)
    assert set(words) == set(promises)
    page.set_viewport_size(LAPTOP)
    page.emulate_media(reduced_motion="reduce")
    page.add_init_script(WATCH)
    visit(page, chapter)
    broken, results = [], page.locator(".hdmrc-live output")
    for said, phrase in zip(words, page.locator("a[data-show]").all(), strict=True):
        page.wait_for_function("!document.querySelector('[aria-busy=true]')")
        before = results.all_text_contents()
        phrase.evaluate(
            "e => { for (let d = e; d = d.parentElement.closest('details');) d.open = true }"
        )
        phrase.dispatch_event("click")
        expect(phrase).to_have_attribute("aria-current", "true")
        found, notice = (
            outputs(page),
            page.evaluate("edited.querySelector('.hl-notice').textContent"),
        )
        assert promises[said] and not notice, (said, notice)
        broken += [
            (said, name, found.get(name))
            for name, promised in promises[said].items()
            if name not in found or not agrees(found[name], promised)
        ]
        page.evaluate("edited.querySelector('.hl-history button').click()")
        expect(results).to_have_text(before)
    assert broken == []


def test_each_stop_of_the_tour_has_a_phrase(page):
    visit(page, "half_hour")
    stops = page.locator("section section:has(.hdmrc-live)")
    assert stops.count() == stops.filter(has=page.locator("a[data-show]")).count() > 10


def test_on_a_phone_a_phrase_brings_its_figure_into_sight_and_the_keyboard_undoes_it(page):
    page.set_viewport_size(PHONE)
    visit(page, "theorem1")
    phrase, card = page.locator("a[data-show][href*=erasures]").last, page.locator(".hdmrc-live")
    before = card.locator(".hl-result output").all_text_contents()
    phrase.press("Enter")
    expect(card.locator(".hl-result output")).not_to_have_text(before)
    page.wait_for_function("""[...document.querySelectorAll('.hl-result')].some(result => {
        const {top, bottom} = result.getBoundingClientRect();
        return top >= 0 && bottom <= innerHeight;
    })""")
    page.keyboard.press("Control+z")
    expect(card.locator(".hl-result output")).to_have_text(before)
    expect(phrase).not_to_have_attribute("aria-current", "true")
