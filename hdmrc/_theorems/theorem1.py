"""Theorem 1: the cut-set bound of a discrete network, for schedules fixed in advance.

    C ≤ max  min  Σ p(s) I(X(T1); Y(LD) | X(TD), S = s)                                     (5)
         p    Q   s

The maximum is over the schedule p(s) and each state's inputs. A cut puts the relays Q on the
source's side. T1 are that side's transmitters, LD the far side's listeners, and TD the far side's
transmitters.
"""

from collections.abc import Mapping

import numpy as np
from numpy.typing import ArrayLike

from hdmrc._arrays import Floats
from hdmrc._model.discrete import DiscreteNetwork
from hdmrc._model.result import Result
from hdmrc._model.schedule import all_states
from hdmrc._theorems.information import Flow, best_flows, flow_values


def cut_flows(nodes: int) -> list[Flow]:
    """The information in (5), for each cut Q: from the source's side to the far side."""
    flows = []
    for cut in all_states(nodes - 2):  # like a state, a cut marks some of the relays
        source_side = {0, *(np.flatnonzero(cut) + 1).tolist()}
        flows.append((source_side, set(range(nodes)) - source_side))
    return flows


def cut_rates(
    net: DiscreteNetwork, schedule: Mapping[str, float], inputs: Mapping[str, ArrayLike] | None
) -> Floats:
    """The sum in (5), for each cut."""
    return flow_values(net, cut_flows(len(net)), schedule, inputs)


def bound(net: DiscreteNetwork, tolerance: float) -> Result:
    """Equation (5): the schedule and inputs under which the narrowest cut is widest."""
    return best_flows(net, cut_flows(len(net)), tolerance, deadline=np.inf)
