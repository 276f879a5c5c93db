"""The library's private names that the tools use. No tool reaches for one by itself.

These need NumPy alone. Those that load Matplotlib are in ``internals.display``.
"""

from hdmrc._files.rows.source import MAX_BYTES, Source
from hdmrc._files.rows.text import Page, TextFile, is_comment, split
from hdmrc._files.rows.workbook import MAX_ROWS, Workbook
from hdmrc.answers import _CLOSE, _RIGHT, _SLIP, _STEP

__all__ = [
    "MAX_BYTES",
    "MAX_ROWS",
    "Page",
    "Source",
    "TextFile",
    "Workbook",
    "_CLOSE",
    "_RIGHT",
    "_SLIP",
    "_STEP",
    "is_comment",
    "split",
]
