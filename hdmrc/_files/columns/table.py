"""The rows under a header, with comments left out and counted."""

from collections.abc import Iterator
from itertools import islice

from hdmrc._errors import HdmrcError
from hdmrc._files.advice import HERE, Doubt, spelt
from hdmrc._files.columns.header import Header
from hdmrc._files.columns.labels import NOT_A_NODE, Nodes
from hdmrc._files.columns.titles import UNIT_WORDS, Column, split_unit
from hdmrc._files.options import Options
from hdmrc._files.report import Report, count, some
from hdmrc._files.rows.decimals import UNCOMPUTED, Numbers
from hdmrc._files.rows.text import COMMENT_MARKS, Page, Row, is_comment, split


class Table:
    """One pass over a table: its rows, its numbers, the nodes that it names, and the report."""

    def __init__(self, page: Page, header: Header, options: Options) -> None:
        self.page, self.header, self.options = page, header, options
        self.numbers = Numbers(header.delimiter, options.decimal)
        self.nodes, self.report = Nodes(), Report()
        self.doubts: list[Doubt] = []  # the warnings, before their advice is tried
        self.skipped: list[Column] = []
        self.last_line = 0
        above = [t for t in header.top[: header.line - header.titled] if t.strip(" \t\n,;")]
        self.remarks = above + list(filter(is_comment, header.top[header.line :]))
        if above:
            self.report.left_out.append(f"{count(len(above), 'line')} above the table")

    def warn(self, message: str, **guess: object) -> None:
        """Add a warning. The arguments are those of a ``Doubt``."""
        self.doubts.append(Doubt(message, **guess))

    def unless_missing(self, line: int, problem: str, value: float, after: str = "") -> Doubt:
        """The doubt about a value that the caller may declare to be none."""
        message = f"Line {line}: {problem}. To skip such rows, give {HERE}.{after}"
        return Doubt(message, missing=[*self.options.declared, value])

    def use(self, meanings: dict[Column, str]) -> None:
        """Report which columns are read as what, and that the others are skipped."""
        self.report.used += [f"{column} as {meaning}" for column, meaning in meanings.items()]
        self.skipped = [column for column in self.header.columns if column not in meanings]
        if self.skipped:
            listed = f"{count(len(self.skipped), 'column')} ({some(self.skipped)})"
            self.report.left_out.append(listed)
        # Two columns may have been taken only because their unknown suffixes agree.
        unsure = {column: column.role for column in meanings if column.role and not column.sure}
        if any(map(self.header.numeric, unsure)):
            confirm = spelt(columns=self.header.choice(unsure))
            self.warn(f"{some(unsure)} are unclear titles. To confirm them, give {confirm}.")

    def number(self, cell: str, line: int, title: str, *units: str | None) -> float:
        """The number in a cell, which may go on to repeat its column's unit."""
        text, unit = split_unit(cell)
        if unit and unit not in units:
            raise HdmrcError(f"Line {line}: {cell[:40]!r} differs in unit from others in {title}.")
        return self.numbers.read(text, line, title)

    def rows(self, first_is_name: bool) -> Iterator[Row]:
        """Each row, with a cell for every column. A name may start with #, and nothing else may."""
        header, margin, line = self.header, self.header.margin, 0
        titles = [column.title for column in header.columns]
        width = max((i + 1 for i, title in enumerate(titles) if title), default=len(titles))
        first = {cell for row in header.sample[:1] for cell in row} - {"", "-", "--"}
        if first and all(cell.strip("()[]-–— ").lower() in ("", *UNIT_WORDS) for cell in first):
            raise HdmrcError(f"Line {header.line + 1} holds units or dashes. Put units in titles.")
        body = islice(self.page.lines(), header.line, None)
        marks = {"", "-", *(mark[0] for mark in COMMENT_MARKS)}  # how a comment or rule may start
        all_marked = all(cells[0].startswith(COMMENT_MARKS) for cells in header.sample if cells)
        for line, cells in split(body, header.delimiter, header.line + 1):
            if margin and not is_comment(cells[0]):
                cells = cells[margin:] or [""]
            if cells[0][:1] in marks and self._commented(line, cells, first_is_name, all_marked):
                self.report.skip("row", "commented out", line)
            elif cells[0] == titles[0] and cells[:width] == titles[:width]:
                self.report.skip("row", "repeating the header", line)  # where logs were joined
            elif len(cells) == width or (len(cells) > width and not any(cells[width:])):
                yield line, cells
            else:  # a short row may have lost any of its cells, so nothing in it can be trusted
                raise HdmrcError(f"Line {line}: {header.ragged(len(cells), width)}")
        self.last_line = line
        self.numbers.check_marks()

    def _commented(self, line: int, cells: list[str], is_name: bool, all_marked: bool) -> bool:
        cell = cells[0]
        if is_comment(cell) or not (self.header.matrix or "".join(cells).strip("-")):  # or a rule
            return True
        failed_formula = cell == UNCOMPUTED or NOT_A_NODE.fullmatch(cell)
        if not cell.startswith(COMMENT_MARKS) or failed_formula or all_marked:
            return False
        if not is_name or len(cells) < max(2, len(self.header.columns) - 1):
            return True
        if cell[0] == "#" and cell[1].isdigit():
            return False
        if not any("is a comment" in str(doubt) for doubt in self.doubts):
            problem = f"Line {line}: the row of {cell[:40]!r}, and any like it, is a comment."
            self.warn(f"{problem} If that is right, put a space after the mark. If not, rename it.")
        return True
