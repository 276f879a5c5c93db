"""``homework.html``: one page for the whole class, in which each student fills in their sheet.

The sheets are compressed, and filed under a hash of the id. That keeps ids from a reader of the
file. It does not stop someone who knows a classmate's id from seeing that classmate's problems.
"""

import base64
import json
import re
import unicodedata
import zlib
from collections import defaultdict
from html import escape

from coursework import ids, pages
from coursework.record import Homework, Part, Student, Variant
from coursework.responses import units
from hdmrc import HdmrcError

FORMAT = 2  # of the work in a handed-in file: see Work in web/form.js
_HAND_IN = """Write each argument in a few sentences. **To hand in,** press *Save the file to hand
in* at the end, and upload that file where you found this one."""
_BODY = """<header><h1>{heading}</h1></header>
{note}<noscript><p>To work on this page, open it in a browser that runs JavaScript.</p></noscript>
<form id="who"><label>Your id
<input name="id" required {plain} aria-describedby="welcome"></label>
<button>Open my sheet</button></form>
<p id="welcome" role="status">Your id is the one in the class list{column}.</p>
<div id="paper" hidden>
<form id="whose" class="aside" autocomplete="off"><b>Whose computer is this?</b>
<label><input type="radio" name="computer" data-own> Mine: keep my work in this browser</label>
<label><input type="radio" name="computer" data-shared> Shared: keep it only in this tab</label>
</form>{rules}<div id="sheet"></div>
<p><button data-save>Save the file to hand in</button></p><p id="saved" role="status"></p></div>
"""
_PLAIN = 'autocomplete="off" autocapitalize="off" autocorrect="off" spellcheck="false"'


def spelling(id: str) -> str:
    """One spelling for all the ways to type an id. ``web/reading.js`` has the same function."""
    id = ids.bare(unicodedata.normalize("NFKC", id)).upper().lower()
    return re.sub(r"^0+(?=[0-9]+$)", "", id)


def _label(text: str) -> str:
    """The 64-bit FNV-1a hash, which a page can work out wherever it was opened from."""
    value = 0xCBF29CE484222325
    for byte in text.encode():
        value = (value ^ byte) * 0x100000001B3 % 2**64
    return f"{value:016x}"


def _sheet(student: Student) -> str:
    """A student's problems, with boxes to type in, and nothing that says whose they are."""

    def box(column: str, part: Part) -> str:
        kind, allowed = ("choices", part.choices) if part.choices else ("units", units(part))
        return (
            f'<div class="entry"><label>{column} <input name="{column}" {_PLAIN} '
            f'data-{kind}="{escape(json.dumps(allowed))}" '
            f'aria-describedby="ask-{column} read-{column}"></label> '
            f'<span id="read-{column}" aria-live="polite"></span></div>'
        )

    def essay(column: str, problem: Variant) -> str:
        number = column.removeprefix("argument")
        return (
            f'<label>Your argument for problem {number}<textarea name="{column}" rows="7" '
            f'autocomplete="off" aria-describedby="ask-{column}"></textarea></label>'
        )

    return pages.problems(student, box, essay, linked=True)


def page(homework: Homework) -> str:
    """The page, with each id's sheet. It unpacks only the sixteenth of them that it needs."""
    bundles: dict[str, dict[str, str]] = defaultdict(dict)
    labels = {_label(f"{spelling(each.id)}/{homework.writing}"): each for each in homework.students}
    if lost := {each.id for each in homework.students} - {each.id for each in labels.values()}:
        raise HdmrcError(f"The id {min(lost)!r} is too like another to be told from it when typed.")
    for label, student in sorted(labels.items()):
        bundles[label[0]][label] = _sheet(student)
    packed = {
        digit: base64.b64encode(zlib.compress(json.dumps(bundle).encode())).decode()
        for digit, bundle in bundles.items()
    }
    about = {"format": FORMAT, "set": homework.name, "writing": homework.writing, "sheets": packed}
    named = homework.id_column.casefold() not in ("", "id")
    body = _BODY.format(
        heading=escape(homework.heading),
        note=pages.note(homework),
        plain=_PLAIN,
        column=f", under “{escape(homework.id_column)}”" if named else "",
        rules=pages.rules(homework, _HAND_IN),
    )
    data = json.dumps(about).replace("<", "\\u003c")
    # A page that is opened from disk cannot import, so the two modules become one.
    script = re.sub(r"(?m)^import .*\n", "", pages.asset("reading.js") + pages.asset("form.js"))
    return pages.page(
        homework.heading,
        body,
        f'<script type="application/json" id="set">{data}</script>\n',
        f'<script type="module">\n{script}</script>\n',
        head='<script type="application/json" id="work">null</script>\n',
        style=pages.asset("form.css"),
    )
