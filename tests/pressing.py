"""Presses Run in the page's own Python, under deno."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest
from chapters import ROOT
from filelock import FileLock
from inpage import parts, runtime


def press(requests, slow=1000):
    """One start of Python answers all the requests. Each reply has the "text" that it printed.

    A cell that takes over ``slow`` milliseconds leaves a snapshot.
    """
    (ROOT / "_build").mkdir(exist_ok=True)
    with FileLock(ROOT / "_build/lock"):
        try:
            parts.fetch(ROOT)
        except parts.PartsError as error:
            fatal = isinstance(error, parts.HashError) or os.environ.get("HDMRC_REQUIRE_PARTS")
            (pytest.fail if fatal else pytest.skip)(str(error))
        site = runtime.build(ROOT)
    deno = [sys.executable, "-m", "deno", "run", "--no-config", "--allow-read", "--allow-env"]
    script = Path(__file__).with_name("press.js")
    run = subprocess.run(
        [*deno, script, site, str(slow)], input=json.dumps(requests).encode(), capture_output=True
    )
    assert run.returncode == 0, run.stderr.decode()[-3000:]
    return [json.loads(line) for line in run.stdout.splitlines()]


def request(cells, place):
    """What the page asks for the cell at this place."""
    kinds = "cell", cells[place]["kind"]
    return {"cells": [dict(cell) for cell in cells[: place + 1] if cell["kind"] in kinds]}
