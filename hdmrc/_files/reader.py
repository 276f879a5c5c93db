"""Networks from files of positions, of measured links, or of a matrix."""

import inspect
import os
import warnings
from collections.abc import Callable
from contextlib import ExitStack
from dataclasses import fields, replace
from typing import Any

from hdmrc._errors import HdmrcError, InputWarning
from hdmrc._files.advice import Doubt, spelt
from hdmrc._files.columns.header import Header
from hdmrc._files.columns.layout import find_layout, holds_table
from hdmrc._files.columns.table import Table
from hdmrc._files.columns.titles import ENDS, GLOBE, PATHS, PLANE, QUANTITIES, RADIO
from hdmrc._files.networks.links import read_links
from hdmrc._files.networks.matrix import read_matrix
from hdmrc._files.networks.positions import read_positions
from hdmrc._files.networks.surprises import note_surprises
from hdmrc._files.options import Options
from hdmrc._files.report import Report, count, some
from hdmrc._files.rows.npy import ArrayFile
from hdmrc._files.rows.source import Source
from hdmrc._files.rows.text import Page, TextFile
from hdmrc._files.rows.workbook import Workbook
from hdmrc._model.network import Network

_LONG = 20_000  # lines: a longer table is not read twice for a warning's sake, and gets blanks


def _with_options(function: Callable[..., Network]) -> Callable[..., Network]:
    """Spell out ``**options`` in the signature and the docstring, for ``help`` and the book."""
    signature = inspect.signature(function)
    *own, _ = signature.parameters.values()
    keywords = inspect.signature(Options).parameters.values()
    vars(function)["__signature__"] = signature.replace(parameters=[*own, *keywords])
    meanings = [f"    {option.name}: {option.metadata['meaning']}" for option in fields(Options)]
    text = inspect.getdoc(function) or ""
    function.__doc__ = text.replace("    options: Those of ``hdmrc solve``.", "\n".join(meanings))
    return function


@_with_options
def read_network(
    path: str | os.PathLike[str], *, report: Callable[[str], object] | None = None, **options: Any
) -> Network:
    """Read positions, measured links or a square matrix, from text, gzip, ``.xlsx`` or ``.npy``.

    Positions have the columns name, x and optionally y and z, or lat and lon. They may give each
    node its own power and noise, in columns such as power_dbm and noise_dbm. Links have src, dst
    and one of snr, snr_db, rssi, sinr_db and path_loss_db. They are directed, absent ones are 0,
    and repeats are averaged in linear units. A matrix has a row for each sender.

    What is in doubt is refused, and what may surprise brings an ``InputWarning``. The limits are
    256 nodes and 256 MiB after unpacking. ``power`` and ``noise`` may give a number for each node,
    and ``columns`` may be a dict or list.

    Args:
        path: The file.
        report: Is given each line of what ``hdmrc solve`` says that it read. Try ``print``.
        options: Those of ``hdmrc solve``.

    Returns:
        The network, with its relays in the order in which the file first names them.

    Example:
        >>> from pathlib import Path
        >>> from tempfile import TemporaryDirectory
        >>> with TemporaryDirectory() as folder:
        ...     path = Path(folder, "valley.csv")
        ...     _ = path.write_text("name,x,power_dbm\\nfarm,0,20\\nelm,130,10\\ntown,400,10")
        ...     net = read_network(path, noise=1e-9)
        >>> net, net.power.tolist()
        (<Network of 3 nodes, from farm to town>, [100.0, 10.0, 10.0])
    """
    network, found = read_with_report(path, Options(**options))
    if report is not None:
        for line in found.lines():
            report(line)
    for message in found.warnings:
        warnings.warn(f"{path}: {message}", InputWarning, stacklevel=2)
    return network


def read_with_report(path: str | os.PathLike[str], options: Options) -> tuple[Network, Report]:
    """The network, and what was understood. Showing the report's warnings is up to the caller."""
    try:
        with ExitStack() as cleanup:
            return _read_and_advise(_page(Source(path, cleanup), options), options)
    except OSError as error:
        raise HdmrcError(f"{path}: Cannot read the file: {error.strerror}.") from None
    except HdmrcError as error:
        raise HdmrcError(f"{path}: {error}") from None


def _read_and_advise(page: Page, options: Options) -> tuple[Network, Report]:
    def trial(**changes: Any) -> Network:
        return _read(page, replace(options, **changes))[0]

    try:
        network, table = _read(page, options)
    except HdmrcError as error:
        if isinstance(page, TextFile):
            page.check_format()
        raise HdmrcError(error.advice(trial) if isinstance(error, Doubt) else error) from None
    note_surprises(network, table)
    advice = [d.advice(trial if table.last_line < _LONG else None, network) for d in table.doubts]
    table.report.warnings = list(filter(None, advice))
    size = f"{count(len(network), 'node')} and {count(int((network.snr > 0).sum()), 'link')}"
    table.report.found = f"{size}, from {table.report.found}{page.origin}"
    return network, table.report


def _read(page: Page, options: Options) -> tuple[Network, Table]:
    header = find_layout(page, options)
    table = Table(page, header, options)
    if header.matrix:
        network = read_matrix(table)
    else:
        network = read_links(table) if _holds_links(header, options) else read_positions(table)
    return network.select(table.nodes.order(options.source, options.destination)), table


def _holds_links(header: Header, options: Options) -> bool:
    """A log of links may give positions too, and a list of nodes may give their last RSSI."""
    measured = bool(header.having(*QUANTITIES))
    placed = header.has("x", *GLOBE) or header.pair(*PLANE)
    if placed and any(column.chosen for column in header.having(*PLANE, *GLOBE)):
        return False
    if not (
        options.has_radio or (placed and all(map(header.has, RADIO)))
    ):  # which positions would need
        return measured or not placed
    if placed:  # then only clear titles make it a log
        return header.has(*QUANTITIES) and all(header.ends())
    return measured and bool(header.having(*ENDS, *PATHS))


def _page(source: Source, options: Options) -> Page:
    """A file's kind is told from its first bytes, whatever its name."""
    if not source.start.startswith(b"PK\x03\x04"):
        if options.sheet is not None:
            raise HdmrcError("sheet goes with a workbook, and this file is not one.")
        if source.start.startswith(b"\x93NUMPY"):
            return ArrayFile(source, options.decimal)
        return TextFile(source, options.encoding)
    sheets = Workbook(source, options.decimal).sheets(options.sheet)
    tables = [sheet for sheet in sheets if len(sheets) == 1 or holds_table(sheet)]
    if len(tables) > 1:
        found = f"There are tables on the sheets {some(repr(sheet.title) for sheet in tables)}."
        raise HdmrcError(f"{found} Choose one with {spelt(sheet='<name>')}.")
    return (tables or sheets)[0]
