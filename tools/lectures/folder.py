"""Write the decks, their list and all that they load into one folder, which needs no network."""

import re
import shutil
from collections.abc import Sequence
from pathlib import Path
from string import Template

import matplotlib

from hdmrc.display._style import css_variables
from lectures.slides import MATHJAX, Deck, build, package_folder
from lectures.source import DeckError

WEB = Path(__file__).parent / "web"
FONT = "_static/revealjs/dist/theme/fonts/source-sans-pro"
# From a package to its files that the decks load, and their names here.
PARTS = {
    "sphinx_revealjs": {
        "_static/revealjs/dist/reveal.js": "reveal.js",
        "_static/revealjs/dist/reveal.css": "reveal.css",
        "_static/revealjs/plugin/notes/notes.js": "notes.js",
        "_static/revealjs/LICENSE": "reveal-licence.txt",
        f"{FONT}/source-sans-pro-regular.woff": "regular.woff",
        f"{FONT}/source-sans-pro-italic.woff": "italic.woff",
        f"{FONT}/source-sans-pro-semibold.woff": "semibold.woff",
        f"{FONT}/LICENSE": "font-licence.txt",
    },
    MATHJAX: {"static/mathjax/tex-svg-full.js": "mathjax.js"},
}


def write(source: Path, out: Path, names: Sequence[str] = ()) -> None:
    """Build ``book/lectures`` of a checkout whose chapters have been run, or just some decks."""
    matplotlib.use("agg")
    paths = {path.stem: path for path in sorted(source.glob("book/lectures/*.md"))}
    if unknown := set(names) - set(paths):
        raise DeckError(f"No deck is called {unknown.pop()}. Choose from {', '.join(paths)}.")
    if "index" in paths:
        raise DeckError("index.md would replace the list of lectures. Give it another name.")
    decks = [build(paths[name], source / "_build/executed") for name in names or paths]
    _copy_parts(out / "parts")
    for deck in decks:
        fields = {"title": re.sub(r"<.*?>", "", deck.title), "sections": "\n".join(deck.sections)}
        fields |= {"styles": deck.styles, "scripts": deck.scripts, "colours": css_variables()}
        _fill("deck.html", out / f"{deck.name}.html", fields)
        _fill("notes.html", out / f"notes/{deck.name}.html", fields | {"notes": _notes(deck)})
    if not names:
        _fill("index.html", out / "index.html", {"decks": "\n".join(map(_entry, decks))})


def _entry(deck: Deck) -> str:
    size = f"{len(deck.sections)} slides, {deck.minutes:g} minutes"
    link = f'<a href="{deck.name}.html">{deck.title}</a>'
    notes = f'<a href="notes/{deck.name}.html">notes</a>'
    return f"<li>{link} <small>{size}, {notes}</small><br>{deck.about}</li>"


def _notes(deck: Deck) -> str:
    """All of a deck's notes on one page. Each title opens its slide."""
    return "\n".join(
        f'<h2><a href="{deck.name}.html#/{place}">{place + 1}. {title}</a></h2>{notes}'
        for place, (title, notes) in enumerate(deck.notes)
    )


def _fill(template: str, page: Path, fields: dict[str, str]) -> None:
    text = Template((WEB / template).read_text(encoding="utf-8")).substitute(fields)
    page.parent.mkdir(exist_ok=True)
    page.write_text(text, encoding="utf-8")


def _copy_parts(folder: Path) -> None:
    shutil.copytree(WEB, folder, ignore=shutil.ignore_patterns("*.html"), dirs_exist_ok=True)
    for package, files in PARTS.items():
        for file, name in files.items():
            shutil.copyfile(package_folder(package) / file, folder / name)
