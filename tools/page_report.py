"""Record which cells can wait, and list their costs: ``python tools/page_report.py NAME``."""

import sys

import nbformat
from bookbuild.paths import ROOT
from inpage import postponed
from inpage.cells import cells
from inpage.library import library_needs


def report(name: str) -> str:
    path, library = ROOT / f"book/{name}.ipynb", library_needs(ROOT / "hdmrc")
    found = cells(nbformat.read(path, as_version=4), library)
    seconds = postponed.store(path, found, library)
    postponed.load(path, found)
    locked, lines = {cell.id for cell in found if not cell.runs}, [name]
    for cell in (cell for cell in found if cell.kind in ("cell", "solution")):
        notes = [f"{seconds[cell.id]:5.2f} s" if cell.id in seconds else " " * 7]
        notes += ["postponed"] * (cell.changes is not None)
        notes += [f"locked by {cell.lacks}"] * (not cell.runs)
        notes += [f"NEEDS THE LOCKED {id}" for id in locked & cell.needs.keys() if cell.runs]
        lines.append(f"  {cell.title:<12} {cell.id:<24} {' '.join(notes)}")
    first = sum(seconds.get(cell.id, 0) for cell in found if cell.changes is None)
    edited = sum(seconds.get(cell.id, 0) for cell in found if cell.runs)
    return "\n".join(
        [*lines, f"  Before an exercise {first:.2f} s, or {edited:.2f} s after an edit"]
    )


if __name__ == "__main__":
    for name in sys.argv[1:] or sys.exit(__doc__):
        print(report(name))
