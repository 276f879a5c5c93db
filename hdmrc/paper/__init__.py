"""The paper's settings, the data of its figures, and its claims.

As in the paper, every cut-set bound here is for schedules fixed in advance.

The networks, the data and ``observations`` all take the same settings as keywords, so that one
dict describes a channel. The values are linear: ``hdmrc.from_db`` converts decibels.

- ``power``: the source's. The paper's is 10.
- ``relay_power``: the relays', if it differs.
- ``noise``: the relays'. The paper's is 0.01 in Figures 2 and 3, and 1 in Figure 4.
- ``destination_noise``: the destination's, if it differs.
- ``kappa`` and ``eta``: the path gain at distance 1, and its exponent. They are 1 and 2 in
  Figures 2 and 3. The paper gives neither for Figure 4, where we assume the same.
- ``length``: from source to destination. It is 100 in Figures 2 and 3, and 20 on Figure 4's
  fixed line.
- ``spacing``: between neighbours on Figure 4's growing line, which has no set length. It is 1.
"""

from hdmrc.paper._claims import claims
from hdmrc.paper._claims.claim import Claim
from hdmrc.paper._data import figure2_data, figure3a_data, figure3b_data, figure4_data
from hdmrc.paper._observations import Observation, observations
from hdmrc.paper._settings import diamond, fixed_line, four_nodes, unit_line

__all__ = [
    "Claim",
    "Observation",
    "claims",
    "diamond",
    "figure2_data",
    "figure3a_data",
    "figure3b_data",
    "figure4_data",
    "fixed_line",
    "four_nodes",
    "observations",
    "unit_line",
]
