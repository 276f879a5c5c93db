"""The book's example networks. A chapter links to one as ``playground.ipynb#name``."""

from collections.abc import Iterable
from typing import Any, NamedTuple


class Preset(NamedTuple):
    title: str
    nodes: list[tuple[float, float]]
    power: float = 10
    noise: float = 0.01
    eta: float = 2

    @property
    def settings(self) -> dict[str, Any]:
        """A fresh copy each time, which its user may edit."""
        channel = {"power": self.power, "noise": self.noise, "kappa": 1, "eta": self.eta}
        return {"nodes": [list(node) for node in self.nodes], "spare": []} | channel

    @property
    def query(self) -> str:
        nodes = ";".join(f"{x:g},{y:g}" for x, y in self.nodes)
        return f"?nodes={nodes}&power={self.power:.15g}&noise={self.noise:.15g}&eta={self.eta:g}"


def _line(positions: Iterable[float]) -> list[tuple[float, float]]:
    return [(x, 0) for x in positions]


PRESETS = {
    "two-relays": Preset("Two relays, well placed", _line([0, 34, 56, 100])),
    "one-relay": Preset("One relay, half-way", _line([0, 50, 100])),
    "wrong-order": Preset("Two relays, out of order", _line([0, 66, 40, 100])),
    "awkward": Preset("A relay worse than none", _line([0, 95, 40, 100])),
    "sliver": Preset("The sliver of TT", _line([0, 66, 0, 100])),
    "tie": Preset("Appendix D's tie", _line([0, 50, 50, 40])),
    "kite": Preset("Theorem 2's kite", [(0, 0), (10, 10), (10, -10), (20, 0)], 2e12, 1, 10),
    "stranded": Preset("A stranded relay", _line([0, 20, 80, 50, 100])),
    "line": Preset("Six in a line", _line(range(1, 7)), noise=1),
    "long-line": Preset("Twelve in a line", _line(range(1, 13)), noise=1),
    "jumble": Preset("A jumble of six", [(0, 0), (72, 10), (25, -8), (45, 60), (48, 4), (100, 0)]),
}
