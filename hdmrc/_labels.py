"""Node labels cut to fit a figure or a screen, and still distinct."""

import re
from collections.abc import Sequence
from itertools import takewhile

LONGEST = 16


def short_labels(labels: Sequence[str]) -> list[str]:
    """Cut the long labels, losing first the start that they all share.

    >>> short_labels(["gateway", "00-12-4b-00-14-b5-d9-c7", "00-12-4b-00-14-b5-da-01"])
    ['gateway', '…d9-c7', '…da-01']
    """
    long = [label for label in labels if len(label) > LONGEST]
    start = _shared(long)
    cores = {label: f"…{label[start:]}" if start else label for label in long}
    for head in (LONGEST - 1, 0, LONGEST // 2):
        names = [_cut(cores.get(label, label), head) for label in labels]
        if len(set(names)) == len(set(labels)):
            return names
    return [f"{name[: LONGEST - 6]} ({place})" for place, name in enumerate(names, start=1)]


def common_start(words: Sequence[str]) -> str:
    """The longest start that these words share.

    >>> common_start(["north gate", "northern", "north"]), common_start(["up", "down"])
    ('north', '')
    """
    alike = takewhile(lambda letters: len(set(letters)) == 1, zip(*words, strict=False))
    return "".join(letters[0] for letters in alike)


def _shared(labels: list[str]) -> int:
    """How many letters all these start with, in whole words unless that leaves a long run."""
    if len(labels) < 2:
        return 0
    start = common_start([label[:-1] for label in labels])
    part_word = len(re.split(r"[\W_]", start)[-1])
    return len(start) - (part_word if part_word < LONGEST // 2 else 2)


def _cut(label: str, head: int) -> str:
    """Keep ``head`` letters of the start, and fill the remaining room from the end."""
    if len(label) <= LONGEST:
        return label
    return f"{label[:head]}…{label[len(label) - (LONGEST - 1 - head) :]}"
