"""Examples and numbers that stand outside the notebooks."""

import doctest
import re

import pytest
from bookbuild.cells import printed
from chapters import ROOT, read

import hdmrc
from hdmrc.paper import _claims

README = (ROOT / "README.md").read_text(encoding="utf-8")
FINDINGS = [  # a phrase, the chapter that computes it, and where its numbers stand there
    (
        "it gives {:.3f} bits, and taking turns achieves {:.3f}.",
        "theorem2",
        r"printed bound (\S+)\nachieved +(\S+)",
    ),
    ("collects {:g}% of", "signals", r"our code .* (\d+)%"),
    ("relays at {:g} and {:g}.", "signals", r"four_nodes\((\d+), (\d+)\)"),
    ("from {:g}% to {:g}%.", "how_close", r"(?s)\nthe paper +(\d+)%.*\nown phases +(\d+)%"),
    ("from {:g}% to {:g}%,", "average_power", r"symbol +mean (\d+)%.*\n +average +mean (\d+)%"),
    ("{:g}% if only the relays save", "average_power", r"relays alone: mean (\d+)%"),
    ("line of {:g} carries {:g} bits", "duality", r"optimal .* D = (\d+): (\S+)\n"),
]


def finding(phrase, chapter, pattern):
    """The phrase, with the numbers of the chapter's code and output. nbval keeps those right."""
    cells = [cell for cell in read(chapter).cells if cell.cell_type == "code"]
    text = "\n".join(f"{cell.source}\n{printed(cell)}" for cell in cells)
    return phrase.format(*map(float, re.search(pattern, text).groups()))


def test_the_readme_example():
    outcome = doctest.testfile(str(ROOT / "README.md"), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed


@pytest.mark.parametrize(("phrase", "chapter", "pattern"), FINDINGS)
def test_a_finding_in_the_readme_is_what_its_chapter_prints(phrase, chapter, pattern):
    assert finding(phrase, chapter, pattern) in README


def test_the_readme_finds_no_number_that_no_chapter_prints():
    text = README.partition("## What it finds")[2].partition("\n## ")[0]
    assert text
    for row in FINDINGS:
        text = text.replace(finding(*row), "")
    names = r"(Theorem|Figure) \d|its 20 nodes|\]\(.*?\)"
    assert re.findall(r"\d[\d.]*", re.sub(names, "", text)) == []


def test_the_papers_own_mathematics_is_as_small_as_the_readme_says():
    found = re.search(r"in `(\S+)` and its algorithms in `(\S+)`: under (\d+) lines", README)
    *folders, most = found.groups()
    files = [file for folder in folders for file in (ROOT / folder).rglob("*.py")]
    lines = sum(len(file.read_text(encoding="utf-8").splitlines()) for file in files)
    assert int(most) / 2 < lines < int(most)
    for function in (hdmrc.reception_rates, hdmrc.cutset_bound, hdmrc.algorithm2):
        assert function.__module__.replace(".", "/").startswith(tuple(folders))


def test_each_claim_links_to_a_section_of_its_chapter():
    for module in _claims.MODULES:
        for _, link, _, _ in module.claim.entries:
            chapter, section = link.split("#")
            prose = [cell.source for cell in read(chapter).cells if cell.cell_type == "markdown"]
            headings = re.findall(r"^##+ (.*)", "\n".join(prose), re.MULTILINE)
            anchors = [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]
            assert section in anchors, link


def test_the_five_line_example():
    page = (ROOT / "book/using.md").read_text(encoding="utf-8")
    names = {}
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], names)
    assert names["best"].rate > 0


def test_the_reference_lists_every_export():
    page = (ROOT / "book/reference.md").read_text(encoding="utf-8")
    assert [name for name in hdmrc.__all__ if not re.search(rf":: (hdmrc\.)?{name}\b", page)] == []
