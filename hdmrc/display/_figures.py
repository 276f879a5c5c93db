"""The paper's figures. Each draws what a ``paper`` function returns, on axes that follow it."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, nullcontext
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Circle, FancyBboxPatch, Patch
from matplotlib.ticker import MaxNLocator

from hdmrc import _check
from hdmrc._arrays import Floats
from hdmrc._errors import HdmrcError
from hdmrc.display._style import (
    INK,
    LETTERING,
    LISTEN,
    RATE_LABEL,
    SIZE_COLOURS,
    SMALLEST_TEXT,
    TRANSMIT,
    scheme_colour,
    state_colour,
    styled,
)
from hdmrc.paper._settings import LINES

Data = Mapping[str, Floats]
Y2, Y3 = "$y_2$ (distance units)", "$y_3$ (distance units)"
ABOVE: dict[str, Any] = {"loc": "lower center", "bbox_to_anchor": (0.5, 1), "borderaxespad": 0}
TIGHT: dict[str, Any] = {"columnspacing": 1.2, "handletextpad": 0.5, "frameon": False}
SHAPES = {  # the book's width and height in inches, and the kind of axes
    "figure1": (6.4, 2.9, "rectilinear"),
    "figure2a": (6.4, 4.6, "3d"),
    "figure2b": (6.4, 4.6, "3d"),
    "figure3a": (5.8, 4.4, "rectilinear"),
    "figure3b": (6.4, 3.8, "rectilinear"),
    "figure4": (6.4, 4.2, "rectilinear"),
}


@contextmanager
def blank(name: str, width: float | None = None) -> Iterator[Axes]:
    """New axes for a figure, with the book's look for as long as the block lasts."""
    usual, height, projection = SHAPES[name]
    scale = 1 if width is None else width / usual
    labels = 0.7 * max(1 - scale, 0)  # inches more, since they shrink less than the rest
    with styled(scale):
        figure = plt.figure(figsize=(width or usual, scale * height + labels))
        yield figure.add_subplot(projection=projection)


def _columns(name: str, data: Data, *columns: str) -> Data:
    """These columns as arrays. A CSV has a row for each point of a grid, which is rebuilt."""
    if not all(column in getattr(data, "keys", tuple)() for column in columns):
        source = f"paper.{'figure2' if name.startswith('figure2') else name}_data()"
        raise HdmrcError(f"{name} needs the columns {', '.join(columns)}, as from {source}.")
    arrays = {column: _check.real_array(data[column], column) for column in columns}
    if len({array.shape for array in arrays.values()}) > 1 or not arrays[columns[0]].size:
        raise HdmrcError(f"{name} needs columns that are all of one length, and not empty.")
    if "y2" not in arrays or arrays["y2"].ndim != 1:
        return arrays
    y2, y3 = arrays["y2"], arrays["y3"]
    shape = len(set(y2)), len(set(y3))
    if not len(y2) == len(set(zip(y2, y3, strict=True))) == shape[0] * shape[1]:
        raise HdmrcError(f"{name} needs one row for each pair of a y2 and a y3: a whole grid.")
    return {column: array[np.lexsort((y3, y2))].reshape(shape) for column, array in arrays.items()}


@contextmanager
def _axes(name: str, ax: Axes | None) -> Iterator[Any]:
    """The caller's axes in the caller's look, or else new ones in ours."""
    projection = SHAPES[name][-1]
    if ax is not None and not (isinstance(ax, Axes) and ax.name == projection):
        raise HdmrcError(
            f"{name} needs one Axes as ax, as from figure.add_subplot(projection={projection!r})."
        )
    with blank(name) if ax is None else nullcontext(ax) as chosen:
        yield chosen


def _ends(places: Floats) -> tuple[float, float]:
    return float(places.min()), float(places.max())


