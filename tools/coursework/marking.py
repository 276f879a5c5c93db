"""The ``mark`` command: add what is given to the folder, and work every mark out from there."""

from collections.abc import Collection
from pathlib import Path

from coursework import ids, pages, uploads
from coursework.collecting import Collector
from coursework.folder import Files, as_csv, commit, dumps, load, lock
from coursework.gradebook import to_import
from coursework.memory import FORMAT, WORK, Memory
from coursework.record import Homework, Marks, Report, Script
from coursework.responses import is_blank, judge
from coursework.tables import Reading
from hdmrc import HdmrcError

Scripts = dict[str, Script]  # by id


def mark(
    folder: Path,
    *answers: Path,
    id_column: str | None = None,
    encoding: str | None = None,
    amend: Path | None = None,
    withdraw: Collection[str] = (),
    forget: Collection[str] = (),
    gradebook: Path | None = None,
    column: str | None = None,
    force: bool = False,
) -> Report:
    """Take in any new work, and write the whole class's marks and feedback afresh."""
    last, older = folder / "marks.csv", folder / "marks.old.csv"
    if {last.resolve(), older.resolve()} & {path.resolve() for path in (*answers, amend) if path}:
        raise HdmrcError("That table holds marks. Name the table of the students' answers.")
    with lock(folder):
        homework, memory, report = load(folder), Memory.load(folder), Report()
        known = {ids.key(student.id) for student in homework.students}
        # --id-column rules the answers. Any other table may have that title, or a usual one.
        reading = Reading(None, encoding, known, [homework.id_column, id_column or ""])
        collector = Collector(homework, memory, reading, report)
        memory.drop("amendments", withdraw, report)
        memory.drop("work", forget, report)
        for path in answers:
            collector.add_work(path, id_column, force)
        if amend:
            collector.add_amendments(amend)

        argued = collector.marks_in(folder / "arguments.csv", homework.arguments)
        counted = homework.arguments if argued else {}  # once the marking of arguments has begun
        scripts = _scripts(homework, memory, argued, counted, report)
        if not (folder / WORK).exists():
            earlier = collector.marks_in(last, dict.fromkeys(homework.columns, 1))
            _check_none_lost(folder, earlier, scripts)
        most = len(homework.columns) + sum(counted.values())
        totals = {id: each.total for id, each in scripts.items() if each.total is not None}
        memory.settle(totals, report)
        table = _table(homework, scripts, [*homework.columns, *counted, "total"])
        files: Files = {WORK: dumps(memory, FORMAT), ".gitignore": "*\n", last.name: table}
        files |= _feedback(folder, homework, memory, scripts, report)
        if last.exists() and last.read_bytes() != table.encode():
            files |= {older.name: last.read_bytes(), "gradebook.csv": None}
            report.notes.append("Wrote marks.csv afresh. The last one is now marks.old.csv.")
            if (folder / "gradebook.csv").exists() and not gradebook:
                report.notes.append("Removed the old gradebook.csv. Give --gradebook again.")
        if gradebook:
            title = column or homework.title or homework.name
            files["gradebook.csv"] = to_import(gradebook, title, most, collector)
        commit(folder, files)
    made = [name for name in ("arguments.html", "feedback.zip", "gradebook.csv") if files.get(name)]
    so_far = "" if argued else " until arguments.csv is begun"
    report.summary = f"{len(totals)} of {len(known)} students have a total, out of {most}{so_far}."
    report.summary += f" In {folder}, see {', '.join(['marks.csv', 'feedback/', *made])}."
    return report


def _scripts(
    homework: Homework, memory: Memory, argued: Marks, counted: Collection[str], report: Report
) -> Scripts:
    """The marked work of everyone who has some. Names whatever keeps a total unsettled."""
    report.faults += uploads.doubts(memory)
    scripts = {}
    for student in homework.students:
        work, amended = memory.work.get(student.id), memory.amendments.get(student.id, {})
        if amended:
            said = "Amended" if work and work.cells else "An amendment has no work to amend"
            report.name(said, f"{student.id} ({' '.join(amended)})")
        if not work:
            report.name("No work, and so no total", student.id)
        if not work or work.doubt:
            continue
        cells, verdicts = work.cells | amended, {}
        for column, part in student.parts():
            verdict = verdicts[column] = judge(cells.get(column, ""), part, homework.tolerance)
            if verdict.mark is None:
                who = f"{student.id} {student.name}".strip()
                report.faults.append(f"{who}, {column}: {verdict.doubt}. Settle it with --amend.")
        # An argument that has no cell may be on paper, and so it is not known to be empty.
        empty = {column for column, text in cells.items() if is_blank(text)}
        marks = {column: 0.0 if column in empty else None for column in counted}
        essays = {c: cells[c] for c in homework.arguments if c in cells and c not in empty}
        scripts[student.id] = Script(verdicts, marks | argued.get(student.id, {}), essays)
    for column in counted:
        if waiting := [id for id, each in scripts.items() if each.arguments[column] is None]:
            report.faults.append(f"{column} needs a mark in arguments.csv: {', '.join(waiting)}.")
    for column in homework.columns:
        given = [each.verdicts[column] for each in scripts.values() if each.verdicts[column].typed]
        if len(given) >= 8 and not any(verdict.mark for verdict in given):
            report.notes.append(f"All {len(given)} answers to {column} lost the mark. Look at it.")
    return scripts


def _check_none_lost(folder: Path, earlier: Marks, scripts: Scripts) -> None:
    """An earlier release left marks, and feedback for all who had work, but not the work itself."""

    def is_lost(id: str) -> bool:
        earned = [column for column, mark in earlier[id].items() if mark]
        if id in scripts:
            return not all(scripts[id].verdicts[column].mark for column in earned)
        return bool(earned) or (folder / f"feedback/{id}.html").exists()

    if lost := [*filter(is_lost, earlier)]:
        raise HdmrcError(
            f"{folder} has marks from an earlier release, but not the work behind them. This run "
            f"would lose marks of {', '.join(lost)}. Give all the earlier work once more, with its "
            "--amend. To start afresh instead, move marks.csv out of the folder."
        )


def _table(homework: Homework, scripts: Scripts, titles: list[str]) -> str:
    rows = []
    for student in homework.students:
        script = scripts.get(student.id)
        marks = [*script.marks, script.total] if script else [None] * len(titles)
        rows.append([student.id, *("" if each is None else f"{each:g}" for each in marks)])
    return as_csv(titles, rows)


def _feedback(
    folder: Path, homework: Homework, memory: Memory, scripts: Scripts, report: Report
) -> Files:
    # Old feedback goes first, so that none outlives the answers that it was about.
    files: Files = {f"feedback/{path.name}": None for path in folder.glob("feedback/*.html")}
    owners, returned = uploads.Owners(homework), {}
    for student in homework.students:
        if script := scripts.get(student.id):
            page = pages.page(homework.heading, pages.feedback(homework, student, script))
            files[f"feedback/{student.id}.html"] = page
            if path := memory.work[student.id].path:
                returned[f"{student.id}/{path}" if path in returned else path] = page
                if owners.named(path) != [student.id]:
                    report.name("Could not check who uploaded the sheet of", student.id)
    files["feedback.zip"] = uploads.zipped(returned) if returned else None
    argued = any(script.essays for script in scripts.values())
    files["arguments.html"] = pages.arguments(homework, scripts) if argued else None
    return files
