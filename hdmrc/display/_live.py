"""Figures that the browser computes. Each is a name and some settings, and needs NumPy alone."""

from typing import Any

import numpy as np

from hdmrc import _check
from hdmrc._errors import HdmrcError
from hdmrc._model.network import Network, shared_channel, snr_of
from hdmrc.display._output import mode
from hdmrc.display._presets import PRESETS

try:
    from hdmrc.display._widget import Widget
except ModuleNotFoundError:

    class Widget:  # type: ignore[no-redef]
        """Python in the page has no widgets. The page reads the state, and draws it itself."""

        def __init__(self, **state: Any) -> None:
            vars(self).update(state)


# The limits of live/core/settings.js.
MAX_NODES, MAX_COORDINATE = 12, 1e6
LIMITS = {"power": (1e-30, 1e30), "noise": (1e-30, 1e30), "eta": (0.01, 20)}
LIMITS |= {"y2": (0, 100), "y3": (0, 100)}
FLAT = 1e-5  # a map may shorten a link by this share: the Earth's curve does, over some 30 km


class Live(Widget):
    """``figure`` names a module in live/figures, and a function in ``_stills``.

    Both draw the ``state``, whose values must be plain JSON, and become attributes.
    """

    settings: dict[str, Any]

    def __init__(self, figure: str, **state: Any) -> None:
        self._sent = ("figure", *state)
        super().__init__(figure=figure, **state)

    def _state(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self._sent}


class _Explorer(Live):
    """A figure that keeps its settings in the page's address, and can open the playground."""

    _wants_address = True
    presets: list[dict[str, Any]]

    def __init__(self, figure: str, **state: Any) -> None:
        presets = [{"title": each.title, "settings": each.settings} for each in PRESETS.values()]
        super().__init__(figure, presets=presets, **state)


class Playground(_Explorer):
    """A widget in which you drag a network's nodes and play its optimal schedule.

    Args:
        net: Up to 12 nodes on a line or in a plane, from ``Network.from_positions`` with one power
            and one noise for all. κ is folded into the power. The default is Theorem 4's example.
        compact: Leave out the controls, and keep the map and the results.

    >>> Playground(Network.from_positions([0, 50, 100], power=10, noise=0.01)).network
    <Network of 3 nodes, from 1 to 3>
    """

    compact: bool

    def __init__(self, net: Network | None = None, *, compact: bool = False) -> None:
        settings = (
            PRESETS["two-relays"].settings if net is None else settings_of(net, "The playground")
        )
        super().__init__(figure="playground", settings=settings, compact=bool(compact))
        if compact and mode() == "frames":  # it has no menu, so a page need not carry the examples
            self.presets = []

    @property
    def network(self) -> Network:
        """The route on the screen, as of the last drag. Assign to it to show another."""
        return network_of(self.settings)

    @network.setter
    def network(self, net: Network) -> None:
        self.settings = settings_of(net, "The playground")


class LiveFigure(_Explorer):
    """The paper's Figure 2, 3 or 4 as a widget, recomputed as you change the channel.

    Args:
        number: 2, 3 or 4.
        settings: Where to start: ``power``, ``noise``, ``eta`` and, for Figure 3, the relays'
            places ``y2`` and ``y3``. The defaults are the paper's.
    """

    def __init__(self, number: int, **settings: float) -> None:
        number = _check.whole(number, "The figure's number", 2, 4)
        start = {"power": 10, "noise": 1 if number == 4 else 0.01, "eta": 2}
        start |= {"y2": 66, "y3": 80} if number == 3 else {}
        unknown = sorted(set(settings) - set(start))
        if unknown:
            raise HdmrcError(f"Figure {number} takes {', '.join(start)}, not {unknown[0]}.")
        super().__init__(figure=f"figure{number}", settings=_checked(start | settings))


def channel_of(settings: dict[str, Any]) -> dict[str, Any]:
    return {name: settings[name] for name in ("power", "noise", "eta")}


def _checked(settings: dict[str, float]) -> dict[str, Any]:
    numbers = {name: _check.number(value, name) for name, value in settings.items()}
    for name, value in numbers.items():
        low, high = LIMITS[name]
        if not low <= value <= high:
            raise HdmrcError(f"{name} is {value:g}, but a live figure takes {low:g} to {high:g}.")
    if numbers["power"] / numbers["noise"] > 1e30:
        raise HdmrcError("A live figure needs power / noise to be at most 1e30.")
    return numbers


def network_of(settings: dict[str, Any]) -> Network:
    nodes, channel = settings["nodes"], channel_of(settings)
    names = [node[2] if len(node) > 2 else None for node in nodes]
    # A node with no name of its own gets its number, unless that is another's name.
    numbers = [f"new {k}" if str(k) in names else str(k) for k in range(1, len(nodes) + 1)]
    labels = [name or number for name, number in zip(names, numbers, strict=True)]
    return Network.from_positions([node[:2] for node in nodes], labels=labels, **channel)


def settings_of(net: Network, user: str, most: int = MAX_NODES) -> dict[str, Any]:
    """A network as the scripts hold it. ``user`` names the figure, for the errors."""
    snr_of(net, user, most, "Choose some with net.select.")
    channel = shared_channel(net)
    if net.positions is None or channel is None:
        raise HdmrcError(
            f"{user} needs a network from positions, with one power and one noise for all."
        )
    points = np.pad(net.positions, ((0, 0), (0, 3 - net.positions.shape[1])))
    # The path loss counts a distance under 1 as 1.
    offsets = points[:, None] - points
    in_space = np.maximum(np.linalg.norm(offsets, axis=2), 1)
    on_map = np.maximum(np.linalg.norm(offsets[..., :2], axis=2), 1)
    if (on_map < (1 - FLAT) * in_space).any():
        raise HdmrcError(
            f"{user} is flat, but these nodes' heights differ by {np.ptp(points[:, 2]):.3g}"
            ", which changes their distances."
        )
    if np.abs(points[:, :2]).max() > MAX_COORDINATE:
        raise HdmrcError(f"{user} takes coordinates up to {MAX_COORDINATE:g}. Shift them.")
    nodes = points[:, :2].tolist()
    if net.labels != tuple(str(k) for k in range(1, len(net) + 1)):
        nodes = [[*point, label] for point, label in zip(nodes, net.labels, strict=True)]
    return {"nodes": nodes, "spare": []} | _checked(channel)
