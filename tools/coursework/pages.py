"""Sheets, solutions and feedback, as pages that need no other file, no script and no network.

Only a problem's own text is Markdown. Names and typed answers are escaped, and stay text.
"""

import re
from collections.abc import Callable, Mapping
from functools import cache, lru_cache
from html import escape
from pathlib import Path
from string import ascii_lowercase
from typing import Any

from markdown_it import MarkdownIt
from math_core import LatexError, LatexToMathML
from mdit_py_plugins.dollarmath import dollarmath_plugin

from coursework.calculator import Number
from coursework.record import Homework, Part, Script, Student, Variant, Verdict
from hdmrc import HdmrcError

_CONVERTER = LatexToMathML(fancy_error=False)
_RULES = r"""Your numbers are your own. You need a pencil and a calculator. Rates are in bits per
channel use, $\Gamma(x) = \log_2(1 + x)$, and SNRs are linear unless marked dB.

Each box is worth one mark, and takes one plain number unless the question lists choices. A number
must be within {tolerance:g}% of the answer, and a count must be exact. **Keep at least four
significant digits as you work**, also from one part to the next, and give at least three. An early
error is not followed through: it also loses the parts that rest on it.{checkpoints}"""
_CHECKPOINTS = " So test your working at each checkpoint, where the last digit may differ."
_HAND_IN = """Write each argument in a few sentences, on a page of your own. **To hand in,** type
your answers and arguments into the class's homework page, and upload the file that it saves. If
your lecturer collects paper or uses a form, hand in the boxes and the arguments that way."""
AfterPart = Callable[[str, Part], str]  # from a column and its part, to what follows the question
AfterArgument = Callable[[str, Variant], str]


@cache
def asset(name: str) -> str:
    return (Path(__file__).parent / "web" / name).read_text(encoding="utf-8")


def _maths(latex: str, options: dict[str, Any]) -> str:
    try:
        return _CONVERTER.convert_with_local_state(latex, displaystyle=options["display_mode"])
    except LatexError as error:
        raise HdmrcError(f"Cannot typeset ${latex}$: {error}") from None


_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")
_MARKDOWN.use(dollarmath_plugin, renderer=_maths)


@lru_cache(maxsize=1024)  # most questions are the same for everyone
def _html(text: str) -> str:
    html = _MARKDOWN.render(text)
    return re.sub("(?s)<table>.*?</table>", r'<div class="wide">\g<0></div>', html)


def page(title: str, *articles: str, head: str = "", style: str = "") -> str:
    """A whole page. Each article starts a new sheet of paper."""
    return (
        f'<!doctype html>\n<html lang="en-GB">\n<meta charset="utf-8">\n{head}'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n<style>\n{asset('pages.css')}{style}</style>\n"
        f"<main>\n{''.join(articles)}</main>\n</html>\n"
    )


def note(homework: Homework) -> str:
    return homework.note and f'<div class="aside"><p class="note">{escape(homework.note)}</p></div>'


def rules(homework: Homework, hand_in: str) -> str:
    checked = any(part.checkpoint for _, part in homework.students[0].parts())
    text = _RULES.format(tolerance=100 * homework.tolerance, checkpoints=_CHECKPOINTS * checked)
    return _html(text) + _html(hand_in)


def sheet(homework: Homework, student: Student) -> str:
    """The problems, with a box for each answer."""
    lead = note(homework) + rules(homework, _HAND_IN)
    body = problems(student, lambda column, _: f'<div class="box">{column}</div>', lambda *_: "")
    return _article(homework.heading, student, lead + body)


def solution(homework: Homework, student: Student) -> str:
    """The problems, with their working and the model answers."""
    lead = "<p>The working shows four digits, but carries them all.</p>"
    body = problems(student, lambda _, part: _working(part), _model_answer)
    return _article(f"Solutions: {homework.title or homework.name}", student, lead + body)


def feedback(homework: Homework, student: Student, script: Script) -> str:
    """The solutions, with what the student typed and what it earned."""

    def marked(column: str, part: Part) -> str:
        return _verdict(script.verdicts[column]) + _working(part)

    def argued(column: str, problem: Variant) -> str:
        html = f"<p>You wrote:</p>{_essay(script, column)}" if column in script.essays else ""
        if (mark := script.arguments.get(column)) is not None:
            earned = f"Your argument earned {mark:g} of {len(problem.points)}."
            html += f'<p class="verdict">{earned}</p>'
        return html + _model_answer(column, problem)

    most = len(script.verdicts) + sum(homework.arguments[column] for column in script.arguments)
    total = "No total yet" if script.total is None else f"{script.total:g} of {most} marks"
    lead = f'<p class="total">{total}</p>'
    if not script.arguments or None in script.arguments.values():
        lead += "<p>The marking of your arguments is not finished.</p>"
    if lost := [column for column, verdict in script.verdicts.items() if not verdict.mark]:
        lead += f"<p>Look again at {', '.join(lost)}.</p>"
    body = problems(student, marked, argued)
    return _article(f"Feedback: {homework.title or homework.name}", student, lead + body)


