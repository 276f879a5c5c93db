"""A table to import, which holds who the students are, their settled totals, and nothing else."""

import csv
import io
import re
from pathlib import Path

from coursework import ids
from coursework.collecting import Collector
from coursework.record import Report
from coursework.responses import is_blank, read_number
from coursework.roster import name_columns, who_columns
from coursework.tables import Table, read_table
from hdmrc import HdmrcError


def to_import(path: Path, title: str, most: int, run: Collector) -> str:
    """The rows of this export that have a total, cut down to the columns that an import needs."""
    reading, totals, report = run.reading, run.memory.totals, run.report
    table = read_table(path, reading)
    listed = {ids.key(row.id) for row in table.rows}
    if listed.isdisjoint(reading.known):
        raise HdmrcError(f"{path} has nobody from this set in the column {table.id_title!r}.")
    who, names, column = who_columns(table), name_columns(table), _column(table, title, report)
    title = title if column is None else table.titles[column]
    report.notes.append(f"The totals go under {title!r}, by the ids under {table.id_title!r}.")
    for row in table.others:
        if column and "Points Possible" in row.cells and read_number(row.cells[column]) != most:
            report.notes.append(f"Canvas has it out of {row.cells[column]}, not {most}.")
    settled = {ids.key(each.id): each for each in run.homework.students if each.id in totals}
    if missing := [student.id for key, student in settled.items() if key not in listed]:
        report.faults.append(f"The gradebook has no row for {', '.join(missing)}.")
    lines = [[*(table.titles[i] for i in who), title]]
    for row in table.rows:
        if not (student := settled.get(ids.key(row.id))):
            continue
        name = " ".join(row.cells[i] for i in names)
        ours, theirs = {*ids.name_words(student.name)}, {*ids.name_words(name)}
        old = "" if column is None or is_blank(row.cells[column]) else row.cells[column]
        if ours and theirs and not ours & theirs:
            report.faults.append(
                f"{row.id} is {name!r} in the gradebook, but {student.name!r} in the set, and got "
                "no row. If that is one person, give the gradebook to `write` with --force."
            )
        elif old and read_number(old) is None:
            report.name("No row, so that a mark which is no number stays", f"{row.id} has {old}")
        else:
            lines.append([*(row.cells[i] for i in who), f"{totals[student.id]:g}"])
            if old and read_number(old) != totals[student.id]:
                report.name("The import will replace these marks", f"{row.id} has {old}")
    stream = io.StringIO()
    # An apostrophe stops a spreadsheet from running a name as a formula.
    csv.writer(stream).writerows([re.sub("^(?=[=+@-].)", "'", x) for x in line] for line in lines)
    return stream.getvalue()


def _column(table: Table, title: str, report: Report) -> int | None:
    """The column with this title, as it is or as Canvas or Moodle writes it."""
    exact = re.escape(title)
    for pattern in (exact, rf"{exact} \(\d+\)|Assignment: {exact} \(Real\)"):
        found = [i for i, each in enumerate(table.titles) if re.fullmatch(pattern, each, re.I)]
        if len(found) > 1:
            titles = " and ".join(repr(table.titles[i]) for i in found)
            raise HdmrcError(f"{table.path} has {titles}. Give one of them in full to --column.")
        if found and found[0] in who_columns(table):
            raise HdmrcError(f"{title!r} says who the students are. Give --column another title.")
        if found:
            return found[0]
    report.notes.append(f"{table.path} has no column {title!r}, so the import will add one.")
    for near in table.titles:
        if title.casefold() in near.casefold():
            report.name("Left alone, unless you give its whole title to --column", repr(near))
    return None