def _span(*rates: Floats, spare: float = 0) -> tuple[float, float]:
    """Round ends for an axis of rates, with a share to ``spare`` above them.

    It starts at 0 unless that would flatten them. At the paper's settings it is the paper's.
    """
    low, high = float(np.min(rates)), float(np.max(rates))
    if not high / 2 < low < high * (1 - 1e-4):
        low = 0
    top = high + spare * (high - low) if high > 1e-280 else 1  # Matplotlib can draw no less
    ticks = MaxNLocator(10, steps=[1, 2, 5, 10]).tick_values(low, top)
    return ticks[0], ticks[-1]


def figure1(*, ax: Axes | None = None) -> Figure:
    """Figure 1: the channel in a state where node 2 listens and node D - 1 transmits.

    Each of the paper's figures is drawn in the book's look, on a new figure. Given ``ax``, it is
    drawn there instead, and keeps your size and fonts. It returns the figure either way.
    The others take what a ``paper`` function returns, or a CSV of ``hdmrc reproduce`` as pandas
    reads it.
    """
    nodes = [
        (0, 0, "1", TRANSMIT),
        (3.2, 2.5, "2", LISTEN),
        (6.6, 2.5, "$D{-}1$", TRANSMIT),
        (10, 0, "$D$", LISTEN),
    ]
    arrows = [  # from, to, the symbol, its place, and which side of it is there
        ((0, -1.45), (0, -0.65), "$W$", (0.2, -1.15), "left"),
        ((0.65, 0), (1.7, 0), "$X_1$", (1.15, -0.45), "center"),
        ((8.3, 0), (9.35, 0), "$Y_D$", (8.8, -0.45), "center"),
        ((10, -0.65), (10, -1.45), r"$\hat W$", (9.8, -1.15), "right"),
        ((3.0, 1.9), (3.0, 0.5), r"$X_2 = \tilde x_2$", (2.85, 1.25), "right"),
        ((3.4, 0.5), (3.4, 1.9), "$Y_2$", (3.55, 1.25), "left"),
        ((6.4, 1.9), (6.4, 0.5), "$X_{D-1}$", (6.25, 1.25), "right"),
        ((6.8, 0.5), (6.8, 1.9), r"$Y_{D-1} = \tilde y_{D-1}$", (6.95, 1.25), "left"),
    ]
    with _axes("figure1", ax) as axes:
        axes.set(xlim=(-0.7, 10.7), ylim=(-1.6, 3.25), aspect="equal")
        axes.set_axis_off()
        axes.add_patch(FancyBboxPatch((2, -0.2), 6, 0.4, fc="#F0F0F0", ec=INK))
        for x, y, name, colour in nodes:
            axes.add_patch(Circle((x, y), 0.62, fc=colour, ec=INK))
            axes.text(x, y, name, ha="center", va="center", c=LETTERING)
        for start, end, symbol, place, side in arrows:
            look = {"color": "grey", "ls": ":"} if "=" in symbol else {"color": INK}  # a dummy
            axes.annotate("", end, start, arrowprops={"arrowstyle": "-|>"} | look)
            axes.text(*place, symbol, ha=side, va="center")
        axes.text(5, 0, r"$p(y_2, ..., y_D \mid x_1, ..., x_{D-1}, s)$", ha="center", va="center")
        axes.text(2.45, 2.5, "listens", ha="right", va="center")
        axes.text(4.9, 2.5, r"$\cdots$", ha="center", va="center")
        axes.text(7.35, 2.5, "transmits", va="center")
        return axes.figure.figure


def figure2a(data: Data, *, ax: Axes | None = None) -> Figure:
    """Figure 2(a): the decode-forward rate against the relays' positions.

    Args:
        data: From ``paper.figure2_data``.
        ax: Axes with ``projection="3d"``. The default is a new figure.

    Returns:
        The Matplotlib figure.

    Example:
        >>> from hdmrc import paper
        >>> figure = figure2a(paper.figure2_data(relay_power=2.5, length=400))
        >>> plt.close(figure)
    """
    return _surface("figure2a", ax, data, "decode_forward", r"$R_\mathrm{DF}$ (bits/channel use)")


