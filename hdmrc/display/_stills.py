"""The pictures that stand for live figures in print.

Each function has its figure's name, and takes the same state as the figure's script.
"""

import itertools
from types import SimpleNamespace as State

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from hdmrc import paper
from hdmrc._decode_forward import decode_forward, reception_rates
from hdmrc._model.network import Network
from hdmrc.display import _figures
from hdmrc.display._plots import plot_network, plot_rates, plot_schedule
from hdmrc.display._settings import channel_of, network_of
from hdmrc.display._style import INK, PALE, RATE_LABEL, node_colour, scheme_colour
from hdmrc.display._theorem_stills import erasures, stepper, theorem2, theorem4  # noqa: F401
from hdmrc.paper._settings import FOUR_NODES


def playground(live: State) -> tuple[Figure, str]:
    net = network_of(live.settings)
    best = decode_forward(net)
    figure, axes = plt.subplot_mosaic("aa;bc", figsize=(6.4, 4.2), width_ratios=[3, 2])
    plot_network(axes["a"], net)
    plot_schedule(axes["b"], best.schedule, net.labels[1:-1])
    plot_rates(axes["c"], reception_rates(net, best.schedule), net.labels[1:])
    axes["c"].set_ylabel("rate (bits/use)")
    return figure, f"Playground: {len(net)} nodes, rate {best.rate:.6g}"


def figure2(live: State) -> tuple[Figure, str]:
    data = paper.figure2_data(**channel_of(live.settings))
    text = f"highest rate {data['decode_forward'].max():.6g}"
    return _figures.rate_map(data), f"Figure 2, live: {text}"


def figure3(live: State) -> tuple[Figure, str]:
    channel = channel_of(live.settings)
    step = (FOUR_NODES | channel)["length"] / 200
    data = paper.figure3b_data(live.settings["y2"], step, **channel)
    return _figures.figure3b(data), f"Figure 3, live: node 2 at {live.settings['y2']:g}"


def figure4(live: State) -> tuple[Figure, str]:
    data = paper.figure4_data(**channel_of(live.settings))
    return _figures.figure4(data), f"Figure 4, live: last rate {data['half_unit'][-1]:.6g}"


