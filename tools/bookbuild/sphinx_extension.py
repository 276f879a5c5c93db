"""What the book asks of Sphinx beyond its settings."""

import html
import json
import re
from hashlib import sha256
from pathlib import Path
from typing import Any

import nbformat
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.environment import BuildEnvironment
from sphinx.errors import ExtensionError

from bookbuild import executed, links
from bookbuild.boxes import box_in
from bookbuild.copies import take_away
from bookbuild.fingerprints import fingerprint
from bookbuild.links import Repository
from hdmrc.display import _svg

Context = dict[str, Any]  # what a page's template is given


def set_buttons(app: Sphinx, config: Config) -> None:
    """Show launch and source buttons only once there is a repository for them to open."""
    options = config.html_theme_options
    published = bool(options.get("repository_url"))
    launch = {
        "binderhub_url": "https://mybinder.org",
        "colab_url": "https://colab.research.google.com",
        "notebook_interface": "jupyterlab",
    }
    options["launch_buttons"] = launch if published else {}
    options["use_repository_button"] = published


def drop_dead_scripts(
    app: Sphinx, page: str, template: str, context: Context, tree: object
) -> None:
    """Thebe is not used, and logs an error. MathJax is heavier than all the rest of a page."""
    unused = ["thebe"]
    if not re.search(r'class="math\b', context.get("body", "")):
        unused.append("mathjax")

    def is_used(asset: Any) -> bool:
        text = f"{asset.filename}{asset.attributes.get('body', '')}".lower()
        return not any(name in text for name in unused)

    for kind in ("script_files", "css_files"):
        context[kind][:] = filter(is_used, context[kind])


def name_folds(app: Sphinx, page: str, template: str, context: Context, tree: object) -> None:
    """Let a screen reader say what each fold shows. MyST-NB gives them all one name."""
    if "body" in context:
        context["body"] = context["body"].replace(' aria-label="Toggle hidden content"', "")


def inline_pictures(app: Sphinx, tree: nodes.document) -> None:
    """Put each of Matplotlib's drawings into the page itself, where it can follow the theme."""
    for image in list(tree.findall(nodes.image)):
        if "jupyter_execute" in image["uri"] and image["uri"].endswith(".svg"):
            _, path = app.env.relfn2path(image["uri"])
            picture = _svg.picture(Path(path).read_text(encoding="utf-8"), image.get("alt", ""))
            image.replace_self(nodes.raw(text=picture, format="html"))


def source_of(app: Sphinx, page: str) -> Path:
    """A chapter is read as it has just been run, never with its stored outputs."""
    path = Path(app.env.doc2path(page))
    if path.suffix == ".ipynb":
        path = executed.folder(app.srcdir, app.builder.format) / path.name
        if not path.exists():
            raise ExtensionError(f"{page} has not been run. Build with tools/build_book.py.")
    return path


def read_chapter(app: Sphinx, page: str, text: list[str]) -> None:
    """Give Sphinx the fresh outputs, and a box for each tagged cell."""
    if source_of(app, page).suffix == ".ipynb":
        chapter = nbformat.read(source_of(app, page), as_version=4)
        for cell in chapter.cells:
            _describe_charts(cell)
            try:
                cell.source = box.myst() if (box := box_in(cell)) else cell.source
            except ValueError as error:
                raise ExtensionError(f"{page}: {error}") from None
        text[0] = json.dumps(chapter, ensure_ascii=False, indent=1)


def _describe_charts(cell: dict[str, Any]) -> None:
    """MyST-NB gives a cell's alt text only to images. A chart needs it too, for screen readers."""
    alt = cell["metadata"].get("mystnb", {}).get("image", {}).get("alt")
    for output in cell.get("outputs", []):
        if alt and output.get("metadata", {}).get("hdmrc", {}).get("class") == "Chart":
            words = f'<p class="spoken-only">{html.escape(alt)}</p>'
            output["data"]["text/html"] = words + "".join(output["data"]["text/html"])


def _changed(record: Path, now: dict[str, str]) -> list[str]:
    """The keys whose values are not as they were in the last build."""
    before = json.loads(record.read_bytes()) if record.exists() else {}
    record.write_text(json.dumps(now))
    return [key for key in now if now[key] != before.get(key)]


def pages_to_read(app: Sphinx, env: BuildEnvironment, *by_date: set[str]) -> list[str]:
    """Sphinx goes by the dates of files, which miss an old one that has been put back."""
    now = {page: sha256(source_of(app, page).read_bytes()).hexdigest() for page in env.found_docs}
    return _changed(Path(app.doctreedir, "pages.json"), now)


def pages_to_write(app: Sphinx, env: BuildEnvironment) -> list[str]:
    """All of them, if a heading or an anchor has changed, since any page may show it or link to it.

    Otherwise Sphinx writes only those that it has just read.
    """
    headings = {page: contents.pformat() for page, contents in env.tocs.items()}
    anchors = {page: list(about.get("myst_slugs", ())) for page, about in env.metadata.items()}
    names = sorted(str(name) for domain in env.domains.values() for name in domain.get_objects())
    outline = fingerprint(headings, anchors, names)
    return _changed(Path(app.doctreedir, "outline.json"), dict.fromkeys(env.found_docs, outline))


def rewrite_links(app: Sphinx, page: str, text: list[str]) -> None:
    try:
        name, on_paper = source_of(app, page).name, app.builder.format == "latex"
        text[0] = links.for_sphinx(text[0], name, app.srcdir, on_paper)
    except links.LinkError as error:
        raise ExtensionError(f"{page} {error}.") from None


def offer_notebook(app: Sphinx, page: str, template: str, context: Context, tree: object) -> None:
    """Point the download and Colab buttons at the reader's copy of the chapter.

    The page carries it for book.js to save, since a browser shows a linked notebook as text, from
    disk.
    """
    source, home = app.srcdir / f"{page}.ipynb", Repository.of(app.srcdir)
    if not source.exists():
        return
    text = links.open_presets(take_away(source, home, links.from_site(home)))
    notebook = json.dumps({"name": source.name, "text": text}).replace("<", "\\u003c")
    app.add_js_file(None, body=f"globalThis.hdmrcNotebook = {notebook};")
    for group in context["header_buttons"]:
        for button in group.get("buttons", []):
            if button["text"] == "Colab":
                button["url"] = home.link(f"{page}.ipynb")


def replace_sources(app: Sphinx, error: Exception | None) -> None:
    """Without scripts, the download button leads to these files."""
    home = Repository.of(app.srcdir)
    for copy in app.outdir.glob("_sources/book/*.ipynb"):
        copy.write_text(take_away(app.srcdir / "book" / copy.name, home), encoding="utf-8")


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("config-inited", set_buttons, priority=100)
    app.connect("html-page-context", drop_dead_scripts, priority=900)
    app.connect("html-page-context", name_folds)
    app.connect("html-page-context", offer_notebook, priority=950)
    app.connect("env-get-outdated", pages_to_read)
    app.connect("env-updated", pages_to_write)
    app.connect("source-read", read_chapter)
    app.connect("source-read", rewrite_links)
    app.connect("build-finished", replace_sources)
    app.connect("doctree-read", inline_pictures, priority=400)  # before Sphinx collects images
    return {"parallel_read_safe": True}
