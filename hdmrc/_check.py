"""Checks that turn a caller's numbers into arrays, or refuse them by name."""

from datetime import date, time, timedelta
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import NDArray

from hdmrc._arrays import Bools, Floats
from hdmrc._errors import HdmrcError

# How far from 1 a caller's probabilities may sum: what printing to four digits can cost.
SUM_TOLERANCE = 5e-4


def real_array(values: Any, name: str) -> NDArray[Any]:
    """``values`` as a real array. An array is not copied, so its size can be checked first."""
    for part in values if isinstance(values, list | tuple) else [values]:
        if isinstance(part, np.ndarray) and hasattr(part, "mask") and np.any(part.mask):
            raise HdmrcError(f"{name} has masked entries. Say what they are, with .filled(value).")
    try:
        array = np.asarray(values)
    except (TypeError, ValueError):
        raise HdmrcError(f"{name} must be real numbers, in rows of equal length.") from None
    if array.dtype.kind in "OmM" and values is not None:  # objects, durations or dates
        array = np.array([_real(value, name) for value in array.flat]).reshape(array.shape)
    if array.dtype.kind not in "biuf":
        found = "complex numbers" if array.dtype.kind == "c" else f"{values!r:.40}"
        raise HdmrcError(f"{name} must be real numbers, not {found}.")
    return array


def _real(value: Any, name: str) -> float:
    """One entry of an array that NumPy did not take for numbers. A missing one is NaN."""
    if isinstance(value, date | time | timedelta | np.datetime64 | np.timedelta64):
        raise HdmrcError(
            f"{name} must be real numbers, not dates or times. Count days or seconds instead."
        )
    if value is None or type(value).__name__ == "NAType":  # pandas.NA
        return np.nan
    try:
        return float(value)
    except (TypeError, ValueError, OverflowError):
        raise HdmrcError(f"{name} must be real numbers, not {value!r:.40}.") from None


def finite(values: Any, name: str) -> Floats:
    """``values`` as floats, none NaN or infinite."""
    array = real_array(values, name).astype(float, copy=False)
    refuse(np.isnan(array), array, name, "must be a number, not NaN")
    refuse(np.isinf(array), array, name, "must be finite")
    return array


def non_negative(values: Any, name: str) -> Floats:
    """``values`` as finite floats, none negative."""
    array = finite(values, name)
    refuse(array < 0, array, name, "must not be negative")
    return array


def refuse(wrong: Bools, array: Floats, name: str, rule: str) -> None:
    """Raise for the first entry of ``array`` that ``wrong`` marks."""
    if wrong.any():
        index = np.unravel_index(wrong.argmax(), array.shape)
        where = f"[{', '.join(map(str, index))}]" if index else ""
        raise HdmrcError(f"{name}{where} is {array[index]:g}, but it {rule}.")


def number(value: Any, name: str) -> float:
    """One finite number."""
    array = finite(value, name)
    if array.ndim:
        raise HdmrcError(f"{name} must be one number, not an array of shape {array.shape}.")
    return float(array)


def positive(value: Any, name: str) -> float:
    """One finite number above 0."""
    result = number(value, name)
    if result <= 0:
        raise HdmrcError(f"{name} is {result:g}, but it must be positive.")
    return result


def probability(value: Any, name: str) -> float:
    """One number from 0 to 1."""
    result = number(value, name)
    if not 0 <= result <= 1:
        raise HdmrcError(f"{name} is {result:g}, but it must be a probability, from 0 to 1.")
    return result


def seconds(time_limit: Any) -> float:
    """A time limit, which may be infinite."""
    unlimited = isinstance(time_limit, float) and time_limit == np.inf
    return time_limit if unlimited else positive(time_limit, "time_limit")


def whole(value: Any, name: str, low: int, high: int) -> int:
    """An integer from ``low`` to ``high``."""
    if isinstance(value, bool) or not isinstance(value, Integral) or not low <= int(value) <= high:
        raise HdmrcError(f"{name} must be a whole number from {low} to {high:,}, not {value!r}.")
    return int(value)


def distribution(values: Any, name: str) -> Floats:
    """Probabilities that sum to 1, with the caller's rounding divided out."""
    array = non_negative(values, name)
    if abs(array.sum() - 1) > SUM_TOLERANCE:
        raise HdmrcError(f"{name} must sum to 1, not {array.sum():.6g}.")
    return array if abs(array.sum() - 1) < 1e-14 else array / array.sum()
