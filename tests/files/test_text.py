"""Text as people save it."""

import numpy as np
import pytest

from hdmrc import HdmrcError, read_network
from hdmrc._files.rows import source
from hdmrc._files.rows.source import MAX_BYTES

pytestmark = pytest.mark.filterwarnings("error::hdmrc.InputWarning")
RADIO = {"power": 10, "noise": 0.01}
CLEAN = "name,x,y\nCafé,0,0\nB,12.5,-3\nC,40,1.25\n"
POINTS = [[0, 0], [12.5, -3], [40, 1.25]]


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16")),
        ("\ufeff" + CLEAN).encode("utf-16-be"),
        *(CLEAN.replace(",", mark) for mark in (";", "\t", "   ", " \t ", ", ", "|")),
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\n\n", ",,\n", "\n,,\n")),
        *(CLEAN.replace(",", mark).replace(".", ",") for mark in ";\t "),
        CLEAN.replace("12.5", '"12,5"').replace("1.25", '"1,25"'),
        CLEAN.replace("-3", "\u22123"),
        *(
            CLEAN.replace("name,x,y", header)
            for header in (
                "NAME,X,Y",
                "Node ID,X (m),Y [m]",
                "moteid,x_location,y_location",
                "id,posX,posY",
                "label,x_utm,y_utm",
                "place,Easting,Northing",
                "# name,x,y",
            )
        ),
        CLEAN.replace(",", " ").replace("x y", "x (m) y (m)"),
        "Survey of x and y positions\n2026 03 01\n\n" + CLEAN,
        "```csv\n" + CLEAN + "```\n",
        *(CLEAN.replace("y\n", f"y\n{rule}\n") for rule in ("-----", "-,-,-", "===,=,=", "____")),
        CLEAN.replace(",", "|").replace("y\n", "y\n:-|-:|:-:\n"),
        CLEAN.replace(",", " | ").replace("y\n", "y\n-----+---+---\n"),
        CLEAN.replace(",", "  ").replace("y\n", "y\n----  -  -\n"),
        "name,x,y\nCafé,0,0 km\nB,12.5m,-0.003 km\nC,40 metres,0.00125km\n",
        "sep=;\n" + CLEAN.replace(",", ";"),
        'y,note,z_score,name,x\n0,"a, b",7,Café,0\n-3,,8,B,12.5\n1.25,"two\nlines",9,C,40\n',
        "name,x (cm),y (km)\nCafé,0,0\nB,1250,-0.003\nC,4000,0.00125\n",
    ],
)
def test_files_as_people_save_them(read, content):
    net = read(content, **RADIO)
    assert net.labels == ("Café", "B", "C")
    assert net.positions == pytest.approx(np.array(POINTS))


def test_one_and_three_coordinates(read):
    assert read("name,x\na,0\nb,10\n", **RADIO).snr[0, 1] == pytest.approx(10)
    assert read("name,x,y,z\na,0,0,0\nb,0,6,8\n", **RADIO).snr[0, 1] == pytest.approx(10)


def test_ends_are_named_by_label_and_keep_their_own_power(read):
    net = read("id,x\n7,0\n8,1\nNine,2\n", source="nine", destination=7, power=[1, 2, 3], noise=1)
    assert net.labels == ("Nine", "8", "7")
    assert net.snr[0, 1] == 3


@pytest.mark.parametrize(
    ("content", "options"),
    [
        ("src,dst,snr\na,b,10\nb,c,1\nA,b,100\n", {}),
        ("From;To;SNR (dB)\na;b;10\nb;c;0\na;b;20,0\n", {}),
        ("src,dst,snr_db\na,b,10\nb,c,0\nsrc,dst,snr_db\na,b,20\n", {}),
        ("t tx_id rx_id rssi_dbm\n1 a b -80\n2 b c -90\n3 a b -70\n", {"noise_dbm": -90}),
        ("src,dst,RSSI,noise_dbm\na,b,-80,-90\nb,c,-95,-95\na,b,-80,-100\n", {}),
    ],
)
def test_links_are_directed_and_averaged_in_linear_units(read, content, options):
    assert read(content, **options).snr == pytest.approx(np.diag([55, 1], k=1))


@pytest.mark.parametrize(("decimal", "x"), [(",", 1.25), (".", 1250)])
def test_the_decimal_mark_can_be_named(read, decimal, x):
    assert read("name\tx\na\t0\nb\t1,250\n", decimal=decimal, **RADIO).positions[1, 0] == x


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Café", "cp1252"), ("Plzeň", "cp1250"), ("Москва", "cp1251"), ("Café", "cp437")],
)
def test_a_code_page_must_be_named(read, name, encoding):
    content = f"name,x\n{name},0\nb,1\n".encode(encoding)
    with pytest.raises(HdmrcError, match="Line 2 is not UTF-8 text.*--encoding cp1252"):
        read(content, **RADIO)
    assert read(content, encoding=encoding, **RADIO).labels[0] == name


