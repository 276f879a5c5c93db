"""A Sphinx extension that packs the site's fonts into one style sheet.

A browser draws nothing until it has its style sheets, so the text is never set twice, and does not
jump. Fonts in files of their own come later than that, and a page on disk cannot preload them.
"""

from base64 import b64encode
from pathlib import Path

from sphinx.application import Sphinx


def face(font: Path) -> str:
    """The rule for a file with a name such as ``serif-400-italic.woff2``."""
    family, weight, style = font.stem.split("-")
    return (
        f'@font-face {{ font-family: "Book {family.title()}"; font-weight: {weight}; '
        f"font-style: {style}; "
        f"src: url(data:font/woff2;base64,{b64encode(font.read_bytes()).decode()}); }}\n"
    )


def write_sheet(app: Sphinx) -> None:
    if app.builder.format == "html":
        fonts = sorted(app.srcdir.glob("book/_static/fonts/*.woff2"))
        (app.outdir / "_static").mkdir(parents=True, exist_ok=True)
        (app.outdir / "_static/fonts.css").write_text("".join(map(face, fonts)))
        app.add_css_file("fonts.css")


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("builder-inited", write_sheet)
    return {"parallel_read_safe": True}
