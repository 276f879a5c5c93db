"""The files that students hand in: from a platform's zip, and back in one of the same layout.

A file is read as data. Nothing is run, and nothing is unpacked on to the disk.
"""

import io
import json
import os
import re
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack
from functools import partial
from itertools import islice
from pathlib import Path, PureWindowsPath
from typing import IO

from coursework import form, ids
from coursework.folder import CLUTTER, RECORD
from coursework.record import Cells, Homework, Report
from coursework.tables import tidy
from hdmrc import HdmrcError

MAX_FILES = 20_000
MAX_FILE = 2**20
MAX_TOTAL = 2**29  # of the files that start as ours do. A photo is never read, and does not count.
_HEAD = 1024
_WORK = re.compile(rb'<script type="application/json" id="work">')
_MOODLE = re.compile(r"(?:.*/)?(?P<name>[^/]*)_(?P<user>\d+)_assignsubmission_")
_CANVAS = re.compile(r"(?:.*/)?(?P<name>[^/_]+)_(?:(?i:late)_)?(?P<user>\d+)_\d+_[^/]*$")
Opener = Callable[[], IO[bytes]]


class Unusable(Exception):
    """Why one upload cannot be marked."""


def holds_uploads(path: Path) -> bool:
    """Whether this is a folder, a zip or one handed-in file, and so not a table."""
    if not path.is_file():
        return path.is_dir()
    with path.open("rb") as file:
        head = file.read(_HEAD)
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        with _archive(path) as archive:
            return not {"xl/workbook.xml", "content.xml"} & {*archive.namelist()}
    return bool(_WORK.search(head))


def read(
    source: Path, homework: Homework, report: Report
) -> tuple[dict[str, Cells | None], dict[str, str]]:
    """Each student's cells, or None if they are in doubt, and the path at which they came."""
    students = {form.spelling(student.id): student.id for student in homework.students}
    found: list[tuple[str, str, Cells]] = []
    refused, total = [], 0
    with ExitStack() as cleanup:
        for path, opener in _files(source, cleanup):
            try:
                data = _content(path, opener)
                total += len(data)
                if total > MAX_TOTAL:
                    raise HdmrcError(f"{source} is over the limit of {MAX_TOTAL >> 20} MiB.")
                found.append((path, *_work(data, homework, students)))
            except Unusable as why:
                refused.append((path, str(why)))

    owners = Owners(homework, [(path, id) for path, id, _ in found])
    claims: dict[str, list[tuple[str, Cells]]] = defaultdict(list)
    for path, id, cells in found:
        if fault := owners.fault(path, id):
            refused.append((path, fault))
        else:
            claims[id].append((path, cells))
    # Someone whose only upload is unusable has no mark yet, which is not a mark of 0.
    typed: dict[str, Cells | None] = {id: None for path, _ in refused for id in owners.named(path)}
    report.faults += [f"{path[:200]!r} {why}. It was not marked." for path, why in refused]
    paths = {}
    for id, ((path, cells), *others) in claims.items():
        typed[id] = None if others else cells
        if others:
            both = " and ".join(repr(path) for path, _ in claims[id])
            report.faults.append(f"{id} is in {both}, and was not marked. Keep one.")
        else:
            paths[id] = path
    if not claims:
        raise HdmrcError("\n".join([*report.faults, f"{source} has no file from this set."]))
    return typed, paths


class Owners:
    """Who the platform says uploaded a file. It catches a student who typed a classmate's id."""

    def __init__(self, homework: Homework, claims: list[tuple[str, str]]) -> None:
        self.by_name: dict[str, list[str]] = defaultdict(list)
        for student in homework.students:
            for name in ids.name_forms(student.name):
                self.by_name[name].append(student.id)
        self.by_user: dict[str, set[str]] = defaultdict(set)
        for path, id in claims:
            self.by_user[_uploader(path)[1]].add(id)

    def named(self, path: str) -> list[str]:
        """The students who have the name that is in this path."""
        forms = ids.name_forms(_uploader(path)[0])
        return sorted({id for name in forms for id in self.by_name.get(name, [])})

    def fault(self, path: str, id: str) -> str:
        named, user = self.named(path), _uploader(path)[1]
        if named and id not in named:
            return f"is the sheet of {id}, but was uploaded by {' or '.join(named)}"
        if user and named != [id] and len(self.by_user[user]) > 1:
            return f"is the sheet of {id}, but its uploader also sent another student's"
        return ""


