"""Each layer of docs/contributing.md imports only from those above it."""

import ast
import re
from importlib.util import resolve_name
from pathlib import Path

import pytest

import hdmrc

LIBRARY = Path(hdmrc.__file__).parent
MANUAL = Path(__file__).parents[1] / "docs/contributing.md"


def layers_used(source, package):
    """The parts of the library that a module in this package imports, however it spells that."""
    dotted = []
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            dotted += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            dotted += [f"{module}.{alias.name}" for alias in node.names]
    names = [name.split(".")[1:2] for name in dotted if name.split(".")[0] == "hdmrc"]
    return {layer_of(name[0]) if name else "__init__" for name in names}


def layer_of(name):
    """A public function or class belongs to the layer that defines it."""
    return getattr(vars(hdmrc).get(name), "__module__", f"hdmrc.{name}").split(".")[1]


def section(title):
    return MANUAL.read_text(encoding="utf-8").split(f"## {title}")[1].split("\n## ")[0]


def test_the_layers_hold():
    table = section("Layers")
    rows = [re.findall(r"`(\w+)`", row) for row in re.findall(r"(?m)^\| (`.*?) \|", table)]
    depth = {name: index for index, row in enumerate(rows) for name in row}
    depth |= {"__init__": depth["paper"], "__version__": 0}
    for path in LIBRARY.rglob("*.py"):
        parts = path.relative_to(LIBRARY.parent).with_suffix("").parts
        if not parts[1].startswith("__"):
            used = layers_used(path.read_bytes(), ".".join(parts[:-1]))
            assert [name for name in used if depth[name] > depth[parts[1]]] == [], path


@pytest.mark.parametrize(
    ("statement", "layer"),
    [
        ("from hdmrc import _check, display", "display"),
        ("from hdmrc import (\n    _check,\n    display,\n)", "display"),
        ("def draw():\n    import numpy, hdmrc.display as show", "display"),
        ("from ..display import slider", "display"),
        ("from hdmrc import best_route", "_routes"),
        ("import hdmrc", "__init__"),
    ],
)
def test_an_upward_import_is_seen_in_any_spelling(statement, layer):
    assert layer in layers_used(statement, "hdmrc._model")


def test_the_map_of_the_paper_names_real_functions():
    entries = re.findall(r"`(\w+)` in `([\w/]+\.py)`", section("Where the paper is"))
    assert len(entries) > 8
    for name, file in entries:
        assert f"def {name}(" in (LIBRARY / file).read_text(encoding="utf-8")
