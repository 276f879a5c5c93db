"""The ``mark`` command. It trusts what the folder stores, and draws nothing again."""

from collections.abc import Mapping
from pathlib import Path

from coursework import collecting, ids, pages, uploads
from coursework.folder import Files, as_csv, check_private, commit, differs, load, lock
from coursework.gradebook import filled
from coursework.plausibility import Fit
from coursework.record import Cells, Homework, Part, Report, Script, Student, Verdict, agrees
from coursework.responses import is_blank, other_reading, read_answer
from coursework.tables import Reading
from coursework.writing import tables
from hdmrc import HdmrcError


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


def mark(
    folder: Path,
    answers: Path,
    id_column: str | None = None,
    *,
    encoding: str | None = None,
    amend: Path | None = None,
    gradebook: Path | None = None,
    column: str | None = None,
    force: bool = False,
) -> Report:
    """Write the marks and the feedback afresh, for all that can be marked."""
    check_private(folder)
    if answers.resolve() in ((folder / name).resolve() for name in ("marks.csv", "marks.old.csv")):
        raise HdmrcError(f"{answers} holds marks. Name the table of the students' answers.")
    with lock(folder):
        homework, report = load(folder), Report()
        known = {ids.key(student.id) for student in homework.students}
        reading = Reading(id_column, encoding, known, homework.id_column)
        typed, paths = _collect(answers, amend, reading, homework, report)
        argued = collecting.argument_marks(folder / "arguments.csv", homework, report)
        scripts = {}
        for student in homework.students:
            cells = typed.get(student.id, {})
            if cells is None:
                report.unsettled.add(student.id)
            elif any(cells.values()) or argued[student.id]:
                scripts[student.id] = _script(student, cells, argued[student.id], homework, report)
        if not force:
            # A handed-in file names its own sheet, so only a table can be the wrong one.
            _check_plausible(Fit(homework, scripts), None if paths else answers, report)

        files = _feedback(folder, homework, scripts, paths)
        table = _marks(homework, scripts, {id for id, cells in typed.items() if cells is None})
        if changed := differs(folder / "marks.csv", table):
            files["marks.old.csv"] = (folder / "marks.csv").read_bytes()
            report.notes.append("The marks have changed. The last ones are now in marks.old.csv.")
        if differs(folder / "key.csv", tables(homework)["key.csv"]):
            report.notes.append("key.csv has been edited. That has no effect on the marks.")
        most = _summarise(homework, scripts, report)
        if gradebook:
            settled = scripts.keys() - report.unsettled
            totals = [(s, scripts[s.id].total) for s in homework.students if s.id in settled]
            title = column or homework.title or homework.name
            files["gradebook.csv"] = filled(gradebook, reading, title, totals, most, report)
        elif changed and (folder / "gradebook.csv").exists():
            report.notes.append("gradebook.csv is out of date. Give --gradebook to fill it again.")
        commit(folder, files | {".gitignore": "*\n", "marks.csv": table})
    made = [name for name in ("arguments.html", "feedback.zip", "gradebook.csv") if files.get(name)]
    report.notes.append(f"In {folder}, see {', '.join(['marks.csv', 'feedback/', *made])}.")
    return report


def _collect(
    answers: Path, amend: Path | None, reading: Reading, homework: Homework, report: Report
) -> tuple[dict[str, Cells | None], dict[str, str]]:
    """What each student typed, or None if that is in doubt, and the path of each upload."""
    if uploads.holds_uploads(answers):
        typed, paths = uploads.read(answers, homework, report)
    else:
        typed, paths = collecting.rows(answers, reading, homework, homework.columns, report), {}
    if not typed:
        raise HdmrcError("\n".join([*report.faults, f"{answers} has nobody from this set."]))
    if amend:
        plain = Reading(known=reading.known)
        found = collecting.rows(amend, plain, homework, homework.columns, report, all_needed=False)
        for id, cells in found.items():
            if cells is None:
                typed[id] = None
            elif changes := {column: text for column, text in cells.items() if text}:
                typed[id] = (typed.get(id) or {}) | changes
    return typed, paths


