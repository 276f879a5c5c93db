"""Fill one column of the lecturer's own export, and leave the rest of it byte for byte."""

import csv
import io
import re
from collections.abc import Mapping
from itertools import accumulate
from pathlib import Path

from bookbuild.internals import TextFile

from coursework import ids
from coursework.record import Report
from coursework.responses import is_blank, read_number
from coursework.roster import name_columns
from coursework.tables import Reading, Table, read_table
from hdmrc import HdmrcError


def filled(
    path: Path, reading: Reading, title: str, totals: Mapping[str, float], most: int, report: Report
) -> bytes:
    """The table with these totals, which are out of ``most``, under this title."""
    # With --id-column the lecturer speaks of the answers. Here the set's ids show the column.
    try:
        table = read_table(path, Reading(None, reading.encoding, reading.known, reading.usual))
    except HdmrcError:
        table = read_table(path, reading)
    if not any(ids.key(row.id) in reading.known for row in table.rows):
        raise HdmrcError(f"{path} has nobody from this set in the column {table.id_title!r}.")
    column = _column(path, table, title)
    is_new = column == len(table.titles)
    title = title if is_new else table.titles[column]
    every_row = [table.header, *table.others, *table.rows]
    cells = {row.line: "" for row in every_row} | {table.header.line: title} if is_new else {}
    for row in table.others:
        if row.cells[0] == "Points Possible" and is_new:
            cells[row.line] = str(most)
        elif row.cells[0] == "Points Possible" and read_number(row.cells[column]) != most:
            report.notes.append(
                f"{path} has {title!r} out of {row.cells[column]}, but the totals are out of "
                f"{most}. Change the assignment's points."
            )

    by_key = {ids.key(id): id for id in totals}
    replaced, left = [], []
    for row in table.rows:
        id, old = by_key.get(ids.key(row.id)), "" if is_new else row.cells[column]
        if id is None:
            left.append(row.id or f"line {row.line}")
            continue
        cells[row.line] = f"{totals[id]:g}".replace(".", "," if table.delimiter == ";" else ".")
        if not is_blank(old) and read_number(old) != totals[id]:
            replaced.append(f"{id} had {old}")
    listed = {ids.key(row.id) for row in table.rows}
    if missing := [id for key, id in by_key.items() if key not in listed]:
        report.faults.append(f"{path} has no row for {', '.join(missing)}.")
    done = "Added" if is_new else "Filled"
    report.notes.append(f"{done} the gradebook's {title!r}, by the ids under {table.id_title!r}.")
    if left:
        report.notes.append(f"With no settled total, these are as they were: {', '.join(left)}.")
    if replaced:
        report.notes.append(f"It replaces other marks: {', '.join(replaced)}.")
    return _edited(path, table, column, cells)


def _column(path: Path, table: Table, title: str) -> int:
    """Where the marks go. Canvas calls it "Title (77)", and Moodle "Assignment: Title (Real)"."""
    for pattern in (re.escape(title), rf"([^:]+: )?{re.escape(title)}( \(\w+\)| \[.*)?"):
        found = [i for i, each in enumerate(table.titles) if re.fullmatch(pattern, each, re.I)]
        if len(found) > 1:
            titles = " and ".join(repr(table.titles[i]) for i in found)
            raise HdmrcError(f"{path} has {titles}. Give one of them in full to --column.")
        if found and found[0] in (table.titles.index(table.id_title), *name_columns(table)):
            raise HdmrcError(f"{title!r} says who the students are. Give --column another title.")
        if found:
            return found[0]
    return len(table.titles)


def _edited(path: Path, table: Table, column: int, cells: Mapping[int, str]) -> bytes:
    """The file, with this column's cell replaced in the row that starts on each of these lines."""
    if not isinstance(table.page, TextFile):  # a workbook, which comes out as CSV
        stream = io.StringIO()
        for row in sorted([table.header, *table.others, *table.rows], key=lambda row: row.line):
            new = [cells[row.line]] if row.line in cells else row.cells[column : column + 1]
            csv.writer(stream).writerow([*row.cells[:column], *new, *row.cells[column + 1 :]])
        return stream.getvalue().encode("utf-8-sig")
    text = path.read_bytes().decode(table.page.encoding, "surrogateescape")
    starts = [0, *accumulate(map(len, io.StringIO(text, newline="")))]
    mark = table.delimiter
    field = re.compile(rf'(?:\ufeff? *"(?:[^"]|"")*")?[^{re.escape(mark)}\r\n]*')
    for line, cell in sorted(cells.items(), reverse=True):
        fields: list[str] = []
        end = starts[line - 1] - 1
        while not fields or text[end : end + 1] == mark:
            match = field.match(text, end + 1)
            assert match  # the pattern also matches nothing
            fields.append(match[0])
            end = match.end()
        fields += [""] * (column + 1 - len(fields))
        needs_quotes = {mark, '"', "\n"} & {*cell}
        fields[column] = '"' + cell.replace('"', '""') + '"' if needs_quotes else cell
        text = text[: starts[line - 1]] + mark.join(fields) + text[end:]
    try:
        return text.encode(table.page.encoding, "surrogateescape")
    except UnicodeError:
        raise HdmrcError(f"{path} cannot hold that column's title. Save it as CSV UTF-8.") from None
