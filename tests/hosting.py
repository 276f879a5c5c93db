"""The built site, and a static host for it."""

import http.server
import threading
from contextlib import contextmanager

from bookbuild.paths import SITE
from filelock import FileLock
from publishing import site


def ensure_site():
    """Two workers may ask at once, and only one may build."""
    SITE.parent.mkdir(exist_ok=True)
    with FileLock(SITE.parent / "lock"):
        site.ensure_site()


class Files(http.server.SimpleHTTPRequestHandler):
    def __init__(self, *connection):
        super().__init__(*connection, directory=SITE.parent)

    def log_message(self, *_):
        """A line for each file would bury a failure."""


@contextmanager
def host():
    """Yields the site's address. It is served from a subfolder, as on GitHub Pages."""
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Files) as server:
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/html"
        finally:
            server.shutdown()
