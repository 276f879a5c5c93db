"""One look for every figure: each state, node and scheme has one colour, in light and in dark.

On a dark page the greys are turned over, so that ink is light and paper is dark. Every other
colour stays as it is. So one that draws lines is of middle lightness, and shows on either page.
Within each family the colours stay apart for colour-blind readers. The states' colours, but for
LL's, are Okabe and Ito's.
"""

import functools
from collections.abc import Iterator
from contextlib import contextmanager
from numbers import Integral
from pathlib import Path
from typing import Any

from hdmrc._errors import HdmrcError

INK, PALE = "#333333", "#C8C8C8"
LETTERING = "#070D0D"  # for text on a colour: not quite a grey, so it stays dark on a dark page
LISTEN, TRANSMIT = "#56B4E9", "#D55E00"
STATES = {
    "L": LISTEN,
    "T": TRANSMIT,
    "LL": "#B4BAC2",
    "LT": "#009E73",
    "TL": "#F0E442",
    "TT": "#CC79A7",
}
NODES = ("#4E5EAA", "#BD8D00", "#049389", "#DE306D", "#8A71F9", "#825D11")  # of nodes 1 to 6
SCHEMES = {
    "decode_forward": "#006AB1",
    "partial_decode_forward": "#D37E03",
    "compress_forward": "#B87FB9",
    "multihop": "#68671A",
    "average_power": "#1DA970",
    "full_duplex": "#A873FF",
    "cutset_bound": INK,
    "printed_bound": "#A44164",
}
SIZE_COLOURS = ("#E69F00", "#882255", "#0072B2")  # for a bottleneck of 1, 2 and 3 nodes
CURVES = ("#0072B2", "#E69F00", "#CC79A7", INK)  # for those with no colour of their own
LIVE_NODES = 20  # at least as many as a live figure holds
SMALLEST_TEXT = 8  # points
FACE = "Book Sans"  # as in the live figures
AXES, LABELS = "#A0A0A0", "#555555"  # pure greys, so that a dark page can turn them over
RATE_LABEL = "rate (bits/channel use)"

STYLE: dict[Any, Any] = {
    "figure.figsize": (6.4, 3.6),
    "figure.dpi": 120,
    "figure.constrained_layout.use": True,
    "figure.facecolor": "white",
    "font.size": 12,
    "text.color": "#222222",
    "mathtext.fontset": "stixsans",
    "axes.titlesize": 12,
    "axes.edgecolor": AXES,
    "axes.labelcolor": LABELS,
    **{f"{axis}tick.color": AXES for axis in "xy"},
    **{f"{axis}tick.labelcolor": LABELS for axis in "xy"},
    **{f"{axis}tick.labelsize": 11 for axis in "xy"},
    "grid.color": "#E4E4E4",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.prop_cycle": f"cycler(color={list(CURVES)})",
    "lines.linewidth": 2,
    "legend.frameon": False,
    "legend.fontsize": 11.5,
    "pdf.fonttype": 42,  # TrueType, since many publishers refuse Type 3
    "ps.fonttype": 42,
    "svg.hashsalt": "hdmrc",  # so that the same figure gives the same file
}
TEXT_SIZES = "font.size", "axes.titlesize", "legend.fontsize", "xtick.labelsize", "ytick.labelsize"


@contextmanager
def styled(scale: float = 1) -> Iterator[None]:
    """Use the book's look within a block or a decorated function.

    Text and lines follow a figure that is ``scale`` times as large, but text stays legible.
    """
    import matplotlib as mpl

    with mpl.rc_context():
        use_style()
        sizes: Any = mpl.rcParams
        for name in TEXT_SIZES:
            sizes[name] = max(scale * sizes[name], SMALLEST_TEXT)
        for name in ("lines.linewidth", "lines.markersize"):
            sizes[name] *= scale
        yield


def use_style() -> None:
    """Give every later Matplotlib figure the book's look."""
    import matplotlib as mpl

    _add_face()
    others = [family for family in mpl.rcParams["font.family"] if family != FACE]
    mpl.rcParams.update(STYLE)
    mpl.rcParams["font.family"] = [FACE, *others]  # which supply the letters that it lacks


@functools.cache
def _add_face() -> None:
    from matplotlib.font_manager import fontManager

    for file in sorted(Path(__file__).with_name("fonts").glob("*.ttf")):
        fontManager.addfont(file)


def state_colour(state: str) -> str:
    """The colour that a state of one or two relays has throughout the book."""
    return _look_up(state, STATES)


def node_colour(node: int) -> str:
    """The colour of a node's own curve or bar. The source is node 1.

    No more than six colours stay apart for every reader, so node 7 has node 1's, and so on.
    """
    if not isinstance(node, Integral) or node < 1:
        raise HdmrcError(f"Nodes are numbered 1, 2, 3 and so on, so {node!r} has no colour.")
    return NODES[(node - 1) % len(NODES)]


def scheme_colour(scheme: str) -> str:
    """The colour of a scheme's rate, or of a bound.

    The names are ``decode_forward``, ``partial_decode_forward``, ``compress_forward``,
    ``multihop``, ``average_power``, ``full_duplex``, ``cutset_bound`` and ``printed_bound``.
    """
    return _look_up(scheme, SCHEMES)


def _look_up(name: str, colours: dict[str, str]) -> str:
    if not isinstance(name, str) or name not in colours:
        raise HdmrcError(f"{name!r} has no colour. Only {', '.join(colours)} have one.")
    return colours[name]


def css_variables() -> str:
    """The same colours for the live figures: ``--hl-LT``, ``--hl-node2``, ``--hl-multihop``."""
    colours = STATES | SCHEMES | {"lettering": LETTERING}
    colours |= {f"node{node}": node_colour(node) for node in range(1, LIVE_NODES + 1)}
    colours |= {f"size{size}": colour for size, colour in enumerate(SIZE_COLOURS, start=1)}
    return "".join(
        f"--hl-{name}:{'currentColor' if colour == INK else colour};"
        for name, colour in colours.items()
    )
