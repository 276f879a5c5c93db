"""Theorem 3: the decode-forward rate of a discrete network, for schedules fixed in advance.

    r(k) = Σ p(s) I(X(upstream of k); Y(k) | X(downstream of k), S = s)                     (8)
           s

    R_DF = max  min  r(k)                                                                   (9)
            p    k

The sum is over the states in which node k listens, and only nodes that transmit have inputs.
The maximum is over the schedule p(s) and each state's inputs.
"""

from collections.abc import Mapping

from numpy.typing import ArrayLike

from hdmrc._arrays import Floats
from hdmrc._model.discrete import DiscreteNetwork
from hdmrc._model.result import Result
from hdmrc._theorems.information import Flow, best_flows, flow_values


def reception_flows(nodes: int) -> list[Flow]:
    """The information in (8), for each of nodes 2..D: to it, from all that are upstream."""
    return [(set(range(node)), {node}) for node in range(1, nodes)]


def reception_rates(
    net: DiscreteNetwork, schedule: Mapping[str, float], inputs: Mapping[str, ArrayLike] | None
) -> Floats:
    """Equation (8), for each of nodes 2..D."""
    return flow_values(net, reception_flows(len(net)), schedule, inputs)


def best_schedule(net: DiscreteNetwork, tolerance: float, deadline: float) -> Result:
    """Equation (9): the schedule and inputs under which the slowest node is fastest."""
    return best_flows(net, reception_flows(len(net)), tolerance, deadline)
