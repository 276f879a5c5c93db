"""The first cells of a notebook that has left the book: the credit, and the install step."""

from nbformat import NotebookNode, v4

import hdmrc
from bookbuild.links import Repository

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
import importlib
import os
import re
import sys


def hdmrc_is_ready():
    importlib.invalidate_caches()
    try:
        from hdmrc import __version__ as version
    except ImportError:
        version = "0"
    if [int(part) for part in re.findall("[0-9]+", version)] >= [{least}]:
        return True
    for name in list(sys.modules):  # forget the old one, so that no restart is needed
        if name.partition(".")[0] == "hdmrc":
            del sys.modules[name]
    return False


if not hdmrc_is_ready() and os.path.exists("{wheel}"):
    %pip install --quiet {wheel}
{fetch}if not hdmrc_is_ready():
    raise ImportError(
        "This notebook needs the book's library, hdmrc {version} or later, which is not on PyPI. "
        "Get {wheel} from the Downloads page of the book's site, "
        "put it in this notebook's folder, and run this cell again."
    )"""


def opening(home: Repository, from_site: bool = False) -> list[NotebookNode]:
    """The install step tries a wheel beside the notebook first.

    Then a page's download tries its site, whose address book.js fills in, and any other notebook
    tries the repository, if there is one.
    """
    page, address = "Downloads page", home.url and f"git+{home.url}@{home.branch}"
    if from_site:
        page, address = f"[{page}](site:../book/downloads.html)", f"site:../downloads/{WHEEL}"
    fetch = f'if not hdmrc_is_ready():\n    %pip install --quiet "{address}"\n' if address else ""
    step = (
        "The next cell installs the book's library, `hdmrc`, if it is missing or too old. If it "
        f"cannot, get `{WHEEL}` from the {page} of the book's site, and put it in this notebook's "
        "folder. If a widget shows an error after the install, save, and reload the page."
    )
    version = hdmrc.__version__
    least = ", ".join(version.split("."))
    code = INSTALL.format(wheel=WHEEL, fetch=fetch, version=version, least=least)
    return [
        v4.new_markdown_cell(f"{CREDIT}\n\n{step}", id="book-credit"),
        v4.new_code_cell(code, id="book-install"),
    ]
