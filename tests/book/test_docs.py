"""Examples and numbers that stand outside the notebooks."""

import doctest
import re

from bookbuild.cells import code_cells, printed
from chapters import ROOT, read

from hdmrc.paper import _claims

README = (ROOT / "README.md").read_text(encoding="utf-8")
FINDINGS = [  # in the README's order: a chapter, where its numbers stand there, and their format
    ("theorem2", r"printed bound (\S+)\nachieved +(\S+)", ".3f"),
    ("signals", r"our code .* (\d+)%", "g"),
    ("signals", r"four_nodes\((\d+), (\d+)\)", "g"),
    ("how_close", r"(?s)\nthe paper +(\d+)%.*\nown phases +(\d+)%", "g"),
    ("average_power", r"symbol +mean (\d+)%.*\n +average +mean (\d+)%", "g"),
    ("average_power", r"relays alone: mean (\d+)%", "g"),
    ("duality", r"optimal .* D = (\d+): (\S+)\n", "g"),
]


def computed(chapter, pattern, form):
    """Numbers from the chapter's code and output. nbval keeps those right."""
    text = "\n".join(f"{cell.source}\n{printed(cell)}" for cell in code_cells(read(chapter)))
    return [format(float(number), form) for number in re.search(pattern, text).groups()]


def test_the_readme_example():
    outcome = doctest.testfile(str(ROOT / "README.md"), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed


def test_the_numbers_in_the_readmes_findings_are_what_the_chapters_print():
    text = README.partition("## What it finds")[2].partition("\n## ")[0]
    names = r"(Theorem|Figure) \d|its 20 nodes|\]\(.*?\)"
    numbers = re.findall(r"\d+(?:\.\d+)?", re.sub(names, "", text))
    assert numbers == [number for row in FINDINGS for number in computed(*row)]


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
