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
from hdmrc.paper._settings import fixed_line, four_nodes, settings_for, unit_line

Data = dict[str, Floats]
FAINTEST = 1e-100
TOLERANCE, SECONDS_PER_LINE = 1e-7, 60  # decode_forward's defaults


def figure2_data(step: float = 2, **channel: float) -> Data:
    """``y2``, ``y3``, ``decode_forward``, ``printed`` and ``valid`` on a grid indexed [y2, y3].

    The last two are Theorem 2 as printed and corrected, both for schedules fixed in advance.
    ``step`` is the grid's spacing, from 0.25 to 100. For every figure, ``channel`` may set
    ``power``, ``noise``, ``kappa`` and ``eta``. The rest stay the paper's.
    """
    data, snr = _grid(step, channel)
    shape, four = data["y2"].shape, np.arange(4)
    data["decode_forward"] = decode_forward_rates(snr).reshape(shape)
    for name in ("printed", "valid"):
        cuts = CutTable(np.moveaxis(snr, 0, -1), as_printed=name == "printed").block(four, four)
        data[name] = maximin_values(np.moveaxis(cuts, -1, 0)).reshape(shape)
    return data


def figure3a_data(step: float = 2, **channel: float) -> Data:
    """``y2``, ``y3`` and ``bottleneck_size`` on the same grid as ``figure2_data``."""
    data, stack = _grid(step, audible(channel))
    sizes = [len(try_cases(rate_matrix(snr))[-1].step.nodes) for snr in stack]
    return data | {"bottleneck_size": np.reshape(sizes, data["y2"].shape)}


def figure3b_data(y2: float = 66, step: float = 0.25, **channel: float) -> Data:
    """``y3``, and the optimal fractions ``LL``, ``LT``, ``TL`` and ``TT`` along it.

    Where a whole interval of p(LL) is optimal, this gives its middle.
    """
    y3, channel = _axis(step), audible(channel)
    best = [try_cases(rate_matrix(four_nodes(y2, y, **channel).snr))[-1].mixture for y in y3]
    states = enumerate(("LL", "LT", "TL", "TT"))
    return {"y3": y3} | {s: np.array([float(p.get(i, 0)) for p in best]) for i, s in states}


def figure4_data(max_nodes: int = 20, **channel: float) -> Data:
    """``nodes``, and the rates ``full_unit``, ``half_unit``, ``full_fixed`` and ``half_fixed``."""
    sizes = range(2, _check.whole(max_nodes, "max_nodes", 2, MAX_NODES) + 1)
    data: Data = {"nodes": np.array(sizes)}
    for name, line in (("unit", unit_line), ("fixed", fixed_line)):
        networks = [line(size, **settings_for(unit_line, channel)) for size in sizes]
        data[f"full_{name}"] = np.array([full_duplex_rate(net) for net in networks])
        data[f"half_{name}"] = np.array(list(_growing_rates(networks)))
    return data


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


def audible(channel: dict[str, float]) -> dict[str, float]:
    """The settings of four nodes. Links that rounded to 0 would give a wrong Figure 3."""
    settings = settings_for(four_nodes, channel)
    if four_nodes(0, 0, **settings).snr[0, 3] < FAINTEST:
        raise HdmrcError(
            f"These settings leave the longest link an SNR below {FAINTEST:g}. "
            "Raise power or kappa, or lower noise or eta."
        )
    return settings


def _axis(step: float) -> Floats:
    if not 0.25 <= _check.number(step, "step") <= 100:
        raise HdmrcError(f"step is {step:g}, but it must be from 0.25 to 100.")
    return np.arange(0, 100 + 1e-9, step)


def _grid(step: float, channel: dict[str, float]) -> tuple[Data, Floats]:
    """The grid, and the SNR matrices of its points in one stack.

    A link depends on y2, on y3 or on their difference, so two rows of networks hold every link.
    """
    y, channel = _axis(step), settings_for(four_nodes, channel)
    together = np.array([four_nodes(place, place, **channel).snr for place in y])
    apart = np.array([four_nodes(0, place, **channel).snr for place in y])
    i, j = np.indices((len(y), len(y)))
    node_2, node_3 = (np.add.outer(here, here) for here in np.eye(4, dtype=bool)[1:3])
    snr = np.where(node_2, together[i], together[j])
    snr = np.where(node_2 & node_3, apart[abs(i - j)], snr)
    return {"y2": y[i], "y3": y[j]}, snr.reshape(-1, 4, 4)
