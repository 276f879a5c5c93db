"""What the tests of homework share: the stored samples, and ways to look into a set's folder."""

import csv
import json
import zipfile
from pathlib import Path

SAMPLES = Path(__file__).parent / "book/homework"
FORMAT1 = SAMPLES / "format1"
ANSWERS = (FORMAT1 / "answers.csv").read_text(encoding="utf-8")


def rows(path):
    with open(path, encoding="utf-8-sig", newline="") as file:
        return {row.pop("id"): row for row in csv.DictReader(file)}


def totals():
    return {id: row["total"] for id, row in rows("set/marks.csv").items()}


def read(path):
    return Path(path).read_text(encoding="utf-8")


def snapshot():
    return {path: path.is_file() and path.read_bytes() for path in Path("set").rglob("*")}


def moodle(name, user, file="answers.html"):
    return f"{name}_{user}_assignsubmission_file/{file}"


def canvas(name, user, file="answers.html"):
    first, last = name.lower().split()
    return f"{last}{first}_{user}_{user + 9000}_{file}"


def pack(files, path="submissions.zip"):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return path


def unpack(path):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def handed_in(writing, id, answers, **changes):
    """All that `mark` reads of a handed-in file. The browser's tests use whole ones."""
    work = {"format": 1, "set": "week3", "writing": writing, "id": id, "answers": answers}
    text = json.dumps(work | changes).replace("<", "\\u003c")
    return f'<!doctype html><script type="application/json" id="work">{text}</script>'
