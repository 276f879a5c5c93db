"""Read the chapters, run them, and give them to Sphinx and to readers."""

import sys

# JupyterLab brings this checker of addresses. jsonschema would load it, which is a fifth of a
# rebuild, though no schema here needs it.
sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
