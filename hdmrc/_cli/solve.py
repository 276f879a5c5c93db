"""Find a route and its schedule for a file of positions or links."""

import argparse
import json
import re
import sys
import warnings
from dataclasses import fields
from pathlib import Path
from typing import Any

from hdmrc._cli import values
from hdmrc._cli.printout import result_lines
from hdmrc._decode_forward import decode_forward, reception_rates
from hdmrc._errors import HdmrcError, InputWarning
from hdmrc._files.options import Options
from hdmrc._files.reader import read_with_report
from hdmrc._model.network import Network
from hdmrc._routes.best import Route, best_route


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE")
    for option in fields(Options):
        flag = f"--{option.name.replace('_', '-')}"
        kind, meaning = option.metadata["kind"], option.metadata["meaning"]
        if kind is bool:
            parser.add_argument(flag, action="store_true", help=meaning)
        elif kind is list:
            parser.add_argument(flag, type=values.numbers, help=f"{meaning} Write {flag}=0,-128.")
        elif kind == "level":
            meaning += " Or write decibels, as in 23dBm or -40dB."
            parser.add_argument(flag, type=values.level, default=option.default, help=meaning)
        elif kind == "decibels":
            parser.add_argument(flag, type=values.decibels, help=meaning)
        else:
            parser.add_argument(flag, type=kind, default=option.default, help=meaning)
    relays = parser.add_mutually_exclusive_group()
    relays.add_argument("--keep-order", action="store_true", help="use every relay, in file order")
    relays.add_argument("--max-relays", type=int, metavar="N", help="use at most N relays")
    parser.add_argument("--time-limit", type=float, default=60.0, help="seconds (default: 60)")
    parser.add_argument("--json", type=Path, metavar="PATH", help="write the result as JSON")
    parser.add_argument("--plot", type=Path, metavar="PATH", help="draw it: .png, .pdf or .svg")


def run(arguments: argparse.Namespace) -> int:
    _check_outputs(arguments)
    options = {option.name: getattr(arguments, option.name) for option in fields(Options)}
    net, report = read_with_report(arguments.file, Options(**options))
    print(*report.lines(), sep="\n", flush=True)  # before the search, which may take a minute
    for message in report.warnings:
        warnings.warn(message, InputWarning, stacklevel=1)
    limits = {"time_limit": arguments.time_limit, "progress": sys.stderr.isatty()}
    if arguments.keep_order:
        route = Route(tuple(range(1, len(net) + 1)), False, net, decode_forward(net, **limits))
        search = "none"
    else:
        route = best_route(net, max_relays=arguments.max_relays, **limits)
        search = "exhaustive" if route.exhaustive else "heuristic"
    result = _result(route, search)
    try:
        if arguments.json:
            text = json.dumps(result, indent=2, ensure_ascii=False)
            arguments.json.write_text(text + "\n", encoding="utf-8")
    finally:  # a full disk must not cost the result
        print(*result_lines(result, route.max_relays), sep="\n", flush=True)
    if arguments.plot:
        _save_plot(route, net, arguments.plot)
    return 0


def _save_plot(route: Route, net: Network, path: Path) -> None:
    """Give one warning in place of Matplotlib's one for each letter that the font lacks."""
    from hdmrc.display import plot_route  # Matplotlib loads only when it is wanted
    from hdmrc.display._style import styled

    with styled(), warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", UserWarning)
        figure = plot_route(route, net)
        figure.savefig(path)
    said = "\n".join(dict.fromkeys(str(warning.message) for warning in caught))
    missing = "".join(chr(int(code)) for code in re.findall(r"Glyph (\d+)", said))
    if missing:
        said = (
            f"The plot shows boxes for {missing[:20]!r}, which its font, "
            f"{figure.axes[0].title.get_fontname()}, lacks. Add a font that has them (Noto Sans "
            "CJK for Chinese, Japanese or Korean) to font.family in your matplotlibrc."
        )
    if said:
        warnings.warn(said, InputWarning, stacklevel=1)


def _check_outputs(arguments: argparse.Namespace) -> None:
    """Refuse a bad output path before the work is done, and never write over the input."""
    taken = [arguments.file]
    for path in filter(None, (arguments.json, arguments.plot)):
        if any(_same_file(path, other) for other in taken):
            raise HdmrcError(f"{path} is named twice, and writing it would lose what it holds.")
        if path.is_dir() or not path.parent.is_dir():
            raise HdmrcError(f"Cannot write {path}: it must be a file in a folder that exists.")
        taken.append(path)
    if arguments.plot and arguments.plot.suffix.lower() not in (".png", ".pdf", ".svg"):
        raise HdmrcError(f"The plot {arguments.plot} must end in .png, .pdf or .svg.")


def _same_file(a: Path, b: Path) -> bool:
    return a.samefile(b) if a.exists() and b.exists() else a.resolve() == b.resolve()


def _result(route: Route, search: str) -> dict[str, Any]:
    labels, result = route.network.labels, route.result
    rates = reception_rates(route.network, result.schedule).tolist()
    return {
        "format": 1,
        "route": list(labels),
        "search": search,
        "rate": result.rate,
        "upper": result.upper,
        "gap": result.gap,
        "schedule": [
            {
                "state": state,
                "fraction": fraction,
                "transmit": [n for n, on in zip(labels, f"T{state}L", strict=True) if on == "T"],
            }
            for state, fraction in sorted(result.schedule.items(), key=lambda p: -round(p[1], 9))
        ],
        "reception_rates": dict(zip(labels[1:], rates, strict=True)),
    }
