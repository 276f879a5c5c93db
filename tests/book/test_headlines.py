"""Each number on the front page, or under "What to remember", is one that a chapter prints.

nbval keeps what the chapters print right. A new number in a headline needs a row in ``HELD``.
"""

import re

import pytest
from bookbuild.cells import printed
from chapters import CHAPTERS, read

# The page, its phrase, the chapter that computes it, and the output whose groups fill the gaps.
HELD = [
    ("index", "relays at {} and {} on", "signals", r"relays at (\d+) and (\d+)"),
    ("index", "it collects {} of the promised rate", "signals", r"and our code .* (\d+%)"),
    ("index", "could reach {} there", "signals", r"multihop allows (\d+%)"),
    ("signals", "relays at {} and {},", "signals", r"relays at (\d+) and (\d+)"),
    ("signals", "collect {} of it", "signals", r"and our code .* (\d+%)"),
    ("figure2", "reaches {} of the", "figure2", r"the rate is (\d+%)"),
    ("average_power", "at {} of", "average_power", r"(\d+) meet the bound"),
    ("average_power", "the {} placements", "average_power", r"over (\d+) placements"),
    ("fading", "With power {1}, a relay at {0}", "fading", r"relay at (\d+), power (\d+): listen"),
    ("fading", "keeps {} of its steady", "fading", r"ergodic rate \S+ (\d+%)"),
    ("fading", "At {} bits, with the relay at {}", "fading", r"at (\S+) bits, relay at (\d+)\n"),
    ("fading", "power {}, that", "fading", r"\npower +\d+ +\d+ +(\d+)"),
    ("fading", "outage from {}", "fading", r"best schedule +[\d.]+ +[\d.]+ +([\d.]+)"),
    ("fading", "to {}.", "fading", r"best route +[\d.]+ +[\d.]+ +([\d.]+)"),
    ("fading", "at {} and {} and power {},", "fading", r"relays at (\d+) and (\d+), power (\d+)"),
    ("fading", "outage is {},", "fading", r"numbered order.*\ndynamic +(.*)"),
    ("fading", "against {} on", "fading", r"draws\nbest route +(.*)"),
]

REMEMBERED = re.compile(r"^## What to remember$(.*?)(?=^## |^:::|\Z)", re.MULTILINE | re.DOTALL)
NOT_A_RESULT = re.compile(
    r"\$[^$]*[A-Za-z][^$]*\$"  # a formula
    r"|\]\([^)]*\)"  # a link's address
    r"|^> .*|^\d\. "  # the citation, and the numbers of a list
    r"|\b(algorithm|case|figure|node|remark|theorem)s? \d\b((,| and| to) \d\b)*",
    re.MULTILINE | re.IGNORECASE,
)


def headlines(page):
    text = "\n\n".join(cell.source for cell in read(page).cells if cell.cell_type == "markdown")
    return text if page == "index" else "\n".join(REMEMBERED.findall(text))


def filled(phrase, chapter, pattern):
    found = re.search(pattern, "".join(map(printed, read(chapter).cells)))
    assert found, f"{chapter} prints nothing like {pattern}"
    return phrase.format(*found.groups())


def loose_numbers(text, phrases):
    """The numbers in a text that none of the phrases covers. Each phrase must be there."""
    for phrase in phrases:
        assert phrase in text
    for phrase in phrases:
        text = text.replace(phrase, " ")
    return re.findall(r"\d+(?:[.,]\d+)*", NOT_A_RESULT.sub(" ", text))


@pytest.mark.parametrize("page", [name for name in CHAPTERS if name != "claims"])
def test_each_number_in_a_headline_is_what_a_chapter_prints(page):
    text = headlines(page)
    assert text or page == "playground"
    assert loose_numbers(text, [filled(*row) for name, *row in HELD if name == page]) == []


def test_a_new_number_and_a_stale_one_are_both_noticed():
    text = "On [Figure 2](figure2.ipynb)'s line, $2^D$ states give node 3 $1.25$ bits, or 85%."
    assert loose_numbers(text, ["or 85%"]) == ["1.25"]
    with pytest.raises(AssertionError):
        loose_numbers(text, ["or 86%"])
