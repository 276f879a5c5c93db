"""The data of Figures 2 to 4. Each function returns named arrays of one shape."""

import itertools
import time
from collections.abc import Iterator

import numpy as np

from hdmrc import _check
from hdmrc._algorithms.appendix_d import try_cases
from hdmrc._arrays import Floats
from hdmrc._decode_forward import best_schedule
from hdmrc._errors import HdmrcError
from hdmrc._model.network import MAX_NODES, Network
from hdmrc._model.result import warn_if_open
from hdmrc._model.schedule import unpack
from hdmrc._solvers.linear import maximin_values
from hdmrc._theorems.theorem2 import CutTable
from hdmrc._theorems.theorem4 import decode_forward_rates, full_duplex_rate, rate_matrix
from hdmrc.paper._settings import (
    FOUR_NODES,
    Channel,
    fixed_line,
    four_nodes,
    settings_for,
    unit_line,
)

Data = dict[str, Floats]
FAINTEST = 1e-250
GRID_STEPS, FINEST_STEPS = 50, 400  # along the line
TOLERANCE, SECONDS_PER_LINE = 1e-7, 60  # decode_forward's defaults


def figure2_data(step: float | None = None, **channel: float) -> Data:
    """Figure 2: the rate and the bound wherever the two relays stand.

    Args:
        step: Between the grid's points, from 1/400 of the line's length to all of it. The default
            is 1/50, which is 2 on the paper's line.
        channel: Any of the settings in ``hdmrc.paper``. The rest stay the paper's.

    Returns:
        ``y2``, ``y3``, ``decode_forward``, ``printed`` and ``valid``, each indexed [y2, y3]. The
        last two are Theorem 2 as printed and corrected.

    Example:
        >>> data = figure2_data()
        >>> best = data["decode_forward"].argmax()
        >>> [round(float(data[name].flat[best]), 4) for name in ("y2", "y3", "decode_forward")]
        [34.0, 56.0, 0.5956]
    """
    data, snr = _grid(step, channel)
    shape, four = data["y2"].shape, np.arange(4)
    data["decode_forward"] = decode_forward_rates(snr).reshape(shape)
    for name in ("printed", "valid"):
        cuts = CutTable(np.moveaxis(snr, 0, -1), as_printed=name == "printed").block(four, four)
        data[name] = maximin_values(np.moveaxis(cuts, -1, 0)).reshape(shape)
    return data


def figure3a_data(step: float | None = None, **channel: float) -> Data:
    """Figure 3(a): how many nodes are in the bottleneck, wherever the two relays stand.

    Args:
        step: As for ``figure2_data``.
        channel: Any of the settings in ``hdmrc.paper``. The rest stay the paper's.

    Returns:
        ``y2``, ``y3`` and ``bottleneck_size``, each indexed [y2, y3].

    Example:
        >>> figure3a_data(step=25)["bottleneck_size"][3].tolist()  # with node 2 at 75
        [1, 1, 1, 3, 3]
    """
    data, stack = _grid(step, audible(channel))
    sizes = [len(try_cases(rate_matrix(snr))[-1].step.nodes) for snr in stack]
    return data | {"bottleneck_size": np.reshape(sizes, data["y2"].shape)}


def figure3b_data(y2: float | None = None, step: float | None = None, **channel: float) -> Data:
    """Figure 3(b): the optimal schedule as node 3 moves along the line.

    Args:
        y2: Node 2's place, from 0 to the line's length. The default is 66% of the way.
        step: Between node 3's places. The default is the least, 1/400 of the length.
        channel: Any of the settings in ``hdmrc.paper``. The rest stay the paper's.

    Returns:
        ``y3``, and the fractions of time ``LL``, ``LT``, ``TL`` and ``TT`` at each. Where a whole
        interval of p(LL) is optimal, this gives its middle.

    Example:
        >>> figure3b_data(step=80)["TT"].round(4).tolist()  # with node 3 at 0 and at 80
        [0.0055, 0.0]
    """
    length = audible(channel)["length"]
    y2 = 66 * length / 100 if y2 is None else _check.number(y2, "y2")
    if not 0 <= y2 <= length:
        raise HdmrcError(
            f"y2 is {y2:g}, but the line runs from 0 to {length:g}. For a longer one, give length."
        )
    y3 = _axis(length / FINEST_STEPS if step is None else step, length)
    best = [try_cases(rate_matrix(four_nodes(y2, y, **channel).snr))[-1].mixture for y in y3]
    states = enumerate(("LL", "LT", "TL", "TT"))
    return {"y3": y3} | {s: np.array([float(p.get(i, 0)) for p in best]) for i, s in states}


