"""What the page's worker runs: one cell after another, as a script would, or ``hdmrc solve``.

Nothing here is ever undone. To start again, ``web/session.js`` puts the whole of Python back.
"""

import ast
import builtins
import io
import linecache
import pkgutil
import random
import shlex
import sys
import traceback
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from json import dumps, loads
from pathlib import Path
from types import ModuleType
from typing import Any

from hdmrc import HdmrcError
from hdmrc.answers import check
from hdmrc.display._live import Live
from inpage.needs import KERNEL, PLOTS, Library, Name, Plan, absent, follow, names_in, subject
from inpage.readers import is_inert, may_overflow, may_patch

MOST_OUTPUT = 20_000  # characters from one run
FIGURE = 1_000  # what a figure counts as
MOST_ERROR = 2_000  # characters of an error's message
MOST_FRAMES = 4
CUT = f"\n[The output is cut after {MOST_OUTPUT:,} characters.]\n"

# A cell has an "id", a "title", the reader's "text", the "book"'s, and the "count" of statements to
# run. The last is "shown". One that "lacks" a package cannot be edited, unless it is "partial". One
# that is "postponed" does not run, and may list what it "changes"; that list is "unsure" if a cell
# above has been edited. An exercise may have "keys".
Cell = dict[str, Any]
Reply = dict[str, Any]


class Output(io.TextIOBase):
    """Passes text on to the page, while there is room."""

    encoding = "utf-8"

    def __init__(self, send: Callable[[str, str], None]) -> None:
        self.send, self.room = send, -1

    def write(self, text: str) -> int:
        if text and self.room >= 0:
            self.send("text", text if len(text) <= self.room else text[: self.room] + CUT)
            self.room -= len(text)
        return len(text)

    def draw(self, value: object) -> None:
        """Show a value if it is a figure, and there is room."""
        if isinstance(value, Live) and self.room >= 0:
            self.send("figure", dumps(value._state()))
            self.room -= FIGURE
            if self.room < 0:
                self.send("text", "[The output is cut here.]\n")

    def display(self, *values: object) -> None:
        """As in Jupyter: draw each figure, and print anything else."""
        for value in values:
            if isinstance(value, Live):
                self.draw(value)
            else:
                self.write(f"{value!r}\n")

    @contextmanager
    def muted(self) -> Iterator[None]:
        room, self.room = self.room, -1
        try:
            yield
        finally:
            self.room = room


