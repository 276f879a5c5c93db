"""Recompute the paper's figures and check its claims."""

import argparse
import csv
import json
import sys
import textwrap
from collections.abc import Iterable, Sequence
from functools import partial
from operator import attrgetter
from pathlib import Path
from typing import Any

from hdmrc import _check, paper
from hdmrc._errors import HdmrcError
from hdmrc._model.network import MAX_SNR
from hdmrc.paper._data import Data, audible
from hdmrc.paper._settings import FOUR_NODES, LINES, settings_for

# Figure 1 is a diagram, so its data is the mode of each node that it shows.
FIGURE1 = [("1", "T"), ("2", "L"), ("D-1", "T"), ("D", "L")]
COLUMNS = ("place", "statement", "chapter", "evidence", "verdict", "book_verdict")
SETTINGS = {
    "power": "each node's power, linear (the paper's is 10)",
    "noise": "noise power, in the same unit (0.01 in Figures 2 and 3, and 1 in Figure 4)",
    "kappa": "path gain at distance 1 (1)",
    "eta": "path loss exponent (2)",
}
NETWORKS = {"figure2": FOUR_NODES, "figure3": FOUR_NODES, "figure4": LINES}
NARROWEST, WIDEST = 3, 20  # inches


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", type=Path, required=True, metavar="DIR", help="where to write")
    for name, meaning in SETTINGS.items():
        parser.add_argument(f"--{name}", type=float, metavar="X", help=meaning)
    parser.add_argument("--width", type=float, metavar="INCHES", help="of each figure")
    parser.add_argument(
        "--corrected", action="store_true", help="draw Figure 2(b) with the corrected Theorem 2"
    )


def run(arguments: argparse.Namespace) -> int:
    out, width = arguments.out, arguments.width
    if width is not None and not NARROWEST <= width <= WIDEST:
        raise HdmrcError(f"--width must be from {NARROWEST} to {WIDEST} inches, not {width:g}.")
    given = [name for name in SETTINGS if getattr(arguments, name) is not None]
    channel = {name: _check.positive(getattr(arguments, name), f"--{name}") for name in given}
    settings = {figure: settings_for(network, channel) for figure, network in NETWORKS.items()}
    if any(each["kappa"] * each["power"] / each["noise"] > MAX_SNR for each in settings.values()):
        raise HdmrcError(f"--kappa times --power over --noise must be at most {MAX_SNR:g}.")
    audible(channel)
    out.mkdir(parents=True, exist_ok=True)
    tables = _compute(channel)  # first, so that a failure replaces nothing
    (out / "settings.json").write_text(json.dumps(settings, indent=2) + "\n", encoding="utf-8")
    _write_figures(out, tables, width, arguments.corrected)
    if not arguments.corrected:
        print("Figure 2(b) is Theorem 2 as printed, which is not always a bound.", end=" ")
        print("--corrected draws one that is.")
    if settings == {figure: settings_for(network, {}) for figure, network in NETWORKS.items()}:
        return _check_claims(out)
    print("The settings in settings.json are not the paper's, so its claims were not checked.")
    if (out / "claims.csv").exists():
        print(f"{out / 'claims.csv'} is from an earlier run, at the paper's settings.")
    return 0


def _check_claims(out: Path) -> int:
    print("Checking the claims", file=sys.stderr)
    print(f"{'Place':<25}{'Verdict':<19}Statement and evidence")
    claims = []
    for claim in paper.claims():
        lines = textwrap.wrap(claim.statement, 56) + textwrap.wrap(f"-> {claim.evidence}", 56)
        print(f"{claim.place:<25}{claim.verdict:<19}" + f"\n{'':44}".join(lines), flush=True)
        claims.append(claim)
    _write_csv(out / "claims.csv", COLUMNS, map(attrgetter(*COLUMNS), claims))
    changed = [claim for claim in claims if claim.verdict != claim.book_verdict]
    for claim in changed:
        print(
            f"hdmrc: {claim.place} now gives '{claim.verdict}', but the book says "
            f"'{claim.book_verdict}': {claim.statement}",
            file=sys.stderr,
        )
    print(f"{len(claims) - len(changed)} of {len(claims)} verdicts agree with the book.")
    return 1 if changed else 0


def _compute(channel: dict[str, Any]) -> dict[str, Data]:
    """Each figure's data, by the name of the function that draws it."""
    print("Computing the figures", file=sys.stderr)
    surfaces = paper.figure2_data(**channel)
    tables = {"figure2a": surfaces, "figure2b": surfaces}
    for name in ("figure3a", "figure3b", "figure4"):
        tables[name] = getattr(paper, f"{name}_data")(**channel)
    return tables


def _write_figures(
    out: Path, tables: dict[str, Data], width: float | None, corrected: bool
) -> None:
    import matplotlib.pyplot as plt  # Matplotlib loads only when it is wanted

    from hdmrc.display import _figures

    for number, name in enumerate(_figures.SHAPES, start=1):
        stem, draw = out / name, getattr(_figures, name)
        if name == "figure2b":
            draw = partial(draw, as_printed=not corrected)
        print(f"[{number}/{len(_figures.SHAPES)}] {stem}.png, .pdf and .csv", file=sys.stderr)
        with _figures.blank(name, width) as ax:
            if data := tables.get(name):
                figure = draw(data, ax=ax)
                rows = zip(*(column.ravel().tolist() for column in data.values()), strict=True)
                _write_csv(stem.with_suffix(".csv"), list(data), rows)
            else:
                figure = draw(ax=ax)
                _write_csv(stem.with_suffix(".csv"), ("node", "mode"), FIGURE1)
            for suffix in (".png", ".pdf"):
                figure.savefig(stem.with_suffix(suffix), dpi=150 if width is None else 300)
        plt.close(figure)


def _write_csv(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([header, *rows])
