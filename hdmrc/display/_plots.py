"""Pictures of networks, schedules and rates. Labels are always drawn as plain text."""

from collections.abc import Collection, Mapping, Sequence

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap, to_rgba_array
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch
from matplotlib.ticker import MaxNLocator
from numpy.typing import ArrayLike

from hdmrc._arrays import Floats
from hdmrc._decode_forward import reception_rates
from hdmrc._errors import HdmrcError
from hdmrc._labels import short_labels
from hdmrc._model.network import Network
from hdmrc._model.schedule import Schedule, unpack
from hdmrc._routes.best import Route
from hdmrc.display._style import (
    INK,
    LETTERING,
    LISTEN,
    NODES,
    PALE,
    RATE_LABEL,
    TRANSMIT,
    node_colour,
    state_colour,
    styled,
)

MAX_TICKS = 20
FEW_NODES = 12  # a map draws up to this many large, and has room to name twice as many
BAND_ROW = -1.15  # the middle of the band of states, above a timeline's first row
NAMED_ROWS = 64  # the most relays that a route's timeline names


def plot_network(
    ax: Axes,
    net: Network,
    *,
    state: str | None = None,
    cut: Collection[int] | None = None,
    positions: ArrayLike | None = None,
) -> None:
    """Draw the nodes, with arrows along the decoding order or along the live links of a state.

    Args:
        ax: Where to draw.
        net: The network.
        state: Colour each node by its mode, and draw the links from transmitters to listeners.
        cut: The relays on the source's side. They are drawn square, and only links that cross
            the cut are bold.
        positions: Where to put the nodes, on bare axes. The default is where they stand.
    """
    _draw_network(ax, net, short_labels(net.labels), state, cut, positions)


def _draw_network(
    ax: Axes,
    net: Network,
    names: list[str],
    state: str | None,
    cut: Collection[int] | None,
    positions: ArrayLike | None,
) -> None:
    points, count = _layout(net, positions), len(net)
    left = {0, *(node - 1 for node in cut or ())}
    if state is None:
        colours = ["white"] * count
        links = [(i, i + 1) for i in range(count - 1)]
    else:
        sends = [True, *unpack({state: 1}, count)[0][0], False]
        colours = [TRANSMIT if on else LISTEN for on in sends]
        links = [(i, k) for i, k in np.argwhere(net.snr > 0).tolist() if sends[i] and not sends[k]]
    small, on_a_line = count > FEW_NODES, not np.ptp(points[:, 1])
    for i, k in links:
        bold = cut is None or (i in left and k not in left)
        arrow = FancyArrowPatch(
            tuple(points[i]),
            tuple(points[k]),
            arrowstyle="-|>",
            mutation_scale=9 if small else 14,
            shrinkA=3 if small else 11,
            shrinkB=3 if small else 11,
            color=INK if bold else PALE,
            linewidth=1.5 if bold and not small else 0.8,
            connectionstyle=f"arc3,rad={-0.15 if on_a_line else 0}",
        )
        ax.add_artist(arrow)
    square = np.array([cut is not None and node in left for node in range(count)])
    for marker, chosen in (("s", square), ("o", ~square)):
        fill = np.array(colours)[chosen]
        x, y = points[chosen].T
        ax.scatter(x, y, s=30 if small else 380, c=fill, marker=marker, ec=INK, zorder=3)
    inside = not small and max(map(len, names)) <= 2
    for label, point in zip(names, points, strict=True):
        ax.annotate(
            label,
            tuple(point),
            xytext=(0, 0 if inside else 8 if small else 17),
            textcoords="offset points",
            ha="center",
            va="center",
            size=8 if small else None,
            color=LETTERING if inside and state is not None else "black",
            parse_math=False,
            zorder=4,
        )
    ax.margins(0.09, 0.22)
    _frame(ax, net, points, bare=positions is not None)


