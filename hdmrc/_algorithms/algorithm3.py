"""Algorithm 3: in an rSNR-degraded network every node is in the bottleneck, so try only that set.

R_DF = max  { r(2) = r(3) = ... = r(D) }                                               (36)
        p
"""

from hdmrc._algorithms.trials import WAY_OUT, conclude, try_set
from hdmrc._errors import HdmrcError
from hdmrc._model.network import Network, degradation_fault, snr_of
from hdmrc._model.result import Result
from hdmrc._solvers.exact import exact_maximin
from hdmrc._theorems.theorem4 import rate_matrix


def algorithm3(net: Network) -> Result:
    """Algorithm 3: make all the reception rates equal, and as high as they can then be.

    Args:
        net: A ``Network`` of up to 20 nodes, for which ``is_rsnr_degraded`` is true. Any other is
            refused, with the links that are at fault.

    Returns:
        A ``Result`` with the best schedule. Its ``bottleneck`` is every node but the source.

    Example:
        >>> algorithm3(Network.from_positions([1, 2, 3, 4], power=10, noise=1)).bottleneck
        (2, 3, 4)
    """
    snr = snr_of(net, "Algorithm 3", 20, WAY_OUT)
    fault = degradation_fault(net)
    if fault:
        sender, near = fault
        how = "better than" if snr[sender, near + 1] > snr[sender, near] else "as well as"
        raise HdmrcError(
            f"Algorithm 3 needs an rSNR-degraded network, but node {sender + 1} reaches node "
            f"{near + 2} (SNR {snr[sender, near + 1]:.3g}) {how} node {near + 1} "
            f"(SNR {snr[sender, near]:.3g}). Use algorithm2 or decode_forward."
        )
    rates = rate_matrix(snr)
    rows = range(len(rates))
    return conclude(rates, [try_set(rates, rows, exact_maximin(rates, equal=rows))])