def figure2b(data: Data, *, ax: Axes | None = None, as_printed: bool = False) -> Figure:
    """Figure 2(b): Theorem 2 against the relays' positions.

    The title says which version of the theorem it draws.

    Args:
        data: From ``paper.figure2_data``.
        ax: Axes with ``projection="3d"``. The default is a new figure.
        as_printed: Draw the printed formula, as the paper does. That is not always a bound, so
            the default is the corrected one.
    """
    if as_printed:
        title = "Theorem 2 as printed: not always a bound\n$R_\\mathrm{ub}$ (bits/channel use)"
        return _surface("figure2b", ax, data, "printed", title)
    title = "Theorem 2, corrected\ncut-set bound (bits/channel use)"
    return _surface("figure2b", ax, data, "valid", title)


def _surface(name: str, ax: Axes | None, data: Data, column: str, title: str) -> Figure:
    rates = ["decode_forward", "printed"]
    if column == "valid" or "valid" in getattr(data, "keys", tuple)():
        rates.append("valid")
    data = _columns(name, data, "y2", "y3", *rates)
    with _axes(name, ax) as axes:
        low, top = _span(*(data[rate] for rate in rates))  # the same for (a) and (b)
        look = {"cmap": "viridis", "vmin": low, "vmax": top, "ec": LETTERING, "lw": 0.15}
        axes.plot_surface(data["y2"], data["y3"], data[column], **look)
        axes.set(xlim=_ends(data["y2"]), ylim=_ends(data["y3"]), zlim=(low, top))
        pad = 2.5 * max(plt.rcParams["font.size"] - SMALLEST_TEXT, 0)  # clear of larger ticks
        axes.set_xlabel(Y2, labelpad=pad)
        axes.set_ylabel(Y3, labelpad=pad + 4)
        axes.tick_params(pad=0)
        axes.locator_params(nbins=5, steps=[1, 2, 5, 10])
        # The usual "1e-6" above a 3D axis lands among other labels, so each tick says it all.
        axes.zaxis.set_major_formatter("{x:g}")
        axes.xaxis.majorTicks[0].label1.set_ha("right")  # clear of the next axis; the rest copy it
        for axis in (axes.yaxis, axes.zaxis):
            axis.majorTicks[0].label1.set_ha("left")
        axes.set_title(title, y=0.95)
        axes.view_init(elev=28, azim=120)
        axes.set_box_aspect((4, 4, 2.6), zoom=0.86)
        return axes.figure.figure


@styled()
def rate_map(data: Data) -> Figure:
    """Figure 2's rate from above, as the live figure opens, with a star at the highest."""
    figure, ax = plt.subplots(figsize=(5.8, 4.4))
    rate = data["decode_forward"]
    bands = ax.contourf(data["y2"], data["y3"], rate, levels=12, cmap="Blues")
    ax.plot(data["y2"].flat[rate.argmax()], data["y3"].flat[rate.argmax()], "w*", ms=16, mec="k")
    ax.set(xlabel=Y2, ylabel=Y3)
    figure.colorbar(bands, label=RATE_LABEL, format="{x:g}")
    return figure


def figure3a(data: Data, *, ax: Axes | None = None) -> Figure:
    """Figure 3(a): how many nodes are in the bottleneck.

    Args:
        data: From ``paper.figure3a_data``.
        ax: Where to draw. The default is a new figure.
    """
    data = _columns("figure3a", data, "y2", "y3", "bottleneck_size")
    with _axes("figure3a", ax) as axes:
        sizes, shades = data["bottleneck_size"], ListedColormap(list(SIZE_COLOURS))
        axes.pcolormesh(data["y2"], data["y3"], sizes, cmap=shades, vmin=0.5, vmax=3.5)
        axes.set(xlim=_ends(data["y2"]), ylim=_ends(data["y3"]), xlabel=Y2, ylabel=Y3)
        keys = [Patch(fc=shades(n - 1), label=rf"$|\mathcal{{B}}| = {n}$") for n in (1, 2, 3)]
        axes.legend(handles=keys, ncols=3, handlelength=1, **ABOVE, **TIGHT)
        return axes.figure.figure


