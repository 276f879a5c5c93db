"""Find a set's problems, and draw numbers for each until they make a fair one."""

import math
import random
import runpy
from collections.abc import Callable
from dataclasses import dataclass

from bookbuild.paths import ROOT

from coursework.calculator import four_digits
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
    """A problem's file: its name, its docstring as the title, and its function ``problem``."""

    name: str
    title: str
    fill: Callable[[Problem], None]

    def draw(self, seed: str) -> Problem:
        """The first fair attempt. Python promises the same ``random()`` in all its versions."""
        uniform = random.Random(f"{seed}/{self.name}").random
        for _ in range(ATTEMPTS):
            problem = Problem(self.title, uniform)
            try:
                self.fill(problem)
                self._check(problem)
            except Redraw as fault:
                reason = str(fault)
            else:
                return problem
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


def recipes(name: str) -> list[Recipe]:
    """The problems of a set, which is a folder, in the order of their file names."""
    if name not in set_names():
        raise HdmrcError(f"No set is called {name!r}. Choose from {', '.join(set_names())}.")
    found = []
    for path in sorted((SETS / name).glob("[!_.]*.py")):
        names = runpy.run_path(str(path))
        if not names["__doc__"] or "problem" not in names:
            raise HdmrcError(f"{path} needs a docstring, its title, and a function `problem`.")
        title = names["__doc__"].strip().splitlines()[0].removesuffix(".")
        found.append(Recipe(f"{name}/{path.stem}", title, names["problem"]))
    return found
