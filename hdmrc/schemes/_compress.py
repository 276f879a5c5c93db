"""Compress-forward, as noisy network coding.

A mode is a row with one entry for each relay: log10 of its quantisation noise q if it listens, and
infinity if not. A relay that would ignore what it hears may as well transmit, which harms no cut.
"""

from itertools import permutations, product

import numpy as np

from hdmrc._arrays import Floats
from hdmrc._gamma import gamma
from hdmrc._model.network import Network, snr_of
from hdmrc._model.schedule import all_states, state_name
from hdmrc._solvers.exact import Optimum, exact_maximin
from hdmrc.schemes._logdet import mean_log_det
from hdmrc.schemes._result import Mixture, Mode

MAX_NODES = 5  # one side of every cut has at most two nodes
FINEST, COARSEST = -6, 6  # the first menu's ends in log10 q, the second above the largest SNR
MENU_SIZE = 14  # about this many values of q on the first menu
ZOOM, ROUNDS = 3, 6  # each round tries values this much closer together
# A cut's value can be a tiny difference of large terms. The search overcharges for descriptions by
# this factor, so that rounding its fractions cannot wipe that difference out.
MARGIN = 1 + 1e-10


def compress_forward(net: Network) -> Mixture:
    """The rate of compress-forward, by noisy network coding (Lim, Kim, El Gamal and Chung).

    No relay decodes. A listening relay describes what it hears, with Gaussian quantisation noise q
    times its own noise. In a mode, a cut carries E log2 det(I + HH†), with each listening relay's
    SNRs divided by 1 + q, less Γ(1/q) for each listening relay on the source's side. A mixture's
    rate is that of its weakest cut. Each q comes from a menu that is refined around the best
    ones, so other values may do a little better.

    If one relay listens while another sends, the destination must know the phases of the links into
    the relays too. The paper does not grant that. The cut-set bound holds with it too.

    Args:
        net: A ``Network`` of up to 5 nodes.

    Returns:
        A ``Mixture``, with the ``rate`` and each mode's quantisation ``levels``.

    Example:
        >>> line = Network.from_positions([0, 95, 100], power=10, noise=0.01)
        >>> round(compress_forward(line).rate, 5)
        0.21416
    """
    snr = snr_of(net, "compress_forward", MAX_NODES, "Choose some of them with net.select.")
    snr, relays = _standard_form(snr)
    menu, best = _search(snr)
    modes = menu[list(best.mixture)]
    fractions = [float(fraction) for fraction in best.mixture.values()]
    used = [
        Mode(
            fraction,
            state_name(np.isinf(mode)),
            levels=tuple((k, float(10**q)) for k, q in enumerate(mode, start=2) if q < np.inf),
        )
        for mode, fraction in zip(modes[:, np.argsort(relays)], fractions, strict=True)
    ]
    return Mixture(float((_cut_values(snr, modes) @ fractions).min()), tuple(used))


def _standard_form(snr: Floats) -> tuple[Floats, tuple[int, ...]]:
    """The SNRs that count, and the relays, in an order that does not depend on their numbers."""
    last = len(snr) - 1
    links = snr * (1 - np.eye(len(snr)))
    links[:, 0] = links[last] = 0
    forms = [
        (links[np.ix_([0, *relays, last], [0, *relays, last])], relays)
        for relays in permutations(range(1, last))
    ]
    return max(forms, key=lambda form: form[0].tolist())


def _cut_values(snr: Floats, modes: Floats, margin: float = 1.0) -> Floats:
    """The value of each cut (rows) in each mode (columns)."""
    ends = ((0, 0), (1, 1))
    sends = np.pad(np.isinf(modes), ends, constant_values=(True, False))
    keeps = np.pad(1 / (1 + 10**modes), ends, constant_values=(0, 1))
    heard = sends[:, :, None] * snr * keeps[:, None, :]
    costs = margin * gamma(10**-modes)
    values = []
    for cut in all_states(len(snr) - 2):
        near = np.array([True, *cut, False])
        values.append(mean_log_det(heard[:, near][:, :, ~near]) - costs @ cut)
    return np.array(values)


def _search(snr: Floats) -> tuple[Floats, Optimum]:
    """Solve over a coarse menu, then over ever finer ones. Returns the last and its optimum."""
    relays = len(snr) - 2
    coarsest = COARSEST + np.log10(snr.max(initial=1))
    step = (coarsest - FINEST) / MENU_SIZE
    menu = step * np.arange(FINEST // step, coarsest / step + 1)  # q = 1 is among them
    modes = np.array(list(product([np.inf, *menu], repeat=relays)))
    offsets = np.array(list(product(range(1 - ZOOM, ZOOM), repeat=relays)))
    for _ in range(ROUNDS):
        table = _cut_values(snr, modes, MARGIN)
        best = _maximin(table)
        # Look closer at the modes in use, and at the one in each state that the duals like best.
        states, worth = np.isinf(modes) @ 2 ** np.arange(relays), best.weights @ table
        liked = [int(np.where(states == s, worth, -np.inf).argmax()) for s in range(2**relays)]
        step /= ZOOM
        nearby = [mode + step * offsets for mode in modes[[*best.mixture, *liked]]]
        modes = np.unique(np.vstack(nearby), axis=0)
    return modes, _maximin(_cut_values(snr, modes, MARGIN))


def _maximin(table: Floats) -> Optimum:
    """In exact arithmetic, because the floating-point solvers take no negative entries."""
    best = exact_maximin(table, above=range(len(table)))
    assert best is not None  # no cut is negative while every relay transmits
    return best
