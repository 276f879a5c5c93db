"""A deck's text, cut into slides, steps and notes. Nothing is computed here."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from bookbuild.links import LinkError
from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock, html_block
from markdown_it.token import Token

NOTES = ("Say:", "Expect:", "Mistake:")
PAUSE, ANSWER, MINUTES = ". . .", "Answer:", "Minutes:"
OPTION = re.compile(r" *\{(beside|skip)\}")


class DeckError(Exception):
    """A deck cannot be built. ``near`` is a piece of its text, by which to find the line."""

    def __init__(self, cause: str, near: str = "") -> None:
        super().__init__(cause)
        self.near = near


@dataclass
class Slide:
    title: str
    line: int
    beside: bool = False  # its picture stands to the right of its words
    skip: bool = False  # it is not shown, but its code runs, for the slides that need it
    code: str = ""
    steps: list[str] = field(default_factory=lambda: [""])
    answer: int | None = None  # the step that answers its question
    minutes: float | None = None
    notes: str = ""
    lines: dict[int, str] = field(default_factory=dict)  # its words, as the file has them

    @contextmanager
    def blamed(self, path: Path) -> Iterator[None]:
        """Give any error this slide's name, and the line at fault if it can be told."""
        try:
            yield
        except Exception as error:
            cause = str(error) if isinstance(error, DeckError | LinkError) else repr(error)
            near = getattr(error, "near", "").strip().partition("\n")[0]
            if isinstance(error.__cause__ or error, NameError):
                cause += ". If a slide that is gone made it, put that back with {skip}."
            line = next((n for n, text in self.lines.items() if near and near in text), self.line)
            raise DeckError(f'{path.name}, line {line}, "{self.title}": {cause}') from error


def _marker(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """A line that starts a step or a note. It ends whatever paragraph or list it follows."""
    line = state.src[state.bMarks[start] : state.eMarks[start]]
    found = line.strip() == PAUSE or line.startswith((ANSWER, MINUTES, *NOTES))
    if found and not silent:
        state.line = start + 1
        state.push("marker", "", 0).map = [start, state.line]
    return found


def _verbatim(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """HTML that runs to its closing mark. Any other would swallow the title or note under it."""
    opening = state.src.startswith(("<!--", "<pre"), state.bMarks[start] + state.tShift[start])
    return opening and html_block(state, start, end, silent)


OUTLINE = MarkdownIt("commonmark").disable(["inline", "html_block", "lheading"])
for rule in (_marker, _verbatim):
    OUTLINE.block.ruler.before("code", rule.__name__, rule, {"alt": ["paragraph", "blockquote"]})


def read(path: Path) -> list[Slide]:
    """The first slide starts at ``# Title``, and each of the others at ``## Title``."""
    slides: list[Slide] = []
    for number, text, token in _pieces(path.read_text(encoding="utf-8-sig")):
        try:
            text = _closed(token, text)
            if token.type == "heading_open" and (heading := re.match(r" *##? +(.*\S)", text)):
                title, options = OPTION.sub("", heading[1]), OPTION.findall(heading[1])
                slides.append(Slide(title, number, "beside" in options, "skip" in options))
            elif not slides:
                if text.strip():
                    raise DeckError("A deck starts with its title, as in: # One relay")
            elif token.type == "fence" and token.info.strip() == "{python}":
                slides[-1].code += token.content
            else:
                slides[-1].lines[number] = text
                _add(slides[-1], text, token.type == "marker")
        except DeckError as error:
            raise DeckError(f"{path.name}, line {number}: {error}") from None
    if not slides:
        raise DeckError(f"{path.name} is empty.")
    if slides[0].skip:
        raise DeckError(f"{path.name} cannot skip the slide with its title.")
    return slides


def _pieces(text: str) -> Iterator[tuple[int, str, Token]]:
    """Each line's number and text, and what the parser makes of it. Code and comments are whole."""
    lines, start = text.split("\n"), 0
    kinds = ("heading_open", "marker", "fence", "html_block")
    blocks = {t.map[0]: (t.map[1], t) for t in OUTLINE.parse(text) if t.map and t.type in kinds}
    while start < len(lines):
        end, token = blocks.get(start, (start + 1, Token("text", "", 0)))
        yield start + 1, "\n".join(lines[start:end]) + "\n", token
        start = end


def _closed(token: Token, text: str) -> str:
    """Drop a comment. Refuse one that is left open, or such code: it would swallow later slides."""
    if token.type == "fence":
        fences = [line for line in text.splitlines() if token.markup in line]
        if not fences[1:] or not fences[-1].strip("> ").startswith(token.markup):
            raise DeckError(f"This code has no end. Close it with {token.markup}")
        if re.search(rf"(?m)^{token.markup}", token.content):
            raise DeckError(f"This code has no end before the next. Close it with {token.markup}")
    if token.type == "html_block":
        if "-->" not in text and "</pre>" not in text:
            raise DeckError("This has no end. Close a comment with -->, and <pre> with </pre>.")
        text = re.sub(r"(?s)<!--.*?--> *", "", text)
        return text if text.strip("> \n") else ""
    return text


def _add(slide: Slide, text: str, marked: bool) -> None:
    """Once the notes have begun, the rest of the slide's text belongs to them."""
    in_notes = slide.minutes is not None or slide.notes
    if not marked:
        if in_notes:
            slide.notes += text
        else:
            slide.steps[-1] += text
    elif text.startswith(MINUTES):
        if not re.fullmatch(r"\d+(\.\d+)?", count := text.removeprefix(MINUTES).strip()):
            raise DeckError(f"{MINUTES} takes a number, such as 2 or 1.5, and not {count!r}.")
        slide.minutes = float(count)
    elif text.startswith(NOTES):
        slide.notes += "\n**" + text.replace(":", ":**", 1)
    elif in_notes:
        raise DeckError("This step stands among the speaker's notes. Move it above them.")
    else:
        if text.startswith(ANSWER) and slide.answer is None:
            slide.answer = len(slide.steps)
        slide.steps.append(text.strip().removeprefix(PAUSE).removeprefix(ANSWER).lstrip() + "\n")
