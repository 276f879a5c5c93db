"""What the author of a problem works with: draw numbers, ask questions, name the usual slips."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from textwrap import dedent
from typing import TypeVar

from coursework import calculator
from coursework.calculator import Number
from coursework.record import Answer, Part, Variant

CLEAR = 0.03  # two numbers that a student must tell apart differ by at least this share
Key = TypeVar("Key")


class Redraw(Exception):
    """These numbers do not make a fair problem."""


class Problem:
    """One attempt at a problem. Each file in ``book/homework`` has a function that fills it in.

    Args:
        title: The problem's title.
        random: Gives numbers that are uniform from 0 to 1.
        replay: The numbers of an earlier attempt, to use in place of new ones.
        kind: The kind of number to work with.
    """

    def __init__(
        self,
        title: str,
        random: Callable[[], float],
        replay: Iterable[float] = (),
        kind: type[Number] = Number,
    ) -> None:
        self.variant = Variant(title)
        self.drawn: list[float] = []
        self._random, self._replay, self._kind = random, iter(replay), kind

    def given(self, value: float, digits: int = 3) -> float:
        """Round a value that the sheet will print, so that the student starts from the same one."""
        if not 1 <= digits <= 4:
            raise ValueError(f"A sheet prints 1 to 4 digits of a number, not {digits}.")
        self.drawn.append(next(self._replay, calculator.digits(value, digits)))
        return self._kind(self.drawn[-1])

    def hidden(self, low: float, high: float) -> float:
        """A number between two positive limits, spread evenly on a logarithmic scale.

        The sheet does not print it, so it may only serve to make a value for ``given``.
        """
        if not 0 < low <= high:
            raise ValueError(f"The limits must be positive and in order, not {low} and {high}.")
        return float(low) * math.pow(float(high) / float(low), self._random())

    def number(self, low: float, high: float, digits: int = 3) -> float:
        """A number for the sheet, between two positive limits."""
        return self.given(self.hidden(low, high), digits)

    def whole(self, low: int, high: int) -> int:
        """A whole number from ``low`` to ``high``, both included."""
        self.drawn.append(next(self._replay, low + int(self._random() * (high - low + 1))))
        return int(self.drawn[-1])

    def exact(self, value: float) -> float:
        """A count or a constant, as a number whose arithmetic is checked like the others."""
        return self._kind(value)

    def require(self, condition: bool) -> None:
        """Draw again unless this holds."""
        if not condition:
            raise Redraw("a requirement was not met")

    def rising(self, *values: float) -> None:
        """Draw again unless each value is clearly above the one before it."""
        plain = [*map(float, values)]
        self.require(all(b - a > CLEAR * abs(a) for a, b in zip(plain, plain[1:], strict=False)))

    def smallest(self, values: Mapping[Key, float]) -> Key:
        """The key of the smallest value. Draws again if the next is near a tie with it."""
        first, second, *_ = sorted(values, key=values.__getitem__)
        self.rising(values[first], values[second])
        return first

    def largest(self, values: Mapping[Key, float]) -> Key:
        """The key of the largest value. Draws again if the next is near a tie with it."""
        return self.smallest({key: -value for key, value in values.items()})

    def say(self, *paragraphs: str) -> None:
        """Set the scene, above the parts."""
        self.variant.setting = "\n\n".join([self.variant.setting, *map(_tidy, paragraphs)]).strip()

    def ask(
        self,
        question: str,
        answer: Answer,
        working: str,
        slips: Mapping[str, Answer] | None = None,
        choices: Sequence[str] = (),
    ) -> None:
        """Add a part. An ``int`` is a count, and a ``str`` is one of ``choices``.

        ``slips`` maps the end of the sentence "It looks as if ..." to the answer that results.
        """
        if isinstance(answer, str) and answer not in choices:
            raise ValueError(f"The answer {answer!r} must be one of the part's choices.")
        wrong = {why: _plain(value) for why, value in (slips or {}).items()}
        part = Part(_tidy(question), _plain(answer), _tidy(working), wrong, list(choices))
        self.variant.parts.append(part)

    def checkpoint(self, text: str) -> None:
        """After the latest part, print an unmarked value that shows whether all is well so far."""
        if not self.variant.parts:
            raise ValueError("A checkpoint follows a part, so call `ask` first.")
        self.variant.parts[-1].checkpoint = _tidy(text)

    def argue(self, question: str, *points: str) -> None:
        """End with a short argument. Each point of the model answer is worth one mark."""
        self.variant.argument, self.variant.points = _tidy(question), [*map(_tidy, points)]


def _plain(value: Answer) -> Answer:
    return value if isinstance(value, int | str) else float(value)


def _tidy(text: str) -> str:
    """Take the source's indentation off a string that starts just after its quotes."""
    first, _, rest = text.partition("\n")
    return f"{first}\n{dedent(rest)}".strip()
