"""Read a class list."""

from pathlib import Path

from coursework import ids
from coursework.tables import Reading, Row, Table, id_titles, read_table
from hdmrc import HdmrcError

_WHOLE = ("fullname", "studentname", "student")
_FIRST = ("firstname", "givenname", "forename", "vorname", "voornaam", "prénom", "nombre", "nome")
_LAST = ("lastname", "familyname", "surname", "nachname", "achternaam", "apellidos", "cognome")
_EITHER = ("name", "nom", "naam")  # a whole name, unless the other half has a column


def read_class(path: Path, reading: Reading) -> tuple[dict[str, str], str, list[str]]:
    """The names by id, the title above the ids, and notes. Reports every faulty row at once."""
    table = read_table(path, reading)
    columns = name_columns(table)
    names, faults = {}, []
    seen: dict[str, str] = {}
    for row in table.rows:
        name = _name(row, columns)
        if not row.id:
            faults.append(f"Line {row.line}: {name or 'this row'} has no id.")
        elif fault := ids.fault(row.id):
            faults.append(f"Line {row.line}: the id {row.id[:80]!r} {fault}.")
        elif earlier := seen.get(ids.key(row.id)):
            rule = "Ids must differ in more than case or leading zeros."
            faults.append(f"Line {row.line}: the id {row.id!r} repeats {earlier}. {rule}")
        seen.setdefault(ids.key(row.id), f"{row.id!r} on line {row.line}")
        names[row.id] = name
    used = f"Took the ids from the column {table.id_title!r}"
    if faults or not names:
        lines = [f"{path}: {fault}" for fault in faults or ["It lists nobody."]]
        raise HdmrcError("\n".join([*lines, f"{used}. To use another, give --id-column."]))
    titles = " and ".join(repr(table.titles[column]) for column in columns)
    notes = [f"{used}, and the names from {titles}." if titles else f"{used}, and found no names."]
    if table.others:
        notes.append(f"Left out Canvas's own rows: lines {[row.line for row in table.others]}.")
    return names, table.id_title, notes


def name_columns(table: Table) -> list[int]:
    """The column of whole names, or those of their two halves."""
    whole, first, last, either = (
        [i for i, title in enumerate(table.names) if title in kind][:1]
        for kind in (_WHOLE, _FIRST, _LAST, _EITHER)
    )
    return whole or (first + last if first and last else first + either + last)


def who_columns(table: Table) -> list[int]:
    """The columns that say who a row is about. Canvas wants all of its own, up to "Section"."""
    if table.names[0] in ("student", "lastname") and {"id", "section"} <= {*table.names}:
        return [*range(table.names.index("section") + 1)]
    ours = table.titles.index(table.id_title)
    return sorted({ours, *id_titles(table.titles, Reading()), *name_columns(table)})


def _name(row: Row, columns: list[int]) -> str:
    """The halves of a name, joined, unless one of them holds the other already."""
    halves = [row.cells[column] for column in columns]
    longest = max(halves, key=len, default="")
    whole = " " in longest and {*" ".join(halves).split()} == {*longest.split()}
    return longest if whole else " ".join(halves).strip()
