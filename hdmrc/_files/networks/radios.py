"""Each node's own power and noise, from the columns of a table of positions."""

import math

import numpy as np
from numpy.typing import ArrayLike

from hdmrc._decibels import LOUDEST, from_db
from hdmrc._errors import HdmrcError
from hdmrc._files.advice import spelt
from hdmrc._files.columns.header import Header
from hdmrc._files.columns.table import Table
from hdmrc._files.columns.titles import RADIO, Column
from hdmrc._files.rows.decimals import is_blank
from hdmrc._files.rows.text import Row
from hdmrc._model.network import per_node

_MILLIWATTS = {"mW": 1, "dBm": 1, "W": 1000, "dBW": 1000}  # in one, or in 0 dB, of each unit
_UNITS = {unit.lower(): unit for unit in (*_MILLIWATTS, "dB")} | {None: "", "linear": ""}
_AGREE = 1e-3  # an option may be a column's value, rounded: 199.5 for 23 dBm


def radio_columns(header: Header) -> dict[Column, str]:
    """The columns of power and of noise that there are, each with its meaning in words."""
    meanings, absolute = {}, set()
    for column in filter(None, map(header.find, RADIO)):
        if column.unit not in _UNITS:
            raise header.error(f"{column} must be linear, or in dBm, dBW, mW or W. {_skip(column)}")
        unit = _UNITS[column.unit]
        meanings[column] = f"{column.role} in {unit}" if unit else f"linear {column.role}"
        absolute.add(unit in _MILLIWATTS)
    if len(absolute) > 1:
        raise header.error("only one of power and noise has a unit. Give both, as in 'power_dbm'.")
    return meanings


def read_radios(table: Table, columns: list[Column], rows: list[Row]) -> tuple[ArrayLike, ...]:
    """The power and the noise, each from its column or else its option. A row is a node."""
    own = {str(column.role): _levels(table, column, rows) for column in columns}
    if len(columns) == 1 and columns[0].unit in ("w", "dbw"):
        table.warn(f"{columns[0]} was turned into milliwatts, so the other option must be in mW.")
    return table.options.radio("positions", **own)


def _levels(table: Table, column: Column, rows: list[Row]) -> list[float]:
    """A column's linear values. An option must agree with them, and fills any empty cells."""
    options, role = table.options, str(column.role)
    order = table.nodes.order(options.source, options.destination)
    # The destination never transmits and the source never listens, so that cell may be empty.
    idle = order[-1 if role == "power" else 0] - 1
    option = getattr(options, role)
    given = np.broadcast_to(
        math.nan if option is None else per_node(option, role, len(rows)), len(rows)
    )
    levels = []
    for node, (line, cells) in enumerate(rows):
        cell = cells[column.index]
        level = given[node] if is_blank(cell) else _level(table, column, cell, line)
        if node != idle:
            if math.isnan(level):
                raise HdmrcError(f"Line {line}: {column} is missing. {_skip(column)}")
            if role == "noise" and level == 0:
                raise HdmrcError(f"Line {line}: {column} is 0, but a noise must be positive.")
            if abs(given[node] - level) > _AGREE * level:
                problem = f"{column} gives a linear {level:.4g}, but {role} is {given[node]:.4g}"
                raise HdmrcError(f"Line {line}: {problem}. Leave the option out. {_skip(column)}")
        levels.append(float(level))
    if not levels[idle] > 0:
        levels[idle] = 0 if role == "power" else levels[order[1] - 1]
    return levels


def _level(table: Table, column: Column, cell: str, line: int) -> float:
    unit = _UNITS[column.unit]
    number = table.number(cell, line, str(column), column.unit)
    if unit.startswith("dB"):
        if abs(number) > LOUDEST / 10:
            raise HdmrcError(f"Line {line}: {number:g} {unit} in {column} is no radio's level.")
        number = from_db(number)
    elif number < 0:
        problem = f"{column} is {number:g}, but a linear {column.role} cannot be negative"
        raise HdmrcError(f"Line {line}: {problem}. For dBm, call it '{column.role}_dbm'.")
    return number * _MILLIWATTS.get(unit, 1)


def _skip(column: Column) -> str:
    return f"To skip the column, give {spelt(columns=f'{column.role}=')}."
