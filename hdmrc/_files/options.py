"""What a caller can say about a file."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from numpy.typing import ArrayLike

from hdmrc import _check
from hdmrc._errors import HdmrcError
from hdmrc._files.advice import HERE, STAND_INS, Doubt

Columns = Mapping[str, str | None] | Sequence[str | None] | str
UNITS = {"linear": "linear", "db": "dB", "dbm": "dBm"}


def _option(kind: type | str, meaning: str, default: object = None) -> Any:
    return field(default=default, metadata={"kind": kind, "meaning": meaning})


@dataclass(kw_only=True)
class Options:
    """Each field is a keyword of ``read_network`` and a flag of ``hdmrc solve``."""

    source: str | int | None = _option(str, "The source's label. By default, the first node.")
    destination: str | int | None = _option(str, "The destination's label. By default, the last.")
    power: ArrayLike | None = _option("level", "For positions and path loss: the linear power.")
    noise: ArrayLike | None = _option("level", "For positions and path loss: the linear noise.")
    kappa: float = _option("level", "For positions: the gain at distance 1. By default, 1.", 1.0)
    eta: float = _option(float, "For positions: the attenuation exponent. By default, 2.", 2.0)
    noise_dbm: float | None = _option("decibels", "For RSSI: the noise floor in dBm.")
    encoding: str | None = _option(str, "The text's encoding, such as cp1252, if not UTF-8.")
    decimal: str | None = _option(str, "'.' or ',', if a number such as 1,234 leaves it in doubt.")
    columns: Columns | None = _option(str, "Roles by title (dst=neighbor) or by place (name,x,y).")
    unit: str | None = _option(str, "linear, db or dbm, for a column or matrix that does not say.")
    missing: ArrayLike | None = _option(list, "Readings that mean no reading, such as 0 and -128.")
    symmetric: bool = _option(bool, "Let a link that has no reverse hold both ways.", False)
    sheet: str | None = _option(str, "The sheet's name, if a workbook has tables on several.")

    def __post_init__(self) -> None:
        if self.decimal not in (None, ".", ","):
            raise HdmrcError(f"decimal must be '.' or ',', not {self.decimal!r}.")
        self.unit = self.unit and str(self.unit).lower()
        if self.unit not in (None, *UNITS):
            raise HdmrcError(f"unit must be linear, db or dbm, not {self.unit!r}.")
        if self.symmetric not in (True, False):
            raise HdmrcError(f"symmetric must be True or False, not {self.symmetric!r}.")
        if self.noise_dbm is not None:
            self.noise_dbm = _check.number(self.noise_dbm, "noise_dbm")
            if self.noise_dbm > 0:
                raise HdmrcError("noise_dbm must be negative. Its minus sign may be missing.")
        missing = () if self.missing is None else self.missing
        missing = list(missing) if isinstance(missing, set | frozenset) else missing
        self.declared: list[float] = _check.real_array(missing, "missing").ravel().tolist()
        # What the caller expects: SNRs worked out from a power and a noise, or readings of RSSI.
        self.has_radio = self.power is not None or self.noise is not None
        self.in_dbm = self.noise_dbm is not None or self.unit == "dbm"

    def radio(self, table: str, **own: ArrayLike) -> tuple[ArrayLike, ArrayLike]:
        """The power and the noise, for a kind of table that needs both, and may have its own."""
        power, noise = own.get("power", self.power), own.get("noise", self.noise)
        if power is not None and noise is not None:
            return power, noise
        lacking = [name for name, value in (("power", power), ("noise", noise)) if value is None]
        guess = {name: STAND_INS[name] for name in lacking}
        raise Doubt(f"A table of {table} needs power and noise. Give {HERE}.", **guess)