def figure4_data(max_nodes: int = 20, **channel: float) -> Data:
    """Figure 4: full and half duplex on the growing line and on the fixed one.

    Args:
        max_nodes: The largest number of nodes. The smallest is 2.
        channel: Any of the settings in ``hdmrc.paper``. The rest stay the paper's.

    Returns:
        ``nodes``, and the rates ``full_unit``, ``half_unit``, ``full_fixed`` and ``half_fixed``.
        A ``spacing`` or ``length`` that you give becomes a column too, for the plot's key.

    Example:
        >>> figure4_data(4)["half_unit"].round(4).tolist()
        [3.4594, 2.4024, 2.1228]
    """
    sizes = range(2, _check.whole(max_nodes, "max_nodes", 2, MAX_NODES) + 1)
    data: Data = {"nodes": np.array(sizes)}
    for name, line in (("unit", unit_line), ("fixed", fixed_line)):
        networks = [line(size, **channel) for size in sizes]
        data[f"full_{name}"] = full_duplex_rates(networks)
        data[f"half_{name}"] = np.array(list(_growing_rates(networks)))
    given = [name for name in ("spacing", "length") if name in channel]
    return data | {name: np.full(len(sizes), float(channel[name])) for name in given}


def full_duplex_rates(lines: list[Network]) -> Floats:
    return np.array([full_duplex_rate(net) for net in lines])


def _growing_rates(lines: list[Network]) -> Iterator[float]:
    """Theorem 4 for lines that each have one node more than the last.

    The last line's states, with a letter added at either end, nearly always hold the next optimum.
    """
    start = None
    for net in lines:
        deadline = time.monotonic() + SECONDS_PER_LINE
        best = best_schedule(net.snr, TOLERANCE, deadline, start=start)
        yield warn_if_open(best, TOLERANCE * best.rate, time.monotonic() > deadline).rate
        used, _ = unpack(best.schedule, len(net))
        ends = itertools.product((0, len(net) - 2), (False, True))
        start = np.vstack([np.insert(used, end, transmits, axis=1) for end, transmits in ends])


def audible(channel: Channel) -> Channel:
    """The settings of four nodes. Links that rounded to 0 would give a wrong Figure 3."""
    settings = settings_for(FOUR_NODES, channel)
    if four_nodes(0, 0, **settings).snr[:3, 3].min() < FAINTEST:
        raise HdmrcError(
            f"These settings leave the longest link an SNR below {FAINTEST:g}. "
            "Raise power or kappa, or lower noise or eta."
        )
    return settings


def _axis(step: float, length: float) -> Floats:
    """Places along the line. Rounding must not put the last one beyond the destination."""
    least = length / FINEST_STEPS
    if not least <= _check.number(step, "step") <= length:
        raise HdmrcError(f"step is {step:g}, but it must be from {least:g} to {length:g}.")
    return np.minimum(step * np.arange(int(length / step + 1e-9) + 1.0), length)


def _grid(step: float | None, channel: Channel) -> tuple[Data, Floats]:
    """The grid, and the SNR matrices of its points in one stack.

    A link depends on y2, on y3 or on their difference, so two rows of networks hold every link.
    The differences are taken as they round, or a relay at the destination would not tie with it.
    """
    length = settings_for(FOUR_NODES, channel)["length"]
    y = _axis(length / GRID_STEPS if step is None else step, length)
    together = np.array([four_nodes(place, place, **channel).snr for place in y])
    i, j = np.indices((len(y), len(y)))
    gaps, which = np.unique(abs(y[i] - y[j]).ravel(), return_inverse=True)
    apart = np.array([four_nodes(0, gap, **channel).snr for gap in gaps])
    node_2, node_3 = (np.add.outer(here, here) for here in np.eye(4, dtype=bool)[1:3])
    snr = np.where(node_2, together[i], together[j])
    snr = np.where(node_2 & node_3, apart[which.reshape(i.shape)], snr)
    return {"y2": y[i], "y3": y[j]}, snr.reshape(-1, 4, 4)
