"""Which earlier cells a cell needs, and whether the page has the packages for it.

A statement cannot run if it imports a package that the page lacks, or uses a name that came from
such a statement. A cell needs the last earlier cell that set or changed each name that it uses.

That is a guess from syntax, and misses aliases, seeds and files. So the page skips only the book's
own statements by it, which the tests compare. A reader's cell runs whole or not at all.
"""

import ast
import dis
import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from importlib.util import find_spec
from types import CodeType
from typing import NamedTuple

KERNEL, PLOTS = "a notebook's kernel", "Matplotlib"
MISSING = {
    "scipy": "SciPy",
    "matplotlib": PLOTS,
    "mpl_toolkits": PLOTS,
    "IPython": KERNEL,
    "ipywidgets": KERNEL,
    "anywidget": KERNEL,
}
CONDITIONAL = (ast.If, ast.Try, ast.While, ast.Match)
DEFERRED = (ast.FunctionDef, ast.ClassDef, ast.Lambda)

# From a dotted name in the library to the package that it needs: see library.py.
Library = Mapping[str, str]


class Name(NamedTuple):
    """What is known of a variable at some point in a chapter."""

    cell: int  # the last to set or change it
    lacks: str = ""  # the package without which it has no value
    imported: str = ""  # its dotted name, if an import set it
    uses: frozenset[str] = frozenset()  # what a function looks up when it is called
    random: bool = False  # any use of a generator changes it


@dataclass
class Plan:
    """One cell: the statements that can run, and the cell that supplies each of their names."""

    statements: list[ast.stmt] = field(default_factory=list)
    sources: dict[str, int] = field(default_factory=dict)
    lacks: set[str] = field(default_factory=set)
    uses: set[str] = field(default_factory=set)  # variables as the cells above left them
    changes: set[str] = field(default_factory=set)  # those that it sets or changes in place
    functions: dict[str, int] = field(default_factory=dict)  # how many statements each one takes

    def enough(self, name: str) -> int:
        """How many statements supply a name. A function can be had without the work after it."""
        return self.functions.get(name, len(self.statements))

    def missing(self) -> str:
        return " and ".join(sorted(self.lacks))


def plan(cells: Sequence[str], library: Library) -> list[Plan]:
    """A plan for each cell, as if they ran from top to bottom."""
    known: dict[str, Name] = {}
    plans = []
    for place, source in enumerate(cells):
        plans.append(Plan())
        for statement in ast.parse(source).body:
            follow(statement, place, plans[-1], known, library)
    return plans


def follow(
    statement: ast.stmt, place: int, cell: Plan, known: dict[str, Name], library: Library
) -> str:
    """Add a statement to its cell's plan, note what it does to names, and say what it lacks."""
    reads, writes = names_in(statement)
    used = _with_functions(reads, known)
    aliases = {name: known[name].imported for name in reads if name in known}
    causes = [absent(dotted, library) for dotted in mentions(statement, aliases)]
    causes += [known[name].lacks for name in sorted(used)]
    lacks = next(filter(None, causes), "")

    changed = _changed(statement) | {name for name in used if known[name].random}
    changed = {name for name in changed & used if not known[name].imported}
    if isinstance(statement, CONDITIONAL):  # it may leave the old values as they are
        used |= writes & known.keys()
    if lacks:
        cell.lacks.update(filter(None, causes))
    else:
        cell.statements.append(statement)
        earlier = [name for name in used if known[name].cell < place and not known[name].lacks]
        cell.sources |= {name: known[name].cell for name in earlier}

    imports = bound_by(statement)
    again = {name for name in imports if name in known and known[name].imported == imports[name]}
    cell.uses |= (reads | used) - cell.changes
    cell.changes |= changed | writes - again
    for name in changed | writes:
        cell.functions.pop(name, None)
    if isinstance(statement, ast.FunctionDef):
        cell.functions[statement.name] = len(cell.statements)

    for name in changed:
        known[name] = known[name]._replace(cell=place, lacks=lacks)
    deferred = any(isinstance(node, DEFERRED) for node in ast.walk(statement))
    random = isinstance(statement, ast.Assign) and _makes_generator(statement.value)
    for name in writes | imports.keys():
        if name in imports:
            known[name] = Name(place, lacks, imports[name])
        else:
            known[name] = Name(place, lacks, "", frozenset(reads if deferred else ()), random)
    return lacks


