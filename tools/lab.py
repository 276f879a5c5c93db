"""Open working copies of the chapters in JupyterLab. Arguments go to JupyterLab.

Jupyter saves as you go, so it works in ``_lab`` and the checkout stays clean. A copy that is
already there is the reader's own, and is left alone.
"""

import contextlib
import os
import subprocess
import sys
from pathlib import Path

from bookbuild.links import for_lab, without_phrases
from bookbuild.paths import ROOT


def copy_chapters(target: Path) -> None:
    (target / "docs").mkdir(parents=True, exist_ok=True)
    for source in (*ROOT.glob("book/*.ipynb"), *ROOT.glob("book/*.md"), *ROOT.glob("docs/*.md")):
        copy = target / source.relative_to(ROOT).as_posix().removeprefix("book/")
        if not copy.exists():
            copy.write_bytes(
                for_lab(without_phrases(source.read_bytes().decode(), source.name)).encode()
            )


if __name__ == "__main__":
    copy_chapters(ROOT / "_lab")
    print("Your copies of the chapters are in _lab. Delete one to get a fresh copy.")
    command = [sys.executable, "-m", "jupyterlab", "--LabApp.default_url=/lab/tree/index.ipynb"]
    command.append("--MappingKernelManager.transport_encryption=auto")
    if hasattr(os, "geteuid") and os.geteuid() == 0:  # as in a container
        command.append("--allow-root")
    with contextlib.suppress(KeyboardInterrupt):
        sys.exit(subprocess.call([*command, *sys.argv[1:]], cwd=ROOT / "_lab"))
