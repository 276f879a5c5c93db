"""A live figure of any curves, so that a reader's own code can draw wherever it runs."""

import itertools
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from hdmrc import _check
from hdmrc._arrays import Floats
from hdmrc._errors import HdmrcError
from hdmrc.display._live import Live
from hdmrc.display._style import CURVES, INK, NODES

MAX_CURVES, MAX_POINTS, MAX_LABEL = 12, 5000, 100
SMALLEST, LARGEST = 1e-200, 1e200  # in size, so that an axis has room round any value
MOST_DOTS = 25  # a curve with more points is drawn as a line alone
COLOURS = (*CURVES, NODES[2], NODES[3])
# In pixels, for readers who cannot go by colour.
DASHES: list[list[int]] = [[], [8, 4], [2, 3], [10, 3, 2, 3]]


class Chart(Live):
    """Curves against one list of numbers, with their values under the pointer.

    It draws in the page, in Jupyter and in print. Make it a cell's last line. A value that is
    missing or infinite leaves a gap, and so does one that is not positive on a logarithmic axis.

    Args:
        x: Up to 5,000 numbers. The points are joined in this order.
        curves: A value for each of them, in the same order. For up to 12 curves, give a dict of
            such lists by their labels, or a pandas DataFrame with a column for each.
        xlabel: Plain text, as every label is, of up to 100 characters.
        ylabel: The same, for the upright axis.
        logx: Make that axis logarithmic.
        logy: The same, for the upright axis.
        colours: The curves' colours in turn, as from ``scheme_colour`` or ``node_colour``, or
            ``"#0072B2"``. Any further curves get other colours.

    Example:
        >>> chart = Chart([1, 10, 100], {"direct": [0.1, 1, 3.5]}, xlabel="power", logx=True)
    """

    plot: dict[str, Any]  # as live/figures/curves.js describes it

    def __init__(
        self,
        x: Iterable[float],
        curves: Mapping[Any, Iterable[float]] | Iterable[float],
        *,
        xlabel: str = "x",
        ylabel: str = "y",
        logx: bool = False,
        logy: bool = False,
        colours: Sequence[str] | None = None,
    ) -> None:
        xlabel, ylabel, xs = _label(xlabel), _label(ylabel), _drawable(x, "x", logx)
        named = _named(curves, ylabel)
        if not 1 <= len(named) <= MAX_CURVES:
            raise HdmrcError(f"A chart takes 1 to {MAX_CURVES} curves, not {len(named):,}.")
        lines: list[dict[str, Any]] = []
        looks = zip(
            _colours([] if colours is None else colours, len(named)), itertools.cycle(DASHES)
        )
        for (label, values), (colour, dashes) in zip(named, looks, strict=True):
            label = _label(label)
            ys = _drawable(values, f"The curve {label!r}", logy)
            if len(ys) != len(xs):
                raise HdmrcError(f"The curve {label!r} has {len(ys)} values, but x has {len(xs)}.")
            ys[np.isnan(xs)] = np.nan
            lines.append({"label": label, "y": _listed(ys), "colour": colour, "dashes": dashes})
        labels = "; ".join(line["label"] for line in lines)
        plot = {"x": _listed(xs), "curves": lines, "dotted": len(xs) <= MOST_DOTS}
        axes = {"xlabel": xlabel, "ylabel": ylabel, "logx": bool(logx), "logy": bool(logy)}
        words = {
            "description": f"Chart of {ylabel} against {xlabel}: {labels}.",
            "note": _note([y for line in lines for y in line["y"]], logx or logy),
        }
        super().__init__("curves", plot=plot | axes | words)


def _named(curves: Any, ylabel: str) -> list[tuple[object, Any]]:
    """Each curve with its label. A lone curve takes that of the axis."""
    is_table = isinstance(curves, Mapping) or len(getattr(curves, "axes", ())) == 2
    return list(curves.items()) if is_table else [(ylabel, curves)]


def _label(value: object) -> str:
    text = " ".join(str(value).split())
    if len(text) > MAX_LABEL:
        raise HdmrcError(f"A label takes up to {MAX_LABEL} characters, unlike {text[:30]!r}...")
    return text


def _drawable(values: Any, name: str, log: bool) -> Floats:
    """The caller's numbers, with NaN for each that has no place on the axis."""
    if isinstance(values, str | bytes | Mapping | set | frozenset) or not np.iterable(values):
        raise HdmrcError(f"{name} must be a list of numbers, not a {type(values).__name__}.")
    array = _check.real_array(list(itertools.islice(values, MAX_POINTS + 1)), name).astype(float)
    if array.ndim > 1:
        raise HdmrcError(
            f"{name} must be one list of numbers, not a table. "
            'Give several curves as {"first": ..., "second": ...}.'
        )
    if not 1 <= len(array) <= MAX_POINTS:
        found = "more" if len(array) else "none"
        raise HdmrcError(f"{name} must have 1 to {MAX_POINTS:,} values, but it has {found}.")
    array[~np.isfinite(array)] = np.nan
    _check.refuse(abs(array) > LARGEST, array, name, f"must be at most {LARGEST:g} in size")
    array[abs(array) < SMALLEST] = 0
    return np.where(array > 0, array, np.nan) if log else array


def _listed(values: Floats) -> list[float | None]:
    """JSON has no NaN."""
    return [None if np.isnan(value) else value for value in values.tolist()]


def _colours(given: Sequence[str], count: int) -> list[str]:
    """As a style sheet writes them. Ink follows the page, which may be dark."""
    chosen = [str(colour) for colour in given] if np.iterable(given) else [str(given)]
    if not all(re.fullmatch("#[0-9A-Fa-f]{6}", colour) for colour in chosen):
        raise HdmrcError('colours must be a list, with each written like "#0072B2".')
    unused = [colour for colour in COLOURS if colour not in chosen] or [INK]
    colours = (chosen + unused * count)[:count]
    return ["currentColor" if colour == INK else colour for colour in colours]


def _note(points: list[float | None], log: bool) -> str:
    """No point is left out in silence."""
    cause = "not finite, or not positive on a logarithmic axis" if log else "not finite"
    missing = points.count(None)
    return f"Left out as {cause}: {missing:,} of {len(points):,} points." if missing else ""
