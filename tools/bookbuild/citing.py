"""The ``{bibtex}`` directive: how to cite the paper and the book, from CITATION.cff."""

from pathlib import Path
from typing import Any

import yaml
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

FIELDS = {"journal": "journal", "volume": "volume", "issue": "number", "year": "year"}
FIELDS |= {"doi": "doi", "url": "url"}  # CITATION.cff's names, and BibTeX's


def entry(kind: str, key: str, work: dict[str, Any]) -> str:
    """One entry, with only the fields that the work has. Braces keep a name or title as it is."""
    authors = [
        f"{{{who['name']}}}" if "name" in who else f"{who['family-names']}, {who['given-names']}"
        for who in work["authors"]
    ]
    fields = {"author": " and ".join(authors), "title": f"{{{work['title']}}}"}
    fields |= {theirs: work[ours] for ours, theirs in FIELDS.items() if ours in work}
    if "date-released" in work:
        fields["year"] = str(work["date-released"])[:4]
    if "version" in work:
        fields["note"] = f"Version {work['version']}"
    lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items())
    return f"@{kind}{{{key},\n{lines}}}"


def entries(root: Path) -> list[str]:
    book = yaml.safe_load((root / "CITATION.cff").read_text(encoding="utf-8"))
    return [entry("article", "ong2012", book["references"][0]), entry("misc", "hdmrc", book)]


class Bibtex(SphinxDirective):
    def run(self) -> list[nodes.Node]:
        texts = entries(self.env.srcdir)
        return [nodes.literal_block(text, text, language="bibtex") for text in texts]


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("bibtex", Bibtex)
    return {"parallel_read_safe": True}
