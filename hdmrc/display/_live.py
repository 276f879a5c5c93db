"""Figures that the browser computes. Each is a name and some settings, and needs NumPy alone."""

from typing import Any

import numpy as np

from hdmrc import _check
from hdmrc._arrays import Floats
from hdmrc._errors import HdmrcError
from hdmrc._model.network import MAX_SNR, Network, snr_of
from hdmrc.display._output import mode
from hdmrc.display._presets import PRESETS
from hdmrc.paper._settings import FOUR_NODES, LINES, SETTINGS

try:
    from hdmrc.display._widget import Widget
except ModuleNotFoundError:

    class Widget:  # type: ignore[no-redef]
        """Python in the page has no widgets. The page reads the state, and draws it itself."""

        def __init__(self, **state: Any) -> None:
            vars(self).update(state)


# The limits of live/core/settings.js.
MAX_NODES, MAX_COORDINATE = 12, 1e6
LEVELS = ("power", "relay_power", "noise", "destination_noise", "kappa")
LIMITS = dict.fromkeys(LEVELS, (1e-30, 1e30))
LIMITS |= {"eta": (0.01, 20), "length": (1e-3, 1e6), "spacing": (1e-3, 1e6)}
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
        net: Up to 12 nodes on a line or in a plane, from ``Network.from_positions`` or
            ``read_network``. The default is Theorem 4's example.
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
        settings: Where to start: any of the settings in ``hdmrc.paper`` and, for Figures 2 and 3,
            the relays' places ``y2`` and ``y3``. The rest stay the paper's.

    >>> figure = LiveFigure(3, relay_power=2.5, length=400)
    >>> figure.settings["y2"]
    264.0
    """

    def __init__(self, number: int, **settings: float) -> None:
        number = _check.whole(number, "The figure's number", 2, 4)
        places = () if number == 4 else ("y2", "y3")
        known = (*SETTINGS, *places)
        for name in settings:
            if name not in known:
                raise HdmrcError(f"Figure {number} takes {', '.join(known)}, not {name}.")
        papers = LINES if number == 4 else FOUR_NODES
        start = {name: papers[name] for name in ("power", "noise", "kappa", "eta")} | settings
        start = {name: _check.number(value, name) for name, value in start.items()}
        _check_channel(channel_of(start))
        if number < 4:
            start.pop("spacing", None)
        length = (papers | start)["length"]
        if number == 3:
            start = {"y2": 66 * length / 100, "y3": 80 * length / 100} | start
        for name in places:
            _check_range(name, start.get(name, 0), 0, length)
        super().__init__(figure=f"figure{number}", settings=start)


def channel_of(settings: dict[str, Any]) -> dict[str, Any]:
    """The settings that describe the channel, without those that only say what is shown."""
    return {name: settings[name] for name in SETTINGS if name in settings}


def _check_range(name: str, value: float, low: float, high: float) -> None:
    if not low <= value <= high:
        raise HdmrcError(f"{name} is {value:g}, but a live figure takes {low:g} to {high:g}.")


def _check_channel(channel: dict[str, Any]) -> None:
    """In a list, which has a value for each node, a node may also be silent."""
    for name, values in channel.items():
        for value in filter(None, values) if isinstance(values, list) else [values]:
            _check_range(name, value, *LIMITS[name])
    loudest = max(np.max(channel["power"]), channel.get("relay_power", 0))
    quietest = min(np.min(channel["noise"]), channel.get("destination_noise", np.inf))
    if channel["kappa"] * loudest / quietest > MAX_SNR:
        raise HdmrcError(f"A live figure needs kappa * power / noise to be at most {MAX_SNR:g}.")


def network_of(settings: dict[str, Any]) -> Network:
    """The route that these settings show, without its spare relays."""
    nodes, channel = settings["nodes"], channel_of(settings)
    for name in ("power", "noise"):
        if isinstance(channel[name], list):
            channel[name] = channel[name][: len(nodes)]
    if isinstance(noise := channel["noise"], list):
        noise[0] = noise[0] or noise[1]  # the source never listens, so a link may give it 0
    names = [node[2] if len(node) > 2 else None for node in nodes]
    # A node with no name of its own gets its number, unless that is another's name.
    numbers = [f"new {k}" if str(k) in names else str(k) for k in range(1, len(nodes) + 1)]
    labels = [name or number for name, number in zip(names, numbers, strict=True)]
    return Network.from_positions([node[:2] for node in nodes], labels=labels, **channel)


def settings_of(net: Network, user: str, most: int = MAX_NODES) -> dict[str, Any]:
    """A network as the scripts hold it. ``user`` names the figure, for the errors."""
    snr_of(net, user, most, "Choose some with net.select.")
    if net.positions is None or net.power is None or net.noise is None:
        raise HdmrcError(f"{user} needs a network from positions, not one from SNRs.")
    # The destination never transmits, and the source never listens.
    channel = {
        "power": _one_or_each(net.power, net.power[:-1]),
        "noise": _one_or_each(net.noise, net.noise[1:]),
        "kappa": net.kappa,
        "eta": net.eta,
    }
    _check_channel(channel)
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
    return {"nodes": nodes, "spare": []} | channel


def _one_or_each(values: Floats, in_use: Floats) -> float | list[float]:
    alike = in_use.min() == in_use.max() > 0
    return float(in_use[0]) if alike else values.tolist()
