"""Which of a chapter's cells can wait until they are needed, as found when it was last refreshed.

That is kept in ``book/postponed``, with a hash of the code. If the code has changed, none waits.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from bookbuild.fingerprints import fingerprint
from bookbuild.paths import ROOT

from inpage.cells import Cell
from inpage.needs import Library


def survey(found: list[Cell], library: Library) -> dict[str, tuple[float, list[str] | None]]:
    """Run the cells in a new process. By each one's id, what ``effects.py`` saw of it."""
    asked = [
        vars(cell) | {"text": cell.book, "count": sys.maxsize}
        for cell in found
        if cell.kind == "cell"
    ]
    with tempfile.TemporaryDirectory() as folder:
        seen = subprocess.check_output(
            [sys.executable, "-m", "inpage.effects"],
            input=json.dumps([asked, library]).encode(),
            cwd=ROOT / "tools",
            env=os.environ | {"TMPDIR": folder},
        )
    return json.loads(seen)


def store(chapter: Path, found: list[Cell], library: Library) -> dict[str, float]:
    """Let every cell wait that changes nothing but variables. Returns each cell's seconds."""
    seen = survey(found, library)
    changes = {cell.id: seen[cell.id][1] for cell in found if cell.id in seen and not cell.partial}
    waiting = {id: " ".join(names) for id, names in changes.items() if names is not None}
    record = {"code": _hash(found), "changes": waiting}
    _file(chapter).parent.mkdir(exist_ok=True)
    _file(chapter).write_bytes(f"{json.dumps(record, indent=2)}\n".encode())
    return {id: seconds for id, (seconds, _) in seen.items()}


def load(chapter: Path, found: list[Cell]) -> bool:
    """Give the cells that can wait their ``changes``. Returns whether the record is up to date."""
    record = json.loads(_file(chapter).read_bytes()) if _file(chapter).exists() else {}
    if record.get("code") != _hash(found):
        return False
    for cell in found:
        if cell.id in record["changes"]:
            cell.changes = record["changes"][cell.id].split()
    return True


def _file(chapter: Path) -> Path:
    return chapter.parent / "postponed" / f"{chapter.stem}.json"


def _hash(found: list[Cell]) -> str:
    code = [(cell.id, cell.book, cell.lacks) for cell in found if cell.kind == "cell"]
    return fingerprint(*code)[:16]
