"""Faults that loggers and spreadsheets leave, and ordinary tables that only resemble them.

The rates of the mended tables were worked out apart from this library.
"""

from pathlib import Path

import numpy as np
import pytest

from hdmrc import HdmrcError, decode_forward

TABLES = Path(__file__).with_name("tables")
RADIO = {"power": 1e8, "noise": 1}
PLACES = "name,x,y\na,0,0\nb,40,10\nc,100,0\n"


def readings(*values, title="snr_db"):
    """One link with these readings, and its reverse with the first of them."""
    return f"src,dst,{title}\nb,a,{values[0]}\n" + "".join(f"a,b,{value}\n" for value in values)


@pytest.mark.parametrize(
    ("name", "options", "said", "mends", "rate"),
    [
        ("unit_above_header", RADIO, "names km", {"x,y": "x (km),y (km)"}, 1.5475541),
        ("snr_unsigned_byte", {}, "Line 6: the SNR 247", {"247": "-9", "246": "-10"}, 1.2559891),
        ("snr_wrap64", {}, "Line 8: the SNR 62.5 is far above", {"62.5": "-1.5"}, 1.6321501),
    ],
)
def test_a_warning_and_the_rate_once_mended(report, read, name, options, said, mends, rate):
    text = (TABLES / f"{name}.csv").read_text()
    (warning,) = report(text, **options)[1]
    assert said in warning
    for wrong, right in mends.items():
        text = text.replace(wrong, right)
    assert report(text, **options)[1] == []
    assert decode_forward(read(text, **options)).rate == pytest.approx(rate, rel=1e-7)


@pytest.mark.parametrize(
    ("content", "options", "said"),
    [
        ((TABLES / "ids_rounded.csv").read_text(), {}, "spreadsheet has rounded"),
        ("src;dst;snr\n3,5E+14;b;1\n", {}, "spreadsheet has rounded"),
        ("snr_db,a,b\na,,250\nb,3,\n", {}, "above 99 dB"),
        (readings(200, title="sinr_db"), {}, "above 99 dB"),
        (readings(1, 0.5, 63.75, 62.5, 61, 63), {}, "63.75 is far above"),
        (readings(5, 7, 4, 36), {}, "36 is far above"),
        (readings(-90, -88, -20, title="rssi"), {"noise_dbm": -95}, "-20 is far above"),
        (readings(3, 5, 65535, title="snr"), {}, "65535 is far above"),
        (readings(3, 5).replace("snr_db", "snr") + "# all in dB\n", {}, "mentions dB"),
        *(
            (f"{caption}\n{PLACES}", RADIO, "A skipped line names")
            for caption in ("Distances in feet", "# units: KM", ",[cm],[cm]", "# pos_mm", "Miles")
        ),
        (f"{PLACES}# All in kilometres.\n", RADIO, "names km"),
        ("Heights (ft)\nname,lat,lon,alt\na,50,8,0\nb,50,8.1,90\n", RADIO, "names ft"),
    ],
)
def test_each_kind_is_warned_of(report, content, options, said):
    (warning,) = report(content, **options)[1]
    assert said in warning


@pytest.mark.parametrize(
    "caption",
    ["Survey in metres", "The 5 km trial", "A 10-ft mast", "Mile End farm yard", "Flint, MI"]
    + ["Ft Collins", "# dd/mm/yyyy hh:mm", "Sent at 14 dBm", "Mill, ridge and ford"]
    + ["# date yyyy-mm-dd", "# dd.mm.yyyy", "# mm:ss", "mm-wave survey", "A mm wave link"]
    + ["# wind in km/h", "# climb in ft/min", "# speed in miles per hour"],
)
def test_an_ordinary_caption_gets_no_warning(report, caption):
    assert report(f"{caption}\n{PLACES}", **RADIO)[1] == []


def test_a_title_outranks_a_caption(report):
    assert report("Once in km\n" + PLACES.replace("x,y", "x (m),y (m)"), **RADIO)[1] == []


@pytest.mark.parametrize("repeats", [2, 3, 20])
def test_logs_with_shadowing_and_fading_get_no_warning_of_a_high_reading(report, repeats):
    rng = np.random.default_rng(repeats)
    for _ in range(15):
        means = rng.uniform(-10, 45, (5, 5, 1))
        shape = (5, 5, repeats)
        decibels = means + rng.normal(0, 3, shape) + 10 * np.log10(rng.exponential(size=shape))
        rows = [f"{i},{k},{v:.1f}" for (i, k, _), v in np.ndenumerate(decibels) if i != k]
        warnings = report("\n".join(["src,dst,snr_db", *rows]))[1]
        assert [warning for warning in warnings if "above" in warning] == []


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ((TABLES / "aligned_spaces.txt").read_text(), "spaces inside cells"),
        ((TABLES / "degrees_e7.csv").read_text(), "Line 2.*point missing or repeated"),
        ((TABLES / "degrees_grouped.csv").read_text(), "Line 2.*point missing or repeated"),
        ((TABLES / "gps_one_cell.csv").read_text(), "Split it(?!.*--columns)"),
        ('name,place\na,"(47.101, -8.201)"\nb,"(47.103, -8.205)"\n', "Split it"),
        *(
            (PLACES.replace("y\n", f"y\n{row}\n"), "Line 2 holds units or dashes")
            for row in (",–,–", "[-],[-],[-]", "--,m,m")
        ),
        ("id,name,x\n1,a,0\n2,b,5\nTotal,,5\n", "Line 4: 'Total' looks like a summary"),
    ],
)
def test_positions_are_refused_for_the_real_cause(read, content, cause):
    with pytest.raises(HdmrcError, match=cause):
        read(content, **RADIO)


@pytest.mark.parametrize(
    "content",
    [readings(3) + row for row in ("Total,,6", "Total,,", ",Total:,6")]
    + [",a,b,Total\na,,1,1\nb,2,,2\nTotal,2,1,\n"],
)
def test_a_total_is_never_a_node(read, content):
    with pytest.raises(HdmrcError, match="'Total:?' looks like a summary"):
        read(content)


def test_a_row_of_plain_dashes_is_skipped_by_its_line(report):
    assert "(line 2)" in report(PLACES.replace("y\n", "y\n,-,-\n"), **RADIO)[0]


@pytest.mark.parametrize(
    ("titles", "signs"),
    [
        ("latitude (N),longitude (W)", (1, -1)),
        ("Lat °S,Long °E", (-1, 1)),
        ("lat_south,lon_west", (-1, -1)),
        ("Lat (N/S),Lon (E/W)", (1, 1)),
    ],
)
def test_south_and_west_in_a_title_are_negative(read, titles, signs):
    def table(titles, signs):
        points = np.array([[47.101, 8.201], [47.103, 8.205]]) * signs
        return f"{titles}\n" + "".join(f"{lat},{lon}\n" for lat, lon in points)

    plain = read(table("lat,lon", signs), **RADIO).positions
    assert read(table(titles, (1, 1)), **RADIO).positions == pytest.approx(plain)


@pytest.mark.parametrize("encoding", ["undefined", "a\0", "utf-16", "utf-32", "hex", "x"])
def test_an_encoding_that_cannot_read_the_file(read, encoding):
    with pytest.raises(HdmrcError, match="not a text encoding|Line 1 is not utf-.. text"):
        read(readings(3), encoding=encoding)


def test_a_label_is_quoted_as_it_was_written(read):
    with pytest.raises(HdmrcError, match="'Home' is both"):
        read("src,dst,snr\nHome,b,1\n", destination="home")
