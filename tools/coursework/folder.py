"""The folder of a set: where it may be, how it is stored, and how it changes all at once."""

import csv
import io
import json
import os
import shutil
import tempfile
from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from dataclasses import asdict
from pathlib import Path
from typing import Any

from bookbuild.paths import ROOT

from coursework import ids
from coursework.record import Homework, Part, Student, Variant
from hdmrc import HdmrcError

FORMAT = 1
RECORD = "set.json"
PUBLISHED = ("_build", "_static", "book", "docs", "hdmrc", "tools")  # the site draws on these


def check_private(folder: Path) -> None:
    """Refuse a place from which keys could reach the site, or which ``make clean`` empties."""
    for name in PUBLISHED:
        if Path(str(folder.resolve()).casefold()).is_relative_to(str(ROOT / name).casefold()):
            raise HdmrcError(
                f"{folder} is inside {name}/, where the keys could be published or deleted. "
                "Use a folder under _homework/, or one outside the project."
            )


def dumps(homework: Homework) -> str:
    return json.dumps({"format": FORMAT, **asdict(homework)}, indent=1) + "\n"


def load(folder: Path) -> Homework:
    path = folder / RECORD
    if not path.is_file():
        raise HdmrcError(f"{folder} has no {RECORD}, so it is not a folder that `write` made.")
    try:
        stored = json.loads(path.read_bytes())
        version = stored.pop("format")
        if version <= FORMAT:
            homework = Homework(**stored | {"students": [*map(_student, stored["students"])]})
            if homework.columns and not any(ids.fault(each.id) for each in homework.students):
                return homework
            raise ValueError
    except (ValueError, LookupError, TypeError, AttributeError):
        raise HdmrcError(f"{path} is damaged. Restore it from a copy.") from None
    raise HdmrcError(
        f"{path} has format {version}, from a later release. This one reads up to format "
        f"{FORMAT}. Update your copy of the book."
    )


def _student(stored: dict[str, Any]) -> Student:
    problems = [
        Variant(**problem | {"parts": [Part(**part) for part in problem["parts"]]})
        for problem in stored["problems"]
    ]
    return Student(stored["id"], stored["name"], problems)


def as_csv(titles: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    """A table that starts with ids. Excel needs a byte-order mark for any but plain letters."""
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows([["id", *titles], *rows])
    text = stream.getvalue()
    return text if text.isascii() else "\ufeff" + text


def differs(path: Path, text: str) -> bool:
    """Whether a file exists and holds something else."""
    return path.exists() and path.read_bytes() != text.encode()


def commit(folder: Path, files: Mapping[str, str | bytes | None]) -> None:
    """Write these files in order, and delete those that are None. A failure undoes it all."""
    with ExitStack() as undo:
        _make(folder, undo)
        scratch = Path(tempfile.mkdtemp(prefix=".writing-", dir=folder))
        undo.callback(shutil.rmtree, scratch)
        (scratch / ".gitignore").write_text("*\n")
        for index, content in enumerate(files.values()):
            if content is not None:
                data = content.encode() if isinstance(content, str) else content
                (scratch / f"{index}.new").write_bytes(data)
        for index, (name, content) in enumerate(files.items()):
            path, old = folder / name, scratch / f"{index}.old"
            _make(path.parent, undo)
            if path.exists():
                shutil.copy2(path, old)
            if content is None:
                path.unlink()
            else:
                os.replace(scratch / f"{index}.new", path)
            if old.exists():
                undo.callback(os.replace, old, path)
            else:
                undo.callback(path.unlink)
        undo.pop_all()
    shutil.rmtree(scratch)


def _make(folder: Path, undo: ExitStack) -> None:
    if not folder.is_dir():
        _make(folder.parent, undo)
        folder.mkdir()
        undo.callback(folder.rmdir)
