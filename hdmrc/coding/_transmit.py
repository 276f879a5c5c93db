"""``transmit``: check a request, run the pipeline on real signals, and count the losses."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from hdmrc import _check
from hdmrc._arrays import Bools
from hdmrc._errors import HdmrcError
from hdmrc._model.network import Network, snr_of
from hdmrc._model.schedule import Schedule, unpack, who_sends
from hdmrc._progress import progress_line
from hdmrc.coding._limits import MAX_NODES, constellations
from hdmrc.coding._pipeline import estimates
from hdmrc.coding._plan import Plan
from hdmrc.coding._raptor import CHECKSUM_BITS

MAX_BLOCK_LENGTH = 65_536
MAX_NODE_SLOTS = 262_144  # nodes times block_length, which sets the memory
MAX_BLOCKS = 100_000
CODES, MESSAGES, AIR, TIES = range(4)  # what each stream of random numbers is for


@dataclass(frozen=True)
class Transmission:
    """What happened in one run of ``transmit``.

    Attributes:
        messages: How many were sent: M - D + 2 in M blocks.
        bits: The length of each, without its checksum.
        effective_rate: Message bits for each channel use, start-up and wind-down included.
        node_errors: How many messages each of nodes 2..D lost. A message is lost unless the node's
            estimate is right and passed its checksum, so a lucky guess does not count.
        lost: Which messages the destination lost, counting from 1.
        bits_per_symbol: The constellation that was used.
        received: If ``data`` was sent, the destination's best guess at it, lost messages included.
            Of a bit about which it heard nothing, the guess is the toss of a coin.
    """

    messages: int
    bits: int
    effective_rate: float
    node_errors: tuple[int, ...]
    lost: tuple[int, ...]
    bits_per_symbol: int
    received: bytes | None = field(default=None, repr=False)

    @property
    def error_rate(self) -> float:
        """The share of messages that the destination lost. Losses come in bursts."""
        return self.node_errors[-1] / self.messages


def transmit(
    net: Network,
    schedule: Mapping[str, float],
    *,
    rate: float,
    block_length: int,
    blocks: int | None = None,
    data: bytes | None = None,
    seed: int = 0,
    bits_per_symbol: int | None = None,
    subtract: bool = True,
    last_hop_only: bool = False,
    progress: bool = False,
) -> Transmission:
    """Send coded signals through equation (3), over up to 16 nodes, and count the errors.

    In block m, node k sends its own estimate of message m - k + 1, or nothing if that failed its
    checksum. At the end of the block it subtracts the signals that it can rebuild (interference
    cancellation), and decodes message m - k + 2 from what is left of the last k - 1 blocks
    (sliding-window decoding).

    A node that has lost a message cannot cancel it, so it may lose all that follow. To end that,
    node 2 holds messages back when it hears a later relay fall silent twice running, and those are
    usually lost too. So recovery needs a link from that relay *back to node 2*, and slots in which
    the relay transmits while node 2 listens. The destination has no such help.

    Theorem 4 and ``qam_rates`` are for a full pipeline. A lone message meets no interference from
    others, so it may arrive at a ``rate`` above their limit. A run is refused if some node's links
    are as good as noiseless and it still could not decode, as when blocks are very short.

    Args:
        net: The network.
        schedule: Each block follows ``Schedule(schedule).frame(block_length)``.
        rate: A message has ``round(rate * block_length)`` bits, and a checksum besides.
        block_length: The paper's n: at most 65,536, and at most 262,144 / D.
        blocks: The paper's M, from D - 1 to 100,000. The messages are then random.
        data: Bytes to send instead, in as many blocks as they need.
        seed: The same seed gives the same run.
        bits_per_symbol: 2 for QPSK, or 4, 6, 8 or 10 for QAM. The default suits the message.
        subtract: If false, signals that a node could rebuild stay in its samples, as noise.
        last_hop_only: Let each node use only what the node just before it sent.
        progress: Show the block number on standard error during a long run.

    Returns:
        A ``Transmission``, with the messages that were ``lost`` and any data ``received``.

    Example:
        >>> line = Network.from_positions([0, 50, 100], power=10, noise=0.01)
        >>> schedule = {"L": 0.63, "T": 0.37}
        >>> transmit(line, schedule, rate=0.18, block_length=1024, data=b"Hello").received
        b'Hello'
    """
    snr = snr_of(net, "transmit", MAX_NODES)
    nodes = len(snr)
    longest = min(MAX_BLOCK_LENGTH, MAX_NODE_SLOTS // nodes)
    block_length = _check.whole(block_length, f"With {nodes} nodes, block_length", 1, longest)
    sends = _timetable(schedule, nodes, block_length)
    options = {"subtract": subtract, "last_hop_only": last_hop_only}
    rate = _check.positive(rate, "rate")
    overhead = CHECKSUM_BITS / block_length
    sizes = constellations(net, schedule, rate, overhead, bits_per_symbol, **options)
    bits = round(rate * block_length)
    if bits < 1:
        raise HdmrcError(f"rate {rate:g} gives messages of 0 bits. Raise it, or block_length.")
    payload = None if data is None else _as_bytes(data)
    messages = _count_messages(blocks, payload, bits, nodes)
    blocks = messages + nodes - 2
    seed = _check.whole(seed, "seed", 0, 2**64)

    def message(number: int) -> Bools:
        if payload is None:
            return _random(seed, MESSAGES, number).random(bits) < 0.5
        return _cut(payload, number * bits, bits)

    for size in sizes:
        plan = Plan(snr, sends, messages, bits, size, _random(seed, CODES), **options)
        if not plan.hopeless:
            break
    else:
        raise HdmrcError(
            f"Even without noise, node {plan.hopeless[0] + 1} would lose every message. At {size} "
            f"bits a symbol, it hears too few to decode {bits:,} bits and a checksum of "
            f"{CHECKSUM_BITS}. Lower the rate, or raise block_length or bits_per_symbol (up to 10)."
        )
    errors, lost, arrived = [0] * nodes, [], bytearray()
    # Only this loop compares an estimate with the truth, and it tells no node what it finds.
    with progress_line(progress) as show:
        for node, number, estimate in estimates(snr, plan, message, _random(seed, AIR), **options):
            show(f"block {number + node} of {blocks}")
            wrong = not (estimate.passed and np.array_equal(estimate.word[:bits], message(number)))
            errors[node] += wrong
            if node == nodes - 1 and wrong:
                lost.append(number + 1)
            if node == nodes - 1 and payload is not None:
                coins = _random(seed, TIES, number).random(bits) < 0.5
                guess = np.where(estimate.soft_bits[:bits] == 0, coins, estimate.word[:bits])
                _paste(arrived, number * bits, guess)
    return Transmission(
        messages=messages,
        bits=bits,
        effective_rate=messages * bits / (blocks * block_length),
        node_errors=tuple(errors[1:]),
        lost=tuple(lost),
        bits_per_symbol=size,
        received=None if payload is None else bytes(arrived[: len(payload)]),
    )


def _random(seed: int, *purpose: int) -> np.random.Generator:
    """Independent streams, so that the code and the noise owe nothing to the messages."""
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=purpose))


def _timetable(schedule: Mapping[str, float], nodes: int, slots: int) -> Bools:
    """For each node and slot, whether it transmits."""
    unpack(schedule, nodes)
    modes = [[mode == "T" for mode in state] for state in Schedule(schedule).frame(slots)]
    return who_sends(np.array(modes, dtype=bool))


def _count_messages(blocks: int | None, payload: bytes | None, bits: int, nodes: int) -> int:
    if (blocks is None) == (payload is None):
        raise HdmrcError("Give either blocks, to send random messages, or data, but not both.")
    if payload is None:
        return _check.whole(blocks, "blocks", nodes - 1, MAX_BLOCKS) - nodes + 2
    messages = max(1, math.ceil(8 * len(payload) / bits))
    if messages + nodes - 2 > MAX_BLOCKS:
        raise HdmrcError(
            f"{len(payload):,} bytes need {messages + nodes - 2:,} blocks, but the limit is "
            f"{MAX_BLOCKS:,}. Raise block_length, or split the data."
        )
    return messages


def _as_bytes(data: object) -> bytes:
    if not isinstance(data, bytes | bytearray | memoryview):
        raise HdmrcError(
            f"data must be bytes, not {type(data).__name__}. Use .encode() on text, or "
            ".tobytes() on an array."
        )
    return bytes(data)


def _cut(data: bytes, start: int, count: int) -> Bools:
    """``count`` bits of the data from bit ``start``, with zeros past its end."""
    size = count // 8 + 2
    chunk = data[start // 8 : start // 8 + size].ljust(size, b"\0")
    return np.unpackbits(np.frombuffer(chunk, dtype=np.uint8))[start % 8 :][:count] == 1


def _paste(data: bytearray, start: int, bits: Bools) -> None:
    """Continue the data from bit ``start``, which may lie inside its last byte."""
    begun = _cut(bytes(data[start // 8 :]), 0, start % 8)
    data[start // 8 :] = np.packbits(np.append(begun, bits)).tobytes()
