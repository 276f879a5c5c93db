"""Where the book's notebooks are."""

import nbformat
from bookbuild.paths import ROOT

CHAPTERS = sorted(path.stem for path in ROOT.glob("book/*.ipynb"))
TEACHING = [name for name in CHAPTERS if name not in ("index", "half_hour", "claims")]


def read(name):
    return nbformat.read(ROOT / f"book/{name}.ipynb", as_version=4)


def tagged(notebook, tag):
    return [cell for cell in notebook.cells if tag in cell.metadata.get("tags", [])]
