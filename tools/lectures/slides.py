"""One deck, from its text to the sections that reveal.js shows."""

import base64
import importlib.util
import mimetypes
import re
import warnings
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import unquote

import matplotlib.pyplot as plt
from bookbuild import links

from hdmrc.display._style import styled
from lectures.markup import render, tex_faults
from lectures.results import HELD, Results
from lectures.source import DeckError, Slide, read

# A plot of this size fills a slide, and its labels can be read from the back.
LOOK: dict[Any, Any] = {"figure.figsize": (7.2, 3.2), "legend.fontsize": 11.5}
MATHJAX = "sphinx-mathjax-offline"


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


def build(path: Path, chapters: Path) -> Deck:
    """Run a deck's code from the top down. An error or a warning names its slide."""
    results, shown, sections, spoken, minute = Results(chapters), [], [], [], 0.0
    with styled(), plt.rc_context(LOOK), warnings.catch_warnings(action="error"):
        for slide in read(path):
            plt.close("all")
            with slide.blamed(path):
                results.run(slide.code)
                if slide.skip:
                    continue
                title = render(results.fill(slide.title), inline=True)
                steps = [render(results.fill(text)) for text in slide.steps]
                body = _linked(_body(slide, steps, results), path.parent)
                notes = _linked(_notes(slide, steps, minute, results), path.parent)
            shown.append(slide)
            sections.append(
                f'<section data-timing="{60 * (slide.minutes or 0):g}"><h2>{title}</h2>{body}'
                f'<aside class="notes">{notes}</aside></section>'
            )
            spoken.append((title, notes))
            minute += slide.minutes or 0
    plt.close("all")
    for place, fault in tex_faults(sections, package_folder(MATHJAX) / "static/mathjax"):
        with shown[place].blamed(path):
            raise fault
    sections[0] = sections[0].replace("h2>", "h1>", 2)
    opening = re.search(r"(?s)<p>(.*?)</p>", sections[0].partition("<aside")[0])
    about = opening[1] if opening else ""
    return Deck(path.stem, about, minute, sections, spoken, results.styles, results.scripts)


def package_folder(package: str) -> Path:
    found = importlib.util.find_spec(package)
    if not (found and found.origin):
        raise DeckError(f'The lectures need {package}. Run: pip install -e ".[book]"')
    return Path(found.origin).parent


def _notes(slide: Slide, steps: list[str], minute: float, results: Results) -> str:
    """The clock, what to say, and then whatever the answer will reveal."""
    clock = f"**Minute {minute:g} to {minute + (slide.minutes or 0):g}**"
    notes = render(f"{clock}\n\n{results.fill(slide.notes)}")
    answer = [step for n, step in enumerate(steps) if n == slide.answer or 'class="later"' in step]
    words = HELD.sub("", "".join(answer)).strip()
    return f"{notes}<p><strong>Answer:</strong></p>{words}" if words else notes


def _body(slide: Slide, steps: list[str], results: Results) -> str:
    """Each step is a fragment. A figure stands outside its step, so that it can take the room."""
    words: list[str] = []
    figures: list[str] = []
    for number, text in enumerate(steps):
        marks = f'fragment" data-fragment-index="{number}' if number else ""
        marks = f"answer {marks}" if number == slide.answer else marks
        # Splitting leaves words at even places, and the numbers of figures at odd ones.
        for place, piece in enumerate(HELD.split(text)):
            if place % 2:
                figure = results.held[int(piece)].replace('">', f' {marks}">', 1)
                (figures if slide.beside else words).append(figure)
            elif piece.strip() or number == slide.answer:
                words.append(f'<div class="step {marks}">{piece}</div>')
    body = "".join(words)
    if 'class="later"' in body and slide.answer is None:
        raise DeckError("later() needs an Answer: on its slide.", "later(")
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
            raise DeckError(f"There is no picture called {found[1]} beside the deck.", found[1])
        kind, _ = mimetypes.guess_type(file)
        return f'<img src="data:{kind};base64,{base64.b64encode(file.read_bytes()).decode()}"'

    return links.for_deck(re.sub(r'<img src="([^"]*)"', picture, section), folder)
