"""Networks that follow from their file, and yet are probably not what its author meant."""

import numpy as np

from hdmrc._arrays import Floats
from hdmrc._files.advice import HERE
from hdmrc._files.columns.labels import NOT_A_NODE, ROUNDED, near_matches
from hdmrc._files.columns.table import Table
from hdmrc._files.columns.titles import PATHS, RADIO
from hdmrc._files.networks.readings import NAMES
from hdmrc._files.report import some
from hdmrc._model.network import Network

_ONE = 1 - 1e-9  # so that 2.3 - 1.3 is not under 1


def note_surprises(network: Network, table: Table) -> None:
    """Add to the table's warnings."""
    if network.positions is not None:
        _short_distances(network, network.positions, table)
    elif not _second_readings(table) and not table.options.symmetric:
        _one_way_links(network.snr, table)
    if network.positions is not None or table.options.has_radio:
        _skipped_radios(network, table)
    if pairs := [f"{one!r} and {other!r}" for one, other in near_matches(network.labels)]:
        table.warn(f"Some names nearly match: {some(pairs)}. To make them one, spell them alike.")
    if odd := some(map(repr, filter(NOT_A_NODE.fullmatch, network.labels))):
        table.warn(f"{odd} may stand for no node or a broadcast. If so, remove its rows.")
    if odd := some(map(repr, filter(ROUNDED.fullmatch, network.labels))):
        table.warn(f"A spreadsheet has rounded {odd}, so nodes may have merged. Save ids as text.")


def _short_distances(network: Network, points: Floats, table: Table) -> None:
    first, second = np.triu_indices(len(points), k=1)
    with np.errstate(over="ignore"):
        steps = points[first] - points[second]
        distances, on_ground = np.linalg.norm(steps, axis=1), np.linalg.norm(steps[:, :2], axis=1)
    short = int((distances < _ONE).sum())
    ends = " to ".join(repr(network.labels[index[distances.argmin()]]) for index in (first, second))
    many = f"{short:,} of the {len(distances):,} distances are under 1 and were raised to 1"
    message = f"{many}. The shortest is {distances.min():.3g}, from {ends}."
    if short == len(distances):
        message = "Every distance is under 1 and was raised to 1, so the positions play no part."
    # Heights in metres can hide that x and y are degrees, so those two are judged alone.
    x, y = (table.header.having(role) for role in "xy")
    if x and y and not x[0].unit and 0 < np.median(on_ground) < _ONE:
        message = message if short else "Most distances in x and y alone are under 1."
        choice = table.header.choice({x[0]: "lon", y[0]: "lat"})
        table.warn(f"{message} If x and y are degrees, give {HERE}.", columns=choice)
    elif short:
        table.warn(message)


def _skipped_radios(network: Network, table: Table) -> None:
    """Warn if the options stood in for a column that may give each node its own value."""
    header = table.header
    for role in RADIO:
        found = header.candidates(role)
        if found and set(found) <= set(table.skipped) and not header.chose(role):
            message = f"{some(found)} was skipped, and the option {role} was used instead."
            if network.positions is not None:
                table.warn(f"{message} To use it, give {HERE}.", columns=header.best_choice(role))
            else:
                table.warn(f"{message} From Python, it may have a value for each node.")


def _second_readings(table: Table) -> bool:
    """Warn if a skipped column holds the same quantity as the one read. It may be the reverse."""
    header = table.header
    for roles in [("snr", "sinr"), ("rssi",), *zip(PATHS)]:
        found = [column for role in roles for column in header.candidates(role)]
        skipped = [column for column in found if column in table.skipped]
        if 0 < len(skipped) < len(found) and not any(map(header.chose, roles)):
            title = f"A second {NAMES[roles[0]]} was skipped: {some(skipped)}."
            way_out = f"Give a reverse link its own row, or choose one column with {HERE}."
            table.warn(f"{title} {way_out}", columns=header.blanks(roles[0]))
            return True
    return False


def _one_way_links(snr: Floats, table: Table) -> None:
    linked = snr > 0
    if (linked & linked.T).any() or not linked.any():
        return
    message = "No link has a reverse, so each counts in one direction only. If links hold both "
    message += "ways, give --symmetric (in Python, symmetric=True)."
    # A table was plainly written from source to destination if each link points along a row of
    # nodes, and longer links are weaker. With one relay no route could use a link the other way.
    weaker_further_on = np.triu(np.diff(snr, axis=1), k=1) <= 0
    weaker_further_back = np.triu(np.diff(snr, axis=0), k=2) >= 0
    in_a_row = len(snr) <= 3 or (weaker_further_on.all() and weaker_further_back.all())
    if in_a_row and not np.tril(snr).any():
        table.report.notes.append(message)
    else:
        table.warn(message)
