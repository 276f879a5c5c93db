"""The pictures that stand for ``Theorem`` and ``Algorithm`` in print."""

from types import SimpleNamespace as State
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch

from hdmrc._algorithms.algorithm1 import algorithm1
from hdmrc._algorithms.algorithm2 import algorithm2
from hdmrc._algorithms.algorithm3 import algorithm3
from hdmrc._arrays import Floats
from hdmrc._cutset import cutset_bound
from hdmrc._model.network import Network
from hdmrc._model.schedule import all_states, state_name
from hdmrc._solvers.linear import solve_maximin
from hdmrc._theorems.theorem1 import cut_flows
from hdmrc._theorems.theorem2 import CutTable
from hdmrc._theorems.theorem3 import reception_flows
from hdmrc._theorems.theorem4 import rate_matrix
from hdmrc.display._plots import plot_network
from hdmrc.display._settings import network_of
from hdmrc.display._style import PALE, RATE_LABEL, scheme_colour


def erasures(live: State) -> tuple[Figure, str]:
    """A sender's bit gets through unless every link to a listener erases it."""
    nodes = max(receiver for _, receiver, _ in live.settings["erasures"])
    odds = np.ones((nodes, nodes))
    for sender, receiver, erasure in live.settings["erasures"]:
        odds[sender - 1, receiver - 1] = erasure
    flows = (cut_flows if live.number == 1 else reception_flows)(nodes)
    table = np.zeros((len(flows), 2 ** (nodes - 2)))
    for column, state in enumerate(all_states(nodes - 2)):
        sending = {0, *(np.flatnonzero(state) + 1).tolist()}
        for row, (senders, listeners) in enumerate(flows):
            links = odds[np.ix_(list(senders & sending), list(listeners - sending))]
            table[row, column] = (1 - links.prod(axis=1)).sum()

    figure, ax, text = _beside_table(live.number, table, nodes)
    zigzag = np.array([(i, (-1) ** (i + 1) * (0 < i < nodes - 1)) for i in range(nodes)])
    plot_network(ax, Network(1 - odds), positions=zigzag)
    for arrow in list(ax.patches):  # the decoding order, in place of which come the links
        arrow.remove()
    pen: dict[str, Any] = {"arrowstyle": "-|>", "color": "0.4", "shrinkA": 11, "shrinkB": 11}
    for i, k in np.argwhere(odds < 1):
        ax.add_artist(FancyArrowPatch(zigzag[i], zigzag[k], mutation_scale=14, **pen))
        x, y = 0.58 * zigzag[i] + 0.42 * zigzag[k]
        label = ax.text(x, y, f"{odds[i, k]:g}", ha="center", va="center", size=9)
        label.set(backgroundcolor="w", in_layout=False)
    return figure, text


def theorem2(live: State) -> tuple[Figure, str]:
    net = network_of(live.settings)
    numbers = np.arange(2 ** (len(net) - 2))
    table = CutTable(net.snr, as_printed=False).block(numbers, numbers)
    figure, ax, text = _beside_table(2, table, len(net))
    plot_network(ax, net)
    printed = cutset_bound(net, as_printed=True).rate
    figure.suptitle(f"{figure.get_suptitle()}; as printed: {printed:.4g}", size=11.5)
    return figure, f"{text}, and {printed:.6g} as printed"


def theorem4(live: State) -> tuple[Figure, str]:
    net = network_of(live.settings)
    figure, ax, text = _beside_table(4, rate_matrix(net.snr), len(net))
    plot_network(ax, net)
    return figure, text


def _beside_table(number: int, table: Floats, nodes: int) -> tuple[Figure, Axes, str]:
    """Draw the table, with each state's time in a best schedule. The axes are for the network."""
    best, states = solve_maximin(table), all_states(nodes - 2)
    figure, (left, right) = plt.subplots(ncols=2, figsize=(6.4, 3), width_ratios=[2, 3])
    right.imshow(table, cmap="Blues", vmin=0, vmax=2.5 * table.max() or 1, aspect="auto")
    small = len(states) > 4
    for (row, column), value in np.ndenumerate(table):
        text = f"{value:.{2 if small else 3}g}"
        right.text(column, row, text, ha="center", va="center", size=8 if small else 10)
    times = [f"{state_name(s)}\n{p:.0%}" for s, p in zip(states, best.mixture, strict=True)]
    cuts = ["{" + ",".join(map(str, np.flatnonzero(cut) + 2)) + "}" for cut in states]
    right.set_xticks(range(len(states)), times, size=8 if small else 10)
    right.set_yticks(range(len(table)), cuts if number < 3 else map(str, range(2, nodes + 1)))
    result = {1: "bound", 2: "corrected bound"}.get(number, "rate")
    right.set(xlabel="state, and its time", ylabel="cut" if number < 3 else "node")
    figure.suptitle(f"{result}: {best.value:.4g} bits/channel use", size=11.5)
    return figure, left, f"Theorem {number}, live: {result} {best.value:.6g}"


def stepper(live: State) -> tuple[Figure, str]:
    """The whole run: a bar for each set, and a dot for the slowest node outside it."""
    net = network_of(live.settings)
    refused = live.number == 3 and not net.is_rsnr_degraded
    best = (algorithm2 if refused else (algorithm1, algorithm2, algorithm3)[live.number - 1])(net)
    size = (6.4, max(2.6, 1.2 + len(best.trace) / 5))
    figure, (left, right) = plt.subplots(ncols=2, figsize=size, width_ratios=[2, 3])
    plot_network(left, net)
    for row, step in enumerate(best.trace):
        rate = step.rate or 0
        right.barh(row, rate, 0.6, color=scheme_colour("decode_forward") if step.accepted else PALE)
        if step.margin is not None and step.margin < np.inf:
            right.plot(rate + step.margin, row, "ko", mfc="w", clip_on=False)
    sets = [", ".join(map(str, step.nodes)) for step in best.trace]
    right.set_yticks(range(len(sets)), [f"{{{nodes}}}" for nodes in sets])
    right.set(ylim=(len(sets) - 0.4, -0.6), xlabel=RATE_LABEL, ylabel="set tried")
    right.set_title("blue passes; ○ is the slowest other node", size=10)
    result = f"rate {best.rate:.6g}, bottleneck {', '.join(map(str, best.bottleneck or ()))}"
    result = f"refused, and Algorithm 2 gives {result}" if refused else result
    figure.suptitle(result, size=11.5)
    return figure, f"Algorithm {live.number}, live: {result}"
