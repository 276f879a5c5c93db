"""Build the site, the lectures and the PDF, with warnings as errors."""

import re
import shutil
import subprocess
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

import nbformat
from inpage.parts import fetch_or_say

from bookbuild.kernels import run_all
from bookbuild.paths import ROOT, SITE
from bookbuild.plain_notebooks import write_colab_copies


def sphinx(
    builder: str, sliders: str, source: Path = ROOT, meanwhile: Callable[[], None] = lambda: None
) -> None:
    """Run every notebook afresh and write ``_build/<builder>``. Exits if anything goes wrong.

    Sphinx uses one core, so other work on the fresh chapters can be done ``meanwhile``.
    """
    executed = source / "_build/executed"  # sphinx_extension hands these to Sphinx
    for stale in (builder, ".doctrees", "jupyter_execute", executed.name):
        shutil.rmtree(source / "_build" / stale, ignore_errors=True)
    executed.mkdir(parents=True)
    for path, notebook in run_all(sorted(source.glob("book/*.ipynb")), sliders, sharp=True):
        nbformat.write(notebook, executed / path.name)
    print("Writing the pages", flush=True)
    command = [sys.executable, "-c", "from jupyter_book.cli.main import main; main()", "build"]
    options = ["--builder", builder, "--warningiserror", "--nitpick", "--keep-going", "--quiet"]
    with subprocess.Popen(
        [*command, source, *options], stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    ) as run:
        meanwhile()
        output, _ = run.communicate()
    if run.returncode:
        log = re.sub(r"\x1b\[[\d;]*m", "", output.decode(errors="replace"))
        faults = re.findall(r".*(?:WARNING|ERROR|CRITICAL): .*", log)
        sys.exit("\n".join(["The book did not build.", *(faults or [log.strip()])]))


def lectures(names: Sequence[str] = ()) -> None:
    from lectures import folder, source  # slow to import, and most callers want only the site

    try:
        folder.write(ROOT, SITE / "lectures", names)
    except source.DeckError as error:
        sys.exit(f"The lectures did not build.\n{error}")


def html() -> None:
    fetch_or_say(ROOT)
    sphinx("html", "frames", meanwhile=lectures)
    write_colab_copies()
    (SITE / ".nojekyll").touch()  # written last, so it also marks a finished build
    print(f"Open {(SITE / 'index.html').as_uri()}")


def ensure_site() -> None:
    """Build the site if it is missing, or older than something that it is built from."""
    patterns = ("_*.yml", "book/**/*.*", "docs/*", "hdmrc/**/*.*", "tools/**/*.*")
    sources = [path for pattern in patterns for path in ROOT.glob(pattern) if path.suffix != ".pyc"]
    done = SITE / ".nojekyll"
    if not done.exists() or done.stat().st_mtime < max(p.stat().st_mtime for p in sources):
        html()


def pdf() -> None:
    if not (shutil.which("latexmk") and shutil.which("xelatex")):
        sys.exit("The PDF needs latexmk and XeLaTeX. See docs/publishing.md.")
    sphinx("latex", "still")
    folder = ROOT / "_build/latex"
    command = ["latexmk", "-pdf", "-dvi-", "-ps-", "-silent", "-halt-on-error", "hdmrc.tex"]
    if subprocess.call(command, cwd=folder):
        sys.exit(f"LaTeX failed. See {folder / 'hdmrc.log'}")
    log = (folder / "hdmrc.log").read_text(errors="replace")
    if faults := re.findall(
        r".*(?:undefined on input|undefined references|Missing character).*", log
    ):
        sys.exit("\n".join(["The PDF has broken references or missing characters:", *faults]))
    print(f"Open {folder / 'hdmrc.pdf'}")
