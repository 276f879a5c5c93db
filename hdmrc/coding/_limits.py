"""Theorem 4 again, for QAM in place of Gaussian signals: what a perfect code would carry."""

from collections.abc import Mapping

import numpy as np

from hdmrc import _check
from hdmrc._arrays import Bools, Floats
from hdmrc._errors import HdmrcError
from hdmrc._model.network import Network, snr_of
from hdmrc._model.schedule import Schedule, all_states, pack, unpack, who_sends
from hdmrc._solvers.linear import solve_maximin
from hdmrc._theorems.theorem4 import SMALL
from hdmrc.coding import _qam

MAX_NODES = 16
COMFORTABLE = 0.75  # a share of a constellation's rate that even short blocks can carry


def qam_rates(
    net: Network,
    schedule: Mapping[str, float],
    bits_per_symbol: int,
    *,
    subtract: bool = True,
    last_hop_only: bool = False,
) -> Floats:
    """The rates of nodes 2..D in ``transmit``, were its code perfect and its blocks endless.

    They are below ``reception_rates``, because the symbols are not Gaussian, each of their bits is
    judged alone (bit-interleaved coded modulation), and other senders count as Gaussian noise.
    The arguments are ``transmit``'s.

    >>> qam_rates(Network([[0, 1], [0, 0]]), {"": 1}, bits_per_symbol=2).round(3).tolist()
    [0.972]
    """
    snr = snr_of(net, "qam_rates", MAX_NODES)
    states, fractions = unpack(schedule, len(net))
    links = link_rates(snr, who_sends(states), _checked(bits_per_symbol), subtract, last_hop_only)
    return links.sum(axis=0)[1:] @ fractions


def qam_schedule(
    net: Network,
    bits_per_symbol: int,
    *,
    spare: float = 0.04,
    subtract: bool = True,
    last_hop_only: bool = False,
) -> Schedule:
    """The schedule that makes the smallest of ``qam_rates`` largest, for up to 10 nodes.

    The destination gets a share ``spare`` more than it needs. It hears the faintest signals, which
    suit the code least, and unlike a relay it has no way to show that it has fallen behind.
    """
    snr = snr_of(net, "qam_schedule", SMALL, "Use the schedule from decode_forward.")
    states = all_states(len(snr) - 2)
    links = link_rates(snr, who_sends(states), _checked(bits_per_symbol), subtract, last_hop_only)
    table = links.sum(axis=0)[1:]
    table[-1] /= 1 + _check.probability(spare, "spare")
    return pack(states, solve_maximin(table).mixture)


def constellations(
    net: Network,
    schedule: Mapping[str, float],
    rate: float,
    overhead: float,
    asked: int | None,
    **options: bool,
) -> list[int]:
    """The bits in a symbol to try, in order: those asked for, or else from the most suitable up.

    That is the fewest that carry the rate and its overhead in comfort, or failing that the best.
    Small constellations are quicker, and lose less by judging each bit alone.
    """
    largest = max(_qam.SIZES) if asked is None else _checked(asked)
    if rate >= largest:
        which = "the largest constellation has" if asked is None else "bits_per_symbol is"
        raise HdmrcError(
            f"rate is {rate:g}, but it must be below the bits in a symbol: {which} {largest}."
        )
    if asked is not None:
        return [largest]
    best, most = 0, -1.0
    for size in (size for size in _qam.SIZES if size > rate):
        limit = qam_rates(net, schedule, size, **options).min()
        if limit <= most:
            break
        best, most = size, limit
        if rate + overhead <= COMFORTABLE * limit:
            break
    return [size for size in _qam.SIZES if size >= best]


def _checked(bits_per_symbol: object) -> int:
    """A constellation's size, if there is such a constellation."""
    if not isinstance(bits_per_symbol, int | np.integer) or bits_per_symbol not in _qam.SIZES:
        raise HdmrcError(
            f"bits_per_symbol must be one of {', '.join(map(str, _qam.SIZES))} (QPSK to "
            f"1024-QAM), not {bits_per_symbol!r}."
        )
    return int(bits_per_symbol)


def link_rates(
    snr: Floats, sends: Bools, size: int, subtract: bool = True, last_hop_only: bool = False
) -> Floats:
    """What each node (axis 1) learns from each sender (axis 0), in each column of ``sends``."""
    rates = np.zeros((len(snr), *sends.shape))
    for node in range(1, len(snr)):
        powers = snr[:, node, None] * sends * ~sends[node]
        for sender in range(node - 1 if last_hop_only else 0, node):
            others = powers[:sender] if subtract else np.delete(powers, sender, axis=0)
            rates[sender, node] = _qam.information(powers[sender] / (1 + others.sum(axis=0)), size)
    return rates
