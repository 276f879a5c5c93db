"""Tables with one node's position in each row."""

import math
import re

import numpy as np

from hdmrc._arrays import Floats
from hdmrc._errors import HdmrcError
from hdmrc._files.advice import HERE, Doubt
from hdmrc._files.columns.header import Header
from hdmrc._files.columns.table import Table
from hdmrc._files.columns.titles import ENDS, GLOBE, METRES, PLANE, QUANTITIES, UNIT_WORDS, Column
from hdmrc._files.networks.globe import east_north_up
from hdmrc._files.networks.radios import radio_columns, read_radios
from hdmrc._files.report import some
from hdmrc._files.rows.decimals import is_blank
from hdmrc._files.rows.text import Row
from hdmrc._model.network import MAX_NODES, Network, check_size

_DEGREES = {"lat": ("latitude", -90, 90, "NS"), "lon": ("longitude", -180, 360, "EW")}
# A word that may be a unit for the table: not that of "5 km", "hh:mm", "Mile End" or "Flint, MI".
_LONE_WORD = re.compile(r"(?<![^\W_]|[/:])(?<!\d[ -])(?!(?i:foot|yard|mile)\b|Ft|MI\b)[A-Za-z]+")
_NO_LENGTH = re.compile(  # a date, a time, a band or a speed
    r"(?i)\b(yy+|dd|hh)[-. ]mm\b|\bmm[-./: ](dd|yy+|ss|waves?|bands?)\b"
    r"|\b[a-z]+( ?/ ?| per )(h|hr|hour|s|sec|second|min|minute|day)\b"
)
_FAR_FROM_ZERO = 3  # degrees: the nearest land to 0, 0 is further than this
_LOG = "A log of links needs a sender and a receiver in each row, and no power or noise."


def read_positions(table: Table) -> Network:
    """The network that the path-loss model gives for these positions."""
    options, name, axes = table.options, table.header.name(), _axes(table.header)
    on_globe = axes[0].role in GLOBE
    meanings = {name: "the name"} if name else {}
    for axis in axes:
        unit = "degrees" if axis.role in GLOBE else axis.unit or ("m" if on_globe else None)
        meaning = _DEGREES[axis.role][0] if axis.role in _DEGREES else str(axis.role)
        meanings[axis] = f"{meaning} in {unit}" if unit else meaning
    radios = radio_columns(table.header)
    table.use(meanings | radios)
    points, rows = _points(table, name, axes)
    _warn_of_skipped(table, axes)
    power, noise = read_radios(table, list(radios), rows)
    if options.in_dbm or options.unit or options.symmetric or (options.declared and not on_globe):
        raise HdmrcError("noise_dbm, unit, symmetric and missing go with links, not with x and y.")
    table.report.found = "positions"
    if on_globe:
        altitude = points[:, 2] if len(axes) == 3 else np.zeros(len(points))
        points = east_north_up(points[:, 0], points[:, 1], altitude)
        table.report.found = "latitudes and longitudes, projected to metres"
    elif [axis.role for axis in axes] == ["x", "z"]:
        points = np.insert(points, 1, 0, axis=1)
    labels = table.nodes.labels
    return Network.from_positions(
        points, power=power, noise=noise, kappa=options.kappa, eta=options.eta, labels=labels
    )


def _axes(header: Header) -> list[Column]:
    """x and any y, or else latitude and longitude. Then z, if there is one."""
    x = header.find("x")
    if x:
        roles, found = PLANE, [x, _beside(header, x, "y")] if header.having("y") else [x]
    elif header.has(*GLOBE) or (header.having(*GLOBE) and not header.having(*PLANE)):
        roles, found = GLOBE, [header.find(role) for role in GLOBE]
    else:
        roles, found = PLANE, list(header.pair(*PLANE) or [None])
    if None in found:
        heights = ["z"] if header.candidates("z") and not header.has("z") else []
        problem = f"no two columns clearly go together as {' and '.join(roles)}."
        raise header.unclear(problem, *roles, *heights)
    axes = list(filter(None, found))
    z = _beside(header, axes[0], "z")
    if z and len(axes) == 1 and "z" in z.words:
        raise header.unclear(f"there is {z} but no plain y column to match x.", "y")
    axes += [z] if z else []
    for axis in axes:
        if axis.unit not in (None, *(["deg"] if axis.role in GLOBE else METRES)):
            raise header.error(f"{axis} is in {axis.unit}. Lengths go in m, angles in degrees.")
    units = {axis.unit for axis in axes if axis.role not in GLOBE}
    if None in units and units - {None, "m"}:
        raise header.error("only some coordinates have a unit. Give each one, as in 'x (km)'.")
    return axes


def _beside(header: Header, x: Column, role: str) -> Column | None:
    """The y or z that goes with x: one with the same suffix, or else a plain one, or else any."""
    found = [column for column in header.having(role) if column.sure or column.extra == x.extra]
    if role == "z":
        found = [column for column in found if _is_height(header, column)]
    named = [column for column in found if role != "z" or "z" in column.words]
    same = [column for column in named if column.extra == x.extra]
    plain = [column for column in named if not column.extra]
    alone = role == "z" or len(header.having(role)) == 1
    return header.only(role, same or plain or (found if alone else []))


