"""Keep an executed copy of each chapter, and run a chapter again only if its outputs could differ.

They depend on its code, the software, any data file in the checkout, and the way that it is run.
"""

from pathlib import Path

import nbformat
from nbformat import NotebookNode

from bookbuild import kernels
from bookbuild.cells import code_cells, tags
from bookbuild.fingerprints import checkout, fingerprint, software

NOT_DATA = (  # no chapter reads these, or a page
    *("_config.yml", "_toc.yml", "_static/", "book/_static/", "book/_templates/"),
    *("book/lectures/", "book/homework/", "book/postponed/", "tools/"),
)


def folder(root: Path, builder: str) -> Path:
    """The site's copies have live figures, and the PDF's have stills."""
    return root / "_build" / ("executed" if builder == "html" else "executed-still")


def setting(root: Path) -> str:
    """A fingerprint of all that a chapter's outputs may depend on, besides its own code."""
    data = {
        name: content
        for name, content in checkout(root).items()
        if not (name.endswith((".ipynb", ".md")) or name.startswith(NOT_DATA))
    }
    return fingerprint(software(), data, Path(kernels.__file__).read_text(encoding="utf-8"))


def update(root: Path, builder: str) -> list[NotebookNode]:
    """Bring every copy up to date, and return them. Exits if a chapter fails."""
    kept = folder(root, builder)
    kept.mkdir(parents=True, exist_ok=True)
    paths = sorted(root.glob("book/*.ipynb"))
    for copy in kept.iterdir():
        if root / "book" / copy.name not in paths:
            copy.unlink()
    now = setting(root)
    outdated = [path for path in paths if not _reuse(path, kept / path.name, now)]
    sliders = "frames" if builder == "html" else "still"
    for path, notebook in kernels.run_all(outdated, sliders, sharp=True):
        notebook.metadata.made_from = _sources(notebook, now)
        _write(notebook, kept / path.name)
    return [_read(kept / path.name) for path in paths]


def _sources(chapter: NotebookNode, setting: str) -> str:
    code = [(cell.source, tags(cell)) for cell in code_cells(chapter)]
    return fingerprint(setting, chapter.metadata.get("kernelspec"), code)


def _reuse(path: Path, copy: Path, setting: str) -> bool:
    """If the copy's outputs still hold, put them into the chapter's present text."""
    if not copy.exists():
        return False
    chapter, old = _read(path), _read(copy)
    if old.metadata.get("made_from") != _sources(chapter, setting):
        return False
    for cell, ran in zip(code_cells(chapter), code_cells(old), strict=True):
        cell.outputs, cell.execution_count = ran.outputs, ran.execution_count
    chapter.metadata.update({key: old.metadata[key] for key in ("made_from", "language_info")})
    if chapter != old:
        _write(chapter, copy)
    return True


def _read(path: Path) -> NotebookNode:
    return nbformat.read(path, as_version=4)


def _write(notebook: NotebookNode, path: Path) -> None:
    """All or nothing, even if the build is stopped."""
    partial = path.with_suffix(".partial")
    nbformat.write(notebook, partial)
    partial.replace(path)
