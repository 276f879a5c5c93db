"""A Sphinx extension that fits each page to the PDF. ``printing.sty`` styles the boxes."""

from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config

LONG_TABLE = 30  # Sphinx lets a table with more rows span pages


def latex(text: str) -> nodes.raw:
    return nodes.raw(text=text, format="latex")


def having(name: str, tree: nodes.Element) -> list[nodes.Element]:
    return [node for node in tree.findall(nodes.Element) if name in node["classes"]]


def make_preface(tree: nodes.document) -> None:
    """Or each section of the front page would be a chapter."""
    top, *sections = tree.findall(nodes.section)
    top.insert(1, latex(r"\chapter*{Preface}\markboth{Preface}{}"))
    for section in sections:
        title = nodes.rubric(text=section[0].astext(), ids=section["ids"])
        section.replace_self([title, *section[1:]])


def gather_solutions(tree: nodes.document) -> None:
    """Paper cannot fold them, so they go to the chapter's end, each with its code."""
    marks = {"solution", "tag_solution"}
    solutions = [node for node in tree.findall(nodes.Element) if marks & set(node["classes"])]
    for node in solutions:
        node.parent.remove(node)
    if solutions:
        chapter = next(tree.findall(nodes.section))
        title = nodes.title(text="Solutions")
        chapter += nodes.section("", title, *solutions, ids=["solutions-in-print"])


def name_boxes(tree: nodes.document) -> None:
    """LaTeX is told the class of a container, but not that of a box."""
    for box in list(tree.findall(nodes.admonition)):
        wrapper = nodes.container(classes=box["classes"])
        box.parent.replace(box, wrapper)
        wrapper += box


def fit_long_tables(tree: nodes.document) -> None:
    """A table that may span pages does not wrap its lines, unless its columns have widths."""
    for table in tree.findall(nodes.table):
        rows = list(table.findall(nodes.row))
        if len(rows) > LONG_TABLE:
            table["classes"] = ["colwidths-given"]
            for place, column in enumerate(table.findall(nodes.colspec)):
                column["colwidth"] = 10 + max(len(row[place].astext()) for row in rows)


def fit_to_paper(app: Sphinx, tree: nodes.document) -> None:
    if app.builder.format != "latex":
        return
    for image in tree.findall(nodes.image):
        image["width"] = "72%"
        image.attributes.pop("height", None)
    for cell in having("tag_hide-input", tree):
        for code in having("cell_input", cell):
            code.parent.remove(code)
    if app.env.docname == app.config.root_doc:
        make_preface(tree)
    gather_solutions(tree)
    name_boxes(tree)
    fit_long_tables(tree)


def add_styles(app: Sphinx, config: Config) -> None:
    config.latex_additional_files = [str(Path(__file__).with_suffix(".sty"))]


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_latex_package("printing", after_hyperref=True)
    app.connect("config-inited", add_styles)
    app.connect("doctree-read", fit_to_paper, priority=400)  # before Sphinx collects the pictures
    return {"parallel_read_safe": True}
