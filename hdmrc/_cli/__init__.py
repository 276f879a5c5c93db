"""The ``hdmrc`` command."""

import argparse
import io
import re
import sys
import warnings
from collections.abc import Sequence
from typing import Any, NoReturn

from hdmrc import __version__
from hdmrc._cli import reproduce, solve
from hdmrc._errors import HdmrcError, InputWarning


class _Parser(argparse.ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        self._negative_number_matcher = re.compile(r"-\.?\d")  # so that -96dBm is no option

    def error(self, message: str) -> NoReturn:
        raise HdmrcError(f"{message}. See '{self.prog} --help'.")


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command. The status is 0 on success, 1 if a claim has changed and 2 on an error."""
    parser = _Parser(prog="hdmrc", description="The half-duplex multiple-relay channel.")
    parser.add_argument("--version", action="version", version=f"hdmrc {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")
    for name, module in (("solve", solve), ("reproduce", reproduce)):
        command = commands.add_parser(name, help=module.__doc__, description=module.__doc__)
        module.add_arguments(command)
        command.set_defaults(run=module.run)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # labels may not fit the terminal
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", InputWarning)  # they are part of the report
            warnings.showwarning = lambda message, *_, **__: _say("warning", message)
            arguments = parser.parse_args(argv)
            return arguments.run(arguments)
    except BrokenPipeError:
        return 141
    except HdmrcError as error:
        _say("error", error)
    except OSError as error:
        _say("error", f"Cannot write {error.filename or 'the output'}: {error.strerror}.")
    except KeyboardInterrupt:
        return 130
    return 2


def _say(kind: str, message: object) -> None:
    print(f"hdmrc: {kind}: {' '.join(str(message).split())}", file=sys.stderr)
