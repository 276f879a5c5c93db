"""One run's reading of tables and uploads into the folder's memory."""

from collections import defaultdict
from dataclasses import dataclass, replace
from pathlib import Path

from coursework import ids, plausibility, uploads
from coursework.memory import Memory
from coursework.record import Homework, Marks, Report, Work
from coursework.responses import find_columns, is_blank, read_number
from coursework.roster import who_columns
from coursework.tables import Reading, Row, Table, read_table
from hdmrc import HdmrcError


@dataclass
class Collector:
    homework: Homework
    memory: Memory
    reading: Reading
    report: Report

    def add_work(self, path: Path, id_column: str | None, force: bool) -> None:
        """Take in a zip, a folder, a handed-in file or a table of answers."""
        homework, report = self.homework, self.report
        reading = replace(self.reading, id_column=id_column)
        table = None if uploads.holds_uploads(path) else read_table(path, reading)
        if table:
            report.notes.append(f"{path}: Took the ids from the column {table.id_title!r}.")
            given = self._rows(table, find_columns(table, homework.columns, homework.arguments))
            if not given:
                raise HdmrcError("\n".join([*report.faults, f"{path} has nobody from this set."]))
        else:
            given = uploads.read(path, homework, self.memory, report, force)
        if not force:  # a handed-in file names its own sheet, so only a table can be the wrong one
            plausibility.check(homework, given, path if table else None, report)
        for id, work in given.items():
            if work.doubt or any(work.cells.values()):
                self.memory.take(id, work, report, force=force)

    def add_amendments(self, path: Path) -> None:
        table = read_table(path, self.reading)
        columns = find_columns(table, [], self.homework.columns)
        for i, title in enumerate(table.titles):
            if title and i not in (*columns.values(), *who_columns(table)):
                self.report.faults.append(f"{path}: {title!r} is no answer, and was not read.")
        for id, row in self._rows(table, columns).items():
            if row.doubt:
                self.memory.hold(id, row)
            elif cells := {column: text for column, text in row.cells.items() if text}:
                self.memory.amend(id, cells, whole=len(columns) == len(self.homework.columns))

    def marks_in(self, path: Path, most: dict[str, int]) -> Marks:
        """The filled cells of one of the folder's own tables, with None for any that is no mark."""
        if not path.exists():
            return {}
        table = read_table(path, self.reading)
        marks: Marks = {}
        for id, row in self._rows(table, find_columns(table, most)).items():
            marks |= {id: dict.fromkeys(most)} if row.doubt else {}
            for column, text in row.cells.items():
                # "2/3" would be two marks to its writer, and two thirds of one to read_number.
                value = None if {"/", "%"} & {*text} else read_number(text)
                if value is not None and 0 <= value <= most[column]:
                    marks.setdefault(id, {})[column] = value
                elif not is_blank(text):
                    marks.setdefault(id, {})[column] = None
                    fault = f"{text[:40]!r} is not a mark from 0 to {most[column]}"
                    self.report.faults.append(f"{path}: {id}, {column}: {fault}.")
        return marks

    def _rows(self, table: Table, columns: dict[str, int]) -> dict[str, Work]:
        """Each student's cells in these columns, by their id in the set."""
        known = {ids.key(student.id): student.id for student in self.homework.students}
        found: dict[str, list[Row]] = defaultdict(list)
        for row in table.rows:
            if id := known.get(ids.key(row.id)):
                found[id].append(row)
            else:
                fault = f"the id {row.id[:80]!r} is not in the set" if row.id else "there is no id"
                self.report.faults.append(f"{table.path}: Line {row.line}: {fault}.")
        given = {}
        for id, (row, *others) in found.items():
            if others or row.short:
                lines = " and ".join(str(each.line) for each in found[id])
                fault = f"is on lines {lines}" if others else f"has too few cells on line {lines}"
                given[id] = Work(doubt=f"{table.path}: {id} {fault}. Give them one whole row.")
                self.report.faults.append(given[id].doubt)
            else:
                given[id] = Work({name: row.cells[i] for name, i in columns.items()})
        return given
