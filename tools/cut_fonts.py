"""Cut the book's fonts from Adobe's Source Serif 4 and Source Sans 3.

    npm install --prefix FOLDER source-serif@4.5.1 source-sans@3.52.0
    python tools/cut_fonts.py FOLDER/node_modules

It needs the Python package ``brotli``. The results are committed, so run it only to add a letter.
The fonts' licence reserves the name Source for the whole fonts, so the cuts are renamed.
"""

import sys
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

ROOT = Path(__file__).parents[1]
SITE, PLOTS = ROOT / "book/_static/fonts", ROOT / "hdmrc/display/fonts"
LETTERS = "".join(map(chr, range(0x20, 0x7F))) + (
    "\u00a0\u2009§©°±·×áäçèéñöøü–—‘’“”•…‹›′−√∞≈≠≤≥←↑→↓²³¹½₀₁₂₃₄ΓΔΣαβγδεηθκλμπρστφ"
)
ACCENTED = "".join(map(chr, range(0xC0, 0x180)))  # a plot may bear the names of a user's nodes
CUTS = {
    SITE / "serif-400-normal.woff2": "source-serif/TTF/SourceSerif4-Regular.ttf",
    SITE / "serif-400-italic.woff2": "source-serif/TTF/SourceSerif4-It.ttf",
    SITE / "serif-600-normal.woff2": "source-serif/TTF/SourceSerif4-Semibold.ttf",
    SITE / "sans-400-normal.woff2": "source-sans/TTF/SourceSans3-Regular.ttf",
    SITE / "sans-400-italic.woff2": "source-sans/TTF/SourceSans3-It.ttf",
    SITE / "sans-600-normal.woff2": "source-sans/TTF/SourceSans3-Semibold.ttf",
    PLOTS / "sans-400-normal.ttf": "source-sans/TTF/SourceSans3-Regular.ttf",
    PLOTS / "sans-400-italic.ttf": "source-sans/TTF/SourceSans3-It.ttf",
    PLOTS / "sans-700-normal.ttf": "source-sans/TTF/SourceSans3-Bold.ttf",
}


def cut(whole: Path, out: Path) -> None:
    font = TTFont(whole, recalcTimestamp=False)
    options = subset.Options(hinting=False, layout_features=["kern", "liga", "tnum"])
    cutter = subset.Subsetter(options)
    cutter.populate(text=LETTERS + ACCENTED if out.parent == PLOTS else LETTERS)
    cutter.subset(font)
    for record in font["name"].names:
        if record.nameID:  # 0 is the copyright notice
            name = str(record).replace("Source", "Book")
            record.string = name.replace("Serif 4", "Serif").replace("Sans 3", "Sans")
    if out.parent == PLOTS:  # Matplotlib spaces its labels by these, so match its own font's
        line = font["OS/2"]
        line.sTypoAscender, line.sTypoDescender, line.sTypoLineGap = 760, -240, 200
    font.flavor = "woff2" if out.suffix == ".woff2" else None
    font.save(out)


if __name__ == "__main__":
    for out, whole in CUTS.items():
        cut(Path(sys.argv[1], whole), out)
