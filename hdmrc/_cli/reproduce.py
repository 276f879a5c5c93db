"""Recompute the paper's figures and check its claims."""

import argparse
import csv
import json
import sys
import textwrap
from collections.abc import Iterable, Sequence
from operator import attrgetter
from pathlib import Path

from hdmrc import _check, paper
from hdmrc._cli.values import level
from hdmrc._errors import HdmrcError
from hdmrc._model.network import MAX_SNR
from hdmrc.paper._data import Data, audible
from hdmrc.paper._settings import FOUR_NODES, LINES, Channel

# Figure 1 is a diagram, so its data is the mode of each node that it shows.
FIGURE1 = [("1", "T"), ("2", "L"), ("D-1", "T"), ("D", "L")]
COLUMNS = ("place", "statement", "chapter", "evidence", "verdict", "book_verdict")
OBSERVATION_COLUMNS = ("key", "place", "statement", "holds", "evidence")
LEVELS = {
    "power": "the source's power (the paper's is 10)",
    "relay_power": "the relays' power, if it differs",
    "noise": "the relays' noise (0.01 in Figures 2 and 3, and 1 in Figure 4)",
    "destination_noise": "the destination's noise, if it differs",
    "kappa": "path gain at distance 1 (1)",
}
NUMBERS = {
    "eta": "path loss exponent (2)",
    "length": "from source to destination (100, and 20 on Figure 4's fixed line)",
    "spacing": "between neighbours on Figure 4's growing line (1)",
}
PAPERS = {"figure2": FOUR_NODES, "figure3": FOUR_NODES, "figure4": LINES}
NARROWEST, WIDEST = 3, 20  # inches


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "A LEVEL is linear, or in decibels as in 23dBm or -40dB."
    parser.add_argument("--out", type=Path, required=True, metavar="DIR", help="where to write")
    for name, meaning in LEVELS.items():
        parser.add_argument(_flag(name), type=level, metavar="LEVEL", help=meaning)
    for name, meaning in NUMBERS.items():
        parser.add_argument(_flag(name), type=float, metavar="X", help=meaning)
    parser.add_argument("--width", type=float, metavar="INCHES", help="of each figure")
    version = parser.add_mutually_exclusive_group()
    for flag, which in (("--corrected", "the corrected"), ("--as-printed", "the printed")):
        version.add_argument(flag, action="store_true", help=f"draw only {which} Theorem 2")


def run(arguments: argparse.Namespace) -> int:
    out, width, channel = arguments.out, arguments.width, _channel(arguments)
    if width is not None and not NARROWEST <= width <= WIDEST:
        raise HdmrcError(f"--width must be from {NARROWEST} to {WIDEST} inches, not {width:g}.")
    out.mkdir(parents=True, exist_ok=True)
    # First all the computing, so that a failure replaces nothing.
    tables, observations = _compute(channel), paper.observations(**channel)
    settings = {
        figure: {name: papers[name] for name in ("power", "noise", "kappa", "eta")} | channel
        for figure, papers in PAPERS.items()
    }
    (out / "settings.json").write_text(json.dumps(settings, indent=2) + "\n", encoding="utf-8")

    is_papers = all(_in_full(papers | channel) == _in_full(papers) for papers in PAPERS.values())
    both = is_papers and not (arguments.corrected or arguments.as_printed)
    _write_figures(out, tables, width, arguments.as_printed, both)
    if both or arguments.as_printed:
        name = "figure2b_printed" if both else "figure2b"
        print(f"{name} is Theorem 2 as printed, which is not always a bound.")

    print("The paper's observations, at these settings:", *observations, sep="\n")
    rows = map(attrgetter(*OBSERVATION_COLUMNS), observations)
    _write_csv(out / "observations.csv", OBSERVATION_COLUMNS, rows)
    for name, written in (("claims.csv", is_papers), ("figure2b_printed.png", both)):
        if not written and (out / name).exists():
            print(f"{out / name} is from an earlier run, at the paper's settings.")
    if is_papers:
        return _check_claims(out)
    print("The settings are not the paper's, so its other claims were not checked.")
    return 0


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def _channel(arguments: argparse.Namespace) -> Channel:
    """The settings that were given, once it is known that every figure can be drawn with them."""
    given = {name: getattr(arguments, name) for name in LEVELS | NUMBERS}
    channel = {
        name: _check.positive(value, _flag(name))
        for name, value in given.items()
        if value is not None
    }
    full = _in_full(FOUR_NODES | channel)  # whose noise is below Figure 4's
    loudest = max(full["power"], full["relay_power"])
    if full["kappa"] * loudest / min(full["noise"], full["destination_noise"]) > MAX_SNR:
        raise HdmrcError(f"--kappa times --power over --noise must be at most {MAX_SNR:g}.")
    audible(channel)
    return channel


def _in_full(settings: Channel) -> Channel:
    return {"relay_power": settings["power"], "destination_noise": settings["noise"]} | settings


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


def _compute(channel: Channel) -> dict[str, Data]:
    """Each figure's data, by the name of the function that draws it."""
    print("Computing the figures", file=sys.stderr)
    surfaces = paper.figure2_data(**channel)
    tables = {"figure2a": surfaces, "figure2b": surfaces}
    for name in ("figure3a", "figure3b", "figure4"):
        tables[name] = getattr(paper, f"{name}_data")(**channel)
    return tables


def _write_figures(
    out: Path, tables: dict[str, Data], width: float | None, as_printed: bool, both: bool
) -> None:
    import matplotlib.pyplot as plt  # Matplotlib loads only when it is wanted

    from hdmrc.display import _figures

    files = sorted([*_figures.SHAPES, *(["figure2b_printed"] if both else [])])
    versions = {"figure2b": {"as_printed": as_printed}, "figure2b_printed": {"as_printed": True}}
    for number, file in enumerate(files, start=1):
        stem, name = out / file, file.removesuffix("_printed")
        draw = getattr(_figures, name)
        print(f"[{number}/{len(files)}] {stem}.png, .pdf and .csv", file=sys.stderr)
        with _figures.blank(name, width) as ax:
            if data := tables.get(name):
                figure = draw(data, ax=ax, **versions.get(file, {}))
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
