"""What a reader can take away from the site, and the links to it on the Downloads page."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from bookbuild.copies import write_handouts
from bookbuild.opening import WHEEL

PAGE = "book/downloads.html"
PLACE = re.compile(r'<span data-file="(.*?)">.*?</span>')


def write(root: Path) -> None:
    """Fill ``downloads`` in a site whose pages and lectures have been written."""
    site = root / "_build/html"
    if not (site / PAGE).exists():
        return
    folder = site / "downloads"
    folder.mkdir(exist_ok=True)
    if not (folder / WHEEL).exists():  # a change to the library clears the site
        build_wheel(root, folder)
    with tempfile.TemporaryDirectory() as scratch:
        write_handouts(Path(scratch, "handouts"), root)
        shutil.copy(folder / WHEEL, Path(scratch, "handouts"))  # where their first cell looks
        pack(Path(scratch, "handouts"), folder)
    pack(site / "lectures", folder)
    for pdf in root.glob("_build/latex/hdmrc.pdf"):
        shutil.copy(pdf, folder)
    link(site)


def pack(top: Path, folder: Path) -> None:
    """Zip ``top`` into ``folder``. With no dates in it, the same files give the same zip."""
    with ZipFile(folder / f"{top.name}.zip", "w") as archive:
        for path in sorted(path for path in top.rglob("[!.]*") if path.is_file()):
            entry = ZipInfo(path.relative_to(top.parent).as_posix())
            entry.external_attr = 0o644 << 16  # the file's permissions
            archive.writestr(entry, path.read_bytes(), ZIP_DEFLATED)


def link(site: Path) -> None:
    """The page keeps a place for each file, which gets a link and a size once the file is there."""

    def fill(place: re.Match[str]) -> str:
        file = next(site.glob(f"downloads/{place[1]}"), None)
        if not file:
            return place[0]
        size = f"{max(file.stat().st_size / 1e6, 0.1):.1f}\N{NO-BREAK SPACE}MB"
        anchor = f'<a href="../downloads/{file.name}" download>{file.name}</a>'
        return f'<span data-file="{place[1]}">{anchor}, {size}</span>'

    page = site / PAGE
    page.write_text(PLACE.sub(fill, page.read_text(encoding="utf-8")), encoding="utf-8")


def build_wheel(root: Path, folder: Path) -> None:
    """From a copy, since setuptools leaves its work beside the source. It needs no network."""
    with tempfile.TemporaryDirectory() as scratch:
        shutil.copytree(root / "hdmrc", Path(scratch, "hdmrc"))
        for name in ("pyproject.toml", "README.md", "LICENSE"):
            shutil.copy(root / name, scratch)
        options = ["--no-deps", "--no-index", "--no-build-isolation", "--wheel-dir", str(folder)]
        command = [sys.executable, "-m", "pip", "wheel", "--quiet", *options, scratch]
        undated = os.environ | {"SOURCE_DATE_EPOCH": "0"}  # so that two builds agree
        subprocess.run(command, env=undated, check=True)