def absent(dotted: str, library: Library) -> str:
    """The package that the page lacks for a name such as ``hdmrc.display.slider``, if any."""
    words = dotted.split(".")
    if words[0] in MISSING or not (words[0] in sys.modules or find_spec(words[0])):
        return MISSING.get(words[0], words[0])
    prefixes = (".".join(words[:count]) for count in range(1, len(words) + 1))
    return next((library[prefix] for prefix in prefixes if prefix in library), "")


def bound_by(node: ast.AST) -> dict[str, str]:
    """The dotted name behind each name that an import binds."""
    if isinstance(node, ast.ImportFrom):
        return {a.asname or a.name: f"{node.module}.{a.name}" for a in node.names}
    if isinstance(node, ast.Import):
        tops = {a.name.partition(".")[0] for a in node.names if not a.asname}
        return {top: top for top in tops} | {a.asname: a.name for a in node.names if a.asname}
    return {}


def mentions(node: ast.AST, aliases: Mapping[str, str], optional: bool = False) -> Iterator[str]:
    """The dotted names that code imports or uses. An import under ``if`` or ``try`` is optional."""
    if isinstance(node, ast.Import | ast.ImportFrom) and not optional:
        package = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
        yield from (package + alias.name for alias in node.names)
    elif isinstance(node, ast.Name | ast.Attribute):
        root: ast.expr = node
        attributes = ""
        while isinstance(root, ast.Attribute):
            attributes, root = f".{root.attr}{attributes}", root.value
        if isinstance(root, ast.Name) and aliases.get(root.id):
            yield aliases[root.id] + attributes
    for child in ast.iter_child_nodes(node):
        yield from mentions(child, aliases, optional or isinstance(node, CONDITIONAL))


def names_in(statement: ast.stmt) -> tuple[set[str], set[str]]:
    """The variables that a statement reads before it sets them, and those that it sets.

    The compiler has already told the chapter's names from those of functions and comprehensions.
    """
    reads: set[str] = set()
    writes: set[str] = set()
    codes = [compile(ast.Module([statement], []), "", "exec")]
    for code in codes:
        codes += [constant for constant in code.co_consts if isinstance(constant, CodeType)]
        stores = ("STORE_GLOBAL", "STORE_NAME") if code is codes[0] else ("STORE_GLOBAL",)
        for step in dis.get_instructions(code):
            if step.opname in stores:
                writes.add(step.argval)
            elif step.opname in ("LOAD_NAME", "LOAD_GLOBAL", "DELETE_NAME"):
                reads |= {step.argval} - writes
    return reads, writes


def _with_functions(names: set[str], known: Mapping[str, Name]) -> set[str]:
    """Those of these names that the chapter has set, and all that their functions look up."""
    found, waiting = set(), list(names)
    while waiting:
        name = waiting.pop()
        if name in known and name not in found:
            found.add(name)
            waiting += known[name].uses
    return found


def _changed(statement: ast.stmt) -> set[str]:
    """Names changed in place: by ``x[0] = 1`` or ``x.a = 1``, or by a line like ``x.append(1)``."""
    parts: list[ast.expr] = []
    for node in ast.walk(statement):
        if isinstance(node, ast.Subscript | ast.Attribute) and not isinstance(node.ctx, ast.Load):
            parts.append(node)
        match node:
            case ast.Expr(ast.Call(ast.Attribute() as method)):
                parts.append(method)
    return set(map(subject, parts)) - {""}


def subject(node: ast.expr) -> str:
    """The ``x`` of ``x[0].a``, if it starts with a name."""
    while isinstance(node, ast.Subscript | ast.Attribute):
        node = node.value
    return node.id if isinstance(node, ast.Name) else ""


def _makes_generator(value: ast.expr) -> bool:
    return isinstance(value, ast.Call) and ast.unparse(value.func).endswith("default_rng")
