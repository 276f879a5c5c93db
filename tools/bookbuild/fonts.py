"""A Sphinx extension that packs the site's fonts into one script.

A font that a script hands over is ready at once, from disk too. One that a style sheet names comes
after the text has been set and the live figures have measured their labels, and then both jump.
"""

import json
from base64 import b64encode

from sphinx.application import Sphinx

ADD = """for (const [family, weight, style, data] of %s) {
  const bytes = Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0));
  document.fonts.add(new FontFace(`Book ${family}`, bytes, { weight, style }));
}
"""


def write_script(app: Sphinx) -> None:
    """From files with names such as ``serif-400-italic.woff2``."""
    if app.builder.format == "html":
        files = sorted(app.srcdir.glob("book/_static/fonts/*.woff2"))
        fonts = [
            [*file.stem.capitalize().split("-"), b64encode(file.read_bytes()).decode()]
            for file in files
        ]
        (app.outdir / "_static").mkdir(parents=True, exist_ok=True)
        (app.outdir / "_static/fonts.js").write_text(ADD % json.dumps(fonts))
        app.add_js_file("fonts.js")


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("builder-inited", write_script)
    return {"parallel_read_safe": True}
