"""Which of the library's names need a package that the page lacks, read from its source."""

import ast
import functools
from pathlib import Path

from inpage.needs import CONDITIONAL, absent, bound_by, mentions


@functools.cache
def library_needs(package: Path) -> dict[str, str]:
    """A module needs what importing it needs. A function or class needs what its body mentions."""
    uses: dict[str, list[str]] = {}
    imports: dict[str, list[str]] = {}
    for path in sorted(package.rglob("*.py")):
        words = path.relative_to(package.parent).with_suffix("").parts
        module = ".".join(words).removesuffix(".__init__")
        body = ast.parse(path.read_bytes()).body
        statements = [statement for statement in body if not isinstance(statement, CONDITIONAL)]
        imports[module] = [to for s in statements for to in bound_by(s).values()]
        # The module loads without what it only tries to import, and a handler may stand in for it.
        for attempt in (statement for statement in body if isinstance(statement, ast.Try)):
            statements += [*attempt.body, *(s for each in attempt.handlers for s in each.body)]
        borrowed = {name: to for s in statements for name, to in bound_by(s).items()}
        own = {name: statement for statement in statements for name in _defined(statement)}
        aliases = borrowed | {name: f"{module}.{name}" for name in own}
        uses |= {f"{module}.{name}": [dotted] for name, dotted in borrowed.items()}
        uses |= {f"{module}.{name}": list(mentions(s, aliases)) for name, s in own.items()}
    return _spread(uses, _spread(imports, {}))


def _defined(statement: ast.stmt) -> list[str]:
    if isinstance(statement, ast.FunctionDef | ast.ClassDef):
        return [statement.name]
    if isinstance(statement, ast.Assign):
        return [target.id for target in statement.targets if isinstance(target, ast.Name)]
    return []


def _spread(uses: dict[str, list[str]], start: dict[str, str]) -> dict[str, str]:
    """Pass each need on to the names that use it, until no more are found."""
    needs, count = dict(start), -1
    while count < len(needs):
        count = len(needs)
        for name, used in uses.items():
            causes = sorted({absent(dotted, needs) for dotted in used} - {""})
            if causes and not absent(name, needs):
                needs[name] = causes[0]
    return needs