def curves(live: State) -> tuple[Figure, str]:
    plot, largest = live.plot, 0.0
    x = np.array(plot["x"], dtype=float)
    figure, ax = plt.subplots(layout="constrained")
    for curve in plot["curves"]:
        y = np.array(curve["y"], dtype=float)
        gaps = np.pad(np.isnan(y), 1, constant_values=True)
        alone = gaps[:-2] & gaps[2:]  # no line leads to a point between two gaps
        dots = (alone | plot["dotted"]) & ~gaps[1:-1]
        colour = curve["colour"].replace("currentColor", INK)
        dashes = [length / 2 for length in curve["dashes"]] or (None, None)
        ax.plot(
            x, y, c=colour, dashes=dashes, marker="o" if dots.any() else "", ms=4, markevery=dots
        )
        largest = np.nanmax([largest, *abs(y)])
    if np.isfinite(ax.dataLim.extents).all():  # an empty axis cannot be logarithmic
        ax.set_yscale("log" if plot["logy"] else "linear")
        ax.set_xscale("log" if plot["logx"] else "linear")
    # Matplotlib would read dollars as TeX, and drop a label that starts with an underscore.
    ax.set_xlabel(plot["xlabel"], parse_math=False)
    ax.set_ylabel(plot["ylabel"], parse_math=False)
    ax.set_title(plot["note"], size=9)
    labels = [curve["label"] for curve in plot["curves"]]
    if labels != [plot["ylabel"]]:
        columns = max(1, 78 // (max(map(len, labels)) + 12))  # as many as fit, counting in letters
        figure.set_figheight(figure.get_figheight() + 0.22 * (len(labels) // columns))
        blanks = ["label"] * len(labels)
        key = figure.legend(
            ax.lines, blanks, loc="outside lower center", ncols=columns, handlelength=3
        )
        for text, label in zip(key.get_texts(), labels, strict=True):
            text.set(text=label, parse_math=False)
    return figure, f"{plot['description']} Largest size {largest:.4g}."


def one_relay(live: State) -> tuple[Figure, str]:
    net, listen = network_of(live.settings), live.settings["listen"] / 100
    best, chosen = decode_forward(net), {"L": listen, "T": 1 - listen}
    if live.view == "place":
        figure, ax = plt.subplots(figsize=(6.4, 2.2))
        plot_network(ax, net)
        alone = decode_forward(net.select([1, 3])).rate
        ax.set_title(f"rate {best.rate:.3f} with the relay, and {alone:.3f} without")
    elif live.view == "turns":
        figure, (left, right) = plt.subplots(ncols=2, figsize=(6.4, 2.2))
        plot_schedule(left, chosen)
        plot_rates(right, reception_rates(net, chosen))
        right.set_ylabel("rate (bits/use)")
    elif live.view == "play":
        figure, axes = plt.subplots(2, figsize=(6.4, 2.6))
        for ax, state in zip(axes, "LT", strict=True):
            plot_network(ax, net, state=state, positions=net.positions)
            share = best.schedule.get(state, 0)
            ax.set_title(f"state {state}, for {share:.0%} of each block", loc="left")
    else:
        figure, ax = plt.subplots()
        _draw_lines(ax, net)
    return figure, f"One relay, {live.view}: best rate {best.rate:.6g}"


def _draw_lines(ax: Axes, net: Network) -> None:
    best = decode_forward(net)
    relay, destination = np.transpose([reception_rates(net, {state: 1}) for state in "TL"])
    ax.plot([0, 1], relay, c=node_colour(2), label="relay, $r_2$")
    ax.plot([0, 1], destination, c=node_colour(3), label="destination, $r_3$")
    sharing = [0, min(relay[1], destination[1])]
    ax.plot([0, 1], sharing, ":", c=scheme_colour("multihop"), label="time-sharing")
    peak = best.schedule.get("L", 0), best.rate
    ax.plot(*peak, "ko", ms=12, mfc="none", clip_on=False, label="best schedule")
    ax.set(xlim=(0, 1), ylim=(0, 1.4 * max(relay[1], destination[0]) or 1), ylabel=RATE_LABEL)
    ax.set_xlabel(r"fraction of time listening, $\alpha$")
    ax.legend(loc="upper right", ncols=2)


def flips(live: State) -> tuple[Figure, str]:
    net = network_of(live.settings)
    shares = np.array(live.answer if live.ask else live.settings["flips"]) / 100
    flipped = {
        "".join(state): float(np.where(np.array(state) == "T", shares, 1 - shares).prod())
        for state in itertools.product("LT", repeat=len(shares))
    }
    before, after = reception_rates(net, {"L" * len(shares): 1}), reception_rates(net, flipped)
    nodes = np.arange(2, len(net) + 1)
    figure, ax = plt.subplots(figsize=(6.4, 2.8))
    ax.bar(nodes, after, 0.5, color=[node_colour(node) for node in nodes.tolist()])
    ax.hlines(before, nodes - 0.35, nodes + 0.35, color="k", label="before the flip")
    ax.set(xticks=nodes, xlabel="node", ylabel="rate (bits/use)")
    ax.legend()
    return figure, "Flips: rates " + " ".join(f"{rate:.5g}" for rate in after)


def blocks(live: State) -> tuple[Figure, str]:
    """As the widget starts: at the end of block D, when the destination decodes message 2."""
    nodes, blocks = live.size["nodes"], live.size["blocks"]
    messages, senders = blocks - nodes + 2, range(1, nodes)
    figure, ax = plt.subplots(figsize=(6.4, 1.3 + nodes / 3))
    for sender, message in itertools.product(senders, range(1, messages + 1)):
        block = message + sender - 1
        colour = node_colour(nodes) if message == 2 else PALE
        ax.add_patch(Rectangle((block - 0.45, sender - 0.4), 0.9, 0.8, fc=colour, alpha=0.4))
        ax.text(block, sender, f"$w_{message}$", ha="center", va="center", size=14)
    ax.axvline(nodes + 0.5, color="k", ls="--")
    ax.set(xlim=(0.5, blocks + 0.6), xticks=range(1, blocks + 1), xlabel="block")
    ax.set(ylim=(nodes - 0.5, 0.5), yticks=senders, ylabel="sender")
    ax.set_title(f"after block {nodes}, node {nodes} decodes $w_2$")
    return figure, f"Pipeline: {messages} messages in {blocks} blocks"
