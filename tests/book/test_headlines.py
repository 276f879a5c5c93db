"""Each number on the front page, or under "What to remember", is one that a chapter prints.

nbval keeps what the chapters print right. A new number in a headline needs a row in ``HELD``.
"""

import re

import pytest
from bookbuild.cells import printed
from chapters import CHAPTERS, read

# The page, the chapter that computes some of its numbers, and where that chapter prints them.
HELD = [
    ("index", "signals", r"relays at (\d+) and (\d+)"),
    ("index", "signals", r"and our code .* (\d+%)"),
    ("index", "signals", r"multihop allows (\d+%)"),
    ("signals", "signals", r"relays at (\d+) and (\d+)"),
    ("signals", "signals", r"and our code .* (\d+%)"),
    ("figure2", "figure2", r"the rate is (\d+%)"),
    ("average_power", "average_power", r"(\d+) meet the bound"),
    ("average_power", "average_power", r"over (\d+) placements"),
    ("fading", "fading", r"relay at (\d+), power (\d+): listen"),
    ("fading", "fading", r"ergodic rate \S+ (\d+%)"),
    ("fading", "fading", r"at (\S+) bits, relay at (\d+)\n"),
    ("fading", "fading", r"\npower +\d+ +\d+ +(\d+)"),
    ("fading", "fading", r"best schedule +[\d.]+ +[\d.]+ +([\d.]+)"),
    ("fading", "fading", r"best route +[\d.]+ +[\d.]+ +([\d.]+)"),
    ("fading", "fading", r"relays at (\d+) and (\d+), power (\d+)"),
    ("fading", "fading", r"numbered order.*\ndynamic +(.*)"),
    ("fading", "fading", r"draws\nbest route +(.*)"),
]

REMEMBERED = re.compile(
    r"^## What to remember$(.*?)(?=^## |^\*\*Sources|\Z)", re.MULTILINE | re.DOTALL
)
NOT_A_RESULT = re.compile(
    r"\$[^$]*[A-Za-z][^$]*\$"  # a formula
    r"|\]\([^)]*\)"  # a link's address
    r"|^> .*|\(2012\)|^\d\. "  # the citations, and the numbers of a list
    r"|\b(algorithm|case|figure|node|remark|theorem)s? \d\b((,| and| to) \d\b)*",
    re.MULTILINE | re.IGNORECASE,
)


def headlines(page):
    text = "\n\n".join(cell.source for cell in read(page).cells if cell.cell_type == "markdown")
    return text if page == "index" else "\n".join(REMEMBERED.findall(text))


def numbers(text):
    return set(re.findall(r"\d+(?:[.,]\d+)*%?", NOT_A_RESULT.sub(" ", text)))


def computed(chapter, pattern):
    found = re.search(pattern, "".join(map(printed, read(chapter).cells)))
    assert found, f"{chapter} prints nothing like {pattern}"
    return " ".join(found.groups())


@pytest.mark.parametrize("page", [name for name in CHAPTERS if name != "claims"])
def test_each_number_in_a_headline_is_what_a_chapter_prints(page):
    text = headlines(page)
    assert text or page in ("playground", "half_hour")  # these have no "What to remember"
    assert numbers(text) == numbers(" ".join(computed(*row) for name, *row in HELD if name == page))


def test_results_count_as_numbers_and_names_do_not():
    text = "On [Figure 2](figure2.ipynb)'s line, $2^D$ states give node 3 $1.25$ bits, or 85%."
    assert numbers(text) == {"1.25", "85%"}
