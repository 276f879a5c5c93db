"""Appendix B on real bits: block Markov encoding and sliding-window decoding over erasure links.

Every coded bit is the parity of a random subset of a message's bits, so each one that arrives is a
linear equation, and decoding is Gaussian elimination. Each block draws new subsets.
"""

import random
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from hdmrc import _check
from hdmrc._errors import HdmrcError
from hdmrc._model.discrete import DiscreteNetwork, count_nodes
from hdmrc._model.schedule import Schedule, unpack
from hdmrc._progress import progress_line
from hdmrc.channels import bec, independent_links

MAX_NODES = 16
MAX_BLOCK_LENGTH = 8192
MAX_BLOCKS = 100_000
Equation = tuple[int, int]  # which message bits were summed, as a mask, and their sum


@dataclass(frozen=True)
class Simulation:
    """What happened in one run of ``simulate``.

    Attributes:
        messages: How many were sent: M - D + 2 in M blocks.
        bits: The length of each.
        effective_rate: Message bits for each channel use, start-up and wind-down included.
        node_errors: How many messages each of nodes 2..D got wrong.
    """

    messages: int
    bits: int
    effective_rate: float
    node_errors: tuple[int, ...]

    @property
    def error_rate(self) -> float:
        """The share of messages that the destination got wrong."""
        return self.node_errors[-1] / self.messages

    @property
    def interval(self) -> tuple[float, float]:
        """The 95% Clopper-Pearson interval for it. Errors of different messages are independent."""
        wrong, right = self.node_errors[-1], self.messages - self.node_errors[-1]
        return _least_chance(wrong, self.messages), 1 - _least_chance(right, self.messages)


def _least_chance(seen: int, trials: int) -> float:
    """The chance of an event at which ``seen`` or more would happen in 2.5% of runs."""
    if seen == 0:
        return 0.0
    log_factorials = np.append(0, np.log(np.arange(1, trials + 1)).cumsum())
    counts = np.arange(seen, trials + 1)
    log_ways = log_factorials[trials] - log_factorials[counts] - log_factorials[trials - counts]
    low, high = 0.0, 1.0
    for _ in range(50):
        chance = (low + high) / 2
        log_terms = log_ways + counts * np.log(chance) + (trials - counts) * np.log1p(-chance)
        if np.exp(log_terms).sum() < 0.025:
            low = chance
        else:
            high = chance
    return (low + high) / 2


def erasure_network(erasures: Mapping[tuple[int, int], float]) -> DiscreteNetwork:
    """The network that ``simulate`` runs on, for Theorems 1 and 3.

    Args:
        erasures: The erasure probability of each link (from, to). Other links do not exist.

    Returns:
        A ``DiscreteNetwork``, to give to ``decode_forward`` or ``cutset_bound``.

    Example:
        >>> erasure_network({(1, 2): 0.1, (2, 3): 0.2})
        <DiscreteNetwork of 3 nodes, input sizes (2, 2), output sizes (3, 3)>
    """
    count_nodes(erasures, MAX_NODES, "erasure_network")
    return independent_links({pair: bec(erasure) for pair, erasure in erasures.items()})


