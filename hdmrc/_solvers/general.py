"""The local maxima of sets of continuous functions, by climbs from many starts."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations

import numpy as np

from hdmrc._arrays import Bools, Floats, KeepsFrozen, frozen
from hdmrc._solvers.peaks import FINE, lowest, settle
from hdmrc._solvers.problem import Problem

SAME_PEAK = 1e-3  # peaks of one set that are this close, as a share of the bounds, are listed once
MAX_ROUNDS = 4


@dataclass(frozen=True, eq=False)
class Candidate(KeepsFrozen):
    """A point at which the functions in ``indices`` are equal and cannot all rise together.

    It is ``accepted`` if every other function is strictly larger there. Functions count from 1.
    """

    indices: tuple[int, ...]
    point: Floats
    value: float
    accepted: bool


@dataclass(frozen=True, eq=False)
class GeneralResult(KeepsFrozen):
    """The highest candidate that ``general_maximin`` accepted. No proof says that it is the best.

    Attributes:
        value: The smallest function at ``point``, and so a lower bound on the maximin.
        point: Where it is reached.
        bottleneck: The functions that equal ``value`` there, counted from 1 as in the paper.
        trace: Every ``Candidate`` that was found, smallest sets first.
    """

    value: float
    point: Floats
    bottleneck: tuple[int, ...]
    trace: tuple[Candidate, ...] = field(repr=False)

    def __repr__(self) -> str:
        return (
            f"value {self.value:.6g} at ({', '.join(f'{x:.4g}' for x in self.point)}), "
            f"bottleneck {self.bottleneck}\n"
            "This is the best point found. Local searches cannot prove that none is better."
        )


@dataclass(frozen=True, eq=False)
class Peak:
    """A candidate, with its place in the unit cube and which functions are no higher there."""

    candidate: Candidate
    where: Floats
    low: Bools
    doubt: float
    at_rest: bool

    def stops(self, point: Floats, rows: list[int]) -> bool:
        """Whether a climb on ``rows`` that has come to ``point`` would only find this again."""
        same_set = tuple(row + 1 for row in rows if self.low[row]) == self.candidate.indices
        return same_set and bool(np.abs(self.where - point).max() < FINE)


def find_peaks(problem: Problem, points: Floats, starts: int) -> list[Peak]:
    """The local maxima of every set of functions that climbs from these sample points reach."""
    peaks: list[Peak] = []
    for rows, start, scale in _starts(problem, points, starts):
        point = problem.climb(start, rows, scale)
        if not any(peak.stops(point, rows) for peak in peaks):
            peaks.append(_finish(problem, point, rows))
    return _distinct(peaks)


def _starts(
    problem: Problem, points: Floats, count: int
) -> Iterator[tuple[list[int], Floats, float]]:
    """Each set of functions with the best hilltops of its sample, and a size for first steps."""
    from scipy.spatial import KDTree

    table = np.array([problem.values(point) for point in points])
    floor = table.min(axis=1)
    scale = float(np.ptp(np.percentile(floor, [25, 100])) or abs(floor.max()) or 1.0)
    near = KDTree(points).query(points, k=min(len(points), 2 * points.shape[1] + 3))[1]
    for size in range(1, table.shape[1] + 1):
        for rows in map(list, combinations(range(table.shape[1]), size)):
            height = table[:, rows].min(axis=1)
            hilltop = height >= height[near].reshape(len(points), -1).max(axis=1)
            for index in np.lexsort((-height, ~hilltop))[: min(count, hilltop.sum() + 1)]:
                yield rows, points[index], scale


def _finish(problem: Problem, start: Floats, rows: list[int]) -> Peak:
    """Take a climb to its end, in a few rounds if the smooth optimiser stopped far short."""
    point, at_rest = settle(problem, start, rows)
    for _ in range(MAX_ROUNDS - 1):
        if at_rest:
            break
        gain = problem.values(point)[rows].min() - problem.values(start)[rows].min()
        start = problem.climb(point, rows, gain or 1.0)
        point, at_rest = settle(problem, start, rows)
    return _judge(problem, point, rows, at_rest)


def _judge(problem: Problem, point: Floats, rows: list[int], at_rest: bool) -> Peak:
    """A peak of the smallest of ``rows`` belongs to the set of those that are smallest there."""
    low, doubt = lowest(problem, point, rows)
    indices = tuple(row + 1 for row in rows if low[row])
    place, value = frozen(problem.place(point)), float(problem.values(point)[rows].min())
    candidate = Candidate(indices, place, value, accepted=len(indices) == int(low.sum()))
    return Peak(candidate, point, low, doubt, at_rest)


def _distinct(peaks: list[Peak]) -> list[Peak]:
    """Of peaks that are the same but for their last digits, the highest."""
    kept: list[Peak] = []
    for peak in sorted(peaks, key=lambda peak: -peak.candidate.value):
        if not any(
            old.candidate.indices == peak.candidate.indices
            and old.candidate.accepted == peak.candidate.accepted
            and np.abs(old.where - peak.where).max() < SAME_PEAK
            for old in kept
        ):
            kept.append(peak)
    return kept