def _script(
    student: Student, cells: Cells, argued: dict[str, float], homework: Homework, report: Report
) -> Script:
    verdicts = {}
    for column, part in student.parts():
        verdict = verdicts[column] = judge(cells.get(column, ""), part, homework.tolerance)
        if verdict.mark is None:
            who = f"{student.id} {student.name}".strip()
            report.faults.append(f"{who}, {column}: {verdict.doubt}. It has no mark.")
            report.unsettled.add(student.id)
    essays = {column: cells[column] for column in homework.arguments if cells.get(column)}
    return Script(verdicts, argued, essays)


def _check_plausible(fit: Fit, table: Path | None, report: Report) -> None:
    if table and fit.is_chance:
        fault = (
            f"Only {fit.right} of the {fit.given} numbers in {table} are right, which luck would "
            "explain. Is it for another week, or another writing of this set? Are the ids under "
            "another title (--id-column)? To mark it as it is, give --force."
        )
        raise HdmrcError("\n".join([*report.notes, *list(fit.borrowed.values())[:3], fault]))
    for id, evidence in fit.borrowed.items():
        report.faults.append(f"{evidence}. Is the id wrong? To let the mark stand, give --force.")
        report.unsettled.add(id)
    if fit.all_wrong:
        report.notes.append(f"Not one number is right for {', '.join(fit.all_wrong)}.")


def _feedback(
    folder: Path, homework: Homework, scripts: Mapping[str, Script], paths: Mapping[str, str]
) -> Files:
    # Old feedback goes first, so that none outlives the answers that it was about.
    files: Files = {f"feedback/{path.name}": None for path in folder.glob("feedback/*.html")}
    returned = {}
    for student in homework.students:
        if script := scripts.get(student.id):
            page = pages.page(homework.heading, pages.feedback(homework, student, script))
            files[f"feedback/{student.id}.html"] = page
            if student.id in paths:
                returned[paths[student.id]] = page
    files["feedback.zip"] = uploads.zipped(returned) if returned else None
    argued = any(script.essays for script in scripts.values())
    files["arguments.html"] = pages.arguments(homework, scripts) if argued else None
    return files


def _marks(homework: Homework, scripts: Mapping[str, Script], doubtful: set[str]) -> str:
    """The table of marks. A student in doubt has none, and one who gave no answers has 0."""
    argued = any(script.arguments for script in scripts.values())
    arguments = list(homework.arguments) if argued else []
    absent = Script(dict.fromkeys(homework.columns, Verdict("", 0)), {})
    rows = []
    for student in homework.students:
        script = scripts.get(student.id, absent)
        marks: list[float | None] = [verdict.mark for verdict in script.verdicts.values()]
        marks += [*map(script.arguments.get, arguments), script.total]
        shown = ("" if each is None or student.id in doubtful else f"{each:g}" for each in marks)
        rows.append([student.id, *shown])
    return as_csv([*homework.columns, *arguments, "total"], rows)


def _summarise(homework: Homework, scripts: Mapping[str, Script], report: Report) -> int:
    """Say who was marked and what the totals lack. Returns the most that a total can be."""
    seen = scripts.keys() | report.unsettled
    if absent := [student.id for student in homework.students if student.id not in seen]:
        report.notes.append(f"No answers, so a total of 0 and no feedback: {', '.join(absent)}.")
    for column in homework.columns:
        given = [each.verdicts[column] for each in scripts.values() if each.verdicts[column].typed]
        if len(given) >= 8 and not any(verdict.mark for verdict in given):
            report.notes.append(f"All {len(given)} answers to {column} lost the mark. Look at it.")
    most = len(homework.columns)
    if any(script.arguments for script in scripts.values()):
        most += sum(homework.arguments.values())
        if waiting := [id for id, each in scripts.items() if each.essays.keys() - each.arguments]:
            report.notes.append(f"An argument has no mark yet, for {', '.join(waiting)}.")
    else:
        report.notes.append("The totals leave out the arguments until arguments.csv is filled in.")
    totals = [script.total for script in scripts.values()]
    mean = f", with a mean total of {sum(totals) / len(totals):.1f} out of {most}" if totals else ""
    report.notes.append(f"Marked {len(totals)} of {len(homework.students)} students{mean}.")
    return most