def simulate(
    erasures: Mapping[tuple[int, int], float],
    schedule: Mapping[str, float],
    *,
    rate: float,
    block_length: int,
    blocks: int,
    seed: int = 0,
    shuffle: bool = False,
    last_hop_only: bool = False,
    progress: bool = False,
) -> Simulation:
    """Send random messages through up to 16 nodes over erasure links, and count the errors.

    In block m, node k sends its own estimate of message m - k + 1, right or wrong. At the end of
    the block it decodes message m - k + 2 from all that it heard in the last k - 1 blocks.

    Args:
        erasures: The erasure probability of each link (from, to). Other links do not exist.
        schedule: Each block cycles through ``Schedule(schedule).frame(block_length)``.
        rate: A message has ``round(rate * block_length)`` bits.
        block_length: The paper's n, at most 8,192.
        blocks: The paper's M, from D - 1 to 100,000.
        seed: The same seed gives the same run.
        shuffle: Put the states of each block in a new random order.
        last_hop_only: Let each node use only what the node just before it sent.
        progress: Show the block number on standard error during a long run.

    Returns:
        A ``Simulation``, whose ``node_errors`` count the messages that each node got wrong.

    Example:
        >>> run = simulate({(1, 2): 0.1, (2, 3): 0.1}, {"L": 0.5, "T": 0.5},
        ...                rate=0.25, block_length=128, blocks=21)
        >>> run.messages, run.bits, run.node_errors
        (20, 32, (0, 0))
    """
    nodes = count_nodes(erasures, MAX_NODES, "simulate")
    links = {
        (sender, receiver): _check.probability(erasure, f"The erasure of link {sender, receiver}")
        for (sender, receiver), erasure in sorted(erasures.items())
    }
    unpack(schedule, nodes)
    block_length = _check.whole(block_length, "block_length", 1, MAX_BLOCK_LENGTH)
    blocks = _check.whole(blocks, "blocks", nodes - 1, MAX_BLOCKS)
    bits = round(_check.positive(rate, "rate") * block_length)
    if not 1 <= bits <= MAX_BLOCK_LENGTH:
        raise HdmrcError(f"rate gives messages of {bits} bits, not 1 to {MAX_BLOCK_LENGTH:,}.")
    draw = random.Random(_check.whole(seed, "seed", 0, 2**64))
    # Letter k of a slot is node k's mode. A link back upstream carries only old news.
    frame = [f" T{state}L" for state in Schedule(schedule).frame(block_length)]
    reach = 1 if last_hop_only else nodes
    links = {(i, k): erasure for (i, k), erasure in links.items() if i < k <= i + reach}

    messages, errors = blocks - nodes + 2, [0] * (nodes + 1)
    truth: dict[int, int] = {}
    estimate = [0] * (nodes + 1)  # each node's latest message, which it sends in the next block
    inbox: dict[tuple[int, int], list[Equation]] = defaultdict(list)  # by node and message
    with progress_line(progress) as show:
        for block in range(1, blocks + 1):
            show(f"block {block} of {blocks}")
            estimate[1] = truth[block] = draw.getrandbits(bits)
            if shuffle:
                draw.shuffle(frame)
            for sender in range(1, nodes):
                message = block - sender + 1
                if not 1 <= message <= messages:
                    continue
                codeword = [
                    (slot, _encode(estimate[sender], draw.getrandbits(bits)))
                    for slot in frame
                    if slot[sender] == "T"
                ]
                for node in range(sender + 1, nodes + 1):
                    if (sender, node) in links:
                        heard = [equation for slot, equation in codeword if slot[node] == "L"]
                        inbox[node, message] += _erase(heard, links[sender, node], draw)
            for node in range(2, nodes + 1):
                message = block - node + 2
                if 1 <= message <= messages:
                    estimate[node] = _decode(inbox.pop((node, message), []), bits)
                    errors[node] += estimate[node] != truth[message]
            truth.pop(block - nodes + 2, None)
    effective_rate = messages * bits / (blocks * block_length)
    return Simulation(messages, bits, effective_rate, tuple(errors[2:]))


def _encode(message: int, mask: int) -> Equation:
    return mask, _parity(mask & message)


def _parity(bits: int) -> int:
    return bits.bit_count() % 2


def _erase(equations: list[Equation], erasure: float, draw: random.Random) -> list[Equation]:
    return [equation for equation in equations if draw.random() >= erasure]


def _decode(equations: Iterable[Equation], bits: int) -> int:
    """Solve over GF(2). Bits left open are guessed as 0, and contradictions are passed over."""
    pivots = [0] * (bits + 2)  # rows by their length; a row is its mask, then its sum
    unknown = bits
    for mask, parity in equations:
        row = mask << 1 | parity
        while pivot := pivots[row.bit_length()]:
            row ^= pivot
        if row > 1:  # some bit of the mask is left, so the equation is news
            pivots[row.bit_length()] = row
            unknown -= 1
        if unknown == 0:
            break
    # The shortest rows go first: each settles its leading bit from those below it.
    solution = 1
    for row in filter(None, pivots):
        solution |= _parity(row & solution) << (row.bit_length() - 1)
    return solution >> 1
