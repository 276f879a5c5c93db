"""A table's columns, and which of them plays each role. In doubt it refuses."""

import re
from dataclasses import dataclass, field

from hdmrc._files.advice import HERE, Doubt
from hdmrc._files.columns.titles import ENDS, GLOBE, NAMING, REVERSE, SOMETHING_ELSE, Column
from hdmrc._files.report import some
from hdmrc._files.rows.decimals import looks_numeric
from hdmrc._files.rows.text import EXPORT

_KINDS = (
    "Links have src, dst and snr or rssi. Positions have name, x, y and z, or lat and lon, and "
    "need power and noise. A matrix is square, with names on both sides or a level diagonal."
)
_POINT = re.compile(
    r"(?i).*(point|string|polygon)[ zm]*\([ (]*[-+\d.e]+ +[-+.]*\d"  # WKT, up to its second number
    r"|\(?(-?\d+\.\d{3,}[°NSEW ,;/]*){2}"
)


@dataclass(frozen=True)
class Header:
    """How a table is laid out."""

    line: int  # of the titles, or the last above the rows if there are no titles
    delimiter: str
    columns: tuple[Column, ...]
    sample: list[list[str]]  # the first rows
    top: tuple[str, ...] = ()  # the first lines of the page, as they stand
    margin: int = 0  # how many empty columns stand to the left of the table
    matrix: bool = False  # whether the titles are nodes, and the cells the links to them
    row_names: bool = False  # whether a matrix has names down its side
    asked: dict[str, str] = field(default_factory=dict)  # the caller's choice, if it is by title
    by_place: bool = False  # whether the roles were given by place

    @property
    def titled(self) -> bool:
        """Whether the file gives titles."""
        return any(column.title for column in self.columns)

    def cells(self, column: Column) -> list[str]:
        """The first cells under a column."""
        return [row[column.index] for row in self.sample if column.index < len(row)]

    def numeric(self, column: Column) -> bool:
        """Whether a column holds any number."""
        return any(map(looks_numeric, self.cells(column)))

    def having(self, *roles: str | None) -> list[Column]:
        """The columns whose titles speak of one of these roles."""
        return [column for column in self.columns if column.role in roles]

    def has(self, *roles: str) -> bool:
        """Whether some column surely has one of these roles."""
        return any(column.sure for column in self.having(*roles))

    def chose(self, role: str) -> bool:
        """Whether the caller has said which column has a role, or that none has."""
        return self.by_place or role in self.asked or any(c.chosen for c in self.having(role))

    def find(self, role: str) -> Column | None:
        """The one column that surely has a role. A plain title beats one that says more."""
        sure = [column for column in self.having(role) if column.sure]
        return self.only(role, [column for column in sure if not column.extra] or sure)

    def only(self, role: str, found: list[Column]) -> Column | None:
        """The column in ``found``, which must not hold two."""
        if len(found) > 1:
            raise self.unclear(f"both {found[0]} and {found[1]} could be {role}.", role)
        return found[0] if found else None

    def pair(self, first: str, second: str) -> tuple[Column, Column] | None:
        """The only columns for two roles, if they share a suffix that is not known to be wrong."""
        match self.having(first), self.having(second):
            case [a], [b] if a.extra == b.extra and not a.extra & SOMETHING_ELSE:
                return a, b
        return None

    def ends(self) -> tuple[Column | None, Column | None]:
        """The sender's column and the receiver's. Numbers under tx_sent may well be counts."""
        pair = self.pair(*ENDS)
        if pair and not ("tx" in pair[0].words and any(map(self.numeric, pair))):
            return pair
        return self.find("src"), self.find("dst")

    def name(self) -> Column | None:
        """The column of node names: one that says so, or else a spare first column."""
        if self.has("name"):
            return self.find("name")
        for word in NAMING.split():
            named = [c for c in self.having(None) if word in c.words and not c.extra]
            if named:
                return self.only("name", named)
        return self.columns[0] if self.columns[0].role is None else None

    def candidates(self, role: str) -> list[Column]:
        """The columns that might have a role, going by their titles and their cells."""
        found = [column for column in self.columns if column.suggests(role)]
        if role in ENDS:  # numbers under a doubtful tx or rx are counts or levels
            return [c for c in found if c.sure or c.role is None or not self.numeric(c)]
        return list(filter(self.numeric, found))

    def choice(self, roles: dict[Column, str]) -> str:
        """The value for ``columns`` that adds these roles to the caller's own. _ is none."""
        if self.by_place or not self.titled:
            return ",".join(roles.get(column) or column.chosen or "_" for column in self.columns)
        titles = dict(self.asked)
        for column, role in roles.items():
            titles.pop(column.chosen, None)
            titles |= {str(column.role): ""} if role == "_" else {role: column.title}
        return ",".join(f"{role}={title}" for role, title in titles.items())

    def best_choice(self, *roles: str) -> str:
        """The value for ``columns`` if each role has one candidate of its own, or else blanks."""
        found = [self.candidates(role) for role in roles]
        sole = {each[0]: role for each, role in zip(found, roles, strict=True) if len(each) == 1}
        settled = len(sole) == len(roles) and not any(c.pieces & REVERSE for c in sole)
        return self.choice(sole) if settled else self.blanks(*roles)

    def blanks(self, *roles: str) -> str:
        """The value for ``columns``, for the caller to fill in."""
        titles = [column.title for column in self.columns]
        if self.by_place or len(set(titles)) < len(titles) or not self.titled:
            return ",".join(["<role>"] * len(titles))
        return ",".join(f"{role}=<title>" for role in dict.fromkeys([*self.asked, *roles]))

    def unclear(self, problem: str, *roles: str, guess: str = "") -> Doubt:
        """A refusal that shows the columns and a row, and how to give these roles."""
        row = self.sample[0] if self.sample else []
        if any(map(_POINT.match, row)) and not self.has("x", *GLOBE, *ENDS):
            return self.error(f"a cell holds a whole GPS fix or WKT shape. Split it. {EXPORT}")
        if self.delimiter == " " and row and len(row) != len(self.columns):
            return self.error(self.ragged(len(row), len(self.columns)))
        cells = some((repr(cell[:24]) for cell in row), 20) or "missing"
        problem += f" The columns are {some(self.columns, 20)}, and the first row is {cells}."
        problem += "" if any(column.sure for column in self.columns) else f" {_KINDS}"
        problem += f" Add any that is missing, or say which is which with {HERE}."
        return self.error(problem, columns=guess or self.best_choice(*roles))

    def ragged(self, cells: int, width: int) -> str:
        """Why a row may have so many cells."""
        problem = f"there are {cells} cells under {width} columns."
        if self.delimiter == " ":
            return f"{problem} One is missing, or spaces inside cells or titles call for commas."
        if cells > width:
            return f"{problem} Quote names and decimal commas that hold the delimiter."
        return f"{problem} The value for {self.columns[cells]}, or one before, is missing."

    def error(self, problem: str, **guess: object) -> Doubt:
        """A refusal that points at the header."""
        return Doubt(f"Line {self.line + (not self.titled)}: {problem}", **guess)
