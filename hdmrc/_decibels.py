"""Decibels, for those who think in them. Everything else in the library is linear."""

from typing import overload

import numpy as np
from numpy.typing import ArrayLike

from hdmrc import _check
from hdmrc._arrays import Floats

LOUDEST = 3000  # dB: a float holds little more


@overload
def from_db(decibels: float) -> float: ...
@overload
def from_db(decibels: ArrayLike) -> Floats: ...
def from_db(decibels: ArrayLike) -> float | Floats:
    """The linear value of so many decibels: 10^(dB/10).

    Args:
        decibels: A number, or an array of them. A gain in dB gives a ratio, and a power in dBm
            gives milliwatts.

    Returns:
        A float for a number, and otherwise an array of the same shape.

    Example:
        >>> round(from_db(23), 1), from_db([-30, 0, 20]).tolist()
        (199.5, [0.001, 1.0, 100.0])
    """
    array = _check.finite(decibels, "decibels")
    _check.refuse(array > LOUDEST, array, "decibels", f"must be at most {LOUDEST}")
    linear = 10 ** (array / 10)
    return linear if np.ndim(linear) else float(linear)
