"""Gather each student's cells from a table, and name the rows that cannot be trusted."""

from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from coursework import ids
from coursework.record import Cells, Homework, Report
from coursework.responses import find_columns, is_blank, read_number
from coursework.tables import Reading, Row, read_table
from hdmrc import HdmrcError


def rows(
    path: Path,
    reading: Reading,
    homework: Homework,
    wanted: Iterable[str],
    report: Report,
    *,
    all_needed: bool = True,
) -> dict[str, Cells | None]:
    """Each student's cells, by their id in the set. One whose row is in doubt gets None."""
    table = read_table(path, reading)
    try:
        columns = find_columns(table, wanted, all_needed=all_needed)
        if not columns:
            raise HdmrcError(f"The table has none of the columns {', '.join(wanted)}.")
    except HdmrcError as error:
        raise HdmrcError(f"{path}: {error} Is it the one for {homework.name}?") from None
    if path.name != "arguments.csv":
        report.notes.append(f"{path}: Took the ids from the column {table.id_title!r}.")
    known = {ids.key(student.id): student.id for student in homework.students}
    found: dict[str, list[Row]] = defaultdict(list)
    for row in table.rows:
        if id := known.get(ids.key(row.id)):
            found[id].append(row)
        else:
            fault = f"the id {row.id[:80]!r} is not in the set" if row.id else "there is no id"
            report.faults.append(f"{path}: Line {row.line}: {fault}. The row was not marked.")
    cells: dict[str, Cells | None] = dict.fromkeys(found)
    for id, (row, *others) in found.items():
        if others:
            lines = " and ".join(str(each.line) for each in found[id])
            report.faults.append(f"{path}: {id} is on lines {lines}, and was not marked. Keep one.")
        elif row.short:
            report.faults.append(
                f"{path}: Line {row.line}: {id} has too few cells, and was not marked. Put in an "
                "empty cell for each that was skipped."
            )
        else:
            cells[id] = {name: row.cells[i] for name, i in columns.items()}
        if row.id != id:
            report.notes.append(f"{path}: Line {row.line}: took {row.id!r} for {id}.")
    return cells


def argument_marks(path: Path, homework: Homework, report: Report) -> dict[str, dict[str, float]]:
    """The marks that a person has given so far, by id and then by column."""
    marks: dict[str, dict[str, float]] = defaultdict(dict)
    found = rows(path, Reading(), homework, homework.arguments, report) if path.exists() else {}
    for id, cells in found.items():
        if cells is None:
            report.unsettled.add(id)
        for column, text in (cells or {}).items():
            # "2/3" would be two marks to its writer, and two thirds of one to read_number.
            value = None if {"/", "%"} & {*text} else read_number(text)
            most = homework.arguments[column]
            if value is not None and 0 <= value <= most:
                marks[id][column] = value
            elif not is_blank(text):
                fault = f"{text[:40]!r} is not a mark from 0 to {most}"
                report.faults.append(f"{path}: {id}, {column}: {fault}. It was left out.")
                report.unsettled.add(id)
    return marks