def figure3b(data: Data, *, ax: Axes | None = None) -> Figure:
    """Figure 3(b): the optimal schedule against node 3's position.

    Args:
        data: From ``paper.figure3b_data``.
        ax: Where to draw. The default is a new figure.
    """
    states = ("LL", "LT", "TL", "TT")
    data = _columns("figure3b", data, "y3", *states)
    with _axes("figure3b", ax) as axes:
        colours = [state_colour(state) for state in states]
        axes.stackplot(data["y3"], [data[state] for state in states], labels=states, colors=colours)
        axes.set(xlim=_ends(data["y3"]), ylim=(0, 1), xlabel=Y3, ylabel="$p(s)$ (fraction of time)")
        axes.legend(ncols=4, handlelength=1, **ABOVE, **TIGHT)
        return axes.figure.figure


def figure4(data: Data, *, ax: Axes | None = None) -> Figure:
    """Figure 4: full- and half-duplex rates against the number of nodes.

    Its key includes the labelled curves that ``ax`` already has. After adding more, call
    ``ax.legend()``, as ever in Matplotlib. The axes grow to hold them, and any panel's that shares
    an axis.

    Args:
        data: From ``paper.figure4_data``.
        ax: Where to draw. The default is a new figure.
    """
    columns = ("full_unit", "half_unit", "full_fixed", "half_fixed")
    given = [name for name in ("spacing", "length") if name in getattr(data, "keys", tuple)()]
    data = _columns("figure4", data, "nodes", *columns, *given)
    settings = LINES | {name: data[name].flat[0] for name in given}
    spacing = "" if settings["spacing"] == 1 else f"{settings['spacing']:.7g}"
    length = f"{settings['length']:.7g}"
    with _axes("figure4", ax) as axes:
        others, _ = axes.get_legend_handles_labels()
        full, half = scheme_colour("full_duplex"), scheme_colour("decode_forward")
        duplexes: dict[str, Any] = {"full": {"c": full, "ls": "--"}, "half": {"c": half}}
        lines: dict[str, dict[str, Any]] = {
            "unit": {"marker": "o", "label": f"$v_i = {spacing}i$"},
            "fixed": {"marker": "s", "mfc": "white", "label": f"$v_i = {length}i/(D-1)$"},
        }
        for column in columns:
            duplex, line = column.split("_")
            look = duplexes[duplex] | lines[line]
            look["label"] = f"{duplex} duplex, {look['label']}"
            [curve] = axes.plot(data["nodes"], data[column], **look)
        # Fixed limits would hide other curves. So ask for this much room, with no margin round it.
        sizes = 2, max(data["nodes"].max(), 3)
        span = _span(*(data[column] for column in columns), spare=0.3)  # for the key
        axes.update_datalim(np.transpose([sizes, span]))
        curve.sticky_edges.x[:], curve.sticky_edges.y[:] = sizes, span
        axes.set(xlabel="number of nodes, $D$", ylabel=r"$R_\mathrm{DF}$ (bits/channel use)")
        axes.locator_params("x", integer=True, nbins=10, steps=[1, 2, 5, 10])
        keys = [Line2D([], [], label=f"{name} duplex", **look) for name, look in duplexes.items()]
        keys += [Line2D([], [], c=INK, ls="", **look) for look in lines.values()]
        axes.legend(handles=keys + others, loc="upper center", ncols=2, borderaxespad=0, **TIGHT)
        return axes.figure.figure
