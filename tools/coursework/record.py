"""A class's problems and marks, as plain data.

A ``Homework`` holds all that marking needs, and its fields are the format of ``set.json``. Its text
is Markdown, with LaTeX between dollar signs.
"""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from string import ascii_lowercase

Cells = dict[str, str]  # what one student typed, by column
Marks = dict[str, dict[str, float | None]]  # by id, and then by column
Answer = float | int | str  # a number, a count, or one of a part's choices


@dataclass
class Part:
    question: str
    answer: Answer
    working: str
    slips: dict[str, Answer]  # what a student did, and the answer that it gives
    choices: list[str]
    checkpoint: str = ""  # an unmarked value, printed after the part

    def accepts(self, given: Answer, tolerance: float) -> bool:
        return agrees(given, self.answer, tolerance)


@dataclass
class Variant:
    """One problem, with one student's numbers."""

    title: str
    setting: str = ""
    parts: list[Part] = field(default_factory=list)
    argument: str = ""
    points: list[str] = field(default_factory=list)  # the model answer, at one mark each


@dataclass
class Student:
    id: str
    name: str
    problems: list[Variant]

    def parts(self) -> Iterator[tuple[str, Part]]:
        """Each part, with the title of its column: 1a, 1b, 2a and so on."""
        for number, problem in enumerate(self.problems, start=1):
            for letter, part in zip(ascii_lowercase, problem.parts, strict=False):
                yield f"{number}{letter}", part


@dataclass
class Homework:
    """A set, as written for a class."""

    name: str
    secret: str
    tolerance: float
    students: list[Student]
    id_column: str = ""  # the title above the ids in the class list
    title: str = ""
    note: str = ""

    @property
    def heading(self) -> str:
        return self.title or f"Homework: {self.name}"

    @property
    def writing(self) -> str:
        """A public name for this writing of the set, from which the secret cannot be found."""
        return hashlib.sha256(f"writing/{self.secret}".encode()).hexdigest()[:16]

    @property
    def columns(self) -> list[str]:
        return [column for column, _ in self.students[0].parts()]

    @property
    def arguments(self) -> dict[str, int]:
        """The column of each problem's argument, and the most that it can earn."""
        problems = enumerate(self.students[0].problems, start=1)
        return {f"argument{number}": len(problem.points) for number, problem in problems}


@dataclass
class Work:
    """What one student handed in."""

    cells: Cells = field(default_factory=dict)
    doubt: str = ""  # why it cannot be marked
    path: str = ""  # of the upload, at which the feedback goes back
    changed: float = 0  # when the student last typed in that file, in milliseconds since 1970
    on_paper: bool = False


@dataclass
class Verdict:
    typed: str
    mark: int | None  # None if what was typed cannot be read
    slips: list[str] = field(default_factory=list)
    read: Answer | None = None
    doubt: str = ""  # why there is no mark


@dataclass
class Script:
    """One student's marked work, by column."""

    verdicts: dict[str, Verdict]
    arguments: dict[str, float | None]  # empty until the marking of arguments has begun
    essays: dict[str, str]  # the arguments, in the student's words

    @property
    def marks(self) -> list[float | None]:
        return [*(verdict.mark for verdict in self.verdicts.values()), *self.arguments.values()]

    @property
    def total(self) -> float | None:
        """A total is settled, or it is absent."""
        return None if None in self.marks else sum(filter(None, self.marks))


@dataclass
class Report:
    notes: list[str] = field(default_factory=list)
    names: dict[str, list[str]] = field(default_factory=dict)  # whom each remark is about
    summary: str = ""
    faults: list[str] = field(default_factory=list)  # each is for a person to settle

    def name(self, remark: str, who: str) -> None:
        self.names.setdefault(remark, []).append(who)

    def __str__(self) -> str:
        lists = (f"{remark}: {', '.join(whom)}." for remark, whom in self.names.items())
        return "\n".join([*self.notes, *lists, self.summary])


def agrees(given: Answer, wanted: Answer, tolerance: float) -> bool:
    """A number may be off by a relative ``tolerance``. A count or a choice must be exact."""
    if isinstance(wanted, float) and not isinstance(given, str):
        return abs(float(given) - float(wanted)) <= tolerance * abs(float(wanted))
    return given == wanted
