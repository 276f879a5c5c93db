"""Run the chapters and store their outputs: ``python tools/refresh.py [figure2 ...]``.

It lists the paragraphs beside each output that changed. A notebook that fails is left as it was.
"""

import subprocess
import sys
from pathlib import Path

import nbformat
from bookbuild.cells import code_cells, tags
from bookbuild.changed_outputs import changes
from bookbuild.copies import write_colab_copies
from bookbuild.kernels import run_all
from bookbuild.paths import ROOT
from inpage import postponed
from inpage.cells import cells
from inpage.library import library_needs
from nbformat import NotebookNode


def earlier(path: Path) -> tuple[NotebookNode, str]:
    """The chapter to compare with, and when it dates from.

    The last commit is the better witness, since saving in JupyterLab stores the new outputs.
    """
    command = ["git", "show", f"HEAD:./{path.name}"]
    try:
        text = subprocess.check_output(command, cwd=path.parent, stderr=subprocess.DEVNULL)
    except (OSError, subprocess.CalledProcessError):
        return nbformat.read(path, as_version=4), "it was last saved"
    return nbformat.reads(text.decode(), as_version=4), "the last commit"


def fold(cell: NotebookNode) -> None:
    """What a tag folds away on the site is folded in Jupyter too."""
    if "hide-input" in tags(cell):
        cell.metadata.jupyter = {"source_hidden": True}
    elif "hide-cell" in tags(cell):
        cell.metadata.jupyter = {"source_hidden": True, "outputs_hidden": True}
    else:
        cell.metadata.pop("jupyter", None)


def refresh(paths: list[Path]) -> None:
    # A stored widget would be dead. A picture is not.
    for path, notebook in run_all(paths, sliders="still"):
        old, when = earlier(path)
        notebook.metadata.language_info = {"name": "python", "pygments_lexer": "ipython3"}
        for cell in code_cells(notebook):
            fold(cell)
        nbformat.write(notebook, path)
        library = library_needs(ROOT / "hdmrc")
        postponed.store(path, cells(notebook, library), library)
        if report := list(changes(old, notebook)):
            print(f"Outputs of {path.name} have changed since {when}.", *report, "", sep="\n")


if __name__ == "__main__":
    chapters = {path.stem: path for path in sorted(ROOT.glob("book/*.ipynb"))}
    names = sys.argv[1:] or list(chapters)
    if unknown := set(names) - set(chapters):
        sys.exit(f"No chapter is called {unknown.pop()}. Choose from {', '.join(chapters)}.")
    refresh([chapters[name] for name in names])
    write_colab_copies()
