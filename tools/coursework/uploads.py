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
from typing import IO, Literal

from coursework import form, ids
from coursework.folder import CLUTTER, RECORD
from coursework.memory import Memory
from coursework.record import Homework, Report, Work
from coursework.tables import tidy
from hdmrc import HdmrcError

MAX_FILES = 20_000
MAX_FILE = 2**20
MAX_TOTAL = 2**29  # of the files that start as ours do. A photo is never read, and does not count.
_HEAD = 1024
_WORK = re.compile(rb'<script type="application/json" id="work">')
_MOODLE = re.compile(r"(?:.*/)?(?P<name>[^/]*)_(?P<user>\d+)_assignsubmission_")
_CANVAS = re.compile(r"(?:.*/)?(?P<name>[^/_]+)_(?:(?i:late)_)?(?P<user>[1-9]\d*)_[1-9]\d*_[^/]*$")
_CANVAS_ANONYMOUS = re.compile(r"(?:.*/)?(?P<name>anon)_(?:(?i:late)_)?(?P<user>[^/_]+)_[^/]*$")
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
    source: Path, homework: Homework, memory: Memory, report: Report, force: bool
) -> dict[str, Work]:
    """Each student's latest file. The memory holds on to whoever sent one that is unusable."""
    students = {form.spelling(student.id): student.id for student in homework.students}
    found: list[tuple[str, Work]] = []
    refused, total = {}, 0
    with ExitStack() as cleanup:
        files = list(islice(_listing(source, cleanup), MAX_FILES + 1))
        if len(files) > MAX_FILES:
            raise HdmrcError(f"{source} is over the limit of {MAX_FILES:,} files.")
        for path, opener in sorted(files, key=lambda each: each[0]):
            if any(part.startswith(CLUTTER) for part in path.split("/")):
                continue
            try:
                data = _content(path, opener)
                total += len(data)
                if total > MAX_TOTAL:
                    raise HdmrcError(f"{source} is over the limit of {MAX_TOTAL >> 20} MiB.")
                found.append(_work(path, data, homework, students))
            except Unusable as why:
                refused[path] = f"{path[:200]!r} {why}."
    # Someone's photo is worth remembering, but another week's zip is not.
    if not found and not any(_sender(p) and " is for " not in why for p, why in refused.items()):
        raise HdmrcError("\n".join([*refused.values(), f"{source} has no file from this set."]))

    owners, given = Owners(homework), dict[str, Work]()
    # Files that all start alike, as hw_2027_11_ does, were not named by Canvas after their senders.
    starts = [match["name"] for _, work in found if (match := _CANVAS.match(work.path))]
    force |= len({*starts}) == 1 < len(starts) == len({id for id, _ in found})
    for id, work in sorted(found, key=lambda each: each[1].changed):
        held = memory.work.get(id, Work())
        if fault := owners.fault(work.path, id, force or _sender(work.path) == _sender(held.path)):
            refused[work.path] = f"{work.path[:200]!r} is the sheet of {id}, but {fault}."
            continue
        rival = given.get(id, held)
        two_senders = len({_sender(rival.path), _sender(work.path)} - {""}) > 1
        tied = rival.doubt or (rival.changed == work.changed and rival.cells != work.cells)
        if two_senders or (id in given and tied):
            doubt = f"{id} is in {rival.path!r} and {work.path!r}."
            work = Work(doubt=f"{doubt} Give the right one, with --forget {id}.", path=rival.path)
        given[id] = work
    for path, doubt in refused.items():
        report.faults.append(doubt)
        stranger = [f"uploader {_sender(path)}"] if _sender(path) else []
        for who in owners.named(path) or stranger:
            memory.hold(who, Work(doubt=doubt))
    return given


def doubts(memory: Memory) -> Iterator[str]:
    """Why the folder cannot mark some work, unless a stranger has also sent a good file."""
    done = {f"uploader {_sender(work.path)}" for work in memory.work.values() if work.cells}
    for who, work in memory.work.items():
        if work.doubt and who not in done:
            yield work.doubt
            yield f'{who} has no total. To count that as no work, give --forget "{who}".'


class Owners:
    """Who the platform says uploaded a file. It catches a student who typed a classmate's id."""

    def __init__(self, homework: Homework) -> None:
        self.nameless = {student.id for student in homework.students if not student.name}
        self.by_name: dict[str, list[str]] = defaultdict(list)
        for student in homework.students:
            for name in ids.name_forms(student.name):
                self.by_name[name].append(student.id)

    def named(self, path: str) -> list[str]:
        """The students who have the name that is in this path."""
        forms = ids.name_forms(_sender(path, "name"))
        return sorted({id for name in forms for id in self.by_name.get(name, [])})

    def fault(self, path: str, id: str, trusted: bool) -> str:
        named = self.named(path)
        if named and id not in named:
            return f"was uploaded by {' or '.join(named)}"
        if _sender(path, "name") and not (named or trusted or id in self.nameless):
            return "its uploader has another name. If it is theirs, give it again with --force"
        return ""


def _sender(path: str, part: Literal["name", "user"] = "user") -> str:
    """What Moodle or Canvas has put in the path: the uploader's number or code, or their name."""
    match = _MOODLE.match(path) or _CANVAS_ANONYMOUS.match(path) or _CANVAS.match(path)
    return match[part] if match and match[part] not in ("Participant", "anon") else ""


def _archive(path: Path) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(path, metadata_encoding="utf-8")
    except UnicodeError:
        raise HdmrcError(
            f"A name in {path} is not UTF-8. Unpack it, and mark the folder."
        ) from None
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        raise HdmrcError(f"{path} is damaged or cut short. Download it again.") from None


def _listing(source: Path, cleanup: ExitStack) -> Iterator[tuple[str, Opener]]:
    """The path of each upload, and a way to open it."""
    if (source / RECORD).is_file():
        raise HdmrcError(f"{source} holds a set. Name the folder of the students' files.")
    if source.is_dir():
        for path in filter(Path.is_file, source.rglob("*")):
            name = os.fsencode(path.relative_to(source).as_posix()).decode(errors="replace")
            yield name, partial(io.FileIO, path)
    elif zipfile.is_zipfile(source):
        archive = cleanup.enter_context(_archive(source))
        for entry in archive.infolist():
            name = entry.filename.replace("\\", "/")
            if not name.endswith("/"):
                yield name, partial(_open_entry, archive, entry)
    else:
        yield source.name, partial(io.FileIO, source)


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


def _work(
    path: str, data: bytes, homework: Homework, students: Mapping[str, str]
) -> tuple[str, Work]:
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
        changed = float(work.get("changed", 0))
        # JSON can hold half of a character, which no file could.
        texts = {k: text.encode(errors="replace").decode() for k, text in work["answers"].items()}
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError, OverflowError):
        raise Unusable("is damaged") from None
    cells = {column: tidy(texts.get(column, "")) for column in homework.columns}
    essays = {column: texts.get(column, "").strip() for column in homework.arguments}
    if not any((cells | essays).values()):
        raise Unusable("has nothing in its boxes")
    return students[work["id"]], Work(cells | essays, path=path, changed=changed)


def zipped(pages: Mapping[str, str]) -> bytes:
    """A zip with each page at its path, by which the platform knows whose it is."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for path, page in pages.items():
            is_page = path.lower().endswith((".html", ".htm"))
            archive.writestr(path if is_page else f"{path}.html", page)
    return stream.getvalue()