def _uploader(path: str) -> tuple[str, str]:
    """The name and the number that Moodle or Canvas has put in a path."""
    match = _MOODLE.match(path) or _CANVAS.match(path)
    return (match["name"], match["user"]) if match else ("", "")


def _archive(path: Path) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(path, metadata_encoding="utf-8")
    except UnicodeError:
        raise HdmrcError(
            f"A name in {path} is not UTF-8. Unpack it, and mark the folder."
        ) from None
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise HdmrcError(f"{path} is damaged or cut short. Download it again.") from None


def _files(source: Path, cleanup: ExitStack) -> list[tuple[str, Opener]]:
    """The path of each upload, and a way to open it."""
    found = list(islice(_listing(source, cleanup), MAX_FILES + 1))
    if len(found) > MAX_FILES:
        raise HdmrcError(f"{source} is over the limit of {MAX_FILES:,} files.")
    kept = (each for each in found if not any(p.startswith(CLUTTER) for p in each[0].split("/")))
    return sorted(kept, key=lambda each: each[0])


def _listing(source: Path, cleanup: ExitStack) -> Iterator[tuple[str, Opener]]:
    if (source / RECORD).is_file():
        raise HdmrcError(f"{source} holds a set. Name the folder of the students' files.")
    if source.is_dir():
        for path in filter(Path.is_file, source.rglob("*")):
            name = os.fsencode(path.relative_to(source).as_posix()).decode(errors="replace")
            yield name, partial(_open_file, path)
    elif zipfile.is_zipfile(source):
        archive = cleanup.enter_context(_archive(source))
        for entry in archive.infolist():
            name = entry.filename.replace("\\", "/")
            if not name.endswith("/"):
                yield name, partial(_open_entry, archive, entry)
    else:
        yield source.name, partial(_open_file, source)


def _open_file(path: Path) -> IO[bytes]:
    return path.open("rb")


def _open_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> IO[bytes]:
    # The other methods unpack without a limit, however little is asked for.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise Unusable("is compressed in an unusual way: unpack the zip, and mark the folder")
    return archive.open(entry)


def _content(path: str, opener: Opener) -> bytes:
    if PureWindowsPath(path).anchor or ".." in path.split("/"):
        raise Unusable("has a path that leads out of the zip")
    try:
        with opener() as file:
            head = file.read(_HEAD)
            if not _WORK.search(head):
                raise Unusable("is not a file that the homework page saved")
            return head + file.read(MAX_FILE)
    except (OSError, EOFError, ValueError, RuntimeError, zipfile.BadZipFile, zlib.error):
        raise Unusable("cannot be opened: it is damaged or locked") from None


def _work(data: bytes, homework: Homework, students: Mapping[str, str]) -> tuple[str, Cells]:
    """Whose file this is, and what they typed."""
    stored, end, _ = _WORK.split(data, maxsplit=1)[1].partition(b"</script>")
    if end and stored == b"null":
        raise Unusable("is the empty homework page, and not the file that its button saves")
    if len(data) > MAX_FILE:
        raise Unusable(f"is over the limit of {MAX_FILE >> 20} MiB")
    try:
        work = json.loads(stored)
        if work["format"] > form.FORMAT:
            raise Unusable("is from a later release: update your copy of the book")
        if work["writing"] != homework.writing:
            other = "another writing of " * (work["set"] == homework.name)
            raise Unusable(f"is for {other}{work['set'][:80]!r}")
        if work["id"] not in students:
            raise Unusable(f"has the id {work['id'][:80]!r}, which is not in the set")
        # JSON can hold half of a character, which no file could.
        texts = {k: text.encode(errors="replace").decode() for k, text in work["answers"].items()}
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise Unusable("is damaged") from None
    cells = {column: tidy(texts.get(column, "")) for column in homework.columns}
    essays = {column: texts.get(column, "").strip() for column in homework.arguments}
    if not any((cells | essays).values()):
        raise Unusable("has nothing in its boxes")
    return students[work["id"]], cells | essays


def zipped(pages: Mapping[str, str]) -> bytes:
    """A zip with each page at its path, by which the platform knows whose it is."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for path, page in pages.items():
            is_page = path.lower().endswith((".html", ".htm"))
            archive.writestr(path if is_page else f"{path}.html", page)
    return stream.getvalue()