class Session:
    """``output`` stands for both of Python's streams."""

    def __init__(self, library: Library, output: Output) -> None:
        self.library, self.output = library, output
        self.main = ModuleType("__main__")
        self.begun = False
        self.answered = False  # the running cell has set ``answer``
        self.patched = self.large = False  # what a reader's code may have done: see readers.py
        self.known: dict[str, Name] = {}
        # What to say if a name that a cell would set is read. Readers type plt from habit.
        self.missed: dict[str, Reply] = {"plt": {"lacks": PLOTS}}
        sys.displayhook, vars(builtins)["display"] = output.draw, output.display

    def run(self, cell: Cell) -> Reply:
        """Run the next cell. The reply names it if it did not finish."""
        title, text, plan = cell["title"], cell["text"], Plan()
        linecache.cache[title] = (len(text), None, f"{text}\n".splitlines(keepends=True), title)
        if not self.begun:
            random.seed()  # as each new Python does
        self.begun, self.output.room = True, MOST_OUTPUT if cell.get("shown") else -1
        earlier, self.answered = vars(self.main).get("answer"), False
        reply: Reply = {}
        try:
            with self.output.muted():  # or each warning of the compiler's would show again
                body = self._read(cell)
                lacks = [follow(each, 0, plan, self.known, self.library) for each in body]
            waits = cell.get("postponed") and (not cell.get("unsure") or self._can_wait(cell, plan))
            if cell.get("lacks") and not cell.get("partial"):
                self._run_locked(cell, body, lacks)
            elif not waits:
                if wants := self._wanted(plan):
                    return {"wants": wants, "cell": cell["id"]}
                self._run_editable(cell, body, lacks)
            if waits:
                seen = cell.get("changes") is not None and not cell.get("unsure")
                self._withhold(cell["changes"] if seen else plan.changes, {"wants": [cell["id"]]})
                reply = {"waits": True}
        except BaseException as error:  # also sys.exit()
            reply = _explain(error) | self._cause(error) | {"cell": cell["id"]}
        self.known = {k: v for k, v in self.known.items() if v.imported or not v.lacks}

        answer = vars(self.main).get("answer")
        own = self.answered or answer is not earlier  # one exercise must not answer the next
        if cell.get("shown") and cell.get("keys") and (not reply or reply["lacks"] and own):
            reply["verdict"] = _verdict(answer if own else None, cell["keys"])
        return reply | {"large": True} if self.large else reply

    def _read(self, cell: Cell) -> list[ast.stmt]:
        """A cell's statements. None of them runs unless all can be read."""
        try:
            compile(cell["text"], cell["title"], "exec")
        except SyntaxError:
            if cell.get("postponed"):
                return []
            raise
        return ast.parse(cell["text"], cell["title"]).body

    def _can_wait(self, cell: Cell, plan: Plan) -> bool:
        """Whether a cell of the book's still only sets variables, whatever was edited above it."""
        inputs = {
            name: value
            for name, value in vars(self.main).items()
            if name in plan.uses and not self.known.get(name, Name(0)).imported
        }
        only_sets = plan.changes.issuperset(cell["changes"]) and plan.changes.isdisjoint(plan.uses)
        return only_sets and not self.patched and all(map(is_inert, inputs.values()))

    def _wanted(self, plan: Plan) -> list[str]:
        """The postponed cells whose variables this one names. Asking at once saves restarts."""
        gone = sorted(plan.uses - vars(self.main).keys())
        return [id for name in gone for id in self.missed.get(name, {}).get("wants", [])]

    def _run_editable(self, cell: Cell, body: list[ast.stmt], lacks: list[str]) -> None:
        """The reader's statements run as they are. Only the book's own are ever left out."""
        with self.output.muted():
            books = set(map(ast.unparse, ast.parse(cell["book"]).body))
        count = cell["count"]
        for statement, lack in zip(body, lacks, strict=True):
            own = cell["text"] != cell["book"] and ast.unparse(statement) not in books
            if lack and cell.get("partial") and not own:
                self._withhold(names_in(statement)[1], {"lacks": lack})
            elif (count := count - 1) >= 0:
                self.patched |= own and may_patch(statement)
                self.large |= own and may_overflow(statement)
                harmless = [HdmrcError] if self._is_unseen_figure(statement, cell) else []
                with suppress(*harmless):
                    self._execute(statement, cell["title"], statement is body[-1])

    def _is_unseen_figure(self, statement: ast.stmt, cell: Cell) -> bool:
        """A figure of the book's, in a cell above. It may refuse a network that the rest takes."""
        match statement:
            case ast.Expr(ast.Call(called)) if subject(called) in self.known:
                draws = self.known[subject(called)].imported == "hdmrc.display"
                return draws and cell["text"] == cell["book"] and not cell.get("shown")
        return False

    def _run_locked(self, cell: Cell, body: list[ast.stmt], lacks: list[str]) -> None:
        """The reader cannot mend this cell, so a line that fails costs only what it would set."""
        title, count = cell["title"], 0 if cell.get("postponed") else cell["count"]
        for statement, lack in zip(body, lacks, strict=True):
            try:
                if not lack and (count := count - 1) >= 0:
                    self._execute(statement, title, last=False)
            except Exception as error:
                if "wants" in self._cause(error):
                    raise
                note = f"It would be set in {title}, which does not work with your changes."
                self._withhold(names_in(statement)[1], {"note": note})
        # A name that SciPy would have changed must not keep its old value. A plot's names may.
        for name, known in self.known.items():
            if known.lacks and not known.imported:
                why = {"note": f"It would be set in {title}, by lines that need {known.lacks}."}
                self.missed.setdefault(name, why)
                self._withhold([name] if known.lacks != PLOTS else [], why)

    def _execute(self, statement: ast.stmt, title: str, last: bool) -> None:
        """As in a notebook, a last expression is shown. So is a figure on a line of its own."""
        if last and isinstance(statement, ast.Expr):
            value = eval(compile(ast.Expression(statement.value), title, "eval"), vars(self.main))
            if value is not None:
                self.output.display(value)
        else:  # in this mode, the value of each such line goes to sys.displayhook
            exec(compile(ast.Interactive([statement]), title, "single"), vars(self.main))
        if isinstance(statement, ast.Assign) and "answer" in map(subject, statement.targets):
            self.answered = True

    def _withhold(self, names: Iterable[str], why: Reply) -> None:
        """An older value must not pass for the one that a cell would have set."""
        for name in names:
            vars(self.main).pop(name, None)
            self.missed[name] = why

    def _cause(self, error: BaseException | None) -> Reply:
        """Why a name was missing, even if that led to another error."""
        if isinstance(error, NameError) and error.name in self.missed:
            return self.missed[error.name]
        return self._cause(error.__context__) if error else {}

    def solve(self, name: str, content: bytes, options: str) -> Reply:
        """Run the command on a file, in an empty folder. Hand back any file that it writes."""
        from hdmrc._cli import main

        try:
            words = shlex.split(options)
        except ValueError as error:
            return {"error": f"The options cannot be read: {str(error).lower()}."}
        self.output.room = MOST_OUTPUT
        table = Path(Path(name).name)
        table.write_bytes(content)
        try:
            with suppress(SystemExit):  # as --help does
                if main(["solve", f"./{table}", *words]):
                    return {"error": ""}  # the command has said why
            reply = {}
        except Exception as error:
            reply = _explain(error)
        written = [path for path in Path().iterdir() if path != table]
        return reply | {"files": {path.name: path.read_text("utf-8") for path in written}}


