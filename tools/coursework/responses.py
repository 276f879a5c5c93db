"""Read what students typed. Each cell stands alone, since each student has their own habits."""

import math
import re
from collections.abc import Iterable

from bookbuild.internals import roughly

from coursework.record import Answer, Part
from coursework.tables import Table, squeezed
from hdmrc import HdmrcError

_TITLE = re.compile(r"(?:q|question|problem)?[\W_]*(\d+)[\W_]*([a-z])(?![a-z\d])")
_UNIT = re.compile(r"(.*?) ?([a-z]{2,}(?:[ /][a-z]+)*)", re.IGNORECASE)
_BITS = re.compile(r"bits?(( per |/)(channel )?use)?|bpcu")
_THOUSANDS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}")


def is_blank(text: str) -> bool:
    """Whether a cell was left empty. A spreadsheet's #N/A was not: it may hide an answer."""
    return not text.strip("-\u2013\u2014")


def column_name(title: str) -> str:
    """The column that a title stands for.

    >>> [column_name(title) for title in ("1A", "Q2 (b)", "3c. The rate", "Argument 1")]
    ['1a', '2b', '3c', 'argument1']
    """
    match = _TITLE.match(title.casefold())
    return match[1] + match[2] if match else squeezed(title)


def find_columns(table: Table, wanted: Iterable[str]) -> dict[str, int]:
    """Where each wanted column is. Refuses a table that lacks one, or has one twice."""
    names = [*map(column_name, table.titles)]
    for problem, count in (("no column", range(1)), ("several columns", range(2, len(names) + 1))):
        if faulty := [name for name in wanted if names.count(name) in count]:
            raise HdmrcError(f"The table has {problem} for {', '.join(faulty)}.")
    return {name: names.index(name) for name in wanted}


def read_number(text: str) -> float | None:
    """A decimal with a point or a comma, a fraction or a percentage. None if it is none of them.

    >>> [read_number(text) for text in ("0,5", "1 / 2", "50 %", "5e-1", "1/0", "1 2")]
    [0.5, 0.5, 0.5, 0.5, None, None]
    """
    terms = [term.strip() for term in text.removesuffix("%").split("/")]
    values = [None if term[-1:].isalpha() else roughly(term) for term in terms]
    top, bottom, *more = *values, 1.0
    if top is None or not bottom or len(more) > 1:
        return None
    value = top / bottom / (100 if text.endswith("%") else 1)
    return value if math.isfinite(value) else None


def read_answer(text: str, part: Part) -> Answer | None:
    """What a cell says in answer to a part, or None if that is in doubt."""
    if isinstance(part.answer, str):
        said = text.casefold().strip("().").split()
        return next((each for each in part.choices if _names(said, each)), None)
    if match := _UNIT.fullmatch(text):
        unit = match[2].casefold()
        # "12 dB" is no answer to a question that wants a linear SNR.
        if not (_BITS.fullmatch(unit) or re.search(rf"how many {unit}\b", part.question.lower())):
            return None
        text = match[1]
    value = read_number(text)
    # 1,234 has decimals, unless the answer runs to thousands. Then it may have either.
    if value and _THOUSANDS.fullmatch(text) and abs(part.answer) > max(990, 10 * abs(value)):
        return None
    return value


def _names(words: list[str], choice: str) -> bool:
    """Whether the words are this choice, with or without the noun that the sheet uses."""
    kept = (word for word in words if word not in ("state", "cut", "node", "relay"))
    return "".join(kept) == choice.casefold().replace(" ", "")
