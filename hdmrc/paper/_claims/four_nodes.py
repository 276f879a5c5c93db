"""Claims about the four-node network: Appendix D."""

import numpy as np

from hdmrc._decode_forward import reception_rates
from hdmrc._model.network import Network
from hdmrc._theorems.theorem4 import rate_matrix
from hdmrc.paper._claims import printed
from hdmrc.paper._claims.claim import (
    INCOMPLETE,
    SLIP,
    UNTESTED,
    Finding,
    Register,
    holds_if,
    same,
    scattered,
    tally,
)
from hdmrc.paper._claims.second_methods import search_corners

claim = Register()


def _follow_summary(net: Network) -> tuple[int, float | None, float]:
    """The case that the printed tests choose, the rate of its schedule if any, and the optimum."""
    table = rate_matrix(net.snr)
    case, schedule = printed.appendix_d(table)
    rate = None if schedule is None or schedule.min() < 0 else float((table @ schedule).min())
    return case, rate, search_corners(table)[0]


@claim("Appendix D", "four_nodes#case-1-node-2-alone")
def closed_forms() -> Finding:
    """Ties and misprints apart, the three cases give an optimal four-node schedule."""
    runs = [_follow_summary(net) for net in scattered(100, 4)]
    one, two, three = (sum(run[0] == case for run in runs) for case in (1, 2, 3))
    return tally(
        [rate is not None and same(rate, best) for _, rate, best in runs],
        f"random layouts, against a brute-force search. The cases take {one}, {two} and {three}",
    )


@claim("Appendix D, summary", "four_nodes#the-tie-that-the-summary-misses", INCOMPLETE)
def cases_cover_everything() -> Finding:
    """The case that the summary's tests choose always has an optimal schedule."""
    case, rate, best = _follow_summary(
        Network.from_positions([0, 50, 50, 40], power=10, noise=0.01)
    )
    outcome = "where no $p_0$ meets its conditions" if rate is None else f"which gives {rate:.4f}"
    return holds_if(rate is not None and same(rate, best), INCOMPLETE), (
        f"With nodes at 0, 50, 50 and 40 the tests choose case {case}, {outcome}. The optimum is "
        f"{best:.4f}."
    )


@claim("Appendix D", "four_nodes#seven-rates", SLIP)
def powers_in_the_rates() -> Finding:
    r"""In (74) and (83) to (85), the source sends $\lambda_{13} P_3$ and $\lambda_{14} P_4$."""
    power, noise = np.array([10, 10, 40, 40]), np.full(4, 0.01)
    gain = Network.from_positions([0, 30, 60, 100], power=1, noise=1).snr
    said = printed.rates_in_state_tl(gain, power, noise)
    right = reception_rates(Network(gain * power[:, None] / noise), {"TL": 1})[1:]
    return holds_if(all(map(same, said, right)), SLIP), (
        f"Both powers should be $P_1$. With $P_3 = P_4 = 4 P_1$, nodes 3 and 4 get {said[0]:.4f} "
        f"and {said[1]:.4f} in state TL. Theorem 4 gives {right[0]:.4f} and {right[1]:.4f}."
    )


@claim("Appendix D", "four_nodes#seven-rates", UNTESTED)
def idle_time_is_harmless() -> Finding:
    """The fractions may sum to at most 1, where Section V has exactly 1."""
    return UNTESTED, (
        "No rate is negative, so giving idle time to any state harms no node. A computation would "
        "only add a column of zeros to such a table, and could not fail."
    )
