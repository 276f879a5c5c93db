"""The live figures' scripts and styles, each joined into one piece.

A page opened from disk may not import modules, and a widget is sent as one text. A real bundler
would add a step to building the wheel. So the modules are joined here, and only the start of a
line is ever touched: a comment there goes, and an ``import`` or ``export`` there is rewritten.
"""

import re
from collections.abc import Iterator
from pathlib import Path

from hdmrc.display._style import css_variables

LIVE = Path(__file__).with_name("live")
_IMPORT = re.compile(r'import \{(.*)\} from "[./\w]*/(\w+)\.js";')
_EXPORT = re.compile(r"export (?:const|class|(?:async )?function\*?) (\w+)")
# Whole strings and a closing comment. The group is a template string that the line leaves open.
_QUOTED = re.compile(r""""(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|`(?:\\.|[^`\\])*`|//.*|(`)""")


def _lines(path: Path) -> Iterator[tuple[str, bool]]:
    """Each line that is not a comment, and whether it starts inside a template string."""
    in_comment = in_template = False
    for line in path.read_text(encoding="utf-8").splitlines():
        if not in_template:
            if in_comment or line.lstrip().startswith("/*"):
                _, end, line = line.partition("*/")
                in_comment = not end
            line = line.lstrip()
            if not line or line.startswith("//"):
                continue
        yield line, in_template
        code = "`" * in_template + line
        in_template = code.count("`") % 2 == 1 and any(_QUOTED.findall(code))


class _Module:
    """One file's code, with what it imports from each other module and what it exports."""

    def __init__(self, name: str) -> None:
        [path] = LIVE.rglob(f"{name}.js")
        self.body: list[str] = []
        self.imports: list[tuple[str, list[str]]] = []
        self.exports: list[str] = []
        lines = _lines(path)
        for line, in_template in lines:
            if not in_template and line.startswith("import "):
                while not line.endswith(";"):
                    line += next(lines)[0]
                line = self._import(_parts(_IMPORT, line, name))
            elif not in_template and line.startswith("export "):
                self.exports.append(_parts(_EXPORT, line, name)[1])
                line = line.removeprefix("export ")
            self.body.append(line)

    def _import(self, found: re.Match[str]) -> str:
        names, module = found.groups()
        self.imports.append((module, re.findall(r"(\w+)(?: as \w+)?", names)))
        return f"const {{{names.replace(' as ', ': ')}}} = ${module};"


def _parts(form: re.Pattern[str], line: str, name: str) -> re.Match[str]:
    found = form.match(line)
    if not found:
        raise ImportError(f"{name}.js may only import and export by name, not as in: {line}")
    return found


def script(*entries: str) -> str:
    """These modules and all that they import. Module ``name`` becomes the object ``$name``."""
    return "".join(modules(*entries))


def modules(*entries: str) -> list[str]:
    """The same, as a text for each module. Each comes after those that it imports."""
    done: dict[str, _Module] = {}

    def add(name: str) -> _Module:
        if name not in done:
            module = _Module(name)
            for needed, wanted in module.imports:
                lost = set(wanted) - set(add(needed).exports)
                if lost:
                    raise ImportError(f"{needed}.js needs an export of its own for {lost.pop()}.")
            done[name] = module
        return done[name]

    for entry in entries:
        add(entry)
    texts = []
    for name, module in done.items():
        exports = ", ".join(module.exports)
        lines = [f"const ${name} = (() => {{", *module.body, f"return {{ {exports} }};", "})();\n"]
        texts.append("\n".join(lines))
    return texts


def styles() -> str:
    """The style sheets, with the colours that the Matplotlib figures use."""
    rules = [line for sheet in sorted(LIVE.glob("*.css")) for line, _ in _lines(sheet)]
    return "\n".join([f".hdmrc-live{{{css_variables()}}}", *rules])
