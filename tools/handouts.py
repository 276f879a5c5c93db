"""Write student notebooks from the chapters: ``python tools/handouts.py FOLDER``."""

import sys
from pathlib import Path

from bookbuild.copies import write_handouts

if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print(f"Wrote {len(write_handouts(Path(sys.argv[1])))} handouts to {sys.argv[1]}")
