"""The controls, as HTML. They are in the page from the start, so nothing jumps as it loads."""

import json
import math
from html import escape

from hdmrc.answers import _CLOSE, _RIGHT, _SLIP, _STEP
from inpage.cells import Cell

LICENCES = "../_static/python/licences.txt"
OUTPUT = '<div data-output role="status" aria-atomic="false"></div>'


def controls(cell: Cell, output: str = OUTPUT) -> str:
    """What goes under a cell's code, or at the end of an exercise."""
    inside = {"number": _number, "table": _table}.get(cell.kind, _code)(cell) + output
    names = "id", "kind", "title", "runs", "lacks", "partial", "needs", "asks", "keys", "book"
    about = {name: getattr(cell, name) for name in names if getattr(cell, name)}
    about |= {} if cell.changes is None else {"changes": cell.changes}
    data = escape(json.dumps(about), quote=False)
    data = data.replace("'", "&#39;")
    return f"<div class=\"hp hp-{cell.kind}\" data-cell='{data}'>{inside}</div>"


def _button(action: str, words: str, title: str, hidden: bool = True) -> str:
    name = f' aria-label="{words} {escape(title)}"' if title else ""
    return f'<button type="button" data-{action}{name}{" hidden" * hidden}>{words}</button>'


def _bar(verb: str, title: str, label: str = "") -> str:
    return (
        '<div class="hp-bar">'
        + _button("run", verb, title, hidden=False)
        + _button("stop", "Stop", title)
        + _button("reset", "Reset", "")
        + _button("download", "Download my work", "")
        + '<progress aria-label="Progress"></progress>'
        + '<span class="hp-status" role="status"></span><span class="hp-clock"></span>'
        + (f'<span class="hp-name">{label}</span></div>' if label else "</div>")
        + '<p class="hp-note" data-notice role="status"></p>'
    )


def _code(cell: Cell) -> str:
    label = cell.title.capitalize() if cell.kind == "cell" else ""
    if not cell.runs:
        download = _button("download", "Download the chapter", "", hidden=False)
        return (
            f'<p class="hp-note" data-lacks>{label or "This cell"} needs {escape(cell.lacks)}, '
            f"which the page does not have. {download} to run it in Jupyter.</p>"
        )
    inside = _bar("Run", cell.title, label)
    if cell.kind == "exercise":
        inside = (
            f'<div class="highlight" translate="no"><pre>{escape(cell.book)}\n</pre></div>{inside}'
        )
    if cell.partial:
        skips = f" It skips the lines here that need {escape(cell.lacks)}." if cell.lacks else ""
        has = f'The page has NumPy and the library (<a href="{LICENCES}">licences</a>).'
        inside += f'<p class="hp-note">{has}{skips}</p>'
    return inside


def _number(cell: Cell) -> str:
    """The first range that holds a typed number gives the verdict. The last one is "close"."""
    answer, *slips = cell.marks
    right, close = _bands(answer.value, answer.exact)
    known = [[*_bands(slip.value, slip.exact)[0], _SLIP + slip.slip] for slip in slips]
    bands = escape(json.dumps([[*right, "Correct."], *known, close]))
    return (
        '<label>Your answer <input type="text" data-code autocapitalize="off" spellcheck="false" '
        f'data-bands="{bands}"></label>{_bar("Check", cell.title)}'
    )


def _bands(answer: float, exact: bool = False) -> list[list[float]]:
    """The ends of the range that ``check`` calls correct, and of the wider one that it calls close.

    With these, the site checks a typed number without loading Python.
    """
    if exact or not answer:
        return [[answer, answer], [answer, answer]]
    place = round(math.log(abs(answer)) / _STEP)

    def end(steps: float) -> float:
        return math.copysign(math.exp((place + steps) * _STEP), answer)

    return [sorted([end(-reach - 0.5), end(reach + 0.5)]) for reach in (_RIGHT, _CLOSE)]


def _table(cell: Cell) -> str:
    return (
        '<label>Your table <input type="file"></label>'
        '<label>Options of <code>hdmrc solve</code> <input type="text" data-options '
        f'autocapitalize="off" spellcheck="false" value="{escape(cell.options)}"></label>'
        '<p class="hp-note">The file never leaves your browser. It may be any that the command '
        "reads, workbooks included, up to 200 MB. <code>--help</code> lists the options. "
        "<code>--json result.json</code> gives a download, but <code>--plot</code> needs "
        f"Matplotlib, which the page does not have.</p>{_bar('Solve', 'your table')}"
    )
