"""What an exercise asks, and how its answer is checked, as read from its solution.

A solution that prints ``Answer: x`` gives its exercise a check, which is exact if x has only
digits. Each line ``A usual slip gives y: why`` is told to a student who answers y.
"""

import re
from itertools import takewhile
from typing import NamedTuple

from nbformat import NotebookNode

from bookbuild.cells import printed, tags
from hdmrc.answers import key


class Mark(NamedTuple):
    """A number that a check knows: the answer, or what a usual slip gives."""

    value: float
    exact: bool
    slip: str = ""

    def key(self) -> str:
        return key(self.value, exact=self.exact, slip=self.slip)


def printed_marks(cell: NotebookNode) -> list[Mark]:
    """The answer that a solution prints, if it does, and then the slips."""
    found = re.search(r"(?m)^Answer: (\S+)$", printed(cell))
    if not found:
        return []
    count = _whole(found[1])
    slips = re.findall(r"(?m)^A usual slip gives (\S+): (.+)$", printed(cell))
    return [
        Mark(float(number), count and _whole(number), why)
        for number, why in [(found[1], ""), *slips]
    ]


def _whole(number: str) -> bool:
    return number.removeprefix("-").isdigit()


def printed_answer(cell: NotebookNode) -> float | None:
    return next((mark.value for mark in printed_marks(cell)), None)


class Exercise(NamedTuple):
    """What an exercise asks of a student, in a handout or in the page."""

    on_paper: bool
    code: list[NotebookNode]  # that of its solution
    marks: list[Mark]

    def room(self) -> str | None:
        """The cell to write in, if the exercise wants code or a number."""
        if not self.marks:
            return "# Your code here." if self.code and not self.on_paper else None
        return f"# Your {'number' if self.on_paper else 'code'} here.\nanswer = None"

    def check(self) -> str | None:
        if not self.marks:
            return None
        keys = ",\n    ".join(f'"{mark.key()}"' for mark in self.marks)
        return f"from hdmrc.answers import check\n\nprint(check(answer, {keys}))"


def exercise_at(chapter: NotebookNode, place: int) -> Exercise:
    """The exercise that is set in this cell. Its solution is in the cells that follow."""
    solution = takewhile(lambda cell: "solution" in tags(cell), chapter.cells[place + 1 :])
    code = [cell for cell in solution if cell.cell_type == "code"]
    title = chapter.cells[place].source.partition("\n")[0]
    return Exercise("(on paper)" in title, code, next(filter(None, map(printed_marks, code)), []))
