"""The networks of the paper's figures, and the one that refutes Theorem 2."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hdmrc import _check
from hdmrc._arrays import Floats
from hdmrc._errors import HdmrcError
from hdmrc._model.network import MAX_NODES, Network

Channel = dict[str, Any]
SETTINGS = (
    "power",
    "relay_power",
    "noise",
    "destination_noise",
    "kappa",
    "eta",
    "length",
    "spacing",
)
# The paper's own settings: in Figures 2 and 3, and in Figure 4.
FOUR_NODES: Channel = {"power": 10, "noise": 0.01, "kappa": 1, "eta": 2, "length": 100}
LINES: Channel = {"power": 10, "noise": 1, "kappa": 1, "eta": 2, "length": 20, "spacing": 1}


def four_nodes(y2: float, y3: float, **channel: float) -> Network:
    """The network of Figures 2 and 3: four nodes on a line, at 0, y2, y3 and ``length``.

    Args:
        y2: Node 2's distance from the source.
        y3: Node 3's.
        channel: Any of the settings in ``hdmrc.paper``. The rest stay the paper's.

    Returns:
        The network, in the decoding order 1, 2, 3, 4, wherever the relays stand.

    Example:
        >>> net = four_nodes(130, 260, length=400, relay_power=2.5)
        >>> net.positions.ravel().tolist(), net.power.tolist()
        ([0.0, 130.0, 260.0, 400.0], [10.0, 2.5, 2.5, 2.5])
    """
    settings = settings_for(FOUR_NODES, channel)
    return _on_a_line([0, y2, y3, settings["length"]], 4, settings)


def unit_line(nodes: int, **channel: float) -> Network:
    """Figure 4's growing line: node i stands at i times ``spacing``.

    Args:
        nodes: The paper's D.
        channel: Any of the settings in ``hdmrc.paper``. The rest stay the paper's.

    Example:
        >>> unit_line(3, spacing=100).positions.ravel().tolist()
        [100.0, 200.0, 300.0]
    """
    settings = settings_for(LINES, channel)
    return _on_a_line(settings["spacing"] * _numbers(nodes), nodes, settings)


def fixed_line(nodes: int, **channel: float) -> Network:
    """Figure 4's fixed line: node i stands at ``length`` times i / (D - 1).

    Args:
        nodes: The paper's D.
        channel: Any of the settings in ``hdmrc.paper``. The rest stay the paper's.

    Example:
        >>> fixed_line(3).positions.ravel().tolist()
        [10.0, 20.0, 30.0]
    """
    settings = settings_for(LINES, channel)
    return _on_a_line(settings["length"] * _numbers(nodes) / (nodes - 1), nodes, settings)


def diamond(snr: float) -> Network:
    """Two relays side by side, with only the links 1→2, 1→3, 2→4 and 3→4, all at this SNR.

    Args:
        snr: Of each link, linear.
    """
    links = np.array([[0, 1, 1, 0], [0, 0, 0, 1], [0, 0, 0, 1], [0, 0, 0, 0]])
    return Network(_check.number(snr, "snr") * links)


def settings_for(papers: Channel, given: Channel) -> Channel:
    """The paper's settings, with the given ones in their place."""
    for name, value in given.items():
        if name not in SETTINGS:
            raise HdmrcError(f"There is no setting {name!r}. They are {', '.join(SETTINGS)}.")
        if name == "relay_power":
            _check.non_negative(_check.number(value, name), name)
        elif name not in ("power", "noise"):  # which from_positions checks
            _check.positive(value, name)
    return papers | given


def _on_a_line(positions: ArrayLike, nodes: int, settings: Channel) -> Network:
    power, noise = settings["power"], settings["noise"]
    if "relay_power" in settings:
        power = [_check.positive(power, "power")] + [settings["relay_power"]] * (nodes - 1)
    if "destination_noise" in settings:
        noise = [_check.positive(noise, "noise")] * (nodes - 1) + [settings["destination_noise"]]
    kappa, eta = settings["kappa"], settings["eta"]
    return Network.from_positions(positions, power=power, noise=noise, kappa=kappa, eta=eta)


def _numbers(nodes: int) -> Floats:
    return np.arange(1.0, _check.whole(nodes, "nodes", 2, MAX_NODES) + 1)
