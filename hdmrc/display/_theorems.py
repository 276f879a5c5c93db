"""The two live figures that run the paper's theorems and algorithms on the reader's network."""

from collections.abc import Mapping
from typing import Any

from hdmrc import _check
from hdmrc._errors import HdmrcError
from hdmrc._model.discrete import count_nodes
from hdmrc._model.network import Network
from hdmrc.display._live import _Explorer, _OfNetwork
from hdmrc.display._settings import network_of, settings_of

TABLE_NODES, STEPPER_NODES = 5, 6  # as in live/core/settings.js
Erasures = Mapping[tuple[int, int], float]


class Theorem(_Explorer, _OfNetwork):
    """A widget that sets a network beside a theorem's table, its best schedule and its result.

    Args:
        number: 1 to 4.
        net: Up to five nodes. For Theorems 1 and 3, the erasure probability of each link, as for
            ``coding.erasure_network``. For Theorems 2 and 4, a network as for ``Playground``.

    Example:
        >>> Theorem(1, {(1, 2): 0.1, (2, 3): 0.2}).network
        {(1, 2): 0.1, (2, 3): 0.2}
    """

    number: int

    def __init__(self, number: int, net: Network | Erasures) -> None:
        number = _check.whole(number, "The theorem's number", 1, 4)
        figure = "erasures" if number in (1, 3) else f"theorem{number}"
        super().__init__(figure, settings=_table_settings(number, net), number=number)

    def _settings_for(self, net: Network | Erasures) -> dict[str, Any]:
        return _table_settings(self.number, net)

    def _network_in(self, settings: dict[str, Any]) -> Network | Erasures:
        if self.number in (2, 4):
            return network_of(settings)
        return {(sender, receiver): odds for sender, receiver, odds in settings["erasures"]}


def _table_settings(number: int, net: Any) -> dict[str, Any]:
    user = f"Theorem {number}'s figure"
    if number in (2, 4):
        return settings_of(net, user, TABLE_NODES)
    if not isinstance(net, Mapping):
        raise HdmrcError(
            f"{user} needs each link's erasure probability, as in {{(1, 2): 0.1, (2, 3): 0.2}}, "
            f"not a {type(net).__name__}."
        )
    count_nodes(net, TABLE_NODES, user)
    links = [
        [int(i), int(k), _check.probability(net[i, k], f"The erasure probability from {i} to {k}")]
        for i, k in sorted(net)
    ]
    return {"erasures": links}


class Algorithm(_Explorer, _OfNetwork):
    """A widget that steps through an algorithm, and says why each set passes or fails.

    Args:
        number: 1 to 3.
        net: Up to six nodes, as for ``Playground``.
        appendix: For Algorithm 2: while there are four nodes, show its steps as Appendix D's cases.
    """

    number: int
    appendix: bool

    def __init__(self, number: int, net: Network, *, appendix: bool = False) -> None:
        number = _check.whole(number, "The algorithm's number", 1, 3)
        if appendix and number != 2:
            raise HdmrcError(f"Appendix D's cases are steps of Algorithm 2, not of {number}.")
        settings = settings_of(net, f"Algorithm {number}'s figure", STEPPER_NODES)
        super().__init__("stepper", settings=settings, number=number, appendix=bool(appendix))

    def _settings_for(self, net: Network) -> dict[str, Any]:
        return settings_of(net, f"Algorithm {self.number}'s figure", STEPPER_NODES)
