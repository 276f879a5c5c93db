"""Read a table with a row for each student, through the library's row reader."""

import re
from collections.abc import Collection
from contextlib import ExitStack
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from coursework import ids
from hdmrc import HdmrcError
from hdmrc._files.rows.source import Source
from hdmrc._files.rows.text import Page, TextFile, is_comment, split
from hdmrc._files.rows.workbook import Workbook

MAX_ROWS = 10_000
# Patterns for the squeezed title above the ids, in order of preference.
ID_TITLES = (
    "sisuserid",
    "studentid",
    "student(number|no)",
    "idnumber|orgdefinedid|matrikel(nummer|nr)",
    "(.*your)?(student|matriculation|candidate)(id|idnumber|number|no)|.*yourid",
    "id",
    "username|sisloginid",
    "email(address)?",
)
_HEADER_WITHIN = 30
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # from full-width characters


@dataclass(frozen=True)
class Reading:
    """What is known about a table before it is read."""

    id_column: str | None = None  # the lecturer's word, which settles the matter
    encoding: str | None = None
    known: Collection[str] = ()  # the keys of the ids in the set
    usual: Collection[str] = ()  # titles to try first, such as the one in the class list


@dataclass
class Row:
    line: int
    cells: list[str]
    short: bool  # it had fewer cells than there are titles
    id: str = ""


@dataclass
class Table:
    path: Path
    titles: list[str]
    names: list[str]  # the titles, squeezed
    rows: list[Row]
    others: list[Row]  # rows that are no student's
    id_title: str


def squeezed(title: str) -> str:
    """A column's title without its case, spaces and punctuation."""
    return re.sub(r"[\W_]", "", title.casefold())


def read_table(path: Path, reading: Reading) -> Table:
    """A CSV file however it was saved, or the one sheet of a workbook that has ids."""
    try:
        with ExitStack() as cleanup:
            source = Source(path, cleanup)
            if source.start.startswith(b"PK\x03\x04"):
                pages: list[Page] = [*Workbook(source, None).sheets(None)]
            else:
                pages = [TextFile(source, reading.encoding)]
            tables = [table for page in pages if (table := _read(path, page, reading))]
        if len(tables) > 1:
            raise HdmrcError("Several sheets have ids. Save the one that you mean as CSV.")
        if not tables:
            raise HdmrcError(
                f"No column is headed {reading.id_column or 'id'!r}. Add that title above the "
                "students' ids, or name their column with --id-column."
            )
    except HdmrcError as error:
        raise HdmrcError(f"{path}: {error}") from None
    return tables[0]


def _read(path: Path, page: Page, reading: Reading) -> Table | None:
    header = _find_header(page, reading)
    if header is None:
        return None
    delimiter, start, titles = header
    body = split(islice(page.lines(), start - 1, None), delimiter, start)
    kept = (row for row in body if row[1] != titles and not is_comment(row[1][0]))
    found = list(islice(kept, MAX_ROWS + 1))
    if len(found) > MAX_ROWS:
        raise HdmrcError(f"The table is over the limit of {MAX_ROWS:,} rows.")
    shortest = min((len(cells) for _, cells in found), default=0)
    names = [*map(squeezed, titles)]
    rows: list[Row] = []
    others: list[Row] = []
    for line, cells in found:
        # A stray delimiter shifts every cell after it. Only a sheet's cells cannot shift.
        spilt = any(cells[len(titles) :]) or len(cells) > max(len(titles), shortest)
        if spilt and isinstance(page, TextFile):
            raise HdmrcError(
                f"Line {line}, which starts {cells[0][:40]!r}, has {len(cells)} cells under "
                f"{len(titles)} titles. Put quotation marks round a cell that holds {delimiter!r}."
            )
        short = any(titles[len(cells) :]) and isinstance(page, TextFile)
        cells = [_unguarded(tidy(cell)) for cell in cells] + [""] * (len(titles) - len(cells))
        (others if _is_canvas_own(names, cells) else rows).append(Row(line, cells, short))
    column = _id_column(titles, rows, reading)
    for line, cells in split(islice(page.lines(), start - 1), delimiter):
        # A title may stand above the titles, but a student may not: the table was sorted whole.
        id = ids.bare(_unguarded("".join(cells[column : column + 1])))
        filled = len(cells) == len(titles) and sum(map(bool, cells)) >= min(2, len(titles))
        if ids.key(id) in reading.known or (filled and re.fullmatch(r"\S*[\d@]\S*", id)):
            raise HdmrcError(f"Line {line} has {id!r} above the titles. Move them to the top.")
    for row in rows:
        row.id = ids.bare(row.cells[column])
    return Table(path, titles, names, rows, others, titles[column])


