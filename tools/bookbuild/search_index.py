"""A Sphinx extension that lists every passage of the book for ``book/_static/search.js``.

Sphinx's own search drops numbers, so it cannot tell Theorem 3 from Theorem 4, and it knows only
the page that a word is on. This index is a script, so that a page on disk can load it too.
"""

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from docutils import nodes
from docutils.utils.math import MathError
from docutils.utils.math.latex2mathml import tex2mathml
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder
from sphinx.search import IndexBuilder

FORMULA = "\ufffc"  # stands in a passage's text for each of its formulas


class Passage(NamedTuple):
    kind: str
    anchor: str
    text: str
    formulas: list[str]  # in MathML, which a browser draws with no script


def kind_of(node: nodes.Node) -> str | None:
    """None for a node that is no passage itself, though it may hold some."""
    match node:
        case nodes.title(parent=nodes.section(parent=nodes.document())):
            return "chapter"
        case nodes.title(parent=nodes.section()):
            return "section"
        case nodes.term() | addnodes.desc_signature():
            return "entry"
        case nodes.title():
            return "box"
        case nodes.caption():
            return "caption"
        case nodes.paragraph() | nodes.row():
            return "prose"
        case nodes.literal_block():
            return "code"
    return None


def passages(node: nodes.Node) -> Iterator[tuple[str, nodes.Element]]:
    if isinstance(node, nodes.Element) and (kind := kind_of(node)):
        yield kind, node
    elif not isinstance(node, addnodes.compact_paragraph | nodes.comment):
        for child in node.children:
            yield from passages(child)


def words(node: nodes.Node, formulas: list[str]) -> str:
    """The text that a reader sees. Its formulas are added to the list."""
    match node:
        case nodes.raw() | nodes.image() | nodes.math_block():
            return ""
        case nodes.math():
            try:
                formulas.append(re.sub(r"\n\s*| xmlns=\"[^\"]*\"", "", tex2mathml(node.astext())))
            except MathError:  # docutils knows less TeX than MathJax does
                return "…"
            return FORMULA
        case addnodes.desc_signature():
            return node.get("fullname", node.astext())
        case nodes.Text():
            return node.astext()
    gap = " · " if isinstance(node, nodes.row) else ""
    return gap.join(words(child, formulas) for child in node.children)


def kept(app: Sphinx, page: str) -> Path:
    """Where a page's passages wait, since a later build may not write that page again."""
    return Path(app.doctreedir, f"{page}.passages.json")


def list_passages(app: Sphinx, tree: nodes.document, page: str) -> None:
    """Give each passage an anchor, so that a hit can lead to it."""
    if app.builder.format != "html":
        return
    found = []
    for number, (kind, node) in enumerate(passages(tree)):
        formulas: list[str] = []
        if text := " ".join(words(node, formulas).split()):
            holder = node.parent if isinstance(node, nodes.title | nodes.caption) else node
            holder["ids"] = holder["ids"] or [f"passage-{number}"]
            found.append(Passage(kind, holder["ids"][0], text, formulas))
    kept(app, page).write_text(json.dumps(found), encoding="utf-8")


def write_index(app: Sphinx, error: Exception | None) -> None:
    if app.builder.format == "html" and not error:
        pages = [page for page in app.env.collect_relations() if kept(app, page).exists()]
        index = {page: json.loads(kept(app, page).read_bytes()) for page in pages}  # in book order
        script = f"globalThis.hdmrcPassages = {json.dumps(index, separators=(',', ':'))};"
        (app.outdir / "passages.js").write_text(script, encoding="utf-8")


def replace_sphinx_search(app: Sphinx) -> None:
    """Keep its page and its stemmer, and skip its index, which is slow to make."""
    if isinstance(app.builder, StandaloneHTMLBuilder):
        app.builder.search = False
        app.config.html_additional_pages["search"] = "search.html"
        app.config.html_context.update(IndexBuilder(app.env, "en", {}, "").context_for_searchtool())


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("builder-inited", replace_sphinx_search)
    app.connect("doctree-resolved", list_passages, priority=900)  # once the page is complete
    app.connect("build-finished", write_index)
    return {"parallel_read_safe": True}
