"""Tell whether something must be made again, from the contents of what it was made from.

Dates play no part, since restoring an old file or changing a pin leaves them misleading.
"""

import hashlib
import importlib.util
import json
import os
import site
import sys
from collections.abc import Iterable
from pathlib import Path

STAMP = ".made-from"  # in a finished folder, the fingerprint of its sources
NO_SOURCES = ("_build", "_lab", "_homework", "build", "dist", "colab", "tests")  # at the top


def fingerprint(*things: object) -> str:
    """Of anything that JSON can hold."""
    return hashlib.sha256(json.dumps(things, sort_keys=True).encode()).hexdigest()


def contents(top: Path, patterns: Iterable[str]) -> dict[str, str]:
    """A hash for each file that matches. Hidden files and Python's caches do not count."""
    hashes = {}
    for path in (path for pattern in patterns for path in top.glob(pattern)):
        name = path.relative_to(top)
        if path.is_file() and not any(part.startswith((".", "__pycache__")) for part in name.parts):
            hashes[name.as_posix()] = hashlib.sha256(path.read_bytes()).hexdigest()
    return hashes


def checkout(root: Path) -> dict[str, str]:
    """A hash for every file of the checkout, but for those that are known not to matter."""
    hashes = {}
    for folder, inside, files in os.walk(root, followlinks=True):
        inside[:] = [name for name in inside if _may_matter(Path(folder, name), root)]
        for path in (Path(folder, name) for name in files if not name.startswith(".")):
            if path.is_file():
                name = path.relative_to(root).as_posix()
                hashes[name] = hashlib.sha256(path.read_bytes()).hexdigest()
    return hashes


def _may_matter(folder: Path, root: Path) -> bool:
    return not (
        folder.name.startswith((".", "__pycache__"))
        or folder.suffix == ".egg-info"
        or folder.relative_to(root).as_posix() in NO_SOURCES
        or (folder / "pyvenv.cfg").exists()  # a virtual environment
    )


def software() -> str:
    """Of Python, the version of every installed package, and the library's own files."""
    folders = [*site.getsitepackages(), site.getusersitepackages()]
    packages = sorted(path.name for folder in folders for path in Path(folder).glob("*-info"))
    library = importlib.util.find_spec("hdmrc")
    if not (library and library.origin):
        sys.exit('The library is not installed. Run: pip install -c constraints.txt -e ".[book]"')
    return fingerprint(sys.version, packages, contents(Path(library.origin).parent, ["**/*"]))


def is_made_from(folder: Path, sources: str) -> bool:
    return (folder / STAMP).exists() and (folder / STAMP).read_text() == sources


def unstamp(folder: Path) -> None:
    """Call this before changing the folder, so that work cut short never passes for finished."""
    (folder / STAMP).unlink(missing_ok=True)


def stamp(folder: Path, sources: str) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    (folder / STAMP).write_text(sources)
