"""Live figures that each teach one idea."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from hdmrc import _check
from hdmrc._errors import HdmrcError
from hdmrc._model.network import Network
from hdmrc.display._live import Live, _OfNetwork
from hdmrc.display._settings import settings_of

VIEWS = ("place", "turns", "play", "lines")
MAX_FLIPPED = 4  # relays: the timeline has a column for each of their states
MAX_PIPELINE_NODES, MAX_BLOCKS = 8, 10  # what a phone has room for


class OneRelay(_OfNetwork):
    """A widget in which you move one relay, and choose how long it listens.

    Args:
        net: Three nodes, as for ``Playground``.
        view: ``place`` has only the relay to drag, and ``turns`` only its listening time. ``play``
            runs the best schedule. ``lines`` draws both reception rates against the listening time.
        listen: The share of the time for which the relay listens at first.
        ask: Keep the best place or schedule back until *Show* is pressed. The still picture, which
            has no button, does not change.
    """

    view: str
    ask: bool

    def __init__(
        self, net: Network, *, view: str = "lines", listen: float = 0.3, ask: bool = False
    ) -> None:
        settings = _one_relay(net)
        if view not in VIEWS:
            raise HdmrcError(f"view is {view!r}, but it must be one of {', '.join(VIEWS)}.")
        settings["listen"] = _per_cent(listen, "listen")
        super().__init__(figure="one_relay", settings=settings, view=view, ask=bool(ask))

    def _settings_for(self, net: Network) -> dict[str, Any]:
        return _one_relay(net) | {"listen": self.settings["listen"]}


def _one_relay(net: Network) -> dict[str, Any]:
    settings = settings_of(net, "OneRelay")
    if len(net) != 3:
        raise HdmrcError(f"OneRelay needs three nodes, not {len(net)}. Use Playground.")
    return settings


class Flips(_OfNetwork):
    """A widget in which you make the flips of Algorithm 2's proof, and see who pays and who gains.

    Args:
        net: A network with one to four relays, as for ``Playground``.
        shares: For each relay, the share of its time that is flipped from L to T at first.
        ask: Start with no flip, and make these when *Show* is pressed. The still picture has them.
    """

    answer: list[float]
    ask: bool

    def __init__(self, net: Network, shares: Sequence[float], *, ask: bool = False) -> None:
        settings, relays = settings_of(net, "Flips"), len(net) - 2
        if not 1 <= relays <= MAX_FLIPPED:
            raise HdmrcError(f"Flips takes 1 to {MAX_FLIPPED} relays, not {relays}.")
        if np.shape(shares) != (relays,):
            raise HdmrcError(f"Flips needs a list of {relays} shares, one for each relay.")
        answer = [_per_cent(share, "A share") for share in shares]
        settings["flips"] = [0] * relays if ask else answer
        super().__init__(figure="flips", settings=settings, answer=answer, ask=bool(ask))

    def _settings_for(self, net: Network) -> dict[str, Any]:
        settings, nodes = settings_of(net, "Flips"), len(self.answer) + 2
        if len(net) != nodes:
            raise HdmrcError(f"These flips are for {nodes} nodes, not {len(net)}. Make new ones.")
        return settings | {"flips": self.settings["flips"]}


class Pipeline(Live):
    """A widget that steps through Appendix B's pipeline, and shows any node's window.

    Args:
        nodes: The paper's D, from 3 to 8.
        blocks: The paper's M, from D to 10.
    """

    size: dict[str, int]

    def __init__(self, nodes: int = 4, blocks: int = 7) -> None:
        nodes = _check.whole(nodes, "nodes", 3, MAX_PIPELINE_NODES)
        blocks = _check.whole(blocks, "blocks", nodes, MAX_BLOCKS)
        super().__init__(figure="blocks", size={"nodes": nodes, "blocks": blocks})


def _per_cent(share: float, name: str) -> float:
    return round(100 * _check.probability(share, name), 10)
