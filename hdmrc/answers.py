"""Checking a numeric answer in a handout without showing it.

A key is a hash of a count, or of another answer's place on a logarithmic scale. It stops a glance,
not a search.
"""

import base64
import hashlib
import math
from numbers import Integral

from hdmrc import _check

__all__ = ["check", "key"]

_STEP = 0.002  # keys are a format that handouts store: changing this breaks those given out
_RIGHT, _CLOSE = 3, 25  # in steps: what rounding to three digits, or to two, can cost
_EXACT = "="  # starts the key of a count
_SLIP = "Not yet. A usual slip gives this number: "


def key(answer: float, *, exact: bool = False, slip: str = "") -> str:
    """The key that ``check`` needs to recognise this number.

    A count is ``exact``. For a likely wrong answer, ``slip`` is the sentence that explains it.
    """
    value = _check.number(answer, "answer")
    name = _exact_hash(value) if exact else _hash(value, 0)
    return f"{name}:{base64.b64encode(slip.encode()).decode()}" if slip else name


def check(answer: float | None, answer_key: str, *slip_keys: str) -> str:
    """Say whether an answer is right. Three significant digits are enough, except for a count.

    Args:
        answer: The reader's number, or None if there is none yet.
        answer_key: What ``key`` gives for the right answer.
        slip_keys: What it gives for each likely wrong one.

    Returns:
        A sentence for the reader.

    Example:
        >>> [check(answer, key(3.14159)) for answer in (3.14, 3.1, 2.7)]
        ['Correct.', 'Not yet. Give at least three significant digits.', 'Not yet.']
        >>> check(801, key(800, exact=True), key(801, exact=True, slip="you counted both ends."))
        'Not yet. A usual slip gives this number: you counted both ends.'
    """
    if answer is None:
        return "No answer yet."
    value = _check.number(answer, "answer")
    if _within(_RIGHT, value, answer_key):
        return "Correct."
    for slip_key in slip_keys:
        name, _, sentence = slip_key.partition(":")
        if _within(_RIGHT, value, name):
            return _SLIP + base64.b64decode(sentence).decode()
    if _within(_CLOSE, value, answer_key) and not isinstance(answer, Integral):
        return "Not yet. Give at least three significant digits."
    return "Not yet."


def _within(steps: int, value: float, name: str) -> bool:
    """Whether a value is this near to the number behind a key. Nothing is near to a count."""
    if name.startswith(_EXACT):
        return _exact_hash(value) == name
    return any(_hash(value, shift) == name for shift in range(-steps, steps + 1))


def _hash(value: float, shift: int) -> str:
    return _digest((value > 0, round(math.log(abs(value)) / _STEP) + shift) if value else "zero")


def _exact_hash(value: float) -> str:
    """A count that was computed in floating point may be out in its last digits."""
    return _EXACT + _digest(f"{value or 0:.14g}")  # -0.0 is 0


def _digest(place: object) -> str:
    return hashlib.sha256(repr(place).encode()).hexdigest()[:16]
