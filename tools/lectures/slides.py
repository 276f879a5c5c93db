"""One deck, from its text to the sections that reveal.js shows."""

import base64
import mimetypes
import re
import warnings
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

import matplotlib.pyplot as plt
from bookbuild.internals.display import styled
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from lectures.results import HELD, Results
from lectures.source import DeckError, Slide, read

# A plot of this size fills a slide, and its labels can be read from the back.
LOOK = {"figure.figsize": (7.2, 3.2), "legend.fontsize": 11.5}


class Deck(NamedTuple):
    name: str
    about: str  # the first paragraph of its first slide
    minutes: float
    sections: list[str]
    notes: list[tuple[str, str]]  # each slide's title and notes, to read beforehand
    styles: str
    scripts: str

    @property
    def title(self) -> str:
        return self.notes[0][0]


def _tex(content: str, options: dict[str, bool]) -> str:
    text = content.replace("&", "&amp;").replace("<", "&lt;")
    return rf"\[{text}\]" if options["display_mode"] else rf"\({text}\)"


MARKDOWN = MarkdownIt("commonmark").enable("table").use(dollarmath_plugin, renderer=_tex)


def build(path: Path, chapters: Path) -> Deck:
    """Run a deck's code from the top down. An error or a warning names its slide."""
    slides, results = read(path), Results(chapters)
    sections, spoken, minute = [], [], 0.0
    with styled(), plt.rc_context(LOOK), warnings.catch_warnings(action="error"):
        for slide in slides:
            try:
                results.run(slide.code)
                if slide.skip:
                    continue
                title = MARKDOWN.renderInline(results.fill(slide.title))
                body = _linked(_body(slide, results), path.parent)
                notes = _linked(_notes(slide, minute, results), path.parent)
                sections.append(
                    f'<section data-timing="{60 * (slide.minutes or 0):g}"><h2>{title}</h2>{body}'
                    f'<aside class="notes">{notes}</aside></section>'
                )
                spoken.append((title, notes))
            except Exception as error:
                cause = error if isinstance(error, DeckError) else repr(error)
                if isinstance(error, NameError):
                    cause = f"{cause}. If a deleted slide made it, put that back with {{skip}}."
                place = f'{path.name}, line {slide.line}, "{slide.title}"'
                raise DeckError(f"{place}: {cause}") from error
            finally:
                plt.close("all")
            minute += slide.minutes or 0
    sections[0] = sections[0].replace("h2>", "h1>", 2)
    about = MARKDOWN.renderInline(results.fill(slides[0].steps[0].strip().partition("\n\n")[0]))
    return Deck(path.stem, about, minute, sections, spoken, results.styles, results.scripts)


def _notes(slide: Slide, minute: float, results: Results) -> str:
    clock = f"**Minute {minute:g} to {minute + (slide.minutes or 0):g}**"
    return MARKDOWN.render(f"{clock}\n\n{results.fill(slide.notes)}")


def _body(slide: Slide, results: Results) -> str:
    """Each step is a fragment. A figure stands outside its step, so that it can take the room."""
    words, figures = [], []
    for number, text in enumerate(slide.steps):
        marks = f'fragment" data-fragment-index="{number}' if number else ""
        marks = f"answer {marks}" if number == slide.answer else marks
        # Splitting leaves words at even places, and the numbers of figures at odd ones.
        for place, piece in enumerate(HELD.split(MARKDOWN.render(results.fill(text)))):
            if place % 2:
                figure = results.held[int(piece)].replace('">', f' {marks}">', 1)
                (figures if slide.beside else words).append(figure)
            elif piece.strip() or number == slide.answer:
                words.append(f'<div class="step {marks}">{piece}</div>')
    body = "".join(words)
    if 'class="later"' in body and slide.answer is None:
        raise DeckError("later() needs an Answer: on its slide.")
    body = body.replace('"later"', f'"later fragment" data-fragment-index="{slide.answer}"')
    if slide.beside:
        body = f'<div class="beside"><div>{body}</div>{"".join(figures)}</div>'
    return body


def _linked(section: str, folder: Path) -> str:
    """A link to a chapter's file, or to another deck's, becomes one to its page.

    A lecturer's own picture goes into the page, so that it travels with it.
    """

    def picture(found: re.Match[str]) -> str:
        file = folder / unquote(found[1])
        if not file.is_file():
            raise DeckError(f"There is no picture called {found[1]} beside the deck.")
        kind, _ = mimetypes.guess_type(file)
        return f'<img src="data:{kind};base64,{base64.b64encode(file.read_bytes()).decode()}"'

    def page(found: re.Match[str]) -> str:
        target = (folder / found[1]).resolve()
        if not target.is_file() or target.suffix not in (".ipynb", ".md"):
            raise DeckError(f"The link to {found[1]} leads to no chapter or deck.")
        home = "" if target.parent == folder.resolve() else f"../{target.parent.name}/"
        return f'<a href="{home}{target.stem}.html"'

    section = re.sub(r'<img src="([^"]*)"', picture, section)
    return re.sub(r'<a href="(?!https?:)([^"]*)"', page, section)
