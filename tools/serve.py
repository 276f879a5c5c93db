"""Serve the built site to this computer alone: ``python tools/serve.py [PORT]``."""

import argparse

from publishing.server import PORT, serve

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("port", type=int, nargs="?", default=PORT)
    serve(parser.parse_args().port)
