"""How the values of options are written."""

import re
from argparse import ArgumentTypeError

from hdmrc._decibels import from_db

_DECIBELS = re.compile(r"dBm?\s*$", re.IGNORECASE)


def numbers(text: str) -> list[float]:
    """Numbers with commas between them. argparse puts this function's name in its error."""
    return [float(part) for part in text.split(",")]


def decibels(text: str) -> float:
    """A number, with or without dB or dBm after it."""
    return float(_DECIBELS.sub("", text).replace("\N{MINUS SIGN}", "-"))


def level(text: str) -> float:
    """A power or a gain: linear, unless dB or dBm follows it. dBm give milliwatts.

    >>> level("0.01"), level("20 dBm"), level("-30dB")
    (0.01, 100.0, 0.001)
    """
    try:
        value = from_db(decibels(text)) if _DECIBELS.search(text) else decibels(text)
    except ValueError:
        raise ArgumentTypeError(f"{text!r} is no level such as 0.2, 23dBm or -40dB") from None
    if value < 0:
        raise ArgumentTypeError(f"{text} is negative. For decibels, write {text}dBm or {text}dB")
    return value