def _is_height(header: Header, column: Column) -> bool:
    """Beside a width a height is a size, and beside an azimuth an elevation is an angle."""
    words = {word for other in header.columns for word in other.words}
    size = "height" in column.words and "width" in words
    angle = "elevation" in column.words and "azimuth" in words
    filled = not all(map(is_blank, header.cells(column)))
    return filled and (bool(column.chosen) or not (size or angle or column.unit == "deg"))


def _warn_of_skipped(table: Table, axes: list[Column]) -> None:
    """Name the skipped lines and columns that could move a node, unless the caller has chosen."""
    header, skipped = table.header, table.skipped
    remarks = _NO_LENGTH.sub(" ", "\n".join(table.remarks))
    named = {UNIT_WORDS.get(word.lower()) for word in _LONE_WORD.findall(remarks)}
    units = [unit for unit in METRES if unit in named and unit != "m"]
    if units and any(not axis.unit and axis.role not in GLOBE for axis in axes):
        table.warn(f"A skipped line names {units[0]}. To use it, write titles as 'x ({units[0]})'.")
    heights = [c for c in header.candidates("z") if c in skipped and _is_height(header, c)]
    heights = [c for c in heights if len(set(header.cells(c))) > 1]  # else all rise alike
    if heights and not header.chose("z"):
        found = f"A height was skipped: {some(heights)}. If heights add up, put their sum in one."
        table.warn(f"{found} To choose a column, give {HERE}.", columns=header.best_choice("z"))
    for roles in () if axes[0].chosen else (GLOBE, PLANE):
        firsts, seconds = ([c for c in header.candidates(role) if c in skipped] for role in roles)
        for pair in zip(firsts[:3], seconds, strict=False):
            found = f"{some(pair)} were skipped, and disagree with {some(axes[:2])}."
            choice = header.choice(dict(zip(pair, roles, strict=True)))
            table.warn(f"{found} To use them instead, give {HERE}.", columns=choice)
    if header.has(*QUANTITIES) and any(map(header.candidates, ENDS)):
        table.warn(f"{some(header.having(*QUANTITIES))} was skipped. {_LOG}")


def _points(table: Table, name: Column | None, axes: list[Column]) -> tuple[Floats, list[Row]]:
    """Each node's coordinates, and the row that they came from."""
    on_globe = axes[0].role in GLOBE
    rows: dict[int, list[float]] = {}  # by line
    used: list[Row] = []
    for line, cells in table.rows(first_is_name=name is not None and name.index == 0):
        label = cells[name.index] if name else str(len(rows) + 1)
        if on_globe and _has_no_fix(table, cells, line, axes[:2]):
            table.report.skip("row", "with no position", line)
            continue
        index = table.nodes.index(label, line, cells)
        if index < len(rows) and table.header.has(*QUANTITIES):
            raise table.header.unclear(f"these rows are readings, not nodes. {_LOG}", *ENDS)
        if index < len(rows):
            raise HdmrcError(f"Line {line}: the name {label!r} repeats line {list(rows)[index]}.")
        rows[line] = [_coordinate(table, cells[axis.index], line, axis) for axis in axes]
        used.append((line, cells))
    check_size(len(rows), MAX_NODES, "Network")
    points = np.array(list(rows.values()))
    reach = np.abs(points[:, :2]).max(axis=1)
    if on_globe and not reach.all() and (reach[reach > 0] > _FAR_FROM_ZERO).all():
        problem = "latitude and longitude 0 look like a logger's placeholder"
        raise table.unless_missing(list(rows)[reach.argmin()], problem, 0)
    return points, used


def _coordinate(table: Table, cell: str, line: int, axis: Column) -> float:
    if axis.role == "z" and is_blank(cell):
        message = f"Line {line}: {axis} is missing. Fill it in, or leave heights out with {HERE}."
        raise Doubt(message, columns=table.header.choice({axis: "_"}))
    if axis.role not in _DEGREES:
        return table.number(cell, line, str(axis), axis.unit) * METRES[axis.unit or "m"]
    name, low, high, sides = _DEGREES[axis.role]
    marked = re.fullmatch(rf"([\d.,]+) ?°? ?([{sides}])", cell)
    degrees = table.number(marked[1] if marked else cell, line, str(axis), "deg")
    if degrees in table.options.declared:
        return degrees
    if not low <= degrees <= high:
        why = "Is it swapped?" if abs(degrees) <= 360 else "Is its point missing or repeated?"
        raise HdmrcError(f"Line {line}: {cell!r} is no {name} in decimal degrees. {why}")
    in_title = re.findall(r"\b([nsew])(?:orth|outh|ast|est)?\b", " ".join(axis.words))
    side = marked[2] if marked else "".join(in_title).upper()
    return -degrees if side == sides[1] else degrees


def _has_no_fix(table: Table, cells: list[str], line: int, axes: list[Column]) -> bool:
    """Whether latitude and longitude are both declared missing. NaN declares empty cells."""
    declared = table.options.declared
    if all(is_blank(cells[axis.index]) for axis in axes):
        if not any(map(math.isnan, declared)):
            raise table.unless_missing(line, "the position is missing", math.nan)
        return True
    degrees = [_coordinate(table, cells[axis.index], line, axis) for axis in axes]
    absent = [value for value in degrees if value in declared]
    if len(absent) == 1 and absent != [0]:  # the equator and the meridian are real
        raise HdmrcError(f"Line {line}: half of the position is missing.")
    return len(absent) == 2
