"""The discrete memoryless network."""

import math
from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from numpy.typing import ArrayLike

from hdmrc import _check
from hdmrc._arrays import Bools, Floats, KeepsFrozen, frozen
from hdmrc._errors import HdmrcError
from hdmrc._model.network import check_size
from hdmrc._model.schedule import state_name

MAX_NODES = 7
MAX_ENTRIES = 2**21
MAX_UNKNOWNS = 1024


def check_alphabets(inputs: Sequence[int], outputs: Sequence[int]) -> None:
    """Refuse alphabets past the size limits, before a table is built for them."""
    check_size(len(inputs) + 1, MAX_NODES, "DiscreteNetwork")
    entries = math.prod(inputs) * math.prod(outputs)
    if not 0 < entries <= MAX_ENTRIES:
        raise HdmrcError(
            f"A transition table takes 1 to at most {MAX_ENTRIES:,} entries, but this one has "
            f"{entries:,}. Use fewer nodes, links or symbols."
        )
    unknowns = inputs[0] * math.prod(size + 1 for size in inputs[1:])
    if unknowns > MAX_UNKNOWNS:
        raise HdmrcError(
            f"A DiscreteNetwork takes at most {MAX_UNKNOWNS:,} pairs of a state and an input, but "
            f"this one has {unknowns:,}. Use fewer nodes or input symbols."
        )


class DiscreteNetwork(KeepsFrozen):
    """A discrete memoryless network. It cannot be changed once made.

    The limits are 7 nodes, 2**21 table entries and 1,024 pairs of a state and an input, which is
    ``|X1| (|X2| + 1) ... (|X(D-1)| + 1)``. The output of a transmitting relay is summed out.

    Args:
        transition: ``transition[x1, ..., x(D-1), y2, ..., yD]`` is the probability of those outputs
            given those inputs.
        silent: For each relay, the dummy input that the channel sees while it listens. Default 0.

    Example:
        >>> DiscreteNetwork([[0.9, 0.1], [0.1, 0.9]])
        <DiscreteNetwork of 2 nodes, input sizes (2,), output sizes (2,)>
    """

    __slots__ = ("_silent", "_transition")

    def __init__(self, transition: ArrayLike, silent: Iterable[int] | None = None) -> None:
        table = _check.real_array(transition, "transition")
        senders = table.ndim // 2
        if table.ndim % 2 or not senders:
            raise HdmrcError(
                "transition needs an axis for each input x1..x(D-1) and then one for each output "
                f"y2..yD, an even number in all, but its shape is {table.shape}."
            )
        check_alphabets(table.shape[:senders], table.shape[senders:])
        self._transition = frozen(stochastic(table, "transition"))
        if silent is None:
            silent = [0] * (senders - 1)
        symbols = list(silent) if isinstance(silent, Iterable) else None
        if symbols is None or len(symbols) != senders - 1:
            raise HdmrcError(f"silent must list one symbol for each of the {senders - 1} relay(s).")
        self._silent = tuple(
            _check.whole(symbol, f"The silent symbol of node {node}", 0, table.shape[node - 1] - 1)
            for node, symbol in enumerate(symbols, start=2)
        )

    @property
    def transition(self) -> Floats:
        """The read-only table ``[x1, ..., x(D-1), y2, ..., yD]``."""
        return self._transition

    @property
    def silent(self) -> tuple[int, ...]:
        """The dummy input of each relay."""
        return self._silent

    @property
    def input_sizes(self) -> tuple[int, ...]:
        """The alphabet sizes of x1..x(D-1)."""
        return self._transition.shape[: len(self) - 1]

    def __len__(self) -> int:
        return self._transition.ndim // 2 + 1

    def __repr__(self) -> str:
        return (
            f"<DiscreteNetwork of {len(self)} nodes, input sizes {self.input_sizes}, "
            f"output sizes {self._transition.shape[len(self) - 1 :]}>"
        )


def stochastic(values: ArrayLike, name: str) -> Floats:
    """A table whose second half of axes, the outputs, sums to 1 for every input."""
    table = _check.non_negative(values, name)
    half = table.ndim // 2
    totals = table.sum(axis=tuple(range(half, table.ndim)), keepdims=True)
    error = np.abs(totals - 1)
    if error.max() > _check.SUM_TOLERANCE:
        worst = np.unravel_index(error.argmax(), totals.shape)
        swapped = np.allclose(table.sum(axis=tuple(range(half))), 1, atol=_check.SUM_TOLERANCE)
        hint = "It does sum to 1 over the inputs, so inputs and outputs look swapped. "
        raise HdmrcError(
            f"{name} must sum to 1 over the outputs, but for the input "
            f"({', '.join(map(str, worst[:half]))}) it sums to {totals[worst]:.6g}. "
            f"{hint if swapped else ''}The input axes come first."
        )
    return table / totals


def free_inputs(network: DiscreteNetwork, state: Bools) -> tuple[slice | int, ...]:
    """An index that holds each listening relay at its silent symbol."""
    pairs = zip(state, network.silent, strict=True)
    return (slice(None), *(slice(None) if on else symbol for on, symbol in pairs))


def checked_inputs(network: DiscreteNetwork, state: Bools, given: ArrayLike | None) -> Floats:
    """A caller's input distribution for one state, over its transmitters. None means uniform."""
    index, name = free_inputs(network, state), f"The inputs of state {state_name(state)!r}"
    shape = np.empty(network.input_sizes)[index].shape
    if given is None:
        return np.full(shape, 1 / math.prod(shape))
    array = _check.distribution(given, name)
    if array.shape == network.input_sizes:
        array = array[index]
        if abs(array.sum() - 1) > _check.SUM_TOLERANCE:
            raise HdmrcError(f"{name} let a listening relay send something but its silent symbol.")
    elif array.shape != shape:
        raise HdmrcError(
            f"{name} have shape {array.shape}. Give an axis for each transmitter, {shape}, "
            f"or for each of nodes 1..D-1, {network.input_sizes}."
        )
    return array / array.sum()


def count_nodes(links: object, limit: int, what: str) -> int:
    """The number of nodes in a mapping keyed by pairs (from, to), once the pairs are checked."""
    if not isinstance(links, Mapping) or not links:
        raise HdmrcError("Give at least one link, keyed by its node numbers (from, to).")
    for pair in links:
        if not (isinstance(pair, tuple) and len(pair) == 2):
            raise HdmrcError(f"A link's key must be a pair (from, to), not {pair!r}.")
        for node in pair:
            _check.whole(node, f"A node of the link {pair}", 1, 10**9)
    nodes = int(max(map(max, links)))
    check_size(nodes, limit, what)
    for sender, receiver in links:
        if sender in (receiver, nodes) or receiver == 1:
            raise HdmrcError(
                f"There can be no link from {sender} to {receiver}: a node does not hear itself, "
                f"the source never listens, and the destination, node {nodes}, never transmits."
            )
    return nodes
