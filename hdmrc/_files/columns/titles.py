"""The reader's vocabulary, and what the title of one column means. Every word must agree."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

METRES = {"m": 1.0, "km": 1e3, "cm": 1e-2, "mm": 1e-3, "ft": 0.3048, "yd": 0.9144, "mi": 1609.344}
_PREFIXES = {"": "m", "kilo": "km", "centi": "cm", "milli": "mm"}
_METRE = ("meter", "meters", "metre", "metres")
UNIT_WORDS = {prefix + word: unit for prefix, unit in _PREFIXES.items() for word in _METRE}
UNIT_WORDS |= {"foot": "ft", "feet": "ft", "yard": "yd", "yards": "yd", "mile": "mi", "miles": "mi"}
UNIT_WORDS |= {"degree": "deg", "degrees": "deg", "°": "deg", "lin": "linear", "inches": "inch"}
UNIT_WORDS |= {unit: unit for unit in (*UNIT_WORDS.values(), "db", "dbm", "dbw", "mw", "w", "%")}


@cache
def word_set(*texts: str) -> frozenset[str]:
    """The words in some texts."""
    return frozenset(" ".join(texts).split())


class Words(NamedTuple):
    """The words that the title of a column may hold, for one role."""

    names: str  # one of these gives the role
    plain: str  # these add nothing
    narrowing: str  # these say which one of its kind it is
    everyday: str = ""  # these give the role only if the rest agrees: not so in "long name"
    hints: str = ""  # these never give the role, but are worth a suggestion or a warning
    measures: str = ""  # these are hints only beside the right unit


NAMING = "name label node mote sensor station device site id"  # the likeliest comes first
_NODE = f"{NAMING} addr address mac link loc location"
_PLACE = """pos position loc location coord coordinate axis value mean avg average measured in gps
    node mote sensor station device site"""
_LEVEL = "value mean avg average measured level in link node"
_WHICH_NODE = """ip ipv4 ipv6 eui eui64 deveui uid uuid key serial short long hex idx index no nr
    num number code call callsign host hostname radio gateway gw ap bssid sta ue bs cell anchor tag
    beacon antenna ant modem dev unit user peer neighbor neighbour vertex point pos position place
    room sent by"""
_WHICH_PLACE = """utm local global world map grid point true real actual est estimate estimated rel
    relative abs absolute coords coordinates center centre centroid proj projected wgs84 decimal dd
    msl asl amsl above sea level px pixel pixels initial pose anchor"""
_WHICH_LEVEL = """rx receiver received recv median med est estimate estimated last latest raw
    reported observed meas measurement reading val sample packet pkt frame signal strength power
    channel lora wifi ble radio gateway gw uplink downlink ul dl up down fwd forward filtered
    smoothed ewma calibrated corrected effective eff sim simulated predicted true actual current at
    total best post ack towards p50"""
_HEIGHT = "altitude alt elevation elev height"
_PEER = "neighbor neighbour peer"
# In "rx_rssi" and "x (longitude)" the role that comes first here wins.
ROLES = {
    "lat": Words("lat latitude", f"{_PLACE} x y n north s south", _WHICH_PLACE),
    "lon": Words("lon lng longitude", f"{_PLACE} x y e east w west", _WHICH_PLACE, "long"),
    "snr": Words("snr", f"{_LEVEL} ratio", _WHICH_LEVEL),
    "rssi": Words("rssi rss", f"{_LEVEL} ratio", _WHICH_LEVEL, measures="signal rx received"),
    "sinr": Words("sinr snir", f"{_LEVEL} ratio", _WHICH_LEVEL),
    "noise": Words("noise", f"{_LEVEL} floor", "rx receiver power median"),
    "power": Words("", f"{_LEVEL} tx transmit output", "radio", "power pwr", "power pwr eirp"),
    "x": Words("x easting", _PLACE, _WHICH_PLACE, hints="east"),
    "y": Words("y northing", _PLACE, _WHICH_PLACE, hints="north"),
    "z": Words("z", _PLACE, _WHICH_PLACE, _HEIGHT, f"{_HEIGHT} agl hgt up", "mast tower pole"),
    "src": Words("src source from tx sender transmitter", _NODE, _WHICH_NODE, hints=_PEER),
    "dst": Words("dst dest destination to rx receiver target", _NODE, _WHICH_NODE, hints=_PEER),
    "path_loss": Words("", f"{_LEVEL} ratio path channel", "median", "loss attenuation pl"),
    "path_gain": Words("", f"{_LEVEL} ratio path channel", "median", "gain"),
    "name": Words("", NAMING, ""),
}
# A title with one of these, such as x_std or rx_packets, is about something else.
SOMETHING_ELSE = word_set("""std stdev stddev sd sigma var variance err error errors unc uncertainty
    acc accuracy rms rmse min max range delta diff offset bias residual score vel velocity speed
    accel acceleration gyro mag force dir direction rot rotation angle size scale dim width length
    count counts packets bytes time timestamp date power gain rate freq channel port status state
    mode type ok model""")
_NOT_MEASURED = SOMETHING_ELSE | word_set("id name margin threshold target required limit samples")
REVERSE = word_set("back backward reverse rev return remote")  # it may belong to the reverse link

ENDS = ("src", "dst")
PLANE = ("x", "y")
GLOBE = ("lat", "lon")
RADIO = ("power", "noise")
PATHS = ("path_loss", "path_gain")
QUANTITIES = ("snr", "rssi", "sinr", *PATHS)
_FILLER = word_set(_NODE, _PLACE, _LEVEL, "ratio floor")
_KNOWN = _FILLER | word_set(*(words.names for words in ROLES.values()))
_KNOWN |= word_set("db dbm lin linear long path loss gain idx power")


@dataclass(frozen=True)
class Column:
    """One column of a table."""

    index: int
    title: str
    role: str | None = None  # what its title speaks of
    unit: str | None = None
    words: frozenset[str] = frozenset()
    extra: frozenset[str] = frozenset()  # the words that say more, such as "utm" or "std"
    sure: bool = False  # whether the whole title means the role, or the caller chose it
    chosen: str = ""  # the role as the caller wrote it

    def __str__(self) -> str:
        return repr(self.title[:40]) if self.title else f"column {self.index + 1}"

    @property
    def pieces(self) -> frozenset[str]:
        """Its words, cut also at capitals and digits, as in "hopsAway" and "snr2"."""
        cut = re.findall(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])", self.title)
        return self.words | {piece.lower() for piece in cut}

    def suggests(self, role: str) -> bool:
        """Whether the title gives some reason to think of a role, and none against it."""
        if self.sure or (role in ENDS and self.role not in (None, role)):
            return self.role == role
        words = ROLES[role]
        against = _NOT_MEASURED - word_set(*words)
        in_unit = self.unit in (METRES if role == "z" else ["dbm"])
        reasons = word_set(words.names, words.hints, words.measures if in_unit else "")
        return bool(self.pieces & reasons) and not self.pieces & against


def parse_title(index: int, title: str, cell_unit: str | None = None) -> Column:
    """The column that has this title, and perhaps a unit inside its cells."""
    lower = title.casefold()
    listed = [part for word in re.findall(r"[^\W_]+|[%°]", lower) for part in _apart(word)]
    unit = next((UNIT_WORDS[word] for word in listed if word in UNIT_WORDS), cell_unit)
    if re.search(r"[(\[_]in[)\]]?$", lower):
        unit = "inch"
    column = Column(index, title, None, unit, frozenset(listed))
    for role, words in ROLES.items():
        if column.words & word_set(words.everyday) and _plausible(_as_role(column, role)):
            return _as_role(column, role)
    for role, words in ROLES.items():
        if column.words & word_set(words.names):
            return _as_role(column, role)
    return replace(column, extra=column.words.difference(_FILLER, UNIT_WORDS))


def _apart(word: str) -> list[str]:
    """Two known words may be run together, as in "moteid"."""
    for cut in range(min(len(word), 12), 0, -1):  # no known word is longer
        if word not in _KNOWN and word[:cut] in _KNOWN and word[cut:] in _KNOWN:
            return [word[:cut], word[cut:]]
    return [word]


def _as_role(column: Column, role: str) -> Column:
    words = ROLES[role]
    extra = column.words - word_set(words.names, words.everyday, words.plain)
    if role not in ENDS:  # "rx (dBm)" is no receiver
        extra = extra.difference(UNIT_WORDS)
    unknown = extra - word_set(words.narrowing)
    if role in QUANTITIES:  # it may say on which channel
        unknown = frozenset(w for w in unknown if not re.fullmatch(r"ch|(ch)?\d+|\d*[mg]hz", w))
    if role in ENDS and not column.words & word_set(_NODE):
        # "rx_num" may count packets and "rx long" is a longitude, unlike "rx_node_num".
        counts = "no nr num number sent" if column.words & {"tx", "rx"} else ""
        unknown |= extra & word_set("long", counts)
    if role in PLANE and column.unit == "deg":
        role = "lon" if role == "x" else "lat"
    unit = None if (role, column.unit) == ("lon", "w") else column.unit  # west, not watts
    return replace(column, role=role, unit=unit, extra=extra, sure=not unknown)


def _plausible(column: Column) -> bool:
    """A bare "loss" counts packets, "gain" is an antenna's, and an elevation may be an angle."""
    if column.role in PATHS and not column.words & {"path", "channel"}:
        return column.sure and column.role == "path_loss" and column.unit == "db"
    return column.sure and (column.role != "z" or column.unit in (None, *METRES))


def split_unit(cell: str) -> tuple[str, str | None]:
    """A cell such as "6.5 dB" as its number and its unit. The W of "10 W" is west."""
    match = re.fullmatch(r"([-+\u2212.,]*\d(?:.*\d)?)\s*([a-z]+|°)", cell, re.IGNORECASE)
    unit = UNIT_WORDS.get(match[2].lower()) if match else None
    return (match[1], unit) if match and unit not in (None, "w") else (cell, None)


def shared_unit(cells: Iterable[str]) -> str | None:
    """The unit that these cells write after every number but 0, if they agree on one."""
    units = (split_unit(cell)[1] for cell in cells if re.search("[1-9]", cell))
    first = next(units, None)
    return first if first and all(unit == first for unit in units) else None
