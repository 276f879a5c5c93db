"""Algorithm 2: under phase fading the bottleneck is at the front, so try only those sets.

For B = {2}, {2, 3}, and so on, look for a schedule p that

    gives the nodes of B equal rates, as high as equal rates can be, and                   (33)
    gives every other node strictly more.                                                  (34)

The first such schedule is optimal.
"""

from hdmrc._algorithms.trials import WAY_OUT, Trial, conclude, distinct_states, try_set
from hdmrc._model.network import Network, snr_of
from hdmrc._model.result import Result
from hdmrc._solvers.exact import exact_maximin
from hdmrc._theorems.theorem4 import rate_matrix


def algorithm2(net: Network) -> Result:
    """Algorithm 2: try {2} as the bottleneck, then {2, 3}, and so on, until a set passes.

    Args:
        net: A ``Network`` of up to 20 nodes.

    Returns:
        A ``Result`` with the best schedule, its ``bottleneck``, and a ``Step`` in its ``trace`` for
        each set that was tried.

    Example:
        >>> for step in algorithm2(Network([[0, 15, 1], [0, 0, 6], [0, 0, 0]])).trace:
        ...     print(step)
        {2}           rate 4.000000, others -3.000000: rejected
        {2, 3}        rate 2.000000, no other node: accepted
    """
    rates = rate_matrix(snr_of(net, "Algorithm 2", 20, WAY_OUT))
    trials: list[Trial] = []
    while not (trials and trials[-1].step.accepted):
        rows = range(len(trials) + 1)
        best = exact_maximin(distinct_states(rates, rows), equal=rows)
        trials.append(try_set(rates, rows, best))
    return conclude(rates, trials)
