"""The ``write`` command: a new set for a class, or more students for a set that exists."""

from dataclasses import replace
from pathlib import Path

from coursework import drawing, form, ids, pages
from coursework.drawing import Recipe
from coursework.folder import RECORD, Files, as_csv, commit, dumps, lock, started
from coursework.record import Answer, Homework, Student, Variant
from coursework.roster import read_class
from coursework.tables import Reading
from hdmrc import HdmrcError

MAX_STUDENTS = 5000
_SAMPLE = 3  # students who are drawn again, to see that the problems have not changed


def write(
    class_list: Path,
    choice: str,
    folder: Path,
    id_column: str | None = None,
    *,
    encoding: str | None = None,
    title: str | None = None,
    note: str | None = None,
    force: bool = False,
) -> list[str]:
    """Give a sheet to everyone on the list who has none, and say what was done."""
    recipes = drawing.recipes(choice)
    with lock(folder):
        before = started(folder, drawing.set_name(choice), drawing.TOLERANCE)
        known = {ids.key(student.id): student for student in before.students}
        reading = Reading(id_column, encoding, known, [before.id_column])
        names, id_title, notes = read_class(class_list, reading)
        listed = {ids.key(id): name for id, name in names.items()}
        new = {id: name for id, name in names.items() if ids.key(id) not in known}
        notes += _check_newcomers(before, new, id_title, force)
        for key, student in known.items():
            if (name := listed.get(key)) and name != student.name:
                said = f"{student.id} is {student.name!r} in the set, but {name!r} in the list."
                then = "The set now has that name." if force else "To change it, give --force."
                notes.append(f"{said} {then}")
                known[key] = replace(student, name=name) if force else student
        after = replace(
            before,
            students=[*known.values(), *_draw(before, recipes, new, folder)],
            id_column=before.id_column or (id_title if new else ""),
            title=before.title if title is None else title,
            note=before.note if note is None else note,
        )
        files = _files(folder, before, after, notes)
        if not files:
            done = f"Everyone on the list has a sheet in {folder}. Nothing changed."
            return [*notes, f"{done} To draw the problems afresh, name a new folder."]
        commit(folder, files)
    late = f" ({', '.join(new)})" if known and new else ""
    count = f"{len(new)} new sheet{'s' * (len(new) != 1)}{late}"
    return [*notes, f"Wrote {count}. Post {folder / 'homework.html'}, or print sheets.html."]


def _check_newcomers(
    homework: Homework, new: dict[str, str], id_title: str, force: bool
) -> list[str]:
    """Refuse too many, or the same people under other ids. One namesake earns only a note."""
    if new and len(homework.students) + len(new) > MAX_STUDENTS:
        raise HdmrcError(f"That is over the limit of {MAX_STUDENTS:,} students. Split the class.")
    names = {form for student in homework.students for form in ids.name_forms(student.name)}
    again = [name for name in new.values() if ids.name_forms(name) & names]
    said = f"These names have sheets already, under other ids: {'; '.join(again[:5])}."
    if len(again) > max(1, len(new) / 2) and not force:
        raise HdmrcError(
            f"{said} If {id_title!r} is the wrong column, name the right one with --id-column. If "
            "they are other people, give --force."
        )
    return [said] if again else []


def _draw(
    homework: Homework, recipes: list[Recipe], names: dict[str, str], folder: Path
) -> list[Student]:
    """Sheets for these students, with the problems that their classmates have."""

    def draw(recipe: Recipe, id: str) -> Variant:
        return recipe.draw(f"{homework.secret}/{ids.key(id)}").variant

    def source(place: int) -> Recipe:
        """The recipe that gives the class's answers to this problem."""
        sample = homework.students[:_SAMPLE]
        earlier = [replace(each, fill=each.earlier) for each in recipes if each.earlier]
        for recipe in recipes + earlier:
            if all(_alike(old.problems[place], draw(recipe, old.id)) for old in sample):
                return recipe
        raise HdmrcError(
            f"The problems of {homework.name} have changed since {folder} was written. Add the "
            "late students with the earlier version, or give them a folder of their own."
        )

    if homework.students and names:
        recipes = [*map(source, range(len(homework.students[0].problems)))]
    added = [Student(id, name, [draw(each, id) for each in recipes]) for id, name in names.items()]
    if len({tuple(map(_shape, each.problems)) for each in homework.students + added}) > 1:
        raise HdmrcError(f"Each problem of {homework.name} must ask everyone the same parts.")
    return added


def _files(folder: Path, before: Homework, after: Homework, notes: list[str]) -> Files:
    """What is missing or out of date. The record is first, since the rest can be made from it."""
    files: Files = {RECORD: dumps(after)} if after != before else {}
    same_heading = (before.title, before.note) == (after.title, after.note)
    current = {(student.id, student.name) for student in before.students if same_heading}
    sheets = {student.id: pages.sheet(after, student) for student in after.students}
    for student in after.students:
        sheet, solution = f"sheets/{student.id}.html", f"solutions/{student.id}.html"
        stale = (student.id, student.name) not in current
        if stale or not (folder / sheet).exists():
            files[sheet] = pages.page(after.heading, sheets[student.id])
        if stale or not (folder / solution).exists():
            files[solution] = pages.page(after.heading, pages.solution(after, student))
    whole_class = {
        ".gitignore": "*\n",
        "sheets.html": pages.page(after.heading, *sheets.values()),
        "homework.html": form.page(after),
    }
    for name, text in (whole_class | tables(after)).items():
        path = folder / name
        stored = path.read_bytes().decode("utf-8-sig", "replace") if path.exists() else ""
        text_alone = text.removeprefix("\ufeff")
        if name in whole_class or text_alone.startswith(stored):
            files |= {} if stored == text_alone else {name: text}
        elif len(after.students) > len(before.students):
            notes.append(f"{name} has been edited, so it was left alone. Add the new rows to it.")
    return files


def tables(homework: Homework) -> dict[str, str]:
    """The key, and the two empty tables: for the answers, and for the marks of the arguments."""
    key = [
        [student.id, *(_in_key(part.answer) for _, part in student.parts())]
        for student in homework.students
    ]
    files = {"key.csv": as_csv(homework.columns, key)}
    for name, titles in (("blank.csv", homework.columns), ("arguments.csv", homework.arguments)):
        files[name] = as_csv(titles, ([each.id, *[""] * len(titles)] for each in homework.students))
    return files


def _in_key(answer: Answer) -> str:
    return f"{answer:#.6g}" if isinstance(answer, float) else str(answer)


def _shape(problem: Variant) -> tuple[int, int]:
    return len(problem.parts), len(problem.points)


def _alike(old: Variant, new: Variant) -> bool:
    """Whether two draws have the same answers. The wording may have been mended."""
    pairs = zip(old.parts, new.parts, strict=True)
    return _shape(old) == _shape(new) and all(a.accepts(b.answer, 1e-9) for a, b in pairs)