def plot_schedule(
    ax: Axes, schedule: Mapping[str, float], labels: Sequence[str] | None = None
) -> None:
    """Draw a schedule as a timeline: a row for each relay, blue to listen and red to transmit.

    With two relays, a band above shows each state in its own colour. ``labels`` name the relays.
    """
    schedule = Schedule(schedule)
    relays = len(next(iter(schedule)))
    states, fractions = unpack(schedule, relays + 2)
    edges = np.concatenate([[0], fractions.cumsum()])
    names = [str(node) for node in range(2, relays + 2)] if labels is None else short_labels(labels)
    modes = ListedColormap([LISTEN, TRANSMIT])
    if relays:
        rows = np.arange(relays + 1) - 0.5
        lines = 1 if relays <= 12 else 0
        ax.pcolormesh(edges, rows, states.T, cmap=modes, vmin=0, vmax=1, ec="white", lw=lines)
    else:
        ax.text(0.5, 0, "no relays", ha="center")
    stride = relays // MAX_TICKS + 1
    ticks: dict[float, str] = {row: names[row] for row in range(0, relays, stride)}
    top, band = -0.5, relays == 2
    if band:
        top, ticks = -1.6, {BAND_ROW: "state"} | ticks
    for state, start, share in zip(schedule, edges, fractions, strict=False):
        letters: dict[float, str] = dict(enumerate(state))
        if band:
            ax.fill_between([start, start + share], top, -0.7, color=state_colour(state), lw=0)
            letters[BAND_ROW] = state
        if share > 0.1 and relays <= 8:
            middle = start + share / 2
            for row, text in letters.items():
                ax.text(middle, row, text, ha="center", va="center", size=10, color=LETTERING)
    ax.set_yticks(list(ticks), list(ticks.values()), parse_math=False)
    ax.set(xlim=(0, 1), ylim=(max(relays, 1) - 0.5, top))
    ax.set(xlabel="fraction of time", ylabel="relay")


def plot_rates(ax: Axes, rates: ArrayLike, labels: Sequence[str] | None = None) -> None:
    """Draw the rates of nodes 2..D as bars. The slowest are solid, and a line marks their rate."""
    heights = np.asarray(rates, dtype=float)
    places = np.arange(len(heights))
    names = [str(place + 2) for place in places] if labels is None else short_labels(labels)
    slowest = heights <= heights.min() * (1 + 1e-6)
    colours = [node_colour(node) for node in range(2, len(places) + 2)]
    if len(places) > len(NODES):  # colours that repeat would say nothing
        colours = [INK] * len(places)
    fills = to_rgba_array(colours, alpha=np.where(slowest, 1, 0.25))
    ax.bar(places, heights, color=fills)
    ax.axhline(heights.min(), color=INK, lw=1, ls="--")
    stride = len(places) // MAX_TICKS + 1
    room = 75 * ax.get_position().width  # in characters
    turn = 90 if len(names[::stride]) * max(map(len, names)) > room else 0
    ax.set_xticks(places[::stride], names[::stride], parse_math=False, rotation=turn)
    ax.set(xlabel="node", ylabel=RATE_LABEL)


