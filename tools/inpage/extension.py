"""The Sphinx extension. Without the fetched parts it does nothing, and the site has no Run."""

import json
import shutil
from pathlib import Path
from typing import Any

import nbformat
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.writers.html5 import HTML5Translator

from hdmrc.display import _bundle
from inpage import parts, postponed, runtime
from inpage.cells import Cell, cells
from inpage.library import library_needs
from inpage.markup import OUTPUT, controls


class Controls(nodes.General, nodes.Element):
    """Unlike raw HTML, this stays out of the search index."""


def write_controls(writer: HTML5Translator, node: Controls) -> None:
    writer.body.append(node["html"])
    raise nodes.SkipNode


def wanted(app: Sphinx) -> bool:
    return app.builder.format == "html" and parts.folder(app.srcdir).exists()


def add_controls(app: Sphinx, tree: nodes.document, page: str) -> None:
    source = app.srcdir / f"{page}.ipynb"
    if not (wanted(app) and source.exists()):
        return
    chapter = nbformat.read(app.srcdir / "_build/executed" / source.name, as_version=4)
    asked = [at for at, c in enumerate(chapter.cells) if "exercise" in c.metadata.get("tags", [])]
    boxes = [box for box in tree.findall(nodes.admonition) if "exercise" in box["classes"]]
    homes: dict[int, nodes.Element] = dict(zip(asked, boxes, strict=True))
    for box in tree.findall(nodes.container):
        if box.get("nb_element") == "cell_code":
            homes[box["cell_index"]] = box
    found = cells(chapter, library_needs(app.srcdir / "hdmrc"))
    postponed.load(source, found)
    for cell in found:
        if cell.place in homes:  # a tag may have removed it
            place(cell, homes[cell.place])


def place(cell: Cell, home: nodes.Element) -> None:
    """A table's form stands for its whole cell. Other controls go where the code is, or will be.

    Folded code goes under its result, so that opening it moves nothing that the reader is using.
    """
    if cell.kind == "table":
        home.clear()
    elif "tag_hide-input" in home["classes"] and not cell.partial:
        fold = home.pop(0)
        if cell.runs:
            home += [Controls(html=OUTPUT), fold, Controls(html=controls(cell, output=""))]
            return
        home += fold
    inputs = [box for box in home.findall(nodes.container) if "cell_input" in box["classes"]]
    (inputs[0] if inputs else home).append(Controls(html=controls(cell)))


def add_scripts(app: Sphinx, page: str, template: str, context: object, tree: object) -> None:
    if wanted(app) and (app.srcdir / f"{page}.ipynb").exists():
        app.add_css_file("python/page.css")
        chapter: dict[str, Any] = {"data-chapter": Path(page).name}
        app.add_js_file("python/start.js", loading_method="defer", **chapter)


def copy_files(app: Sphinx) -> None:
    """Before any page is written, since Sphinx puts a file's checksum in the link to it."""
    served = app.outdir / "_static/python"
    shutil.rmtree(served, ignore_errors=True)
    if wanted(app):
        shutil.copytree(runtime.build(app.srcdir), served)
        shutil.copytree(Path(__file__).with_name("web"), served, dirs_exist_ok=True)
        exports = (
            f"export {{ $widget, $settings }};\nexport const css = {json.dumps(_bundle.styles())};"
        )
        (served / "figures.js").write_text(_bundle.script("widget") + exports, encoding="utf-8")


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_node(Controls, html=(write_controls, None))
    app.connect("builder-inited", copy_files)
    app.connect("doctree-resolved", add_controls)
    app.connect("html-page-context", add_scripts)
    return {"parallel_read_safe": True}
