"""Read what students typed. Each cell stands alone, since each student has their own habits.

``web/reading.js`` has the same rules, so that the page can say at once what cannot be read.
"""

import math
import re
from collections.abc import Collection

from coursework.record import Answer, Part, Verdict, agrees
from coursework.tables import Table, squeezed
from hdmrc import HdmrcError

LONGEST = 200
_TITLE = re.compile(r"(?:q|question|problem)?[\W_]*(\d+)[\W_]*([a-z])(?![a-z\d])")
_UNIT = re.compile(r"(.*?) ?([a-z][a-z /]*[a-z])")
_BITS = re.compile(r"(bits?|b)( per |/)((channel )?use|s/hz)|bits?|bpcu|bps/hz")
_POWER = re.compile(r" ?[x×*·] ?10(?:\^\(?([+-]?[0-9]+)\)?|([⁺⁻]?[⁰¹²³⁴-⁹]+))$")
_LOWERED = str.maketrans("⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "+-0123456789")
_GROUPED = re.compile(r"[+-]?[1-9][0-9]{0,2}([., '])[0-9]{3}(\1[0-9]{3})*(?!\1)[.,][0-9]+")
_DECIMAL = re.compile(r"[+-]?([0-9]+\.?|[0-9]*[.,][0-9]+)(e[+-]?[0-9]+)?")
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


def find_columns(
    table: Table, needed: Collection[str], optional: Collection[str] = ()
) -> dict[str, int]:
    """Where each wanted column is. "1a" beats "1a [Score]", but two equal claims are refused."""
    found = {}
    for name in (*needed, *optional):
        claims = [i for i, title in enumerate(table.titles) if column_name(title) == name]
        best = [i for i in claims if all(table.names[j].startswith(table.names[i]) for j in claims)]
        found[name] = best or claims
    if missing := [name for name in needed if not found[name]]:
        raise HdmrcError(f"{table.path} has no column for {', '.join(missing)}.")
    if repeated := [name for name in found if len(found[name]) > 1]:
        raise HdmrcError(f"{table.path} has several columns for {', '.join(repeated)}.")
    return {name: columns[0] for name, columns in found.items() if columns}


def judge(typed: str, part: Part, tolerance: float) -> Verdict:
    """The mark for one answer, and the slips that would explain it."""
    if is_blank(typed):
        return Verdict("", 0)
    given = read_answer(typed, part)
    if given is None:
        wanted = f"one of {', '.join(part.choices)}" if part.choices else "one plain number"
        return Verdict(typed, None, doubt=f"cannot read {typed[:40]!r} as {wanted}")
    if part.accepts(given, tolerance):
        return Verdict(typed, 1, read=given)
    if other := other_reading(typed, part, tolerance):
        return Verdict(typed, None, doubt=f"{typed[:40]!r} may be {other}")
    slips = [why for why, to in part.slips.items() if agrees(given, to, tolerance)]
    return Verdict(typed, 0, slips, given)


def read_number(text: str) -> float | None:
    """A decimal with a point or a comma, a fraction or a percentage. None if it is none of them.

    >>> [read_number(text) for text in ("0,5", "1 / 2", "50 %", "5×10⁻¹", "1/0", "1 2")]
    [0.5, 0.5, 0.5, 0.5, None, None]
    """
    terms = text.lower().replace("\u2212", "-").removesuffix("%").split("/")
    top, bottom, *more = *(_decimal(term.strip()) for term in terms), 1.0
    if top is None or not bottom or len(more) > 1:
        return None
    value = top / bottom / (100 if text.endswith("%") else 1)
    return value if math.isfinite(value) else None


def _decimal(text: str) -> float | None:
    digits, exponent = text, ""
    if power := _POWER.search(text):
        digits, exponent = text[: power.start()], "e" + (power[1] or power[2].translate(_LOWERED))
    if grouped := _GROUPED.fullmatch(digits):
        digits = digits.replace(grouped[1], "")
    text = digits + exponent
    return float(text.replace(",", ".")) if _DECIMAL.fullmatch(text) else None


def units(part: Part) -> list[str]:
    """The units that a question names. "12 dB" is no answer to one that wants a linear SNR."""
    return re.findall(r"\b(?:how\s+many|number\s+of|in)\s+([a-z]+)", part.question.lower())


def read_answer(text: str, part: Part) -> Answer | None:
    """What a cell says in answer to a part, or None if it cannot be read."""
    if len(text) > LONGEST:
        return None
    text = text.lower()
    if isinstance(part.answer, str):
        said = text.strip("().").split()
        return next((each for each in part.choices if _names(said, each)), None)
    text = re.sub(r"^[=≈~] ?|\.$", "", text)
    if match := _UNIT.fullmatch(text):
        if not (_BITS.fullmatch(match[2]) or match[2] in units(part)):
            return None
        text = match[1]
    return read_number(text)


def other_reading(text: str, part: Part, tolerance: float) -> str:
    """What else a wrong number could mean, if decimal and thousands marks were confused.

    >>> other_reading("4653", Part("", 4.653, "", {}, []), 0.01)
    '4.653, with a decimal mark that a spreadsheet took for thousands'
    """
    if isinstance(part.answer, str) or not re.fullmatch(r"[+-]?[1-9]\d*([.,]\d{3})*", text):
        return ""
    whole = int(re.sub("[.,]", "", text))
    if _THOUSANDS.fullmatch(text) and abs(part.answer) > max(990, abs(whole) / 100):
        return f"{whole}, with a mark for thousands"
    for places in range(3, len(str(abs(whole)))):
        if part.accepts(value := whole / 10**places, tolerance):
            return f"{value}, with a decimal mark that a spreadsheet took for thousands"
    return ""


def _names(words: list[str], choice: str) -> bool:
    """Whether the words are this choice, with or without the noun that the sheet uses."""
    kept = (word for word in words if word not in ("state", "cut", "node", "relay"))
    return choice.lower().replace(" ", "") in ("".join(kept), "".join(words))
