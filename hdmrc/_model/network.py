"""The phase-fading network."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from hdmrc import _check
from hdmrc._arrays import Floats, KeepsFrozen, frozen
from hdmrc._errors import HdmrcError
from hdmrc._model.labelled import in_order, link_matrix, names_along

MAX_NODES = 256
MAX_SNR = 1e30  # keeps the product of eight SNRs, in the matching bound, inside a float


def path_gain(distance: Floats, kappa: float, eta: float) -> Floats:
    """The paper's path loss: κ d^-η, held at κ below distance 1."""
    return kappa * np.maximum(distance, 1.0) ** -eta


def received_snr(gain: Floats, power: ArrayLike, noise: ArrayLike) -> Floats:
    """Each link's gain, times its sender's power, over its receiver's noise."""
    powers, noises = per_node(power, "power", len(gain)), per_node(noise, "noise", len(gain))
    _check.refuse(noises == 0, noises, "noise", "must be positive")
    with np.errstate(over="ignore"):  # Network refuses an infinite SNR by name
        snr = gain * powers.reshape(-1, 1) / noises
    np.fill_diagonal(snr, 0)
    return snr


def check_size(nodes: int, limit: int, what: str, way_out: str = "") -> None:
    """Refuse a network that is too small, or too large for ``what``."""
    if nodes < 2:
        raise HdmrcError(
            f"A network needs a source and a destination, but this has {nodes} node(s)."
        )
    if nodes > limit:
        message = f"{what} takes at most {limit} nodes, but this network has {nodes:,}. {way_out}"
        raise HdmrcError(message.strip())


def checked_snr(snr: ArrayLike) -> Floats:
    """Square matrices of SNRs, as floats within the allowed range.

    A formula such as P / d**2 is infinite on the diagonal, so anything out of range there is 0.
    """
    array = np.array(snr, dtype=float)
    diagonal = np.einsum("...ii->...i", array)  # a view
    diagonal[~((diagonal >= 0) & (diagonal <= MAX_SNR))] = 0
    _check.non_negative(array, "snr")
    _check.refuse(array > MAX_SNR, array, "snr", f"must be at most {MAX_SNR:g} (it is not in dB)")
    return array


class _Radios(NamedTuple):
    """What ``from_positions`` was given."""

    power: Floats
    noise: Floats
    eta: float
    kappa: float = 1.0  # a network that was pickled without it has it in its powers


