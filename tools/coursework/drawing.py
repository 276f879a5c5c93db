"""Find a set's problems, and draw numbers for each until they make a fair one."""

import math
import random
import runpy
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from coursework.calculator import four_digits
from coursework.folder import ROOT
from coursework.problem import CLEAR, Problem, Redraw
from coursework.record import agrees
from hdmrc import HdmrcError

SETS = ROOT / "book/homework"
TOLERANCE = 0.01  # three digits can be off by 0.5%, and the working by DRIFT more
DRIFT = 0.004
ATTEMPTS = 5000
# Students who keep four digits of each step: to the nearest, always down, and always up.
STUDENTS = [four_digits(rounding) for rounding in (round, math.floor, math.ceil)]


@dataclass(frozen=True)
class Recipe:
    """A problem's file: its docstring as the title, and its function ``problem``.

    The name seeds the numbers, so a file that is renamed keeps it as ``FIRST_NAME``. One whose
    answers change keeps the old ones as a function ``earlier``, for late students.
    """

    name: str
    title: str
    fill: Callable[[Problem], None]
    earlier: Callable[[Problem], None] | None = None
    path: str = ""

    def draw(self, seed: str) -> Problem:
        """The first fair attempt. Python promises the same ``random()`` in all its versions."""
        uniform = random.Random(f"{seed}/{self.name}").random
        for _ in range(ATTEMPTS):
            problem = Problem(self.title, uniform)
            try:
                with _authors_faults(self.path):
                    self.fill(problem)
                    self._check(problem)
                return problem
            except Redraw as fault:
                reason = str(fault)
        raise HdmrcError(f"{self.name} had no fair draw in {ATTEMPTS}. In the last, {reason}.")

    def _check(self, problem: Problem) -> None:
        parts = problem.variant.parts
        if not 1 <= len(parts) <= 26 or not problem.variant.points:
            raise HdmrcError(f"{self.name} must ask 1 to 26 parts, and argue with a model answer.")
        for part in parts:
            if isinstance(part.answer, float) and not 0 < abs(part.answer) < math.inf:
                raise Redraw(f"the answer to {part.question!r} was {part.answer}")
            for why, value in part.slips.items():
                if agrees(value, part.answer, CLEAR):
                    raise Redraw(f"the slip {why!r} came too near the answer")
        for kind in STUDENTS:
            again = Problem(self.title, lambda: 0.5, problem.drawn, kind)
            self.fill(again)
            for part, rough in zip(parts, again.variant.parts, strict=True):
                if not part.accepts(rough.answer, DRIFT):
                    raise Redraw(f"four digits were too few for {part.question!r}")


def set_names() -> list[str]:
    return sorted({path.parent.name for path in SETS.glob("*/[!_.]*.py")})


def recipes(choice: str) -> list[Recipe]:
    """The problems of a set, of a folder, or picked from these as in ``week1/2,week3/1``."""
    found = [_recipe(path) for _, chosen in _picks(choice) for path in chosen]
    if len({recipe.name for recipe in found}) < len(found):
        raise HdmrcError(f"{choice!r} has the same problem twice.")
    return found


def set_name(choice: str) -> str:
    """What to call a choice of problems. It leaves out where a private folder is."""
    return ",".join(name for name, _ in _picks(choice))


def _picks(choice: str) -> Iterator[tuple[str, list[Path]]]:
    for pick in [choice] if Path(choice).is_dir() else map(str.strip, choice.split(",")):
        place, _, number = pick.rpartition("/")
        if paths := _files(pick):
            yield paths[0].parent.name, paths
        elif not (paths := _files(place)):
            raise HdmrcError(
                f"No set is called {pick!r}. Choose from {', '.join(set_names())}, pick problems "
                "as in week1/2,week3/1, or name a folder that holds your own."
            )
        elif number.isdecimal() and 1 <= int(number) <= len(paths):
            yield f"{paths[0].parent.name}/{int(number)}", [paths[int(number) - 1]]
        else:
            raise HdmrcError(f"{place} has problems 1 to {len(paths)}, and no {number!r}.")


def _files(name: str) -> list[Path]:
    """A set is a folder, whose problems go in the order of their file names."""
    folder = SETS / name if name in set_names() else Path(name).expanduser().resolve()
    return sorted(folder.glob("[!_.]*.py")) if name else []


def _recipe(path: Path) -> Recipe:
    with _authors_faults(str(path)):
        names = runpy.run_path(str(path))
    if not names["__doc__"] or "problem" not in names:
        raise HdmrcError(f"{path} needs a docstring, its title, and a function `problem`.")
    title = names["__doc__"].strip().splitlines()[0].removesuffix(".")
    name = names.get("FIRST_NAME", f"{path.parent.name}/{path.stem}")
    return Recipe(name, title, names["problem"], names.get("earlier"), str(path))


@contextmanager
def _authors_faults(path: str) -> Iterator[None]:
    """Report a fault in a problem's file by its line."""
    try:
        yield
    except (Redraw, HdmrcError):
        raise
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [f", line {frame.lineno}" for frame in frames if frame.filename == path]
        raise HdmrcError(f"{path}{''.join(lines[-1:])}: {type(error).__name__}: {error}") from None
