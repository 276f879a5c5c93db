"""Build the site, the lectures and the PDF, with warnings as errors.

A rebuild skips whatever is made from the same sources as before: the whole site, a chapter's run,
or the lectures. If only the words of some pages have changed, Sphinx keeps the others.
"""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from bookbuild import executed
from bookbuild.cells import code_cells
from bookbuild.copies import write_colab_copies
from bookbuild.fingerprints import checkout, fingerprint, is_made_from, software, stamp, unstamp
from bookbuild.paths import ROOT, TOOLS
from inpage import parts

from publishing import downloads

PAGE = re.compile(r"(book|docs)/.*\.(ipynb|md)")


def html(root: Path = ROOT) -> Path:
    """Bring the site up to date, and return its folder. Exits if anything goes wrong."""
    site, latex = root / "_build/html", root / "_build/latex"
    parts.fetch_or_say(root)
    files = checkout(root)
    pages = {name: files[name] for name in files if PAGE.fullmatch(name)}
    decks = {name: pages[name] for name in pages if name.startswith("book/lectures/")}
    # Everything but the words of pages and decks. A change to any of it can reach them all.
    setting = fingerprint(software(), parts.folder(root).exists(), files | dict.fromkeys(pages))
    if not is_made_from(site, fingerprint(setting, pages)):
        unstamp(site)
        if not is_made_from(latex, fingerprint(software(), files)):
            _clear(latex)  # or the site would offer a PDF of older numbers
        results = [code_cells(chapter) for chapter in executed.update(root, "html")]
        slides = fingerprint(setting, decks, results)
        all_but_words = fingerprint(setting, results, (latex / "hdmrc.pdf").exists())
        sphinx("html", root, all_but_words, meanwhile=lambda: _update_lectures(root, slides))
        downloads.write(root)
        (site / ".nojekyll").touch()
        stamp(site, fingerprint(setting, pages))
    write_colab_copies(root)
    return site


def ensure_site() -> None:
    html()


def sphinx(
    builder: str, root: Path, setting: str, meanwhile: Callable[[], None] = lambda: None
) -> None:
    """Write ``_build/<builder>`` from the executed chapters.

    Sphinx keeps what it has read and written, while the ``setting`` stays the same. It uses one
    core, so other work can be done ``meanwhile``.
    """
    read, written = root / "_build/.doctrees", root / "_build" / builder
    if not (is_made_from(read, setting) and written.exists()):
        _clear(written, keep=["lectures"])
        _clear(read)
        _clear(root / "_build/jupyter_execute")
    _clear(written / "_static")  # or a link would get a checksum that a clean build lacks
    unstamp(read)  # Sphinx would not repeat a warning about a page that it has kept
    print("Writing the pages", flush=True)
    start = "import bookbuild; from jupyter_book.cli.main import main; main()"
    command = [sys.executable, "-c", start, "build"]
    options = ["--builder", builder, "--warningiserror", "--nitpick", "--keep-going", "--quiet"]
    with subprocess.Popen(
        [*command, root, *options],
        cwd=TOOLS,  # where it finds our extensions
        env=os.environ | {"PYTHONHASHSEED": "0"},  # or two builds list a set in different orders
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
    ) as run:
        meanwhile()
        output, _ = run.communicate()
    if run.returncode:
        log = re.sub(r"\x1b\[[\d;]*m", "", output.decode(errors="replace"))
        faults = re.findall(r".*(?:WARNING|ERROR|CRITICAL): .*", log)
        sys.exit("\n".join(["The book did not build.", *(faults or [log.strip()])]))
    stamp(read, setting)


def lectures(names: Sequence[str] = (), root: Path = ROOT) -> None:
    from lectures import folder, source  # slow to import, and most callers want only the site

    out = root / "_build/html/lectures"
    unstamp(out)
    unstamp(out.parent)
    try:
        folder.write(root, out, names)
    except source.DeckError as error:
        sys.exit(f"The lectures did not build.\n{error}")


def _update_lectures(root: Path, sources: str) -> None:
    out = root / "_build/html/lectures"
    if not is_made_from(out, sources):
        _clear(out)
        lectures(root=root)
        stamp(out, sources)


def _clear(folder: Path, keep: Sequence[str] = ()) -> None:
    for path in [path for path in folder.glob("*") if path.name not in keep]:
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink()


def pdf() -> None:
    if not (shutil.which("latexmk") and shutil.which("xelatex")):
        sys.exit("The PDF needs latexmk and XeLaTeX. See docs/publishing.md.")
    folder = ROOT / "_build/latex"
    sources = fingerprint(software(), checkout(ROOT))
    executed.update(ROOT, "latex")
    unstamp(ROOT / "_build/.doctrees")  # so that every page is read again
    sphinx("latex", ROOT, setting="for the PDF")
    command = ["latexmk", "-pdf", "-dvi-", "-ps-", "-silent", "-halt-on-error", "hdmrc.tex"]
    if subprocess.call(command, cwd=folder):
        sys.exit(f"LaTeX failed. See {folder / 'hdmrc.log'}")
    log = (folder / "hdmrc.log").read_text(errors="replace")
    if faults := re.findall(
        r".*(?:undefined on input|undefined references|Missing character).*", log
    ):
        sys.exit("\n".join(["The PDF has broken references or missing characters:", *faults]))
    stamp(folder, sources)
    downloads.write(ROOT)
    print(f"Open {folder / 'hdmrc.pdf'}")
