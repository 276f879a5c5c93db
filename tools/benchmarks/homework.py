"""Homework: writing and marking each set for a class of 600."""

import json
import tempfile
import time
import zipfile
from collections.abc import Callable
from pathlib import Path

from coursework.folder import load
from coursework.marking import mark
from coursework.writing import write

from benchmarks.timing import row, table

STUDENTS = 600


def run() -> None:
    titles = ("write", "One late", "mark a table", "mark a zip", "homework.html", "Folder")
    table(f"Homework for {STUDENTS} students", "Set", *titles)
    for name in ("week1", "week2", "week3", "week4"):
        with tempfile.TemporaryDirectory() as scratch:
            students, folder = Path(scratch, "class.csv"), Path(scratch, name)
            times = []
            for size in (STUDENTS, STUDENTS + 1):
                students.write_text("\n".join(["id,name", *(f"{i},No {i}" for i in range(size))]))
                times.append(_timed(write, students, name, folder))
            times.append(_timed(mark, folder, folder / "key.csv"))
            (folder / "marks.csv").unlink()
            (folder / "work.json").unlink()
            uploads = _hand_in(folder, Path(scratch, "submissions.zip"))
            times.append(_timed(mark, folder, uploads, gradebook=students))
            page = (folder / "homework.html").stat().st_size
            size = sum(path.stat().st_size for path in folder.rglob("*"))
            row(name, *times, f"{page / 1e6:.1f} MB", f"{size / 1e6:.0f} MB")


def _timed(command: Callable[..., object], *arguments: object, **options: object) -> str:
    start = time.perf_counter()
    result = command(*arguments, **options)
    assert not getattr(result, "faults", None)
    return f"{time.perf_counter() - start:.1f} s"


def _hand_in(folder: Path, path: Path) -> Path:
    """A zip as Moodle lays it out, of files with right answers and about the size of real ones."""
    homework = load(folder)
    essays = dict.fromkeys(homework.arguments, "A sentence of an argument. " * 20)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for student in homework.students:
            answers = {column: str(part.answer) for column, part in student.parts()} | essays
            work = {"format": 1, "writing": homework.writing, "id": student.id, "answers": answers}
            text = f'<script type="application/json" id="work">{json.dumps(work)}</script>'
            sheet = (folder / f"sheets/{student.id}.html").read_text(encoding="utf-8")
            place = f"{student.name}_{student.id}_assignsubmission_file"
            archive.writestr(f"{place}/answers.html", text + 2 * sheet)
    return path
