"""Fetch the parts that ``pyproject.toml`` pins, with the ordinary clients, and check each one."""

import hashlib
import os
import shutil
import subprocess
import sys
import tempfile
import tomllib
from collections.abc import Iterable
from pathlib import Path

from bookbuild.fingerprints import fingerprint
from bookbuild.paths import ROOT

WASM = ["--platform", "pyemscripten_2026_0_wasm32", "--python-version", "3.14"]
PATIENCE = 900  # seconds, for one client


class PartsError(Exception):
    """A part could not be had."""


class HashError(PartsError):
    """A part is not what its hash promises."""


def pins(root: Path) -> dict[str, dict[str, str]]:
    """For npm and for PyPI, the hash of each pinned package. A book may pin none."""
    project = root / "pyproject.toml"
    if not project.exists():
        return {}
    return tomllib.loads(project.read_text(encoding="utf-8")).get("tool", {}).get("inpage", {})


def folder(root: Path) -> Path:
    """Where the parts are kept. It exists only once all of them have been checked."""
    return root / "_build/parts" / fingerprint(pins(root))[:12]


def files(top: Path) -> list[Path]:
    return sorted((path for path in top.rglob("*") if path.is_file()), key=Path.as_posix)


def digest(top: Path) -> str:
    """One SHA-256 for the names and the contents of a download's files, hidden ones included."""
    whole = hashlib.sha256()
    for path in files(top):
        content = hashlib.sha256(path.read_bytes()).hexdigest()
        whole.update(f"{content}  {path.relative_to(top).as_posix()}\n".encode())
    return whole.hexdigest()


def call(program: str, *arguments: str | Path, cwd: Path, patience: int | None = PATIENCE) -> None:
    """Run pip or deno from this environment, quietly unless it fails."""
    command = [sys.executable, "-m", program, *arguments]
    quiet = os.environ | {"DENO_NO_UPDATE_CHECK": "1", "NO_COLOR": "1"}
    try:
        run = subprocess.run(command, cwd=cwd, env=quiet, capture_output=True, timeout=patience)
    except subprocess.TimeoutExpired:
        raise PartsError(f"{program} gave no answer in {patience} s.") from None
    if run.returncode:
        reason = run.stderr.decode(errors="replace").strip().splitlines()[-6:]
        raise PartsError("\n".join([f"{program} failed:", *reason]))


def from_npm(packages: Iterable[str], into: Path) -> dict[str, Path]:
    with tempfile.TemporaryDirectory() as scratch:
        Path(scratch, "deno.json").write_text('{"lock": false, "nodeModulesDir": "auto"}')
        call("deno", "install", *(f"npm:{package}" for package in packages), cwd=Path(scratch))
        places = {}
        for package in packages:
            name = package.rpartition("@")[0]
            places[package] = shutil.copytree(
                Path(scratch, "node_modules", name),
                into / name,
                ignore=shutil.ignore_patterns("node_modules", ".*"),
            )
    return places


def from_pypi(packages: Iterable[str], into: Path) -> dict[str, Path]:
    places = {}
    for package in packages:
        places[package] = into / package.partition("==")[0]
        places[package].mkdir(parents=True)
        options = ["--no-deps", "--only-binary=:all:", *WASM]
        call("pip", "download", *options, package, cwd=places[package])
    return places


def fetch(root: Path) -> None:
    """Fill ``folder(root)``, unless that is done. Nothing unchecked is ever left there."""
    wanted, kept = pins(root), folder(root)
    if not wanted or kept.exists():
        return
    print("Fetching Python for the page. This happens once.", flush=True)
    kept.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=kept.parent) as scratch:
        fresh, faults = Path(scratch, "parts"), []
        for registry, client in (("npm", from_npm), ("pypi", from_pypi)):
            for package, place in client(wanted[registry], fresh / registry).items():
                found = digest(place)
                if found != wanted[registry][package]:
                    faults.append(f"{package} has the hash {found}, which is not the pinned one.")
        if faults:
            raise HashError("\n".join(faults))
        fresh.rename(kept)


def fetch_or_say(root: Path = ROOT) -> None:
    """The site is still worth building without them, unless they are required."""
    try:
        fetch(root)
    except PartsError as error:
        if os.environ.get("HDMRC_REQUIRE_PARTS"):
            sys.exit(f"{error}\nThe parts of Python in the page are required.")
        print(f"{error}\nBuilding the site without Run. The next build will try again.", flush=True)


if __name__ == "__main__":
    fetch_or_say()
