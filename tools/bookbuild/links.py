"""Links between pages, rewritten for each place where a page is read.

An author links to a page's file, as in ``[the model](model.ipynb#states)``. A link to the page's
own file with a query is a phrase that sets a live figure. Off the site it is plain words.
"""

import html
import re
from collections.abc import Callable
from pathlib import Path
from posixpath import basename, dirname, normpath
from typing import NamedTuple

import yaml

from bookbuild.paths import ROOT

COLAB = "colab"  # the folder that the Colab buttons open
ONLY_ON_SITE = ("lectures/", "downloads/", "book/reference.md", "book/reference/")
LINK = re.compile(
    r"(?<![!`])\[(?P<words>(?:[^\[\]]|\[[^\[\]]*\])+)\]"  # which may hold brackets, in pairs
    r"\((?P<file>[\w./-]+\.\w+)(?P<rest>(?:[?#][^)\s]*)?)\)"
)

# From a page's path in the repository to its address. None leaves just the link's text.
Linker = Callable[[str], str | None]


class LinkError(Exception):
    """A link leads nowhere."""


class Repository(NamedTuple):
    """Where the book is published. The address is empty until it is."""

    url: str
    branch: str

    @classmethod
    def of(cls, root: Path = ROOT) -> "Repository":
        settings = yaml.safe_load((root / "_config.yml").read_text(encoding="utf-8"))["repository"]
        return cls((settings["url"] or "").rstrip("/").removesuffix(".git"), settings["branch"])

    def link(self, page: str) -> str | None:
        """A chapter opens in Colab, and any other page on GitHub, unless only the site has it."""
        if page.startswith(ONLY_ON_SITE) or not self.url.startswith("https://github.com/"):
            return None
        if not page.endswith(".ipynb"):
            return f"{self.url}/blob/{self.branch}/{page}"
        colab = self.url.replace("github.com", "colab.research.google.com/github", 1)
        return f"{colab}/blob/{self.branch}/{COLAB}/{Path(page).name}"


def _is_phrase(link: re.Match[str], page: str) -> bool:
    return link["file"] == basename(page) and link["rest"].startswith("?")


def relink(text: str, page: str, link: Linker) -> str:
    """For a page that has left the book. ``page`` is its path in the repository."""

    def rewrite(found: re.Match[str]) -> str:
        address = link(normpath(f"{dirname(page)}/{found['file']}"))
        if address is None or _is_phrase(found, page):
            return found["words"]
        return f"[{found['words']}]({address}{found['rest']})"

    return LINK.sub(rewrite, text)


def from_site(home: Repository) -> Linker:
    """What the repository cannot serve is left for book.js to point at the site."""
    return lambda page: home.link(page) or "site:../" + re.sub(r"\.(ipynb|md)$", ".html", page)


def for_sphinx(text: str, page: str, root: Path, on_paper: bool) -> str:
    """Sphinx cannot resolve a phrase, or a link to a lecture, a download or a figure's settings."""

    def rewrite(found: re.Match[str]) -> str:
        words, file, rest = found.groups()
        if _is_phrase(found, page):
            return words if on_paper else f"<a data-show href='{html.escape(rest)}'>{words}</a>"
        if rest.startswith("?") and file.endswith(".ipynb") or file == "playground.ipynb" and rest:
            address = html.escape(open_presets(file.replace(".ipynb", ".html") + rest))
        elif file.startswith("../lectures/") and file.endswith(".html"):
            address, name = file + rest, Path(file).stem
            if name != "index" and not (root / f"book/lectures/{name}.md").exists():
                raise LinkError(f"links to the lecture {name}, which does not exist")
        elif file.startswith("../downloads/"):
            address = file + rest
        else:
            return found[0]
        return words if on_paper else f"<a href='{address}'>{words}</a>"

    return LINK.sub(rewrite, text)


def open_presets(text: str) -> str:
    """On the site, ``playground.html#name`` becomes the address of that example."""
    from hdmrc.display._presets import PRESETS  # slow to import

    return re.sub(r"(?<=playground\.html)#([\w-]+)", lambda name: PRESETS[name[1]].query, text)


def for_deck(section: str, folder: Path) -> str:
    """In a slide's HTML, a link to a chapter's file, or to a deck's, becomes one to its page."""

    def rewrite(found: re.Match[str]) -> str:
        target = (folder / found[1]).resolve()
        if not target.is_file() or target.suffix not in (".ipynb", ".md"):
            raise LinkError(f"The link to {found[1]} leads to no chapter or deck.")
        home = "" if target.parent == folder.resolve() else f"../{target.parent.name}/"
        return f'<a href="{home}{target.stem}.html'

    return re.sub(r'<a href="(?!https?:|mailto:|#)([^"#]*)', rewrite, section)
