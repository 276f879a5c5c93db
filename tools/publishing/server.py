"""A web server for the built site, which only this computer can reach."""

import functools
import socket
import sys
from contextlib import suppress
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from bookbuild.paths import SITE

from publishing.site import ensure_site

PORT = 8642  # a browser keeps saved work by address, so this must not change from day to day


class Files(SimpleHTTPRequestHandler):
    # Some systems call these plain text, which a browser will not run.
    extensions_map = {".js": "text/javascript", ".mjs": "text/javascript"}

    def end_headers(self) -> None:
        self.send_header("Cache-Control", "no-cache")  # it may keep a file, but must ask first
        super().end_headers()

    def handle(self) -> None:
        with suppress(ConnectionError):  # the reader pressed Stop, or left the page
            super().handle()

    def log_message(self, *message: object) -> None:
        """A line for each file would bury the address."""


class Server(ThreadingHTTPServer):
    request_queue_size = socket.SOMAXCONN  # a page asks for more files at once than Python's 5
    allow_reuse_address = sys.platform != "win32"  # there it would share a port that is in use


def server(folder: Path, port: int) -> Server:
    """Port 0 takes any that is free."""
    return Server(("127.0.0.1", port), functools.partial(Files, directory=folder))


def serve(port: int) -> None:
    try:
        site = server(SITE, port)
    except (OSError, OverflowError) as error:
        sys.exit(f"Cannot serve on port {port}: {error}. Name another, as in: make serve PORT=8643")
    with site, suppress(KeyboardInterrupt):
        ensure_site()
        print(f"Open http://127.0.0.1:{site.server_port}/  (Ctrl+C stops the server)", flush=True)
        site.serve_forever()
