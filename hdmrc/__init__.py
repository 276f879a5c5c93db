"""Rates, bounds and optimal schedules for the half-duplex multiple-relay channel.

Node 1 is the source, node D the destination, and the numbers are the decoding order. A state such
as ``"LT"`` has one letter for each relay. Rates are in bits per channel use, and SNRs are linear.

The public interface is ``__all__`` here and in ``channels``, ``coding``, ``schemes``, ``paper``,
``display`` and ``answers``. Modules whose names start with an underscore may change.
"""

from hdmrc import channels, coding, schemes
from hdmrc._algorithms.algorithm1 import algorithm1, general_maximin
from hdmrc._algorithms.algorithm2 import algorithm2
from hdmrc._algorithms.algorithm3 import algorithm3
from hdmrc._algorithms.appendix_d import four_node_schedule
from hdmrc._cutset import cut_rates, cutset_bound
from hdmrc._decibels import from_db
from hdmrc._decode_forward import decode_forward, reception_rates
from hdmrc._errors import GapWarning, HdmrcError, InputWarning
from hdmrc._files.reader import read_network
from hdmrc._gamma import gamma
from hdmrc._maximin import maximin
from hdmrc._model.discrete import DiscreteNetwork
from hdmrc._model.network import Network
from hdmrc._model.result import Result, Step
from hdmrc._model.schedule import Schedule
from hdmrc._power import Allocation, allocate_power
from hdmrc._routes.best import Route, best_route
from hdmrc._solvers.general import Candidate, GeneralResult
from hdmrc._theorems.theorem4 import decode_forward_rates, full_duplex_rate

__version__ = "2.0.0"
__all__ = [
    "Allocation",
    "Candidate",
    "DiscreteNetwork",
    "GapWarning",
    "GeneralResult",
    "HdmrcError",
    "InputWarning",
    "Network",
    "Result",
    "Route",
    "Schedule",
    "Step",
    "algorithm1",
    "algorithm2",
    "algorithm3",
    "allocate_power",
    "best_route",
    "channels",
    "coding",
    "cut_rates",
    "cutset_bound",
    "decode_forward",
    "decode_forward_rates",
    "four_node_schedule",
    "from_db",
    "full_duplex_rate",
    "gamma",
    "general_maximin",
    "maximin",
    "read_network",
    "reception_rates",
    "schemes",
]
