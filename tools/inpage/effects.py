"""Run a chapter's cells as the page would, and see what each changes: see ``postponed.py``."""

import builtins
import contextvars
import importlib
import io
import json
import os
import pickle
import random
import re
import sys
import time
import warnings
from collections.abc import Iterator
from pathlib import Path
from types import FunctionType, MappingProxyType, ModuleType
from typing import Any

import numpy as np

from inpage.needs import MISSING, Library
from inpage.precompile import FIRST
from inpage.session import Cell, Output, Session


class _Inside(pickle.Pickler):
    """Pickle keeps only the name of a function or a class, but either can hold state."""

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, ModuleType):
            return str, (value.__name__,)
        if isinstance(value, MappingProxyType):
            return dict, (dict(value),)
        if callable(value) and getattr(value, "__module__", "") == "__main__":
            if isinstance(value, FunctionType):
                held = [cell.cell_contents for cell in value.__closure__ or ()]
                return (
                    id,
                    (id(value),),
                    (held, value.__defaults__, value.__kwdefaults__, vars(value)),
                )
            if isinstance(value, type):
                return id, (id(value),), _public(value)
            raise pickle.PicklingError  # such as a function with a cache
        return NotImplemented


def _public(owner: object) -> dict[str, Any]:
    return {name: value for name, value in vars(owner).items() if not name.startswith("__")}


def _variables(main: ModuleType) -> dict[str, tuple[int, bytes]] | None:
    """Which object each is, and all that it holds. None if one cannot be seen into."""
    found = {}
    for name, value in _public(main).items():
        pickler = _Inside(file := io.BytesIO())
        pickler.fast = True  # so that the same contents always give the same bytes
        try:
            pickler.dump(value)
        except Exception:
            return None
        found[name] = id(value), file.getvalue()
    return found


def _surroundings(modules: list[ModuleType]) -> list[object]:
    """What a cell can change without a variable. NumPy keeps its options in the context."""
    classes = [
        value for module in modules for value in vars(module).values() if isinstance(value, type)
    ]
    attributes = [
        {k: id(v) for k, v in _public(owner).items() if not isinstance(v, ModuleType)}
        for owner in (*modules, *classes)
    ]
    files = {path: path.is_file() and path.read_bytes() for path in Path().rglob("*")}
    generators = random.getstate(), pickle.dumps(np.random.get_state())  # noqa: NPY002
    options = repr([*contextvars.copy_context().values()]), warnings.filters[:], dict(os.environ)
    return [attributes, files, generators, options, Path.cwd(), sys.getrecursionlimit()]


def _effects(cells: list[Cell], library: Library) -> Iterator[tuple[float, list[str] | None]]:
    """Each cell's seconds, and the variables that it changes. None if that may not be all."""
    session = Session(library, Output(lambda kind, text: None))
    sys.stdout = session.output
    words = {"builtins", "hdmrc", *re.findall(r"\w+", " ".join(cell["text"] for cell in cells))}
    for cell in cells:
        watched = [m for name, m in sys.modules.items() if m and words & {*name.split(".")}]
        held = [*vars(session.main).values()]  # or a new object might get an old one's id
        old, around = _variables(session.main), _surroundings(watched)
        began = time.process_time()
        failed = "cell" in session.run(cell)
        seconds, new = time.process_time() - began, _variables(session.main)
        held.clear()
        if failed or old is None or new is None or around != _surroundings(watched):
            yield seconds, None
            continue
        changes = sorted(name for name in old | new if old.get(name) != new.get(name))
        # If a missing variable hid a builtin, reading it would be no error, and so go unnoticed.
        yield seconds, changes if vars(builtins).keys().isdisjoint(changes) else None


if __name__ == "__main__":
    os.chdir(os.environ["TMPDIR"])  # an empty folder, for the files that cells write
    sys.modules |= dict.fromkeys(MISSING)  # type: ignore[arg-type]  # so that importing them fails
    for module in FIRST:
        importlib.import_module(module)
    asked, library = json.load(sys.stdin)
    seen = zip([cell["id"] for cell in asked], _effects(asked, library), strict=True)
    print(json.dumps(dict(seen)), file=sys.__stdout__)
