"""Figures that the browser computes. Each is a name and some settings, and needs NumPy alone."""

from typing import Any

from hdmrc import _check
from hdmrc._errors import HdmrcError
from hdmrc._model.network import Network
from hdmrc.display._output import mode
from hdmrc.display._presets import PRESETS
from hdmrc.display._settings import channel_of, check_channel, check_range, network_of, settings_of
from hdmrc.paper._settings import FOUR_NODES, LINES, SETTINGS

try:
    from hdmrc.display._widget import Derived, Widget
except ModuleNotFoundError:
    Derived = property  # type: ignore[assignment, misc]

    class Widget:  # type: ignore[no-redef]
        """Python in the page has no widgets. The page reads the state, and draws it itself."""

        def __init__(self, **state: Any) -> None:
            vars(self).update(state)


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


class _OfNetwork(Live):
    """A figure of one network, which a reader may drag and a program may replace."""

    def _settings_for(self, net: Any) -> dict[str, Any]:
        """The settings that show this network, if the figure can."""
        raise NotImplementedError

    def _network_in(self, settings: dict[str, Any]) -> Any:
        return network_of(settings)

    def _network(self) -> Any:
        """The network on the screen, as of the last drag. Assign to it to show another.

        In Jupyter it is a trait, so ``observe`` and ``link`` work on it.
        """
        return self._network_in(self.settings)

    def _show(self, net: Any) -> None:
        self.settings = self._settings_for(net)

    network = Derived(_network, _show)


class _Explorer(Live):
    """A figure that keeps its settings in the page's address, and can open the playground."""

    _wants_address = True
    presets: list[dict[str, Any]]

    def __init__(self, figure: str, **state: Any) -> None:
        presets = [{"title": each.title, "settings": each.settings} for each in PRESETS.values()]
        super().__init__(figure, presets=presets, **state)


class Playground(_Explorer, _OfNetwork):
    """A widget in which you drag a network's nodes and play its optimal schedule.

    Args:
        net: Up to 12 nodes on a line or in a plane, from ``Network.from_positions`` or
            ``read_network``. The default is Theorem 4's example.
        compact: Leave out the controls, and keep the map and the results.

    Example:
        >>> Playground(Network.from_positions([0, 50, 100], power=10, noise=0.01)).network
        <Network of 3 nodes, from 1 to 3>
    """

    compact: bool

    def __init__(self, net: Network | None = None, *, compact: bool = False) -> None:
        settings = PRESETS["two-relays"].settings if net is None else self._settings_for(net)
        super().__init__(figure="playground", settings=settings, compact=bool(compact))
        if compact and mode() == "frames":  # it has no menu, so a page need not carry the examples
            self.presets = []

    def _settings_for(self, net: Network) -> dict[str, Any]:
        return settings_of(net, "The playground")


class LiveFigure(_Explorer):
    """The paper's Figure 2, 3 or 4 as a widget, recomputed as you change the channel.

    Args:
        number: 2, 3 or 4.
        settings: Where to start: any of the settings in ``hdmrc.paper`` and, for Figures 2 and 3,
            the relays' places ``y2`` and ``y3``. The rest stay the paper's.

    Example:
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
        check_channel(channel_of(start))
        if number < 4:
            start.pop("spacing", None)
        length = (papers | start)["length"]
        if number == 3:
            start = {"y2": 66 * length / 100, "y3": 80 * length / 100} | start
        for name in places:
            check_range(name, start.get(name, 0), 0, length)
        super().__init__(figure=f"figure{number}", settings=start)
