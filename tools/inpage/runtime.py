"""From the fetched parts and the library, make the files that the site serves.

Python in WebAssembly spends most of its start compiling. So it is started once here, under deno,
and the site gets the compiled form of every module that the start needed.
"""

import hashlib
import io
import json
import re
import shutil
import tempfile
from collections.abc import Mapping
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from bookbuild import fingerprints

from inpage import parts
from inpage.library import library_needs

HERE = Path(__file__).parent
LIBRARY = "hdmrc/**/*.py"
SOURCES = (LIBRARY, "tools/inpage/**/*.py", "tools/inpage/**/*.txt")
IN_WORKER = ("__init__.py", "archive.py", "needs.py", "readers.py", "session.py")
PYODIDE = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm")
# Two thirds of NumPy's wheel.
UNUSED = re.compile(r"/tests/|_tests\.|/_simd\.|/f2py/|/_examples/|\.(pyi|pxd|h|a)$")

Archive = dict[str, bytes]


def build(root: Path) -> Path:
    """The folder to serve. It is made again only when something that goes into it has changed."""
    kept = parts.folder(root)
    made = kept / "made" / fingerprints.fingerprint(fingerprints.contents(root, SOURCES))[:12]
    if not made.exists():
        with tempfile.TemporaryDirectory(dir=kept) as scratch:
            site = Path(scratch, "site")
            _editor(kept / "npm", site / "editor")
            _python(root, kept, site)
            (site / "licences.txt").write_bytes(_licences(root, kept).encode())
            shutil.rmtree(made.parent, ignore_errors=True)
            made.parent.mkdir()
            site.rename(made)
    return made


def run(site: Path, script: str, folder: Path) -> None:
    """Run a script in the page's Python, under deno. It finds ``folder`` as ``/folder``."""
    (folder / "script.py").write_text(script, encoding="utf-8")
    allowed = ["--no-config", "--allow-read", "--allow-write", "--allow-env"]
    parts.call(
        "deno", "run", *allowed, HERE / "offline.js", site, folder, cwd=folder, patience=None
    )


def _editor(npm: Path, into: Path) -> None:
    """CodeMirror's modules import each other by package name. A browser needs an address."""

    def file_name(package: str) -> str:
        return f"{package.removeprefix('@').replace('/', '-')}.js"

    into.mkdir(parents=True)
    for place in _packages(npm):
        about = json.loads((place / "package.json").read_bytes())
        if about["name"] != "pyodide":
            code = (place / (about.get("module") or about["exports"]["import"])).read_text("utf-8")
            code = re.sub(
                r"(?m)^((?:import|export) .*from )['\"](.*)['\"]",
                lambda found: f'{found[1]}"./{file_name(found[2])}"',
                code,
            )
            (into / file_name(about["name"])).write_bytes(code.encode())


def _packages(npm: Path) -> list[Path]:
    places = [*npm.glob("*/package.json"), *npm.glob("@*/*/package.json")]
    return sorted(path.parent for path in places)


def _python(root: Path, kept: Path, site: Path) -> None:
    """Pyodide, with an archive for each thing that changes at its own pace."""
    pyodide = kept / "npm/pyodide"
    about = json.loads((pyodide / "pyodide-lock.json").read_bytes())["info"]
    home = f"pyodide-{json.loads((pyodide / 'package.json').read_bytes())['version']}/"
    (site / home).mkdir()
    for name in PYODIDE:
        shutil.copy(pyodide / name, site / home)

    book = {path.relative_to(root).as_posix(): path.read_bytes() for path in root.glob(LIBRARY)}
    book |= {f"inpage/{name}": (HERE / name).read_bytes() for name in IN_WORKER}
    book["inpage/library.json"] = json.dumps(library_needs(root / "hdmrc")).encode()
    archives = {
        "stdlib": _unzipped(pyodide / "python_stdlib.zip"),
        "numpy": _unzipped(*kept.glob("pypi/numpy/*.whl")),
        "pure": _unzipped(*sorted(kept.glob("pypi/*/*-none-any.whl"))),
        "book": book,
    }

    def write(method: int) -> None:
        files = {"wasm": f"{home}pyodide.asm.wasm"}
        for old in site.glob("*.zip"):
            old.unlink()
        for name, archive in archives.items():
            content = _zipped(archive, method)
            files[name] = f"{name}-{hashlib.sha256(content).hexdigest()[:10]}.zip"
            (site / files[name]).write_bytes(content)
        sizes = {
            k: {"name": name, "size": (site / name).stat().st_size} for k, name in files.items()
        }
        listing = {"home": home, "about": about, "files": sizes}
        (site / "files.json").write_text(json.dumps(listing))

    write(ZIP_STORED)
    run(site, (HERE / "precompile.py").read_text(encoding="utf-8"), site.parent)
    for source, code in _unzipped(site.parent / "compiled.zip").items():
        for archive in archives.values():
            if source in archive:
                archive[f"{source}c"] = code
    write(ZIP_DEFLATED)


def _unzipped(*paths: Path) -> Archive:
    contents: Archive = {}
    for path in paths:
        with ZipFile(path) as archive:
            names = [name for name in archive.namelist() if not UNUSED.search(name)]
            contents |= {name: archive.read(name) for name in names}
    return contents


def _zipped(contents: Mapping[str, bytes], method: int) -> bytes:
    """With no dates in it, the same contents keep the same name, and readers keep their copies."""
    file = io.BytesIO()
    with ZipFile(file, "w") as archive:
        for name in sorted(contents):
            archive.writestr(ZipInfo(name), contents[name], method)
    return file.getvalue()


def _licences(root: Path, kept: Path) -> str:
    """Pyodide's package has no licence files, so those are kept in ``licences``."""
    texts = {path.stem: path.read_bytes() for path in sorted(HERE.glob("licences/*.txt"))}
    texts["hdmrc"] = (root / "LICENSE").read_bytes()
    for place in _packages(kept / "npm"):
        for path in place.glob("LICENSE*"):
            texts[place.relative_to(kept / "npm").as_posix()] = path.read_bytes()
    for name, text in _unzipped(*sorted(kept.glob("pypi/*/*.whl"))).items():
        if re.search(r"\.dist-info/(licenses/|LICEN).*[^/]$", name):
            texts[name] = text
    pinned = [package for packages in parts.pins(root).values() for package in packages]
    opening = (
        "Python in the page is made of these packages, which belong to their own authors:\n\n"
        + "".join(f"  {package}\n" for package in pinned)
        + "\nPyodide is CPython, built with Emscripten. Its source, with that of the libraries "
        "built into it,\nis at https://github.com/pyodide/pyodide. We add compiled copies of "
        "modules, leave out NumPy's\ntests and headers, and give CodeMirror's imports addresses.\n"
    )
    rule = "=" * 79
    return opening + "".join(
        f"\n{rule}\n{name}\n{rule}\n\n{text.decode(errors='replace')}"
        for name, text in texts.items()
    )
