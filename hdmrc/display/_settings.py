"""A live figure's settings: plain JSON, made from a network and turned back into one."""

from functools import lru_cache
from typing import Any

import numpy as np

from hdmrc._arrays import Floats
from hdmrc._errors import HdmrcError
from hdmrc._model.network import MAX_SNR, Network, snr_of
from hdmrc.paper._settings import SETTINGS

# The limits of live/core/settings.js.
MAX_NODES, MAX_COORDINATE = 12, 1e6
LEVELS = ("power", "relay_power", "noise", "destination_noise", "kappa")
LIMITS = dict.fromkeys(LEVELS, (1e-30, 1e30))
LIMITS |= {"eta": (0.01, 20), "length": (1e-3, 1e6), "spacing": (1e-3, 1e6)}
FLAT = 1e-5  # a map may shorten a link by this share: the Earth's curve does, over some 30 km


def channel_of(settings: dict[str, Any]) -> dict[str, Any]:
    """The settings that describe the channel, without those that only say what is shown."""
    return {name: settings[name] for name in SETTINGS if name in settings}


def check_range(name: str, value: float, low: float, high: float) -> None:
    if not low <= value <= high:
        raise HdmrcError(f"{name} is {value:g}, but a live figure takes {low:g} to {high:g}.")


def check_channel(channel: dict[str, Any]) -> None:
    """In a list, which has a value for each node, a node may also be silent."""
    for name, values in channel.items():
        for value in filter(None, values) if isinstance(values, list) else [values]:
            check_range(name, value, *LIMITS[name])
    loudest = max(np.max(channel["power"]), channel.get("relay_power", 0))
    quietest = min(np.min(channel["noise"]), channel.get("destination_noise", np.inf))
    if channel["kappa"] * loudest / quietest > MAX_SNR:
        raise HdmrcError(f"A live figure needs kappa * power / noise to be at most {MAX_SNR:g}.")


def network_of(settings: dict[str, Any]) -> Network:
    """The route that these settings show, without its spare relays.

    While the route and its radios stay the same, so does the object. That is how a widget tells
    a change of network from a change of view.
    """
    nodes, channel = tuple(map(tuple, settings["nodes"])), channel_of(settings)
    for name, value in channel.items():
        if isinstance(value, list):
            channel[name] = tuple(value[: len(nodes)])
    return _network(nodes, **channel)


@lru_cache
def _network(nodes: tuple[tuple[Any, ...], ...], **channel: Any) -> Network:
    noise = channel["noise"]
    if isinstance(noise, tuple) and noise[0] == 0:  # as a link may say: the source never listens
        channel["noise"] = (noise[1], *noise[1:])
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
    check_channel(channel)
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