def _is_canvas_own(names: list[str], cells: list[str]) -> bool:
    """Whether this is one of the rows that Canvas adds: its settings, and a test student."""
    if not ({"id", "section"} <= {*names} and {"student", "lastname"} & {*names}):
        return False
    row = dict(zip(names, cells, strict=False))
    student = row.get("student", f"{row.get('lastname')}, {row.get('firstname')}").strip(", ")
    settings = not row["id"] and student in ("", "Points Possible")
    return settings or student in ("Student, Test", "Test Student")


def id_titles(titles: list[str], reading: Reading) -> list[int]:
    """The columns whose titles could stand above ids, with the likeliest first."""
    usual = [*map(squeezed, reading.usual), *ID_TITLES]
    patterns = [squeezed(reading.id_column)] if reading.id_column else usual
    names = [*map(squeezed, titles)]
    found = (i for each in patterns for i, name in enumerate(names) if re.fullmatch(each, name))
    return [i for i in dict.fromkeys(found) if names[i]]


def _id_column(titles: list[str], rows: list[Row], reading: Reading) -> int:
    """The column that holds the set's ids, or else the likeliest one that is not empty."""
    columns = id_titles(titles, reading)
    columns = [i for i in columns if any(row.cells[i] for row in rows)] or columns
    keys = {i: [ids.key(ids.bare(row.cells[i])) for row in rows] for i in columns}
    hits = {i: sum(key in reading.known for key in keys[i]) for i in columns}
    if most := max(hits.values()):
        columns = [i for i in columns if 2 * hits[i] > most]
        # A form's own "ID" counts the responses, which may look just like the students' ids.
        columns = [i for i in columns if squeezed(titles[i]) != "id"] or columns
    first, *rivals = columns
    for rival in rivals:
        pairs = zip(keys[first], keys[rival], strict=True)
        clash = any(a != b and a in reading.known and b in reading.known for a, b in pairs)
        if squeezed(titles[first]) == squeezed(titles[rival]):
            raise HdmrcError(f"The table has two columns headed {titles[first]!r}. Rename one.")
        if clash:
            raise HdmrcError(
                f"Both {titles[first]!r} and {titles[rival]!r} hold ids of this set, and they "
                "disagree. Name the right one with --id-column."
            )
    return first


def _find_header(page: Page, reading: Reading) -> tuple[str, int, list[str]] | None:
    """The delimiter, line and cells of the widest row near the top that has a title for ids."""
    top = list(islice(page.lines(), 10 * _HEADER_WITHIN))  # a quoted title may span lines
    found = []
    for start in range(min(len(top), _HEADER_WITHIN)):
        for delimiter in ",\t;|:" if isinstance(page, TextFile) else page.delimiters:
            try:
                rows = list(islice(split(top[start:], delimiter, start + 1), 1))
            except HdmrcError:
                continue
            found += [(delimiter, *row) for row in rows if id_titles(row[1], reading)]
    return max(found, key=lambda header: len(header[2]), default=None)


def tidy(text: str) -> str:
    """Typed text without invisible marks, wide characters or extra spaces."""
    return " ".join(re.sub("[\u200b\u200e\u200f\u2060\ufeff]", "", text).translate(_NARROW).split())


def _unguarded(cell: str) -> str:
    """A cell without the marks that make a spreadsheet keep it as text."""
    text = re.fullmatch(r"""="(.*)"|'(.*)'|'([\d.,/-]+)""", cell)
    return text[text.lastindex or 0] if text else cell
