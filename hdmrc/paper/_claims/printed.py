"""The paper's own formulas and numbers, slips included, where the library has no use for them.

The claims check these, so each is written exactly as it is printed. Nodes count from 1.
"""

import numpy as np

from hdmrc._arrays import Floats
from hdmrc._gamma import gamma
from hdmrc._solvers.exact import exact_maximin

TWO_STATE_RANGE = (20, 53)  # Section VI-A: only LL and LT are used from y3 = 20 to just below 53
FIGURE_3B_STATES = [0, 1, 2]  # its caption: LL, LT and TL, but never TT


def phases(count: int) -> Floats:
    """Equation (3): evenly spaced values of a phase that is uniform on the circle."""
    return np.linspace(0, 2 * np.pi, count, endpoint=False)


def while_relay_transmits(transition: Floats) -> Floats:
    """Equations (1) and (2) for one relay: the law [x1, x2, y3], given its dummy output 0."""
    joint = transition[:, :, 0]
    return joint / joint.sum(axis=-1, keepdims=True)


def remark_7_condition(gain: Floats, power: Floats, noise: Floats) -> bool:
    """What Remark 7 gives as Definition 3 for three nodes."""
    return bool(gain[0, 1] * power[1] / noise[1] > gain[0, 2] * power[0] / noise[2])


def rates_in_state_tl(gain: Floats, power: Floats, noise: Floats) -> Floats:
    """Node 3's as in equation (74), and node 4's as in (85)."""
    return gamma((gain[0, 2:] * power[2:] + gain[1, 2:] * power[1]) / noise[2:])


def enters_case_1(low: float, high: float) -> bool:
    """The first test of Appendix D's summary, on the limits (79) and (80) for p0."""
    return low < high and high >= 0 and low <= 1


def enters_case_2(p0: float, condition_85: bool) -> bool:
    """Its second test, on the p0 of equation (83)."""
    return 0 < p0 < 1 and condition_85


def appendix_d(table: Floats) -> tuple[int, Floats | None]:
    """The case that the summary chooses for a ``rate_matrix``, and its schedule if it has one."""
    (a, *_), (b, _, c, _), (d, e, f, _) = table.tolist()
    low, high = a / b, (e - a) / (e - d)
    if enters_case_1(low, high):
        p0 = (low + min(high, 1)) / 2
        return 1, np.array([p0, 1 - p0, 0, 0]) if low < p0 < high else None
    p0 = c / (c + (a - b))
    if enters_case_2(p0, c * (a - d) < f * (a - b)):
        return 2, np.array([p0, 0, 1 - p0, 0])
    level = exact_maximin(table, equal=range(3))
    return 3, None if level is None else np.array(
        [float(level.mixture.get(i, 0)) for i in range(4)]
    )
