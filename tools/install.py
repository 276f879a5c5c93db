"""Set up ``.venv``: ``python tools/install.py book``, or ``book,lab`` and the like."""

import os
import subprocess
import sys
import venv

from bookbuild.paths import ROOT

OLDEST, NEWEST = (3, 11), (3, 15)  # the versions in constraints.txt have wheels for these alone


def install(extras: str) -> None:
    if not OLDEST <= sys.version_info[:2] <= NEWEST:
        oldest, newest, found = (f"{v[0]}.{v[1]}" for v in (OLDEST, NEWEST, sys.version_info))
        sys.exit(
            f"The book needs Python {oldest} to {newest}, but this is {found}. "
            f"Name another one, as in: make book PYTHON=python{newest}"
        )
    folder = ROOT / ".venv"
    scripts = folder / ("Scripts" if sys.platform == "win32" else "bin")
    if not list(scripts.glob("pip*")):
        venv.create(folder, with_pip=True, symlinks=sys.platform != "win32")
    print(f"Installing the {extras} packages into .venv. This can take a few minutes.", flush=True)
    python = str(scripts / "python")
    pip = [python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    pip += ["--no-compile", "--editable", f".[{extras}]"]
    # Unlike an option, these reach the build of the library too, in old pips and new ones.
    pins = (ROOT / "constraints.txt").as_uri()
    settings = os.environ | {"PIP_CONSTRAINT": pins, "PIP_BUILD_CONSTRAINT": pins}
    if subprocess.call(pip, cwd=ROOT, env=settings):
        sys.exit("pip could not install the packages. Its reason is above.")
    # pip would compile on one core, and the packages' own tests too. A failure does no harm.
    # Our own code is listed for containers that tell Python to write no compiled files itself.
    compile_all = [python, "-m", "compileall", "-qq", "-j0", "-x", r"[/\\]tests[/\\]"]
    subprocess.call([*compile_all, folder, "hdmrc", "tools"], cwd=ROOT, stderr=subprocess.DEVNULL)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    install(sys.argv[1])
