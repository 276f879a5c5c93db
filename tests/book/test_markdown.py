"""The chapters' source is plain Markdown, from which the build makes boxes, anchors and phrases."""

import re

import nbformat
import pytest
from bookbuild import executed, links
from bookbuild.boxes import FORMS, Box, box_in
from bookbuild.cells import tags
from chapters import CHAPTERS, ROOT, read
from nbformat.v4 import new_markdown_cell
from publishing import site
from small_book import small_book

NOT_PLAIN = {
    "a directive or its option": r"(?m)^\s*(:::|```+\{|:[\w-]+:)",
    "a role": r"\{[\w:-]+\}`",
    "a target, a comment or a definition list": r"(?m)^(\(.*\)=$|% |: )",
    "a link without words": r"\[\]\(",
    "a display that is not set apart": r"\$\$",
}
FORMULA = "$$\n\\begin{aligned} a &= b \\\\ &= c \\end{aligned} \\tag{12}\n$$"
PHRASE = "[try $[0, 1]$](index.ipynb?cell=3;TL&step=2)"


def faults(cell):
    text = re.sub(r"(?ms)^```\w*$.*?^```$", "", cell.source)
    # A display that is written properly is one paragraph, which has its $$ on lines of their own.
    text = re.sub(r"(?m)(?:\A|(?<=\n\n)) *\$\$\n(?:.+\n)+? *\$\$(?=\n\n|\Z)", "", text)
    return [fault for fault, pattern in NOT_PLAIN.items() if re.search(pattern, text)]


@pytest.mark.parametrize("name", CHAPTERS)
def test_a_chapter_is_plain_markdown(name):
    for cell in (cell for cell in read(name).cells if cell.cell_type == "markdown"):
        assert faults(cell) == [], cell.id
        assert set(tags(cell)) <= set(FORMS), cell.id
        assert box_in(cell) or "<details>" not in cell.source, cell.id


@pytest.mark.parametrize(
    "text",
    [":::{note}\nx\n:::", "{ref}`x`", "(x)=", "Term\n: Meaning", "[](a.md)", "$$x$$"]
    + [f"So\n{FORMULA}", f"{FORMULA}\nholds."],
)
def test_what_only_myst_can_show_is_noticed(text):
    assert faults(new_markdown_cell(text))
    assert not faults(new_markdown_cell(f"So\n\n{FORMULA}\n\nholds."))


def box(kind, title, body):
    return new_markdown_cell(FORMS[kind].format(title=title, body=body), metadata={"tags": [kind]})


@pytest.mark.parametrize("kind", [kind for kind in FORMS if "{title}" in FORMS[kind]])
def test_a_box_is_read_back_or_refused_with_its_form(kind):
    cell = box(kind, "A $\\{1\\}$ title", "**Bold**\n\nand more")
    assert box_in(cell) == Box(kind, "A $\\{1\\}$ title", "**Bold**\n\nand more")
    cell.source = "**Title** and text"
    with pytest.raises(ValueError, match=f"{cell.id} is tagged {kind}, so write it as"):
        box_in(cell)


def test_a_phrase_acts_only_on_the_site_and_only_in_its_own_chapter():
    def sphinx(page, on_paper):
        return links.for_sphinx(f"In $[0, 1)$, {PHRASE}.", page, ROOT, on_paper)

    query = "?cell=3;TL&amp;step=2"
    assert f", <a data-show href='{query}'>try $[0, 1]$</a>." in sphinx("index.ipynb", False)
    assert f", <a href='index.html{query}'>" in sphinx("model.ipynb", False)
    assert sphinx("index.ipynb", True) == "In $[0, 1)$, try $[0, 1]$."
    assert links.relink(PHRASE, "book/index.ipynb", str) == "try $[0, 1]$"
    assert links.relink(f"`{PHRASE}`", "book/index.ipynb", str) == f"`{PHRASE}`"  # an example


@pytest.fixture
def book(tmp_path):
    small_book(tmp_path, "1", text="# Preface\n\n[A](a.ipynb#theorem-1) [B](a.ipynb#eq-12)")
    chapter = nbformat.read(tmp_path / "book/index.ipynb", as_version=4)
    chapter.cells = [
        new_markdown_cell("# A\n\n## Theorem 1\n\n[C](terms.md#term-decoding-order) [D](#eq-12)"),
        box("theorem", "Theorem 1, as printed", FORMULA),
        box("proof", "", f"**Proof.** Again\n\n{FORMULA}"),
        box("exercise", "Exercise 1", "Why?"),
        box("solution", "Solution 1", "Because."),
        box("exercise", "Exercise 2", "How?"),
        box("solution", "Solution 2", "Thus."),
    ]
    nbformat.write(chapter, tmp_path / "book/a.ipynb")
    (tmp_path / "book/terms.md").write_text("# Terms\n\nDecoding order\n: An order.\n")
    with (tmp_path / "_toc.yml").open("a") as contents:
        contents.write("chapters:\n- file: book/a\n- file: book/terms\n")
    return tmp_path


@pytest.mark.exhaustive
def test_the_site_has_the_boxes_and_each_anchor_once(book):
    page = (site.html(book) / "book/a.html").read_text(encoding="utf-8")  # a dead link would fail
    assert re.findall(r'<(\w+)[^>]* id="(theorem-1|eq-12)"', page) == [
        ("div", "theorem-1"),
        ("div", "eq-12"),
    ]
    assert 'href="terms.html#term-decoding-order"' in page
    for classes in ("theorem", "proof", "exercise", "dropdown solution"):
        assert f'<div class="{classes} ' in page


@pytest.mark.exhaustive
def test_in_print_each_link_has_its_label_and_the_solutions_come_last(book):
    executed.update(book, "latex")
    site.sphinx("latex", book, setting="")
    tex = (book / "_build/latex/hdmrc.tex").read_text(encoding="utf-8")
    for label in ("book/a:theorem-1", "book/a:eq-12", "book/terms:term-decoding-order"):
        assert tex.count(f"\\label{{\\detokenize{{{label}}}}}") == 1
        assert f"\\hyperref[\\detokenize{{{label}}}]" in tex
    assert "\\end{aligned} \\tag{12}\\]" in tex  # and so not inside Sphinx's split
    assert re.findall(r"Why\?|How\?|Because|Thus", tex) == ["Why?", "How?", "Because", "Thus"]