def serve(send: Callable[[str, str], None]) -> Callable[..., str]:
    """For the worker: a function from a request in JSON, and perhaps a file, to a reply in JSON.

    ``send`` takes a kind, "text" or "figure", and what to show.
    """
    session = Session(loads(pkgutil.get_data("inpage", "library.json") or b"{}"), Output(send))
    for stream in ("stdout", "stderr", "__stdout__", "__stderr__"):
        setattr(sys, stream, session.output)
    sys.stdin = io.StringIO()  # so input() fails at once
    sys.modules["__main__"] = session.main

    def answer(request: str, file: Any = None) -> str:
        asked = loads(request)
        if "text" in asked:
            return dumps(session.run(asked))
        return dumps(session.solve(asked["name"], file.to_bytes(), asked["options"]))

    return answer


def _explain(error: BaseException) -> Reply:
    """A short traceback, with only the reader's own lines."""
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if not frame.filename.endswith((".py", ".pyx", ">"))]
    lines = [f"{frame.filename}, line {frame.lineno}:\n    {frame.line}\n" for frame in own]
    if len(lines) > MOST_FRAMES:
        lines[1 : 1 - MOST_FRAMES] = [f"({len(lines) - MOST_FRAMES} more calls)\n"]
    message = "".join(traceback.format_exception_only(error)).rstrip()
    message = message.removeprefix("hdmrc._errors.")
    if len(message) > MOST_ERROR:
        message = f"{message[:MOST_ERROR]}…"
    return {"error": "".join(lines) + message, "lacks": _lacks(error)}


def _lacks(error: BaseException) -> str:
    """The missing package behind an error. ``%timeit``, ``!pip`` and ``input()`` need a kernel."""
    match error:
        case ModuleNotFoundError(name=str(name)):
            return absent(name, {})
        case SyntaxError(text=str(line)) if line.lstrip().startswith(("%", "!")):
            return KERNEL
        case NameError(name="get_ipython") | EOFError(args=["EOF when reading a line"]):
            return KERNEL
    return ""


def _verdict(answer: Any, keys: list[str]) -> str:
    try:
        return check(answer, *keys)
    except HdmrcError as error:
        return str(error)
