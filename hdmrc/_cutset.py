"""The cut-set bound of any network: Theorem 1 if it is discrete, and otherwise Theorem 2."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from hdmrc._errors import HdmrcError
from hdmrc._model.discrete import DiscreteNetwork
from hdmrc._model.network import Network, snr_of
from hdmrc._model.result import Result, warn_if_open
from hdmrc._model.schedule import all_states
from hdmrc._theorems import theorem1, theorem2
from hdmrc._theorems.information import refuse_inputs

MAX_NODES = 16
TOLERANCE = 1e-7


def cutset_bound(net: Network | DiscreteNetwork, *, as_printed: bool = False) -> Result:
    """An upper bound on the rate of every code whose schedule is fixed in advance.

    It is Theorem 2 corrected, or Theorem 1 for a ``DiscreteNetwork``. A relay that chooses *when*
    to transmit according to the message is outside the paper's model, and can beat it.

    Args:
        net: The network: up to 16 nodes for a ``Network``. The order of its relays does not matter.
        as_printed: Use the paper's own Theorem 2, which adds up the SNRs across a cut. It
            reproduces Figure 2(b), but with two or more relays it is not always a bound.

    Returns:
        A ``Result``, whose ``upper`` is the bound. Its ``rate`` is what the narrowest cut carries
        under its ``schedule``. The two agree to a relative 1e-7, or to 1e-7 bits for a
        ``DiscreteNetwork``.

    Example:
        >>> diamond = Network([[0, 1, 1, 0], [0, 0, 0, 1], [0, 0, 0, 1], [0, 0, 0, 0]])
        >>> round(cutset_bound(diamond).upper, 4)
        1.0
        >>> round(cutset_bound(diamond, as_printed=True).upper, 4)
        0.8962
    """
    if isinstance(net, DiscreteNetwork):
        _refuse_as_printed(as_printed)
        result = theorem1.bound(net, TOLERANCE)
        allowed_gap = TOLERANCE
    else:
        result = theorem2.bound(snr_of(net, "cutset_bound", MAX_NODES), as_printed)
        allowed_gap = TOLERANCE * result.rate
    result = replace(result, cuts=_all_cuts(len(net)))
    return warn_if_open(result, allowed_gap, out_of_time=False)


def cut_rates(
    net: Network | DiscreteNetwork,
    schedule: Mapping[str, float],
    inputs: Mapping[str, ArrayLike] | None = None,
    *,
    as_printed: bool = False,
) -> dict[tuple[int, ...], float]:
    """What each cut can carry under a schedule fixed in advance.

    Args:
        net: The network: up to 16 nodes for a ``Network``.
        schedule: The fraction of the time in each state, as ``{"LT": 0.6, "TL": 0.4}`` or a
            ``Schedule``.
        inputs: For a ``DiscreteNetwork``, each state's input distribution, with an axis for each of
            nodes 1..D-1 or only for those that transmit. The default is uniform.
        as_printed: Use the paper's own Theorem 2, as in ``cutset_bound``.

    Returns:
        A dict with each cut's rate. A cut's key is the tuple of the relays on the source's side.

    Example:
        >>> net = Network([[0, 2, 1], [0, 0, 6], [0, 0, 0]])
        >>> {cut: round(rate, 9) for cut, rate in cut_rates(net, {"L": 0.5, "T": 0.5}).items()}
        {(): 1.5, (2,): 2.0}
    """
    if isinstance(net, DiscreteNetwork):
        _refuse_as_printed(as_printed)
        values = theorem1.cut_rates(net, schedule, inputs)
    else:
        snr = snr_of(net, "cut_rates", MAX_NODES)
        refuse_inputs(inputs)
        values = theorem2.cut_rates(snr, schedule, as_printed)
    return dict(zip(_all_cuts(len(net)), values.tolist(), strict=True))


def _all_cuts(nodes: int) -> tuple[tuple[int, ...], ...]:
    return tuple(tuple((np.flatnonzero(cut) + 2).tolist()) for cut in all_states(nodes - 2))


def _refuse_as_printed(as_printed: bool) -> None:
    if as_printed:
        raise HdmrcError("as_printed is for Theorem 2. A DiscreteNetwork's bound is Theorem 1.")