def plot_route(route: Route, net: Network | None = None) -> Figure:
    """A route's map, schedule and reception rates. Give the whole ``net`` to show unused nodes."""
    used, schedule = route.network, route.result.schedule
    whole = used if net is None else net
    short = dict(zip(whole.labels, short_labels(whole.labels), strict=True))
    names = [short.get(label, label) for label in used.labels]
    unused = [node for node in range(len(whole)) if node + 1 not in route.nodes]
    if net is None or net.positions is None:
        unused = []
    crowded = len(used) > 2 * FEW_NODES or len(unused) > FEW_NODES
    rows = min(len(used), NAMED_ROWS)
    map_height, bars_height = (4.6, 2.0) if crowded else (2.9, 1.6)
    heights = [map_height, max(1.9 + rows / 20, rows / 7), bars_height]
    with styled():
        figure, (top, middle, bottom) = plt.subplots(
            3, figsize=(6.4, sum(heights) + 1.3), height_ratios=heights
        )
        spare = _layout(whole, None)[unused]
        if crowded:
            _crowded_map(top, _layout(used, None), names, spare)
            _frame(top, used, _layout(whole, None), bare=False)
        else:
            top.plot(*spare.T, "x", color="grey")
            for node, (x, y) in zip(unused, spare, strict=True):
                name = f"  {short[whole.labels[node]]}"
                top.text(x, y, name, color="dimgrey", size=9, va="center", parse_math=False)
            _draw_network(top, used, names, None, None, None)
        top.set_title(f"{route.rate:.4g} bits per channel use")
        plot_schedule(middle, schedule, names[1:-1])
        if len(used) - 2 >= MAX_TICKS:
            stride = (len(used) - 3) // NAMED_ROWS + 1
            places = range(0, len(used) - 2, stride)
            middle.set_yticks(places, names[1:-1:stride], size=8, parse_math=False)
            middle.set_ylabel("relay, in decoding order")
        middle.set_title("blue: listen, red: transmit")
        plot_rates(bottom, reception_rates(used, schedule), names[1:])
        bottom.set_ylabel("rate (bits/use)")
        if crowded:
            bottom.tick_params(axis="x", labelsize=8)
    return figure


def _crowded_map(ax: Axes, points: Floats, names: list[str], unused: Floats) -> None:
    """Arrows and names would hide each other, so shade shows the order and a key names the ends."""
    ax.plot(*points.T, color=PALE, lw=0.6, zorder=1)
    if len(unused):
        ax.plot(*unused.T, "x", color="grey", ms=3.5, mew=0.7, label=f"{len(unused)} not used")
    relays = len(points) - 2
    if relays:
        order = np.arange(1, relays + 1)
        shades = ListedColormap(plt.get_cmap("Purples")(np.linspace(1, 0.1, relays)))
        x, y = points[1:-1].T
        dots = ax.scatter(x, y, s=34, c=order, cmap=shades, ec=INK, lw=0.5, zorder=3)
        dots.set_clim(0.5, relays + 0.5)
        ticks = MaxNLocator(integer=True, min_n_ticks=1)
        plt.colorbar(dots, ax.inset_axes((1.02, 0, 0.03, 1)), ticks=ticks, label="decoding order")
    for end, role, marker, colour in ((0, "from", "^", TRANSMIT), (-1, "to", "s", LISTEN)):
        label = f"{role} {names[end]}"
        ax.plot(*points[end], marker, color=colour, mec=INK, ms=9, zorder=4, label=label)
    key = ax.legend(
        loc="upper center", bbox_to_anchor=(0.5, -0.14), ncols=3, fontsize=9, columnspacing=0.6
    )
    for text in key.get_texts():
        text.set_parse_math(False)


def _frame(ax: Axes, net: Network, points: Floats, bare: bool) -> None:
    """Label a map's axes, or hide them if its places mean nothing."""
    if bare or net.positions is None:
        ax.set_axis_off()
    elif not np.ptp(points[:, 1]):
        ax.set(xlabel="position (distance units)", yticks=[])
        ax.spines["left"].set_visible(False)
    else:
        ax.set(xlabel="x (distance units)", ylabel="y (distance units)")


def _layout(net: Network, positions: ArrayLike | None) -> Floats:
    """Points in the plane. Nodes with no positions go round an arc, in decoding order."""
    given = net.positions if positions is None else np.asarray(positions, dtype=float)
    if given is None:
        angles = np.linspace(np.pi, 0, len(net))
        return np.column_stack([np.cos(angles), np.sin(angles)])
    if np.abs(given).max() > 1e300:
        raise HdmrcError("A map cannot show coordinates beyond 1e300. Use a larger unit.")
    return np.column_stack([given, np.zeros(len(net))])[:, :2]
