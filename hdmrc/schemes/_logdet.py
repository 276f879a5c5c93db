"""What a cut carries under phase fading: the exact mean of log2 det(I + HH†)."""

from itertools import combinations

import numpy as np

from hdmrc._arrays import Floats
from hdmrc._gamma import LN2, gamma

# Gauss-Legendre points for a mean over a phase in (0, π). They crowd towards 0, where the
# integrand has a near-kink if the SNRs are high and the matrix can be almost singular.
_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(32)
_SINE_SQUARED = np.sin(np.pi / 2 * ((1 + _POINTS) / 2) ** 3) ** 2  # of half the phase
_WEIGHTS = _WEIGHTS * (1 + _POINTS) ** 2 * 3 / 8


def mean_log_det(snr: Floats) -> Floats:
    """The mean for each matrix of SNRs in a stack. They may be 1 x n, 2 x 2, 2 x 3 or transposed.

    With two rows, the determinant is u - |z|² + E|z|². Here u is 1 plus the matching sum, and z is
    the rows' inner product: a sum of one term for each column, with independent uniform phases.
    For two terms of lengths x and y, it is u - 2xy cos φ, whose mean logarithm has a closed form.
    A third term is added to the second at each of several angles. Nothing large is subtracted.

    >>> mean_log_det(np.array([[[1.0, 0.0], [0.0, 3.0]]])).round(12).tolist()
    [3.0]
    """
    if min(snr.shape[1:]) == 1:
        return gamma(snr.sum(axis=(1, 2)))
    top, bottom = snr.transpose(1, 2, 0) if snr.shape[1] == 2 else snr.transpose(2, 1, 0)
    x, y, *third = np.sqrt(top * bottom)
    # The determinant less 1 at its lowest, when all the terms line up, by Lagrange's identity.
    lowest = snr.sum(axis=(1, 2)) + sum(
        (np.sqrt(top[k] * bottom[m]) - np.sqrt(top[m] * bottom[k])) ** 2
        for k, m in combinations(range(len(top)), 2)
    )
    if not third:
        return _mean_log(lowest, 4 * x * y)
    aligned = y + third[0]
    lost = 4 * y * third[0] * _SINE_SQUARED[:, None]  # from the square of the two terms' sum
    length = np.sqrt(np.maximum(aligned**2 - lost, 0))
    shortening = lost / np.maximum(aligned + length, np.finfo(float).tiny)
    return _WEIGHTS @ _mean_log(lowest + lost + 2 * x * shortening, 4 * x * length)


def _mean_log(low: Floats, swing: Floats) -> Floats:
    """The mean of Γ(low + swing sin² φ), which is 2 log2 of the mean of the two extreme roots."""
    return 2 * np.log1p(sum(x / (1 + np.sqrt(1 + x)) for x in (low, low + swing)) / 2) / LN2
