"""What the paper says of Figures 2 to 4, judged on any channel.

Each function below judges one remark from a figure's data. The claims use them at the paper's
settings, and the live figures repeat them in the browser.
"""

from dataclasses import dataclass

import numpy as np

from hdmrc._arrays import Floats
from hdmrc._model.network import Network
from hdmrc.paper import _data
from hdmrc.paper._data import Data
from hdmrc.paper._settings import FOUR_NODES, fixed_line, settings_for, unit_line

ACCURACY = 1e-6  # rates that differ by a smaller share than this count as equal
SLICE_STEPS = 200
SIZES = range(2, 21)  # Figure 4's numbers of nodes


@dataclass(frozen=True)
class Observation:
    """One remark of the paper about its figures, judged on some channel. It prints as two lines.

    Attributes:
        key: A short name, which stays the same when the words change.
        place: The figure that it is about.
        statement: What it says, in our words.
        holds: Whether it is true at every point that was tried.
        evidence: What was computed, and on which grid.
    """

    key: str
    place: str
    statement: str
    holds: bool
    evidence: str

    def __str__(self) -> str:
        verdict = "holds" if self.holds else "fails"
        return f"{verdict}  {self.place}: {self.statement}\n       {self.evidence}"


def observations(*, y2: float | None = None, **channel: float) -> list[Observation]:
    """Which of the paper's remarks about Figures 2 to 4 survive on this channel.

    Args:
        y2: Node 2's place along Figure 3(b)'s slice. The default is the paper's, 66% of the way.
        channel: Any of the settings in ``hdmrc.paper``. The rest stay the paper's.

    Returns:
        Six observations, with the keys ``below_bound``, ``never_two``, ``one_if_further``,
        ``tt_unused``, ``flat`` and ``degraded``. At the paper's own settings only ``tt_unused``
        fails, and narrowly.

    Example:
        >>> [each.key for each in observations(relay_power=2.5) if not each.holds]
        ['tt_unused', 'flat']
    """
    step = settings_for(FOUR_NODES, channel)["length"] / SLICE_STEPS
    schedules = _data.figure3b_data(y2, step, **channel)
    sizes = _data.figure3a_data(**channel)
    growing = [unit_line(nodes, **channel) for nodes in SIZES]
    fixed = [fixed_line(nodes, **channel) for nodes in SIZES]
    return [
        below_bound(_data.figure2_data(**channel)),
        never_two(sizes),
        one_if_further(sizes),
        tt_unused(schedules),
        flat(_data.full_duplex_rates(growing)),
        degraded(growing + fixed),
    ]


def below_bound(data: Data, bound: str = "valid") -> Observation:
    gap = 1 - data["decode_forward"] / data[bound]
    met = np.count_nonzero(gap <= ACCURACY)
    if met:
        evidence = f"The gap is under a millionth at {met:,} of {gap.size:,} grid points."
    else:
        least = f"{100 * gap.min():.3g}%"
        evidence = f"The gap is at least {least} of the bound at all {gap.size:,} grid points."
    statement = "Decode-forward stays below the cut-set bound."
    return Observation("below_bound", "Figure 2", statement, not met, evidence)


def never_two(data: Data) -> Observation:
    sizes = data["bottleneck_size"]
    two = np.count_nonzero(sizes == 2)
    evidence = f"It happens at {two:,} of {sizes.size:,} grid points."
    statement = "The bottleneck never has exactly two nodes."
    return Observation("never_two", "Figure 3(a)", statement, not two, evidence)


def one_if_further(data: Data) -> Observation:
    alone = data["bottleneck_size"] == 1
    nearer = np.count_nonzero(alone & (data["y2"] < data["y3"]))
    evidence = f"Node 2 is alone at {alone.sum():,} grid points, and is the nearer at {nearer:,}."
    statement = "Node 2 alone is the bottleneck only when it is the further relay."
    return Observation("one_if_further", "Figure 3(a)", statement, not nearer, evidence)


def tt_unused(data: Data) -> Observation:
    shares = data["TT"]
    used = np.count_nonzero(shares > ACCURACY)
    evidence = f"TT is used at {used:,} of {shares.size:,} grid points"
    evidence += f", for up to {100 * shares.max():.3g}% of the time." if used else "."
    statement = "Along the slice, the two relays never transmit together."
    return Observation("tt_unused", "Figure 3(b)", statement, not used, evidence)


def flat(rates: Floats) -> Observation:
    low, high = float(rates.min()), float(rates.max())
    holds = high - low <= ACCURACY * high
    span = f"is {high:.4g}" if holds else f"varies between {low:.4g} and {high:.4g}"
    evidence = f"The rate {span} over 2 to {len(rates) + 1} nodes."
    statement = "Full duplex is flat on the growing line."
    return Observation("flat", "Figure 4", statement, holds, evidence)


def degraded(lines: list[Network]) -> Observation:
    count = sum(net.is_rsnr_degraded for net in lines)
    evidence = f"True of {count} of the figure's {len(lines)} networks."
    statement = "Both lines are rSNR-degraded."
    return Observation("degraded", "Figure 4", statement, count == len(lines), evidence)
