"""A rebuild of the site against a build that runs every chapter, in a copy of the checkout."""

import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from bookbuild.paths import ROOT
from inpage import parts

from benchmarks.timing import row, table


def build(root: Path) -> float:
    start = time.perf_counter()
    subprocess.check_output([sys.executable, root / "tools/build_book.py", "html"])
    return time.perf_counter() - start


def run() -> None:
    parts.fetch(ROOT)
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch, "copy")
        shutil.copytree(ROOT, root, ignore=shutil.ignore_patterns(".*", "_build", "_homework"))
        shutil.copytree(parts.folder(ROOT), parts.folder(root))
        times = {"Every chapter runs": build(root), "Nothing has changed": build(root)}
        chapter = root / "book/theorem2.ipynb"
        chapter.write_bytes(chapter.read_bytes().replace(b"Solution 1", b"Solutoin 1"))
        times["A typo in a chapter's prose"] = build(root)
    table("Building the site", "Build", "Time", "Share of the first")
    for name, seconds in times.items():
        row(name, f"{seconds:.1f} s", f"{seconds / times['Every chapter runs']:.1%}")
