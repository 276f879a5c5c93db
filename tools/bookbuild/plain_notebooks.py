"""Chapters for notebook programs that know no MyST: the downloads, Colab and the handouts."""

import re
from pathlib import Path

import nbformat
from nbformat import NotebookNode, v4

import hdmrc
from bookbuild.cells import printed, tags
from bookbuild.links import COLAB, Linker, Repository, for_notebook, without_phrases
from bookbuild.paths import ROOT

CREDIT = (
    "*From* Scheduling half-duplex relays, *by the hdmrc contributors: an independent companion "
    'to L. Ong, M. Motani and S. J. Johnson, "On Capacity and Optimal Scheduling for the '
    'Half-Duplex Multiple-Relay Channel", IEEE Trans. Inf. Theory 58(9), 2012 '
    "([doi](https://doi.org/10.1109/TIT.2012.2204489), [arXiv](https://arxiv.org/abs/1207.3850)). "
    "Text under [CC BY 4.0](https://creativecommons.org/licenses/by/4.0/), code under the MIT "
    "licence.*"
)
WHEEL = f"hdmrc-{hdmrc.__version__}-py3-none-any.whl"
INSTALL = """\
import importlib.util
import os


def hdmrc_is_missing():
    importlib.invalidate_caches()
    found = importlib.util.find_spec("hdmrc")
    return found is None or found.origin is None  # a mere folder of that name has no origin


if hdmrc_is_missing() and os.path.exists("{wheel}"):
    %pip install --quiet {wheel}
{fetch}if hdmrc_is_missing():
    raise ModuleNotFoundError(
        "This notebook needs the book's library, hdmrc, which is not on PyPI. Get "
        "{wheel} from the Downloads page of the book's site, "
        "put it in this notebook's folder, and run this cell again."
    )"""


def opening(home: Repository, from_site: bool = False) -> list[NotebookNode]:
    """The credit, the licence and the install step.

    That step tries a wheel beside the notebook. Then a page's download tries its site, whose
    address book.js fills in, and any other notebook tries the repository, if there is one.
    """
    page, address = "Downloads page", home.url and f"git+{home.url}@{home.branch}"
    if from_site:
        page, address = f"[{page}](site:../book/downloads.html)", f"site:../downloads/{WHEEL}"
    fetch = f'if hdmrc_is_missing():\n    %pip install --quiet "{address}"\n' if address else ""
    step = (
        "The next cell installs the book's library, `hdmrc`, if it is missing. If it cannot, get "
        f"`{WHEEL}` from the {page} of the book's site, and put it in this notebook's folder. "
        "If a widget shows an error after the install, save, and reload the page."
    )
    code = INSTALL.format(wheel=WHEEL, fetch=fetch)
    return [v4.new_markdown_cell(f"{CREDIT}\n\n{step}"), v4.new_code_cell(code)]


def folded(title: str, body: str) -> str:
    return f"<details>\n<summary><b>{title}</b></summary>\n\n{body.strip()}\n\n</details>"


def plain_markdown(text: str, link: Linker) -> str:
    def box(found: re.Match[str]) -> str:
        title, kind, body = found.groups()
        if "dropdown" in (kind or ""):
            return folded(title, body)
        return f"**{title}**\n\n{body.strip()}" + ("" if kind == "exercise" else "\n\n---")

    admonition = r"(?ms)^:::\{admonition\} ([^\n]*)\n(?::class: ([^\n]*)\n)?(.*?)^:::$"
    return for_notebook(re.sub(admonition, box, text), link).strip()


def plain_cells(cell: NotebookNode, link: Linker) -> list[NotebookNode]:
    """One cell, without its outputs. A figure's caption becomes a cell of its own."""
    if cell.cell_type != "code":
        return [v4.new_markdown_cell(plain_markdown(cell.source, link))]
    folding = {"jupyter": cell.metadata.jupyter} if "jupyter" in cell.metadata else {}
    cells = [v4.new_code_cell(cell.source, metadata=folding)]
    if caption := cell.metadata.get("mystnb", {}).get("figure", {}).get("caption"):
        cells.append(v4.new_markdown_cell(f"*{plain_markdown(caption, link)}*"))
    return cells


def read_plain(path: Path) -> NotebookNode:
    return nbformat.reads(without_phrases(path.read_text(encoding="utf-8"), path.name), 4)


def bind(cells: list[NotebookNode], chapter: NotebookNode) -> NotebookNode:
    """A notebook of these cells, with the chapter's settings."""
    for number, cell in enumerate(cells):
        cell.id = cell.metadata.pop("kept_id", f"added-{number}")
    return v4.new_notebook(cells=cells, metadata=chapter.metadata)


def plain_chapter(path: Path, home: Repository, link: Linker | None = None) -> str:
    """A whole chapter, as the text of a notebook file.

    A solution's code is folded away as text. As a cell, Run All would show its answer. Each cell
    keeps its id, by which the page puts the reader's work in its place.
    """
    chapter, cells = read_plain(path), opening(home, from_site=bool(link))
    for cell in chapter.cells:
        if cell.cell_type == "code" and "solution" in tags(cell):
            output = f"\n\nIt prints:\n\n```text\n{printed(cell)}```" if printed(cell) else ""
            code = f"```python\n{cell.source}\n```{output}"
            made = [v4.new_markdown_cell(folded("The code for this solution", code))]
        else:
            made = plain_cells(cell, link or home.link)
        made[0].metadata["kept_id"] = cell.id
        cells += made
    return nbformat.writes(bind(cells, chapter)) + "\n"


def write_colab_copies(root: Path = ROOT) -> None:
    """Colab reads notebooks from the repository, so a published book keeps plain copies there."""
    home = Repository.of(root)
    if home.url:
        (root / COLAB).mkdir(exist_ok=True)
        for path in root.glob("book/*.ipynb"):
            (root / COLAB / path.name).write_bytes(plain_chapter(path, home).encode())
