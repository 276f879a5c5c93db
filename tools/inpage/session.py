"""What the page's worker runs: one cell after another, as a script would, or ``hdmrc solve``.

Nothing here is ever undone. To start again, ``web/session.js`` puts the whole of Python back.
"""

import ast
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
from inpage.plots import chart_for, drop_plots

MOST_OUTPUT = 20_000  # characters from one run
MOST_ERROR = 2_000  # characters of an error's message
MOST_FRAMES = 4
CUT = f"\n[The output is cut after {MOST_OUTPUT:,} characters.]\n"

# A cell has an "id", a "title", the reader's "text", the "book"'s, and the "count" of statements to
# run. The last is "shown". One that "lacks" a package cannot be edited, unless it is "partial". One
# that is "postponed" does not run, and lists what it "changes". An exercise may have "keys".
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

    def draw(self, figure: Live) -> None:
        if self.room >= 0:
            self.send("figure", dumps(figure._state()))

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
        # Readers type plt from habit, also in a chapter that does not import it.
        self.known = {"plt": Name(0, PLOTS, "matplotlib.pyplot")}
        self.skipped: set[str] = set()  # the packages for which a reader's own lines were left out
        self.missed: dict[str, Reply] = {}  # what to say if a name that a cell would set is read

    def run(self, cell: Cell) -> Reply:
        """Run the next cell. The reply names it if it did not finish."""
        title, text, plan = cell["title"], cell["text"], Plan()
        linecache.cache[title] = (len(text), None, f"{text}\n".splitlines(keepends=True), title)
        if not self.begun:
            random.seed()  # as each new Python does
        self.begun, self.output.room = True, MOST_OUTPUT if cell.get("shown") else -1
        earlier = vars(self.main).get("answer")
        try:
            body = ast.parse(text, title).body
            with self.output.muted():  # or each warning of the compiler's would show again
                compile(text, title, "exec")  # none of a cell runs unless all of it can be read
            if cell.get("lacks") and not cell.get("partial"):
                self._run_locked(cell, body)
            elif not self._run_editable(cell, body, plan):
                return {"lacks": plan.missing(), "cell": cell["id"]}
        except BaseException as error:  # also sys.exit()
            return _explain(error) | self._cause(error) | {"cell": cell["id"]}
        if cell.get("postponed"):
            self._withhold(cell["changes"], {"wants": cell["id"]})
        own = text != cell["book"] and not cell.get("partial")
        self.skipped |= plan.lacks if own else set()
        reply = {"skipped": " and ".join(sorted(self.skipped | plan.lacks))}
        if own and PLOTS in plan.lacks:
            reply["instead"] = chart_for(text)
        if cell.get("shown") and cell.get("keys"):
            reply["verdict"] = _verdict(self._answer(body, earlier), cell["keys"])
        return reply

    def _run_editable(self, cell: Cell, body: list[ast.stmt], plan: Plan) -> bool:
        """Whether it finished. The reader is never stopped by a plot."""
        for statement in body:
            plotters = [name for name, known in self.known.items() if known.lacks == PLOTS]
            if drop_plots(statement, plotters):
                plan.lacks.add(PLOTS)
            if self._is_due(statement, cell, plan):
                harmless = [HdmrcError] if self._is_unseen_figure(statement, cell) else []
                with suppress(*harmless):
                    self._execute(statement, cell["title"], statement is body[-1])
            elif plan.lacks - {PLOTS} and cell.get("shown") and not cell.get("partial"):
                return False
        return True

    def _is_unseen_figure(self, statement: ast.stmt, cell: Cell) -> bool:
        """A figure of the book's, in a cell above. It may refuse a network that the rest takes."""
        match statement:
            case ast.Expr(ast.Call(called)) if subject(called) in self.known:
                draws = self.known[subject(called)].imported == "hdmrc.display"
                return draws and cell["text"] == cell["book"] and not cell.get("shown")
        return False

    def _run_locked(self, cell: Cell, body: list[ast.stmt]) -> None:
        """The reader cannot mend this cell, so a line that fails costs only what it would set."""
        title, plan = cell["title"], Plan()
        for statement in body:
            try:
                if self._is_due(statement, cell, plan):
                    self._execute(statement, title, last=False)
            except Exception as error:
                if "wants" in self._cause(error):
                    raise
                note = f"It would be set in {title}, which does not work with your changes."
                self._withhold(names_in(statement)[1], {"note": note})
        # The reader's code may use the same names for its own ends.
        for name, known in list(self.known.items()):
            if known.lacks and not known.imported:
                del self.known[name]
                note = f"It would be set in {title}, by lines that need {known.lacks}."
                self.missed.setdefault(name, {"note": note})
                if known.lacks != PLOTS:
                    self._withhold([name], {"note": note})

    def _is_due(self, statement: ast.stmt, cell: Cell, plan: Plan) -> bool:
        with self.output.muted():
            lacks = follow(statement, 0, plan, self.known, self.library)
        return not (lacks or cell.get("postponed")) and len(plan.statements) <= cell["count"]

    def _execute(self, statement: ast.stmt, title: str, last: bool) -> None:
        """As in a notebook, the value of a last expression is shown. A figure is shown anywhere."""
        if not isinstance(statement, ast.Expr):
            exec(compile(ast.Module([statement], []), title, "exec"), vars(self.main))
            return
        value = eval(compile(ast.Expression(statement.value), title, "eval"), vars(self.main))
        if isinstance(value, Live):
            self.output.draw(value)
        elif last and value is not None:
            self.output.write(f"{value!r}\n")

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

    def _answer(self, body: list[ast.stmt], earlier: object) -> object:
        """The answer that this cell gave. One exercise must not answer the next."""
        answer = vars(self.main).get("answer")
        with self.output.muted():
            sure = [names_in(each)[1] for each in body if isinstance(each, ast.Assign)]
        return answer if answer is not earlier or "answer" in set().union(*sure) else None

    def solve(self, name: str, content: bytes, options: str) -> Reply:
        """Run the command on a file, in an empty folder. Hand back any file that it writes."""
        from hdmrc._cli import main

        try:
            words = shlex.split(options)
        except ValueError as error:
            return {"error": f"The options cannot be read: {str(error).lower()}."}
        self.output.send("status", "Solving…")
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

    ``send`` takes a kind, "text", "figure" or "status", and what to show.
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
    if isinstance(error, ModuleNotFoundError) and error.name and absent(error.name, {}):
        return {"lacks": absent(error.name, {})}
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if not frame.filename.endswith((".py", ".pyx", ">"))]
    lines = [f"{frame.filename}, line {frame.lineno}:\n    {frame.line}\n" for frame in own]
    if len(lines) > MOST_FRAMES:
        lines[1 : 1 - MOST_FRAMES] = [f"({len(lines) - MOST_FRAMES} more calls)\n"]
    message = "".join(traceback.format_exception_only(error)).rstrip()
    message = message.removeprefix("hdmrc._errors.")
    if len(message) > MOST_ERROR:
        message = f"{message[:MOST_ERROR]}…"
    return {"error": "".join(lines) + message, "lacks": KERNEL if _wants_notebook(error) else ""}


def _wants_notebook(error: BaseException) -> bool:
    """Whether it came of ``%timeit``, ``!pip``, ``display()`` or ``input()``."""
    match error:
        case SyntaxError(text=str(line)):
            return line.lstrip().startswith(("%", "!"))
        case NameError(name="display" | "get_ipython") | EOFError(args=["EOF when reading a line"]):
            return True
    return False


def _verdict(answer: Any, keys: list[str]) -> str:
    try:
        return check(answer, *keys)
    except HdmrcError as error:
        return str(error)
