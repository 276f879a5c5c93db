"""Build the book with warnings as errors: ``python tools/build_book.py html`` or ``pdf``.

``lectures`` builds only the decks, or those that are named, from the chapters as they last ran.
"""

import argparse

from bookbuild.paths import SITE
from publishing.site import html, lectures, pdf

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=["html", "pdf", "lectures"])
    parser.add_argument("decks", nargs="*")
    asked = parser.parse_args()
    if asked.kind == "lectures":
        lectures(asked.decks)
        print(f"Open {(SITE / 'lectures/index.html').as_uri()}")
    elif asked.decks:
        parser.error(f"{asked.kind} builds the whole book. Only lectures takes names of decks.")
    elif asked.kind == "html":
        print(f"Open {(html() / 'index.html').as_uri()}")
    else:
        pdf()
