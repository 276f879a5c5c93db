"""Open working copies of the chapters in JupyterLab. Arguments go to JupyterLab.

Jupyter saves as you go, so it works in ``_lab`` and the checkout stays clean. A copy that is
already there is the reader's own, and is left alone.
"""

import contextlib
import os
import subprocess
import sys
from pathlib import Path

from bookbuild.citing import entries
from bookbuild.copies import working_copy
from bookbuild.links import relink
from bookbuild.paths import ROOT
from nbformat import v4

# The other pages mean little in Jupyter, and a link to one is left as plain words.
PAGES = ["book/using.md", "book/notation.md", "book/paper_map.md", "book/references.md"]
PAGES += ["docs/command-line.md", "docs/files.md"]
PAGES += [f"book/{path.name}" for path in ROOT.glob("book/*.ipynb")]


def beside(page: str) -> str | None:
    return Path(page).name if page in PAGES else None


def copy_of(page: str) -> str:
    if page.endswith(".ipynb"):
        return v4.writes(working_copy(ROOT / page, beside))
    text = relink((ROOT / page).read_text(encoding="utf-8"), page, beside)
    return text.replace("```{bibtex}", "\n".join(["```bibtex", *entries(ROOT)]))


def copy_chapters(target: Path) -> None:
    target.mkdir(exist_ok=True)
    for page in PAGES:
        copy = target / Path(page).name
        if not copy.exists():
            copy.write_bytes(copy_of(page).encode())


if __name__ == "__main__":
    copy_chapters(ROOT / "_lab")
    print("Your copies of the chapters are in _lab. Delete one to get a fresh copy.")
    command = [sys.executable, "-m", "jupyterlab", "--LabApp.default_url=/lab/tree/index.ipynb"]
    command.append("--MappingKernelManager.transport_encryption=auto")
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # as in a container
        command.append("--allow-root")
    with contextlib.suppress(KeyboardInterrupt):
        sys.exit(subprocess.call([*command, *sys.argv[1:]], cwd=ROOT / "_lab"))
