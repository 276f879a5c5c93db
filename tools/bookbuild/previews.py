"""A Sphinx extension that prepares the previews of theorems, equations and glossary terms.

What a page has to show goes into a script of its own, since a page on disk can load nothing else.
``book/_static/previews.js`` loads it when a link first needs it.
"""

import json
import posixpath
import re
from typing import Any, cast

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.builders.html import StandaloneHTMLBuilder

from bookbuild.anchors import slug, targets

LINK = re.compile(
    r'<a (class="reference internal" href="(?:([^"#]*)\.html)?#?([^"]*)">(.*?)</a>)', re.DOTALL
)
NAME = re.compile(r"(?:Theorem|Lemma|Definition|Algorithm)\s\d+")


def list_anchors(app: Sphinx, tree: nodes.document) -> None:
    anchors = dict.fromkeys(anchor for anchor, _ in targets(tree))
    app.env.metadata[app.env.docname]["previews"] = list(anchors)


def shown_by(fragment: str, words: str, anchors: list[str]) -> list[str]:
    """Which of a page's anchors a link previews: its own, or else the theorem that it names.

    A theorem that stands only in versions, as printed and as corrected, shows them all.
    """
    if fragment in anchors:
        return [fragment]
    if not (name := NAME.search(words)):
        return []
    if slug(name[0]) in anchors:
        return [slug(name[0])]
    return [anchor for anchor in anchors if anchor.startswith(f"{slug(name[0])}-")]


def mark_links(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    def marked(link: re.Match[str]) -> str:
        rest, file, fragment, words = link.groups()
        target = posixpath.normpath(f"{page}/../{file}") if file else page
        anchors = shown_by(fragment, words, app.env.metadata.get(target, {}).get("previews", []))
        return f'<a data-preview="{" ".join(anchors)}" {rest}' if anchors else link[0]

    if "body" in context:
        context["body"] = LINK.sub(marked, context["body"])


def write_script(app: Sphinx, page: str, template: str, context: dict[str, Any], tree: Any) -> None:
    """Beside the page, as ``theorem4.previews.js``."""
    if not tree or not app.env.metadata[page]["previews"]:
        return
    builder = cast(StandaloneHTMLBuilder, app.builder)
    parts: dict[str, str] = {}
    for anchor, node in targets(tree):
        whole = node.deepcopy()
        if isinstance(node, nodes.term):
            whole = nodes.definition_list("", node.parent.deepcopy())
        parts.setdefault(anchor, builder.render_partial(whole)["fragment"])
    offer = {"title": app.env.titles[page].astext(), "parts": parts}
    script = app.outdir / f"{page}.previews.js"
    script.parent.mkdir(parents=True, exist_ok=True)
    script.write_text(f"document.currentScript.offer({json.dumps(offer)});\n")


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("doctree-read", list_anchors)
    app.connect("html-page-context", mark_links)
    app.connect("html-page-context", write_script)
    return {"parallel_read_safe": True}
