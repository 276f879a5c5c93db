"""What Theorems 1 and 3 share: mutual information in a discrete network, and its maximin.

Both are for schedules fixed in advance: the states themselves carry no information.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from hdmrc._arrays import Bools, Floats, Ints, NamedArrays
from hdmrc._errors import HdmrcError
from hdmrc._gamma import LN2
from hdmrc._model.discrete import DiscreteNetwork, checked_inputs, free_inputs
from hdmrc._model.result import Result
from hdmrc._model.schedule import all_states, pack, state_name, unpack
from hdmrc._solvers.concave import solve_concave
from hdmrc._solvers.linear import solve_maximin

# Both theorems sum one kind of term over the states: the information from the transmitters among
# some *senders* to the listeners among some *receivers*, given all other inputs. Nodes are indices.
Flow = tuple[set[int], set[int]]
TINY = 1e-300


class _Term:
    """p(s) I(X; Y | G, S = s) for one flow in one state, as a function of q = p(s) p(g, x | s)."""

    def __init__(self, row: int, index: Ints, channel: Floats) -> None:
        self.row, self.index, self.channel = row, index, channel  # [g, x] and [g, x, y]
        self.negentropy = (channel * np.log(np.maximum(channel, TINY))).sum(axis=2)

    def gradient(self, point: Floats) -> Floats:
        """The divergence of each input's output law from the average one."""
        q = point[self.index]
        average = (q / np.maximum(q.sum(axis=1, keepdims=True), TINY))[:, None] @ self.channel
        cross = self.channel @ np.log(np.maximum(average, TINY)).transpose(0, 2, 1)
        return np.maximum(self.negentropy - cross[..., 0], 0) / LN2

    def curvature(self, point: Floats) -> Floats:
        q = point[self.index]
        ratio = self.channel / np.maximum(q[:, None] @ self.channel, TINY)
        return (ratio @ self.channel.transpose(0, 2, 1) - 1 / q.sum(axis=1)[:, None, None]) / LN2


class Information:
    """The value of each flow, as a function of the joint distribution of state and inputs."""

    def __init__(self, network: DiscreteNetwork, flows: Sequence[Flow], states: Bools) -> None:
        self.count, self.size = len(flows), 0
        self.slots: list[Ints] = []  # for each state, where its inputs sit in the joint vector
        self.terms: list[_Term] = []
        for state in states:
            table = network.transition[free_inputs(network, state)]
            active = [0, *(np.flatnonzero(state) + 1).tolist()]
            shape = table.shape[: len(active)]
            slots: Ints = self.size + np.arange(np.prod(shape)).reshape(shape)
            self.slots.append(slots)
            self.size += slots.size
            for row, (senders, receivers) in enumerate(flows):
                listeners = receivers - set(active)
                if not listeners:
                    continue
                unheard = [node for node in range(1, len(network)) if node not in listeners]
                heard = table.sum(axis=tuple(len(active) + node - 1 for node in unheard))
                given = [axis for axis, node in enumerate(active) if node not in senders]
                index = np.moveaxis(slots, given, range(len(given)))
                index = index.reshape(int(np.prod(index.shape[: len(given)])), -1)
                channel = heard.reshape(slots.size, -1)[index - slots.min()]
                self.terms.append(_Term(row, index, channel))

    def gradients(self, point: Floats) -> Floats:
        gradients = np.zeros((self.count, self.size))
        for term in self.terms:
            gradients[term.row, term.index] = term.gradient(point)
        return gradients

    def curvature(self, point: Floats, weights: Floats) -> Floats:
        total = np.zeros((self.size, self.size))
        for term in self.terms:
            block = term.index[:, :, None], term.index[:, None, :]
            total[block] += weights[term.row] * term.curvature(point)
        return total

    def by_state(self, inputs: Sequence[Floats]) -> Floats:
        """The value of each flow (rows) in each state (columns), for these input distributions."""
        point = np.concatenate([p.ravel() for p in inputs])
        shares = self.gradients(point) * point
        return np.stack([shares[:, slots.ravel()].sum(axis=1) for slots in self.slots], axis=1)


def flow_values(
    network: DiscreteNetwork,
    flows: Sequence[Flow],
    schedule: Mapping[str, float],
    inputs: Mapping[str, ArrayLike] | None,
) -> Floats:
    """The value of each flow for a caller's schedule and inputs."""
    states, fractions = unpack(schedule, len(network))
    if inputs is not None and not isinstance(inputs, Mapping):
        raise HdmrcError("inputs must map each state of the schedule to its input distribution.")
    chosen = []
    for state in states:
        name = state_name(state)
        if inputs is not None and name not in inputs:
            raise HdmrcError(f"inputs has no distribution for the state {name!r}.")
        chosen.append(checked_inputs(network, state, None if inputs is None else inputs[name]))
    return Information(network, flows, states).by_state(chosen) @ fractions


def best_flows(
    network: DiscreteNetwork, flows: Sequence[Flow], tolerance: float, deadline: float
) -> Result:
    """Maximise the smallest flow over schedules and inputs, to ``tolerance`` bits."""
    states = all_states(len(network) - 2)
    information = Information(network, flows, states)
    joint = solve_concave(information, tolerance / 10, deadline)
    shares = np.array([joint.mixture[slots].sum() for slots in information.slots])
    inputs = [joint.mixture[s] / share for s, share in zip(information.slots, shares, strict=True)]
    # The barrier leaves a sliver of time in every state. With the inputs fixed the problem is
    # linear, and solving that clears the slivers out.
    matrix = information.by_state(inputs)
    for used in (shares > 1e-5, shares > 0):
        best = solve_maximin(matrix[:, used])
        if joint.upper - best.value <= tolerance:
            break
    result = Result(pack(states[used], best.mixture), best.value, joint.upper, joint.weights)
    full = {}
    for state, distribution in zip(states, inputs, strict=True):
        name = state_name(state)
        if name in result.schedule:
            table = np.zeros(network.input_sizes)
            table[free_inputs(network, state)] = distribution
            full[name] = table
    return replace(result, inputs=NamedArrays(full))


def refuse_inputs(inputs: object) -> None:
    """A phase-fading network has no inputs to choose."""
    if inputs is not None:
        raise HdmrcError("inputs are for a DiscreteNetwork. A Network always has Gaussian inputs.")
