"""The names of nodes: which spellings are one node, and which look like a slip."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import combinations

from hdmrc._errors import HdmrcError
from hdmrc._files.report import some
from hdmrc._files.rows.decimals import check_computed
from hdmrc._labels import common_start
from hdmrc._model.network import MAX_NODES

MAX_LABEL = 200
_REMEMBERED = 10_000  # spellings
_SHORTEST_TYPO = 5  # letters: shorter words often differ by one on purpose
_SUMMARY = re.compile(r"(?i)(totals?|grand total|sum|average|mean):?")
_BROADCAST = r"broadcast|\^all|65535|4294967295|(0x|!)?ff([:-]?ff)+"
NOT_A_NODE = re.compile(rf"(?i)nan|none|null|n/a|unknown|#(n/a|ref!|value!|name\?)|{_BROADCAST}")
ROUNDED = re.compile(r"\d([.,]\d+)?[eE]\+\d+")  # as a spreadsheet writes a long number


class Nodes:
    """The nodes that a file has named so far, in order."""

    def __init__(self) -> None:
        self.labels: list[str] = []
        self.by_key: dict[str, int] = {}
        self.by_spelling: dict[str, int] = {}

    def index(self, name: str, line: int, row: Sequence[str] = ()) -> int:
        """The index of a node, which is added if it is new. Its row may show why it has no name."""
        if name in self.by_spelling:
            return self.by_spelling[name]
        label = _tidy(name)
        if title := next(filter(_SUMMARY.fullmatch, [label] if label else row), None):
            raise HdmrcError(f"Line {line}: {title!r} looks like a summary. Remove or rename it.")
        if not label:
            raise HdmrcError(f"Line {line}: a node's name is missing.")
        check_computed(label, line)
        if len(label) > MAX_LABEL or any(unicodedata.category(c) == "Cc" for c in label):
            problem = f"is over {MAX_LABEL} characters, or has control characters"
            raise HdmrcError(f"Line {line}: the name {label[:40]!r} {problem}.")
        index = self.by_key.setdefault(key(label), len(self.labels))
        if index == len(self.labels):
            if index == MAX_NODES:
                raise HdmrcError(f"Line {line}: a network takes at most {MAX_NODES} nodes.")
            self.labels.append(label)
        if len(self.by_spelling) < _REMEMBERED and len(name) <= MAX_LABEL:
            self.by_spelling[name] = index
        return index

    def order(self, source: object, destination: object) -> list[int]:
        """Node numbers with the source first, the destination last and the rest as they came."""
        ends = []
        for role, label, default in (("source", source, 0), ("destination", destination, -1)):
            wanted = key(self.labels[default] if label is None else label)
            if wanted not in self.by_key:
                raise HdmrcError(f"The {role} {label!r} is not among {some(self.labels, 8)}.")
            ends.append(self.by_key[wanted] + 1)
        if ends[0] == ends[1]:
            both = self.labels[ends[0] - 1]
            raise HdmrcError(f"{both!r} is both source and destination. Name the two ends.")
        return [ends[0], *(n for n in range(1, len(self.labels) + 1) if n not in ends), ends[1]]


def key(label: object) -> str:
    """What two spellings of one name have in common."""
    return _tidy(str(label)).casefold()


def near_matches(labels: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Pairs that differ only in punctuation, accents, leading zeros or one slip inside a word."""
    parts = {label: _parts(label) for label in labels}
    for one, other in combinations(labels, 2):
        if parts[one] and len(parts[one]) == len(parts[other]):
            unequal = [(a, b) for a, b in zip(parts[one], parts[other], strict=True) if a != b]
            if not unequal or (len(unequal) == 1 and _is_typo(*unequal[0])):
                yield one, other


def _tidy(name: str) -> str:
    return unicodedata.normalize("NFC", " ".join(name.split()))


def _parts(label: str) -> list[str]:
    """The words and numbers in a label, so that "Node-07" and "node 7.0" agree."""
    text = re.sub(r"[\u0300-\u036f]", "", unicodedata.normalize("NFKD", label.casefold()))
    text = re.sub(r"^(\d+)\.0+$", r"\1", text)
    text = re.sub(r"(?<=[^\W\d_]{2})[-_ .']+(?=[^\W\d_]{3})", "", text)  # "farm house"
    return [part.lstrip("0") for part in re.findall(r"^-?\d+|\d+|[^\d\s!-/:-@\[-`{-~]+", text)]


def _is_typo(one: str, other: str) -> bool:
    """One letter changed, lost or swapped. Not the first or last: "nodeA" is not "nodeB"."""
    words = (one, other)
    if max(map(len, words)) < _SHORTEST_TYPO or any(re.fullmatch(r"[-\da-f]*", w) for w in words):
        return False
    start = len(common_start(words))
    end = len(common_start([word[start:][::-1] for word in words]))
    a, b = (word[start : len(word) - end] for word in words)
    swapped = len(a) == 2 and a == b[::-1]
    return start > 0 and (swapped or (end > 0 and len(a) <= 1 and len(b) <= 1))
