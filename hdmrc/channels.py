"""Discrete links, and networks made of them. A link is a matrix ``link[x, y]`` of probabilities."""

import math
from collections.abc import Iterable, Mapping

import numpy as np
from numpy.typing import ArrayLike

from hdmrc import _check
from hdmrc._arrays import Floats
from hdmrc._errors import HdmrcError
from hdmrc._model.discrete import (
    MAX_NODES,
    DiscreteNetwork,
    check_alphabets,
    count_nodes,
    stochastic,
)

__all__ = ["bec", "bsc", "cascade", "independent_links", "z_channel"]


def bsc(flip: float) -> Floats:
    """The binary symmetric link, which inverts a bit with this crossover probability.

    Example:
        >>> bsc(0.25).tolist()
        [[0.75, 0.25], [0.25, 0.75]]
    """
    p = _check.probability(flip, "flip")
    return np.array([[1 - p, p], [p, 1 - p]])


def bec(erasure: float) -> Floats:
    """The binary erasure link, which loses a bit with this probability. Output 2 is the erasure.

    Example:
        >>> bec(0.25).tolist()
        [[0.75, 0.0, 0.25], [0.0, 0.75, 0.25]]
    """
    p = _check.probability(erasure, "erasure")
    return np.array([[1 - p, 0, p], [0, 1 - p, p]])


def z_channel(drop: float) -> Floats:
    """The Z link, which turns 1 into 0 with this probability and never 0 into 1.

    Example:
        >>> z_channel(0.25).tolist()
        [[1.0, 0.0], [0.25, 0.75]]
    """
    p = _check.probability(drop, "drop")
    return np.array([[1, 0], [p, 1 - p]])


def cascade(links: Iterable[ArrayLike]) -> DiscreteNetwork:
    """A chain in which each node hears only the node before it.

    Args:
        links: The link from node 1 to node 2, then from node 2 to node 3, and so on.

    Returns:
        A ``DiscreteNetwork``, with one node more than there are links.

    Example:
        >>> cascade([bsc(0.1), bec(0.2)])
        <DiscreteNetwork of 3 nodes, input sizes (2, 2), output sizes (2, 3)>
    """
    if not isinstance(links, Iterable):
        raise HdmrcError("cascade takes a list of links, as [bsc(0.1), bsc(0.2)].")
    return independent_links({(node, node + 1): link for node, link in enumerate(links, start=1)})


def independent_links(
    links: Mapping[tuple[int, int], ArrayLike], silent: Iterable[int] | None = None
) -> DiscreteNetwork:
    """A network whose links do not interfere: a node's output is the tuple of what each delivers.

    Args:
        links: The link for each pair (from, to) of node numbers. The largest is the destination.
        silent: Each relay's dummy input: what its links are given while it listens. The default is
            0.

    Returns:
        A ``DiscreteNetwork``.

    Example:
        >>> independent_links({(1, 2): bec(0.1), (1, 3): bec(0.6), (2, 3): bec(0.2)})
        <DiscreteNetwork of 3 nodes, input sizes (2, 2), output sizes (3, 9)>
    """
    nodes = count_nodes(links, MAX_NODES, "DiscreteNetwork")
    tables: dict[tuple[int, int], Floats] = {}
    inputs: dict[int, int] = {}
    for sender, receiver in sorted(links):
        name = f"The link from {sender} to {receiver}"
        table = _check.real_array(links[sender, receiver], name)
        if table.ndim != 2 or not table.size:
            raise HdmrcError(f"{name} must be a matrix [x, y], but its shape is {table.shape}.")
        if inputs.setdefault(sender, len(table)) != len(table):
            raise HdmrcError(f"The links from node {sender} differ in their number of inputs.")
        tables[sender, receiver] = stochastic(table, name)
    input_sizes = [inputs.get(node, 1) for node in range(1, nodes)]
    output_sizes = [
        math.prod(table.shape[1] for (_, receiver), table in tables.items() if receiver == node)
        for node in range(2, nodes + 1)
    ]
    check_alphabets(input_sizes, output_sizes)
    joint = np.ones([*input_sizes, 1])
    for sender, receiver in sorted(tables, key=lambda pair: pair[::-1]):
        table = tables[sender, receiver]
        shape = [len(table) if node == sender else 1 for node in range(1, nodes)]
        joint = (joint[..., None] * table.reshape(*shape, 1, -1)).reshape(*input_sizes, -1)
    return DiscreteNetwork(joint.reshape(*input_sizes, *output_sizes), silent)