@pytest.mark.parametrize("rows", [1, 3, 40])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_two_logs_joined_are_refused_where_the_encoding_changes(read, rows, end, monkeypatch):
    monkeypatch.setattr(source, "CHUNK", 7)  # which cuts letters and line endings in two
    first = f"src,dst,snr_db{end}" + f"A,Åre,20{end}" * rows
    assert read(first + "Åre,Z,20").labels == ("A", "Åre", "Z")
    with pytest.raises(HdmrcError, match=f"Line {rows + 2} is not UTF-8"):
        read(first.encode() + "Åre,Z,20".encode("cp1252"))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("name,x,y\na,0,0\n\nb,,1\n", "Line 4.*'x' is missing"),
        ("name x y\na 0 0\nb 1\n", "Line 3.*missing"),
        ("name,x\na,0\nb,1\nA,2\n", "Line 4.*repeats line 2"),
        ("name,x\na,0\n,1\n", "Line 3.*name is missing"),
        ("name,x,x\na,1,2\nb,3,4\n", "Line 1.*both"),
        ("name,x,z\na,1,2\nb,3,4\n", "Line 1.*no plain y"),
        ("name,x (km),y\na,1,2\nb,3,4\n", "Line 1.*unit"),
        ("name,x,y\na,0,0\nb,1,5,2,5\n", "Line 3.*5 cells"),
        ("name,x\na,nan\nb,1\n", "Line 2.*not a finite number"),
        ("name,x\na,0\nb,1e999\n", "Line 3.*not a finite number"),
        ("name;x\na;0,5\nb;1.5\n", "Line 3.*different decimal"),
        ("name\tx\na\t0\nb\t1,250\n", "Line 3.*thousands"),
        ("name;x\na;0\nb;1.250\n", "Line 3.*thousands"),
        ('name,x,note\na,0,\nb,1,"oops\nc,2,\nd,3,\n', "Line 3.*quotation"),
        ("name,x\na\x1b[2J,0\nb,1\n", "Line 2.*control"),
        ("name,x\na,1\nb,2\nTotal,3\n", "Line 4.*summary"),
        ("name,x\na,500 m\nb,2 km\n", "Line 2.*differs in unit"),
        ("name,x\n,km\na,1\nb,2\n", "Line 2.*units"),
        ("", "no header"),
        ("name,x\n", "positions|source and a destination"),
        ("name,x\na,0\n", "source and a destination"),
        (b"PK\x03\x04", "workbook"),
        ("name,x\n" + "".join(f"n{i},{i}\n" for i in range(257)), "Line 258.*at most 256"),
    ],
)
def test_bad_positions(read, content, cause):
    with pytest.raises(HdmrcError, match=cause):
        read(content, **RADIO)


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        ("src,dst,snr\na,b,-3\n", {}, "Line 2.*--unit db"),
        ("src,dst,snr\na,a,3\n", {}, "to itself"),
        ("src,dst,snr,snr_db\na,b,1,0\n", {}, "Line 1.*both"),
        ("src,dst,rssi\na,b,-70\n", {}, "noise_dbm"),
        ("src,dst,rssi\na,b,200\n", {"noise_dbm": -90}, "Line 2.*too high"),
        ("src,dst,rssi (mW)\na,b,1\n", {"noise_dbm": -90}, "in dBm"),
        ("src,dst,quality\na,b,1\n", {}, "names the SNR"),
        ("src,dst,snr\na,b,1\n", {"noise_dbm": -90}, "RSSI column"),
        ("src,dst,snr\na,b,1\n", RADIO, "no power"),
        ("src,dst,snr\na,b,1\n", {"source": "z"}, "'z' is not among"),
        ("src,dst,snr\na,b,1\n", {"source": "b"}, "both source and destination"),
        (CLEAN, {}, "power and noise"),
    ],
)
def test_bad_links_and_options(read, content, options, cause):
    with pytest.raises(HdmrcError, match=cause):
        read(content, **options)


def test_missing_and_oversized_files(tmp_path):
    with pytest.raises(HdmrcError, match="Cannot read"):
        read_network(tmp_path / "none.csv")
    with open(tmp_path / "big.csv", "wb") as file:
        file.truncate(MAX_BYTES + 1)
    with pytest.raises(HdmrcError, match="256 MiB"):
        read_network(tmp_path / "big.csv")


@pytest.mark.exhaustive
def test_a_million_rows(read):
    assert read("src,dst,snr\n" + "a,b,1\na,b,3\n" * 500_000).snr[0, 1] == 2
