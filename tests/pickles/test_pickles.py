"""Objects that an earlier release pickled open whole. Never rewrite the stored files.

Each file is named for the release that wrote it, under NumPy 1.26. It holds pairs of an object and
that release's ``contents`` of it, for every public class but the widgets, which cannot be pickled.
A pickle names its class's module and its fields, so this test fails if a public class moves, or if
its fields change with no ``__setstate__``.
"""

import pickle
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pytest

import hdmrc

STORED = [
    pair
    for file in Path(__file__).parent.glob("*.pickle")
    for pair in pickle.loads(file.read_bytes())
]


def contents(thing):
    """All that a user can read of an object, in Python's own types."""
    if isinstance(thing, np.ndarray | np.generic):
        return thing.tolist()
    if isinstance(thing, Mapping):
        return {key: contents(value) for key, value in thing.items()}
    if isinstance(thing, list | tuple | BaseException):
        return [contents(each) for each in getattr(thing, "args", thing)]
    if type(thing).__module__.startswith("hdmrc"):
        fields = {name: getattr(thing, name) for name in dir(thing) if not name.startswith("_")}
        return {name: contents(value) for name, value in fields.items() if not callable(value)}
    return thing


def still_there(now, then):
    """What is there now, less the attributes that later releases have added."""
    if isinstance(then, dict):
        return {key: still_there(now[key], value) for key, value in then.items()}
    if isinstance(then, list):
        return [still_there(*pair) for pair in zip(now, then, strict=True)]
    return now


@pytest.mark.parametrize(("thing", "then"), STORED, ids=[type(pair[0]).__name__ for pair in STORED])
def test_it_holds_what_it_held(thing, then):
    assert still_there(contents(thing), then) == then


def test_a_stored_network_can_be_used_as_a_new_one():
    [stored] = (thing for thing, _ in STORED if getattr(thing, "labels", ("",))[0] == "farm")
    new = hdmrc.Network.from_positions(
        stored.positions, power=[10, 5, 2, 1], noise=0.01, kappa=0.5, eta=2.5, labels=stored.labels
    )
    for nodes in ([1, 2, 3, 4], [1, 3, 4]):
        rates = [hdmrc.decode_forward(net.select(nodes)).rate for net in (stored, new)]
        assert rates[0] == pytest.approx(rates[1], rel=1e-9)
    assert not stored.snr.flags.writeable
