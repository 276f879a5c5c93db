"""From the bytes of a text file, however it was saved, to lines and then rows of cells."""

import codecs
import csv
import io
import re
from collections.abc import Iterable, Iterator

from hdmrc._errors import HdmrcError
from hdmrc._files.advice import spelt
from hdmrc._files.rows.source import Source

MAX_LINE = 100_000
COMMENT_MARKS = ("#", "%", "//", "```", "sep=")  # the last two come from Markdown and Excel
EXPORT = "Export a table as CSV, with a row for each node or link and a column for each value."
Row = tuple[int, list[str]]  # a line number, and the cells there
_OTHER_FORMATS = {
    rb"\xd0\xcf\x11\xe0": "an old or encrypted workbook",
    rb"BZh\d1AY|\xfd7zXZ|\x28\xb5\x2f\xfd|7z\xbc\xaf|\x1f\x8b|.{257}ustar[\0 ]": "an archive",
    rb"\x80[\x02-\x05]": "a pickle, which could run code if it were loaded",
    rb"MATLAB \d\.\d MAT|\x89HDF|PAR1\x15|SQLite format|%PDF-": "a binary file",
}
# Text that is no table, by what most of its lines look like.
_OTHER_TEXT = {
    r"""\s*([{}\]]|\[\s*([\[{"]|$|[-\d.e, ]+\])|"[^"]*"\s*:|-?[\d.]+,$)""": "JSON",
    r"\s*<.*>\s*$": "XML or HTML",
    r".*[\u2500-\u257f]": "a table drawn in boxes for a console",
}
_RULE = re.compile(r"(?=.*([-=_~]{3}|-:|:-|-\+-))[-=_~:+| ]+")  # a lone dash is an empty cell


class Page:
    """Lines of text that can be read more than once. Sheets and arrays are turned into these."""

    delimiters = "\t"
    only_numbers = False  # so that it cannot be a table of names and readings
    origin = ""  # for the report, if the file's name does not say it all

    def lines(self) -> Iterator[str]:
        raise NotImplementedError


class TextFile(Page):
    """A text file, in UTF-8 unless the caller or a byte-order mark says otherwise."""

    delimiters = "\t;,| "

    def __init__(self, source: Source, encoding: str | None) -> None:
        import webencodings  # here, so that importing hdmrc loads NumPy alone

        for start, kind in _OTHER_FORMATS.items():
            if re.match(start, source.start, re.DOTALL):
                raise HdmrcError(f"This is {kind}. Save the table as CSV, .xlsx or .npy.")
        name = encoding or "UTF-8"
        try:
            "".encode(name)  # which also refuses the codecs that are not for text
        except (LookupError, TypeError, ValueError):
            raise HdmrcError(f"{name!r} is not a text encoding, as cp1252 is.") from None
        self.source, self.encoding = source, webencodings.Encoding(name, codecs.lookup(name))

    def lines(self) -> Iterator[str]:
        """Each line, with any kind of line ending turned into a newline."""
        import webencodings

        newlines, done, rest = io.IncrementalNewlineDecoder(None, translate=True), 0, ""
        try:
            blocks, _ = webencodings.iter_decode(self.source.chunks(), self.encoding, "strict")
            # The checks are made on many lines at once, which is much the quicker way.
            for block in blocks:
                if "\0" in block:
                    raise HdmrcError("This file holds binary data. Save the table as CSV in UTF-8.")
                block = newlines.decode(block).replace("\ufeff", "").replace("\x1a", "")
                *lines, rest = (rest + block).split("\n")
                if max(map(len, [*lines, rest])) >= MAX_LINE:
                    raise HdmrcError(f"A line is over the limit of {MAX_LINE:,} characters.")
                done += len(lines)
                yield from (line + "\n" for line in lines)
        except UnicodeError as error:
            if isinstance(error, UnicodeDecodeError):
                before = error.object[: error.start].decode(error.encoding, "ignore")
                done += newlines.decode(before, final=True).count("\n")
            raise HdmrcError(
                f"Line {done + 1} is not {self.encoding.name} text. Save the file as UTF-8, or "
                f"name its encoding, as in {spelt(encoding='cp1252')}."
            ) from None
        if rest:
            yield rest

    def check_format(self) -> None:
        """Call when no network could be read: refuse text that is no table at all."""
        text = self.source.start.decode(errors="replace")
        lines = [line for line in text.splitlines() if line.strip()]
        for pattern, kind in _OTHER_TEXT.items():
            if 2 * sum(bool(re.match(pattern, line)) for line in lines) > len(lines):
                raise HdmrcError(f"This is {kind}, which is not read. {EXPORT}")


def split(lines: Iterable[str], delimiter: str, first: int = 1) -> Iterator[Row]:
    """The line number and trimmed cells of each row that is neither empty nor a rule."""
    if delimiter == " ":
        lines = (line.replace("\t", " ").strip() + "\n" for line in lines)
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    line = first
    try:
        for row in reader:
            following = first + reader.line_num
            # A quoted note may run over several lines. A stray quote would swallow whole rows.
            if following - line > 1:
                parts = [part for cell in row for part in cell.split("\n")[1:]]
                if any(part.count(delimiter) >= max(1, len(row) - 1) for part in parts):
                    raise csv.Error
            cells = [*map(str.strip, row)]
            rule = cells and cells[0][:1] in "-=_~:+|" and _RULE.fullmatch(" ".join(cells))
            if any(cells) and not rule:
                yield line, cells
            line = following
    except csv.Error:
        raise HdmrcError(f"Line {line}: a quotation mark does not close in its row.") from None


def is_comment(cell: str) -> bool:
    """Whether a row that starts with this cell is surely a comment. ``#7`` may be a name."""
    return cell in COMMENT_MARKS or cell.startswith(("# ", "#\t", "##", "% ", "%%", "// ", "```"))
