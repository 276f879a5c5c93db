"""A Sphinx extension that makes the library's reference from its docstrings.

A topic's page in ``book/reference`` has ``{api}`` blocks. Each line of one is a public name, a
colon, and the pages of the book that explain it. ``{api-summary}`` makes a table of a topic's
names, and the role ``{source}`` links to one of the library's files.

The source is shown on plain pages of its own. They are made when a page that links to them is
read, so a rebuild only copies them. Sphinx's viewcode would put each through the theme.
"""

import dataclasses
import functools
import inspect
import pkgutil
import re
import shutil
from importlib import import_module
from pathlib import Path
from string import Template
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.highlighting import PygmentsBridge
from sphinx.util.docutils import SphinxDirective, SphinxRole

TOPICS = "book/reference"
SOURCE = "source"  # the site's folder for the library's files


def listed(text: str) -> dict[str, list[str]]:
    """The names in these lines of an ``{api}`` block, each with the pages that explain it."""
    lines = (line.partition(":") for line in text.splitlines())
    return {f"hdmrc.{name}": pages.split() for name, _, pages in lines}


def names_on(page: Path) -> dict[str, list[str]]:
    """The names on a topic's page."""
    return listed("".join(re.findall(r"(?s)```{api}\n(.*?)```", page.read_text(encoding="utf-8"))))


def entry(name: str, pages: list[str]) -> str:
    """The reStructuredText that documents one name."""
    thing = pkgutil.resolve_name(name)
    if inspect.ismodule(thing):
        return f".. automodule:: {name}\n"
    if not inspect.isclass(thing):
        head = f".. autofunction:: {name}"
    elif issubclass(thing, Exception):
        head = f".. autoexception:: {name}"
    else:
        arguments = "()" if dataclasses.is_dataclass(thing) else ""  # nobody builds a result
        head = f".. autoclass:: {name}{arguments}\n   :members:"
    links = "; ".join(f":doc:`../{page}`" for page in pages)
    return f"{head}\n\n   :Explained in: {links}\n"


class Api(SphinxDirective):
    has_content = True

    def run(self) -> list[nodes.Node]:
        entries = "\n".join(entry(*line) for line in listed("\n".join(self.content)).items())
        return self.parse_text_to_nodes(f"```{{eval-rst}}\n{entries}```")


class ApiSummary(SphinxDirective):
    """A topic's title, over a table of its names and their docstrings' first lines.

    The whole reference was once this one page, so the title, the names and their members keep
    their anchors here. A second argument is one more for the title.
    """

    required_arguments, optional_arguments = 1, 1

    def run(self) -> list[nodes.Node]:
        topic = self.env.srcdir / TOPICS / f"{self.arguments[0]}.md"
        self.env.note_dependency(str(topic))
        things = {name: pkgutil.resolve_name(name) for name in names_on(topic)}
        things = {name: thing for name, thing in things.items() if not inspect.ismodule(thing)}
        lines = ["| Name | What it is |", "|---|---|"]
        for name, thing in things.items():
            summary = thing.__doc__.splitlines()[0].replace("|", r"\|")
            lines.append(f"| {{py:obj}}`~{name}` | {summary} |")
        [table] = self.parse_text_to_nodes("\n".join(lines))
        assert isinstance(table, nodes.table)
        rows = list(table.findall(nodes.row))[1:]
        for row, (name, thing) in zip(rows, things.items(), strict=True):
            members = vars(thing) if inspect.isclass(thing) else ()
            anchors = [name, *(f"{name}.{each}" for each in members if not each.startswith("_"))]
            next(row.findall(nodes.paragraph))["ids"] = anchors
        in_print = addnodes.tabular_col_spec(spec=r"\Y{0.34}\Y{0.66}")  # names cannot be broken
        return [self.title(topic), in_print, table]

    def title(self, topic: Path) -> nodes.rubric:
        words = topic.read_text(encoding="utf-8").partition("\n")[0].removeprefix("# ")
        link, _ = self.parse_inline(f"[{words}](reference/{topic.name})")
        return nodes.rubric("", "", *link, ids=[nodes.make_id(words), *self.arguments[1:]])


def link_names(
    app: Sphinx, kind: str, name: str, thing: Any, options: Any, lines: list[str]
) -> None:
    """In a docstring, a class of the reference becomes a link, as does a name_like_this."""
    others = _linkable(app.srcdir) | {name.rpartition(".")[2]: ""}

    def link(found: re.Match[str]) -> str:
        return f":py:obj:`~{others[found[1]]}`" if others.get(found[1]) else found[0]

    lines[:] = [re.sub(r"``(\w+)``", link, line) for line in lines]


@functools.cache
def _linkable(root: Path) -> dict[str, str]:
    """Full names by their last part. A plain word, such as ``key``, may mean something else."""
    names = [name for page in (root / TOPICS).glob("*.md") for name in names_on(page)]
    short = {name.rpartition(".")[2]: name for name in names}
    return {word: name for word, name in short.items() if re.search(r"[A-Z_\d]", word)}


@functools.cache
def source_page(app: Sphinx, module: str) -> str:
    """Write the page that shows a module, and return its address from a topic's page."""
    text = inspect.getsource(import_module(module))
    page = Template(Path(__file__).with_name("source.html").read_text(encoding="utf-8")).substitute(
        file=module.replace(".", "/") + ".py",
        code=PygmentsBridge().highlight_block(text, "python", linespans="line"),
    )
    path = Path(app.doctreedir, SOURCE, f"{module}.html")
    path.parent.mkdir(exist_ok=True)
    path.write_text(page, encoding="utf-8")
    return f"../../{SOURCE}/{path.name}"


def link_to_source(app: Sphinx, config: Config) -> None:
    """Tell ``sphinx.ext.linkcode`` where each name is defined."""

    def address(domain: str, about: dict[str, str]) -> str | None:
        thing = pkgutil.resolve_name(f"{about['module']}:{about['fullname']}")
        thing = inspect.unwrap(getattr(thing, "fget", thing))
        if not (inspect.isclass(thing) or inspect.isroutine(thing)):
            return None  # an attribute, which its class's link shows
        return f"{source_page(app, thing.__module__)}#line-{inspect.getsourcelines(thing)[1]}"

    config.linkcode_resolve = address


class SourceRole(SphinxRole):
    """A link to a file, given by its path inside ``hdmrc``. In print it is just the path."""

    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        module = "hdmrc." + self.text.removesuffix(".py").replace("/", ".")
        path = nodes.literal(text=self.text)
        link = nodes.reference("", "", path.deepcopy(), refuri=source_page(self.env.app, module))
        on_site, in_print = addnodes.only(expr="html"), addnodes.only(expr="not html")
        on_site += link
        in_print += path
        return [on_site, in_print], []


def copy_sources(app: Sphinx, error: Exception | None) -> None:
    made = Path(app.doctreedir, SOURCE)
    if app.builder.format == "html" and made.exists():
        shutil.copytree(made, app.outdir / SOURCE, dirs_exist_ok=True)


def setup(app: Sphinx) -> dict[str, bool]:
    for extension in ("autodoc", "napoleon", "linkcode"):
        app.setup_extension(f"sphinx.ext.{extension}")
    app.add_directive("api", Api)
    app.add_directive("api-summary", ApiSummary)
    app.add_role("source", SourceRole())
    app.connect("config-inited", link_to_source)
    app.connect("autodoc-process-docstring", link_names)
    app.connect("build-finished", copy_sources)
    return {"parallel_read_safe": True}
