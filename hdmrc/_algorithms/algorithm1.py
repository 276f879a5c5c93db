"""Algorithm 1: maximise the smallest of several functions R, by trying each set B of them.

For each set B, find every point p at which

    the functions in B are equal, and cannot all rise together nearby, and                 (22)
    every other function is strictly larger.                                               (23)

The highest such point is the maximin. ``algorithm1`` does this for a network's reception rates,
and ``general_maximin`` for any continuous functions.
"""

import warnings
from collections.abc import Iterable
from itertools import combinations
from typing import Any

from numpy.typing import ArrayLike

from hdmrc import _check
from hdmrc._algorithms.trials import WAY_OUT, conclude, distinct_states, try_set
from hdmrc._errors import GapWarning, HdmrcError
from hdmrc._model.network import Network, snr_of
from hdmrc._model.result import Result
from hdmrc._solvers.exact import exact_maximin
from hdmrc._solvers.general import GeneralResult, Peak, find_peaks
from hdmrc._solvers.problem import Function, Problem
from hdmrc._theorems.theorem4 import rate_matrix


def algorithm1(net: Network) -> Result:
    """Algorithm 1: try every set of nodes as the bottleneck.

    Args:
        net: A ``Network`` of up to 10 nodes.

    Returns:
        A ``Result`` with the best schedule, its ``bottleneck``, and a ``Step`` in its ``trace`` for
        every set. If several sets pass they tie, and the smallest is reported.

    Example:
        >>> result = algorithm1(Network.from_positions([0, 66, 40, 100], power=10, noise=0.01))
        >>> result.bottleneck, len(result.trace)
        ((2,), 7)
    """
    rates = rate_matrix(snr_of(net, "Algorithm 1", 10, WAY_OUT))
    trials = []
    for size in range(1, len(rates) + 1):
        for rows in combinations(range(len(rates)), size):
            # The rates are linear, so "cannot all rise together nearby" means "cannot at all".
            best = exact_maximin(distinct_states(rates, rows), above=rows)
            trials.append(try_set(rates, rows, best))
    return conclude(rates, trials)


def general_maximin(
    functions: Iterable[Function],
    bounds: ArrayLike,
    constraints: Any = (),
    *,
    samples: int = 512,
    starts: int = 12,
) -> GeneralResult:
    """Algorithm 1: maximise the smallest of up to 8 continuous functions of up to 32 variables.

    The paper's algorithm asks for *all* local maxima of each set of functions. No finite method
    can promise that. This one samples the region evenly and climbs from the best hilltops of the
    sample, so it can miss a peak narrower than the sample's spacing, and it gives no ceiling.

    The answer is the highest accepted candidate, and of several that tie, one with the fewest
    functions. Functions count as equal at a point if they cross within 1e-8 of the bounds' width
    from it, or so near that rounding hides the difference. The size of their values plays no part.
    If the best climb is still rising when its steps run out, a ``GapWarning`` says so.

    Args:
        functions: Each takes an array of the variables and returns a number.
        bounds: A finite (low, high) for each variable.
        constraints: As for ``scipy.optimize.minimize``: dictionaries or constraint objects.
        samples: How many points to sample, at most 65,536.
        starts: How many climbs to make for each set of functions.

    Returns:
        A ``GeneralResult``, with the best ``point`` that was found and its ``value``.

    Example:
        >>> best = general_maximin([lambda p: p[0], lambda p: 1 - p[0] ** 2], [(0, 1)])
        >>> round(best.value, 6), best.bottleneck
        (0.618034, (1, 2))
    """
    problem = Problem(functions, bounds, constraints)
    starts = _check.whole(starts, "starts", 1, 1024)
    points = problem.sample(_check.whole(samples, "samples", 2, 2**16))
    peaks = find_peaks(problem, points, starts)
    winner = _highest_accepted(peaks)
    if not winner.at_rest:
        message = "The best climb was still rising when it was stopped. Try narrower bounds."
        warnings.warn(message, GapWarning, stacklevel=2)
    found = [peak.candidate for peak in peaks if peak.at_rest or peak is winner]
    trace = sorted(found, key=lambda c: (len(c.indices), c.indices, tuple(c.point)))
    best = winner.candidate
    return GeneralResult(best.value, best.point, best.indices, tuple(trace))


def _highest_accepted(peaks: list[Peak]) -> Peak:
    """The last step. Of candidates that tie, it takes one with the fewest functions."""
    accepted = [peak for peak in peaks if peak.candidate.accepted]
    if not accepted:
        raise HdmrcError("No candidate was accepted. Check that the functions are continuous.")
    top = max(accepted, key=lambda peak: peak.candidate.value)
    tied = [peak for peak in accepted if peak.candidate.value >= top.candidate.value - top.doubt]
    return min(tied, key=lambda peak: (len(peak.candidate.indices), -peak.candidate.value))
