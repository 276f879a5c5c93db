"""A chapter is plain Markdown. Each of its theorems, exercises and asides has a tagged cell."""

import re
from typing import NamedTuple

from nbformat import NotebookNode

from bookbuild.cells import tags

TITLED = "**{title}**\n\n{body}"
FOLDED = "<details>\n<summary><b>{title}</b></summary>\n\n{body}\n\n</details>"
FORMS = {  # by tag, how the cell is written
    "theorem": TITLED,
    "exercise": TITLED,
    "note": TITLED,
    "solution": FOLDED,
    "background": FOLDED,
    "proof": "{body}",
    "byline": "{body}",  # this and the next are the front page's
    "ways": "{body}",
}


class Box(NamedTuple):
    kind: str
    title: str
    body: str

    def myst(self) -> str:
        """The box as Sphinx is given it."""
        if not self.title:
            return f":::::{self.kind}\n{self.body}\n:::::"
        classes = f"dropdown {self.kind}" if FORMS[self.kind] == FOLDED else self.kind
        return f":::::{{admonition}} {self.title}\n:class: {classes}\n\n{self.body}\n:::::"


def box_in(cell: NotebookNode) -> Box | None:
    """The box that this cell's tag asks for. Raises ValueError if it is not written as one."""
    kind = next((tag for tag in tags(cell) if tag in FORMS), None)
    if not kind or cell.cell_type != "markdown":
        return None
    pattern = re.escape(FORMS[kind]).replace(r"\{title\}", r"(?P<title>[^\n]+)")
    found = re.fullmatch(pattern.replace(r"\{body\}", "(?P<body>(?s:.+))"), cell.source.strip())
    if not found:
        form = FORMS[kind].format(title="Title", body="Its text.")
        raise ValueError(f"The cell {cell.id} is tagged {kind}, so write it as:\n\n{form}")
    return Box(kind, found.groupdict().get("title", ""), found["body"])