def arguments(homework: Homework, scripts: Mapping[str, Script]) -> str:
    """Everyone's arguments, a problem at a time, beside the model answer."""
    heading = f"Arguments: {homework.title or homework.name}"
    html = [f"<h1>{escape(heading)}</h1><p>Put your marks in arguments.csv, and mark again.</p>"]
    marked = [(each, scripts[each.id]) for each in homework.students if each.id in scripts]
    for place, column in enumerate(homework.arguments):
        authors = [(student, script) for student, script in marked if column in script.essays]
        first = (authors or marked)[0][0].problems[place]
        html += [f"<h2>{column}: {escape(first.title)}</h2>", '<div class="beside"><div>']
        html += [_html(first.argument), _model_answer(column, first), "</div><div>"]
        for student, script in authors:
            html += [f"<h3>{_who(student)}</h3>", _essay(script, column)]
            own = student.problems[place]
            if (own.argument, own.points) != (first.argument, first.points):
                html += ["<details><summary>The model answer with their numbers</summary>"]
                html += [_html(own.argument), _model_answer(column, own), "</details>"]
        html += ["</div></div>" if authors else "<p>Nobody wrote one.</p></div></div>"]
    return page(heading, *html)


def problems(
    student: Student, after_part: AfterPart, after_argument: AfterArgument, *, linked: bool = False
) -> str:
    """A student's problems. If ``linked``, each question has an id, by which a box can cite it."""

    def asked(column: str, text: str) -> str:
        return (f'<div id="ask-{column}">' if linked else "<div>") + _html(text) + "</div>"

    html = []
    for number, problem in enumerate(student.problems, start=1):
        html += [f"<section><div><h2>{number}. {escape(problem.title)}</h2>"]
        html += [_html(problem.setting), "</div>"]
        for letter, part in zip(ascii_lowercase, problem.parts, strict=False):
            column = f"{number}{letter}"
            html += [f'<div class="part"><b>({letter})</b>', asked(column, part.question)]
            html += [after_part(column, part), "</div>"]
            if part.checkpoint:
                checkpoint = _html(f"**Checkpoint** (no marks). {part.checkpoint}")
                html += [f'<div class="aside">{checkpoint}</div>']
        column, marks = f"argument{number}", len(problem.points)
        question = f"**Argument** ({marks} mark{'s' * (marks != 1)}). {problem.argument}"
        html += ['<div class="argument">', asked(column, question)]
        html += [after_argument(column, problem), "</div></section>"]
    return "\n".join(html)


def _article(heading: str, student: Student, body: str) -> str:
    header = f"<header><h1>{escape(heading)}</h1><p>{_who(student)}</p></header>"
    return f'<article><div class="running">{header}</div>\n{body}\n</article>\n'


def _who(student: Student) -> str:
    return f"<bdi>{escape(student.name)}</bdi> <b>{escape(student.id)}</b>"


def _essay(script: Script, column: str) -> str:
    return f'<p class="essay" dir="auto">{escape(script.essays[column])}</p>'


def _working(part: Part) -> str:
    answer = f"{Number(part.answer)}" if isinstance(part.answer, float) else str(part.answer)
    result = f"<p><b>Answer: {escape(answer)}</b></p>"
    return f'<div class="working">{_html(part.working)}{result}</div>'


def _model_answer(column: str, problem: Variant) -> str:
    points = "".join(f"<li>{_html(point)}</li>" for point in problem.points)
    return (
        f'<div class="working"><p>A model answer, at one mark a point:</p><ol>{points}</ol></div>'
    )


def _verdict(verdict: Verdict) -> str:
    typed = f"<code>{escape(verdict.typed[:200])}</code>"
    if verdict.mark:
        return f'<div class="verdict right"><p>✓ Your answer, {typed}, is right.</p></div>'
    if verdict.mark is None:
        said = f"Your answer, {typed}, could not be read. Ask your lecturer."
    else:
        said = f"Your answer, {typed}, is not right." if verdict.typed else "You gave no answer."
    slips = _html(f"It looks as if {', or '.join(verdict.slips)}.") if verdict.slips else ""
    return f'<div class="verdict wrong"><p>✗ {said}</p>{slips}</div>'
