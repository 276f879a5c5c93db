"""A Sphinx extension that lets a Markdown link lead to a theorem, an equation or a glossary term.

Their anchors are ``#theorem-1``, ``#eq-12`` and ``#term-decoding-order``.
"""

import re
from collections.abc import Iterator
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms import SphinxTransform

TAG = re.compile(r"\\tag\{(.+?)\}")


def slug(title: str) -> str:
    """Of the words before the first bracket, comma or colon."""
    return nodes.make_id(re.split(r"[(,:]", title)[0])


def targets(page: nodes.document) -> Iterator[tuple[str, nodes.Element]]:
    """Each anchor, and what it marks."""
    for box in page.findall(nodes.admonition):
        if "theorem" in box["classes"]:
            yield slug(box[0].astext()), box
    for formula in page.findall(nodes.math_block):
        if number := TAG.search(formula.astext()):
            yield slug(f"eq {number[1]}"), formula
    for term in page.findall(nodes.term):
        if "myst" in term.parent.parent["classes"]:  # and so not a docstring's
            yield slug(f"term {term.astext()}"), term


def set_tag_apart(formula: nodes.math_block) -> None:
    """Sphinx wraps a formula in ``split``, inside which neither LaTeX nor MathJax takes a tag."""
    if number := TAG.search(formula.astext()):
        formula["nowrap"] = True
        formula[:] = [nodes.Text(rf"\[{TAG.sub('', formula.astext()).strip()} {number[0]}\]")]


class Anchors(SphinxTransform):
    """If two things ask for one anchor, the first has it. A heading gives way to either."""

    default_priority = 500  # before MyST resolves the links within a page

    def apply(self, **options: Any) -> None:
        first = dict(reversed(list(targets(self.document))))
        known = self.env.metadata[self.env.docname].get("myst_slugs", {})  # where MyST looks
        for anchor, node in first.items():
            if heading := self.document.ids.get(anchor):
                heading["ids"] = [f"section-{anchor}"]
            known[anchor] = (node.line, anchor, "")
            if self.app.builder.format == "latex" and not isinstance(node, nodes.term):
                node.parent.insert(node.parent.index(node), nodes.target(ids=[anchor]))
            else:
                node["ids"].insert(0, anchor)
        for formula in self.document.findall(nodes.math_block):
            set_tag_apart(formula)


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_transform(Anchors)
    return {"parallel_read_safe": True}
