"""Read a table with a row for each student, through the library's row reader."""

import re
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

from bookbuild.internals import Page, Source, TextFile, Workbook, is_comment, split

from hdmrc import HdmrcError

MAX_ROWS = 5000
# In order of trust, since a form's own "ID" may only count the responses.
ID_TITLES = ("studentid", "studentnumber", "studentno", "idnumber", "id", "username")
_HEADER_WITHIN = 30
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # from full-width characters


@dataclass
class Row:
    line: int
    id: str
    cells: list[str]
    short: bool  # it had fewer cells than there are titles


@dataclass
class Table:
    id_title: str
    titles: list[str]
    rows: list[Row]
    check_text: Callable[[str, int], None]  # refuses a name that the wrong encoding has spoilt


def squeezed(title: str) -> str:
    """A column's title without its case, spaces and punctuation."""
    return re.sub(r"[\W_]", "", title.casefold())


def read_table(path: Path, id_column: str | None = None) -> Table:
    """A CSV file however it was saved, or the one sheet of a workbook that has ids."""
    wanted = (squeezed(id_column),) if id_column else ID_TITLES
    try:
        with ExitStack() as cleanup:
            source = Source(path, cleanup)
            zipped = source.start.startswith(b"PK\x03\x04")
            pages = Workbook(source, None).sheets(None) if zipped else [TextFile(source, None)]
            tables = [table for page in pages if (table := _read(page, wanted))]
        if len(tables) > 1:
            raise HdmrcError("Several sheets have ids. Save the one that you mean as CSV.")
        if not tables:
            raise HdmrcError(
                f"No column is headed {id_column or 'id'!r}. Add that title above the students' "
                "ids, or name their column with --id-column."
            )
    except HdmrcError as error:
        raise HdmrcError(f"{path}: {error}") from None
    return tables[0]


def _read(page: Page, wanted: tuple[str, ...]) -> Table | None:
    header = _find_header(page, wanted)
    if header is None:
        return None
    delimiter, start, titles = header
    names = [*map(squeezed, titles)]
    title = next(title for title in wanted if title in names)
    if names.count(title) > 1:
        raise HdmrcError(f"Line {start}: two columns are headed {titles[names.index(title)]!r}.")
    column = names.index(title)
    body = split(islice(page.lines(), start - 1, None), delimiter, start)
    kept = (row for row in body if row[1] != titles and not is_comment(row[1][0]))
    found = list(islice(kept, MAX_ROWS + 1))
    if len(found) > MAX_ROWS:
        raise HdmrcError(f"The table is over the limit of {MAX_ROWS:,} rows.")
    shortest = min((len(cells) for _, cells in found), default=0)
    rows = []
    for line, cells in found:
        # A stray delimiter shifts every cell after it. Only a sheet's cells cannot shift.
        spilt = any(cells[len(titles) :]) or len(cells) > max(len(titles), shortest)
        if spilt and isinstance(page, TextFile):
            raise HdmrcError(
                f"Line {line}, which starts {cells[0][:40]!r}, has {len(cells)} cells under "
                f"{len(titles)} titles. Put quotation marks round a cell that holds {delimiter!r}."
            )
        short = len(cells) < len(titles) and isinstance(page, TextFile)
        cells = [_as_typed(cell) for cell in cells] + [""] * (len(titles) - len(cells))
        rows.append(Row(line, cells[column], cells, short))
    return Table(titles[column], titles, rows, page.check_name)


def _find_header(page: Page, wanted: tuple[str, ...]) -> tuple[str, int, list[str]] | None:
    """The delimiter, line and cells of the widest row near the top that has a title for ids."""
    found = []
    for number, line in enumerate(islice(page.lines(), _HEADER_WITHIN), start=1):
        for delimiter in sorted(page.delimiters.replace(" ", ""), key=lambda mark: mark != ","):
            try:
                rows = list(split([line], delimiter, number))
            except HdmrcError:
                continue
            found += [(delimiter, *row) for row in rows if {*map(squeezed, row[1])} & {*wanted}]
    return max(found, key=lambda header: len(header[2]), default=None)


def _as_typed(cell: str) -> str:
    """A cell without the marks that make a spreadsheet keep it as text, or invisible ones."""
    cell = " ".join(re.sub("[\u200b\u200e\u200f\u2060]", "", cell).translate(_NARROW).split())
    text = re.fullmatch(r"""="(.*)"|'(.*)'|'([\d.,/-]+)""", cell)
    return text[text.lastindex or 0] if text else cell
