"""Fill one column of the lecturer's own export, and leave the rest of it byte for byte."""

import csv
import io
import re
from collections.abc import Mapping
from dataclasses import replace
from itertools import accumulate
from pathlib import Path

from coursework import ids
from coursework.record import Report, Student
from coursework.responses import is_blank, read_number
from coursework.roster import name_columns
from coursework.tables import Reading, Table, read_table
from hdmrc import HdmrcError
from hdmrc._files.rows.text import TextFile


def filled(
    path: Path,
    reading: Reading,
    title: str,
    totals: list[tuple[Student, float]],
    most: int,
    report: Report,
) -> bytes:
    """The table with these totals, which are out of ``most``, under this title."""
    try:  # --id-column speaks of the answers, so here it is only the last resort
        table = read_table(path, replace(reading, id_column=None))
    except HdmrcError:
        table = read_table(path, reading)
    if not any(ids.key(row.id) in reading.known for row in table.rows):
        raise HdmrcError(f"{path} has nobody from this set in the column {table.id_title!r}.")
    column = _column(path, table, title)
    points = [row for row in table.others if "Points Possible" in row.cells]
    cells: dict[int, str] = {}  # by line
    if column == len(table.titles):
        done = f"Added {title!r} to"
        cells = {row.line: "" for row in table.others + table.rows} | {table.header.line: title}
        cells |= {row.line: str(most) for row in points}
    else:
        done = f"Filled {table.titles[column]!r} in"
        report.notes += [
            f"{path} has that column out of {row.cells[column]}, but the totals are out of {most}."
            for row in points
            if read_number(row.cells[column]) != most
        ]
    report.notes.append(f"{done} the gradebook, by the ids under {table.id_title!r}.")
    return _edited(path, table, column, cells | _totals(table, column, totals, report))


def _totals(
    table: Table, column: int, totals: list[tuple[Student, float]], report: Report
) -> dict[int, str]:
    """Each total as text, by the line of its student's row."""
    by_key = {ids.key(student.id): (student, total) for student, total in totals}
    names = name_columns(table)
    cells, replaced, left = {}, [], []
    for row in table.rows:
        if ids.key(row.id) not in by_key:
            left.append(row.id or f"line {row.line}")
            continue
        student, total = by_key[ids.key(row.id)]
        name = " ".join(row.cells[i] for i in names)
        ours, theirs = {*ids.name_words(student.name)}, {*ids.name_words(name)}
        if ours and theirs and not ours & theirs:
            report.faults.append(
                f"{row.id} is {name!r} in the gradebook, but {student.name!r} in the set, and got "
                "no total. If that is one person, give the gradebook to `write` with --force."
            )
            continue
        cells[row.line] = f"{total:g}".replace(".", "," if table.delimiter == ";" else ".")
        old = "".join(row.cells[column : column + 1])
        if not is_blank(old) and read_number(old) != total:
            replaced.append(f"{student.id} had {old}")
    listed = {ids.key(row.id) for row in table.rows}
    if missing := [student.id for key, (student, _) in by_key.items() if key not in listed]:
        report.faults.append(f"The gradebook has no row for {', '.join(missing)}.")
    if left:
        report.notes.append(f"With no settled total, these are as they were: {', '.join(left)}.")
    if replaced:
        report.notes.append(f"The gradebook had other marks: {', '.join(replaced)}.")
    return cells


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