class Network(KeepsFrozen):
    """A phase-fading network of 2 to 256 nodes. It cannot be changed once made.

    Node 1 is the source, node D the destination, and the numbers are the decoding order.

    Args:
        snr: D x D linear SNRs. ``snr[i - 1, k - 1]`` is the link from node i to node k, and 0
            means no link, as does a masked entry. The diagonal plays no part, nor do the first
            column and the last row unless ``select`` moves the ends. A pandas DataFrame is read by
            its names, with senders as rows in decoding order, and NaN for no link.
        labels: A distinct name for each node. The default is its number, or the DataFrame's name
            for it. If they are the DataFrame's own names, they set the decoding order.

    Example:
        >>> Network([[0, 3, 1], [0, 0, 3], [0, 0, 0]], labels=["farm", "hill", "town"])
        <Network of 3 nodes, from farm to town>
    """

    __slots__ = ("_channel", "_labels", "_positions", "_snr")

    def __init__(self, snr: ArrayLike, labels: Iterable[object] | None = None) -> None:
        snr, names = link_matrix(snr, _names(labels))
        array = _check.real_array(snr, "snr")
        if array.ndim != 2 or array.shape[0] != array.shape[1]:
            raise HdmrcError(f"snr must be a square matrix, but its shape is {array.shape}.")
        check_size(len(array), MAX_NODES, "Network")
        self._snr = frozen(checked_snr(array))
        self._positions: Floats | None = None
        self._channel: _Radios | None = None
        self._labels = tuple(map(str, range(1, len(array) + 1) if names is None else names))
        if len(self._labels) != len(array):
            raise HdmrcError(f"There are {len(self._labels)} labels for {len(array)} nodes.")
        label, count = Counter(self._labels).most_common(1)[0]
        if count > 1:
            raise HdmrcError(f"The label {label!r} is repeated. Each node needs its own.")

    @classmethod
    def from_positions(
        cls,
        positions: ArrayLike,
        *,
        power: ArrayLike,
        noise: ArrayLike,
        kappa: float = 1.0,
        eta: float = 2.0,
        labels: Iterable[object] | None = None,
    ) -> "Network":
        """A network with the paper's path loss: SNR = κ max(d, 1)^-η P / N.

        Args:
            positions: Shape (D,), (D, 2) or (D, 3).
            power: Linear transmit power, one number or one for each node.
            noise: Linear noise power, one number or one for each node.
            kappa: The path gain at distance 1.
            eta: The attenuation exponent. The paper takes it to be at least 2.
            labels: A distinct name for each node. A pandas Series of powers or noises is matched
                to the nodes by name.

        Returns:
            A network that also keeps its ``positions``, ``power``, ``noise``, ``kappa`` and
            ``eta``, so that a live figure can show it.

        Example:
            >>> Network.from_positions([0, 0.5, 2], power=8, noise=1).snr[0].tolist()
            [0.0, 8.0, 2.0]
        """
        names = _names(labels)
        points = _check.real_array(positions, "positions")
        nodes = names_along(positions, 0) or names
        power, noise = in_order(power, nodes), in_order(noise, nodes)
        if not (points.ndim == 1 or (points.ndim == 2 and 1 <= points.shape[1] <= 3)):
            raise HdmrcError(
                f"positions must have shape (D,), (D, 2) or (D, 3), not {points.shape}."
            )
        check_size(len(points), MAX_NODES, "Network")
        points = _check.finite(points, "positions").reshape(len(points), -1)
        kappa, eta = _check.positive(kappa, "kappa"), _check.positive(eta, "eta")
        with np.errstate(over="ignore"):
            distance = np.linalg.norm(points[:, None] - points, axis=2)
            gain = path_gain(distance, kappa, eta)
        network = cls(received_snr(gain, power, noise), names)
        network._positions = frozen(points)
        network._channel = _Radios(frozen(power), frozen(noise), eta, kappa)
        return network

    @property
    def snr(self) -> Floats:
        """The read-only D x D matrix of linear SNRs, from transmitter to receiver."""
        return self._snr

    @property
    def labels(self) -> tuple[str, ...]:
        """The name of each node."""
        return self._labels

    @property
    def positions(self) -> Floats | None:
        """One row of coordinates for each node, or None if the network was made from SNRs."""
        return self._positions

    @property
    def power(self) -> Floats | None:
        """Each node's linear transmit power, or None if the network was made from SNRs."""
        return self._radios and np.broadcast_to(self._radios.power, len(self))

    @property
    def noise(self) -> Floats | None:
        """Each node's linear noise power, or None if the network was made from SNRs."""
        return self._radios and np.broadcast_to(self._radios.noise, len(self))

    @property
    def kappa(self) -> float | None:
        """The path gain at distance 1, or None if the network was made from SNRs."""
        return self._radios and self._radios.kappa

    @property
    def eta(self) -> float | None:
        """The attenuation exponent, or None if the network was made from SNRs."""
        return self._radios and self._radios.eta

    @property
    def _radios(self) -> _Radios | None:
        return self._channel and _Radios(*self._channel)

    @property
    def is_rsnr_degraded(self) -> bool:
        """Whether each node reaches every later node strictly better than the one after it."""
        return degradation_fault(self) is None

    def select(self, nodes: Iterable[int | str]) -> "Network":
        """The network of some of these nodes, in a new decoding order.

        Args:
            nodes: From the new source to the new destination. Give each by its number, counting
                from 1, or by its label.

        Returns:
            A new network. Each node keeps its label, position, power and noise.

        Example:
            >>> net = Network(np.ones((4, 4)), labels=["farm", "hill", "mast", "town"])
            >>> net.select([1, 3, 4]).labels, net.select(["town", "farm"]).labels
            (('farm', 'mast', 'town'), ('town', 'farm'))
        """
        if isinstance(nodes, str) or not isinstance(nodes, Iterable):
            raise HdmrcError(f"select takes a list of node numbers or labels, not {nodes!r}.")
        index = [self._index(node) for node in nodes]
        if len(set(index)) < len(index):
            raise HdmrcError(f"Node {max(index, key=index.count) + 1} is selected more than once.")
        network = Network(self._snr[np.ix_(index, index)], [self._labels[i] for i in index])
        if self._positions is not None:
            network._positions = frozen(self._positions[index])
        if radios := self._radios:
            power, noise = (np.broadcast_to(part, len(self))[index] for part in radios[:2])
            network._channel = radios._replace(power=power, noise=noise)
        return network

    def _index(self, node: int | str) -> int:
        if not isinstance(node, str):
            return _check.whole(node, "A node", 1, len(self)) - 1
        if node not in self._labels:
            raise HdmrcError(f"No node has the label {node!r}. See the network's labels.")
        return self._labels.index(node)

    def __len__(self) -> int:
        return len(self._snr)

    def __repr__(self) -> str:
        return f"<Network of {len(self)} nodes, from {self._labels[0]} to {self._labels[-1]}>"


def degradation_fault(network: Network) -> tuple[int, int] | None:
    """Indices i < k for which i reaches k + 1 at least as well as k, if there are any."""
    faults = np.argwhere(np.triu(np.diff(network.snr, axis=1) >= 0, k=1))
    return (int(faults[0, 0]), int(faults[0, 1])) if len(faults) else None


def snr_of(network: object, what: str, limit: int = MAX_NODES, way_out: str = "") -> Floats:
    """The SNRs of ``network``, once it is known to be a Network that ``what`` can take."""
    if not isinstance(network, Network):
        raise HdmrcError(f"{what} needs a Network, not a {type(network).__name__}.")
    check_size(len(network), limit, what, way_out)
    return network.snr


def _names(labels: Iterable[object] | None) -> list[str] | None:
    if labels is None:
        return None
    if not isinstance(labels, Iterable):
        raise HdmrcError(f"labels must be a list of names, not {labels!r}.")
    return [str(label) for label in labels]


def per_node(values: ArrayLike, name: str, nodes: int) -> Floats:
    """One number for all nodes, or one for each, and none negative."""
    array = _check.real_array(values, name)
    if array.shape not in ((), (nodes,)):
        raise HdmrcError(
            f"{name} must be one number or one for each of the {nodes} nodes, "
            f"but its shape is {array.shape}."
        )
    return _check.non_negative(array, name)
