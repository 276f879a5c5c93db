"""The folder of a set: where it may be, how it is stored, and how it changes all at once."""

import csv
import hashlib
import io
import json
import os
import secrets
import shutil
import signal
import tempfile
import threading
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from filelock import FileLock

from coursework import ids
from coursework.record import Homework, Part, Student, Variant
from hdmrc import HdmrcError

ROOT = Path(__file__).resolve().parents[2]
FORMAT = 2  # 2 added the fields that have defaults in Part and Homework
RECORD = "set.json"
PUBLISHED = ("_build", "_static", "book", "docs", "hdmrc", "tools")  # the site draws on these
CLUTTER = (".DS_Store", "._", "__MACOSX", "Thumbs.db", "desktop.ini")  # how such names start
SCRATCH = ".writing-"
Files = dict[str, str | bytes | None]


def dumps(record: object, format: int = FORMAT) -> str:
    return json.dumps({"format": format, **vars(record)}, default=vars, indent=1) + "\n"


def load(folder: Path) -> Homework:
    path = folder / RECORD
    if not path.is_file():
        raise HdmrcError(f"{folder} has no {RECORD}, so it is not a folder that `write` made.")
    with stored(path, FORMAT) as fields:
        homework = Homework(**fields | {"students": [*map(_student, fields["students"])]})
        if not homework.columns or any(ids.fault(each.id) for each in homework.students):
            raise ValueError
        return homework


def started(folder: Path, name: str, tolerance: float) -> Homework:
    """The set in this folder, or a new one with no students yet."""
    if (folder / RECORD).exists():
        homework = load(folder)
        if homework.name != name:
            raise HdmrcError(f"{folder} holds {homework.name}. Give {name} a folder of its own.")
        return homework
    held = (path for path in folder.glob("*") if not path.name.startswith((*CLUTTER, SCRATCH)))
    if folder.is_file() or any(held):
        raise HdmrcError(f"{folder} holds something that is not a set. Name a new or empty folder.")
    return Homework(name, secrets.token_hex(16), tolerance, [])


@contextmanager
def stored(path: Path, newest: int) -> Iterator[Any]:
    """The fields of one of the folder's JSON files. Any fault in using them means damage."""
    try:
        fields = json.loads(path.read_bytes())
        if fields.pop("format") <= newest:
            yield fields
            return
    except (ValueError, LookupError, TypeError, AttributeError):
        raise HdmrcError(f"{path} is damaged. Restore it from a copy.") from None
    raise HdmrcError(f"{path} is from a later release. Update your copy of the book.")


def _student(fields: dict[str, Any]) -> Student:
    problems = [
        Variant(**problem | {"parts": [Part(**part) for part in problem["parts"]]})
        for problem in fields["problems"]
    ]
    return Student(fields["id"], fields["name"], problems)


def as_csv(titles: Iterable[str], rows: Iterable[Iterable[object]]) -> str:
    """A table that starts with ids. Excel needs a byte-order mark for any but plain letters."""
    stream = io.StringIO()
    csv.writer(stream, lineterminator="\n").writerows([["id", *titles], *rows])
    text = stream.getvalue()
    return text if text.isascii() else "\ufeff" + text


def lock(folder: Path) -> FileLock:
    """Makes commands on one folder take turns. The system frees it even if one is killed.

    Refuses a place from which keys could reach the site, or which ``make clean`` empties.
    """
    for name in PUBLISHED:
        if Path(str(folder.resolve()).casefold()).is_relative_to(str(ROOT / name).casefold()):
            raise HdmrcError(
                f"{folder} is inside {name}/, where the keys could be published or deleted. "
                "Use a folder under _homework/, or one outside the project."
            )
    name = hashlib.sha256(os.fsencode(folder.resolve())).hexdigest()[:16]
    return FileLock(Path(tempfile.gettempdir(), f"hdmrc-homework-{name}.lock"))


def commit(folder: Path, files: Files) -> None:
    """Write these files in order, and delete those that are None. A failure undoes it all."""
    with _uninterrupted(), ExitStack() as undo:
        _make(folder, undo)
        scratch = Path(tempfile.mkdtemp(prefix=SCRATCH, dir=folder))
        undo.callback(shutil.rmtree, scratch)
        (scratch / ".gitignore").write_text("*\n")
        for index, (name, content) in enumerate(files.items()):
            path, old, new = folder / name, scratch / f"{index}.old", scratch / f"{index}.new"
            _make(path.parent, undo)
            restore = partial(path.unlink, missing_ok=True)
            if path.exists():
                restore = partial(os.replace, shutil.copy2(path, old), path)
            if content is None:
                path.unlink(missing_ok=True)
            else:
                new.write_bytes(content.encode() if isinstance(content, str) else content)
                os.replace(new, path)
            undo.callback(restore)
        undo.pop_all()
        for leftover in folder.glob(f"{SCRATCH}*"):  # with those of any run that was killed
            shutil.rmtree(leftover)


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Ignore Ctrl+C for the moment that it takes to put the files in place."""
    with ExitStack() as after:
        if threading.current_thread() is threading.main_thread():
            usual = signal.signal(signal.SIGINT, signal.SIG_IGN)
            after.callback(signal.signal, signal.SIGINT, usual)
        yield


def _make(folder: Path, undo: ExitStack) -> None:
    if not folder.is_dir():
        _make(folder.parent, undo)
        folder.mkdir()
        undo.callback(folder.rmdir)
