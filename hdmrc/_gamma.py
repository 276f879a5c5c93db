"""The paper's Γ: the capacity of a link with a given SNR."""

import numpy as np
from numpy.typing import ArrayLike

from hdmrc import _check
from hdmrc._arrays import Floats

LN2 = float(np.log(2))
ROUNDING = 1e-12  # a difference of equal SNRs may fall this far below 0


def gamma(snr: ArrayLike) -> Floats:
    """The paper's Γ(x) = log2(1 + x): the capacity of a link whose SNR is x.

    Args:
        snr: A linear SNR, or an array of them. The result is accurate for tiny ones too.

    Returns:
        Bits per channel use, in the same shape.

    Example:
        >>> gamma([0, 1, 15]).round(12).tolist()
        [0.0, 1.0, 4.0]
    """
    x = _check.real_array(snr, "snr").astype(float, copy=False)
    if not x.min(initial=0) >= -ROUNDING:  # also true of NaN
        _check.refuse(~(x >= -ROUNDING), x, "snr", "must be at least 0 (it is not in dB)")
    return np.log1p(x) / LN2
