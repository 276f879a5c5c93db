"""Units, placeholders, comments and names. Expected SNRs are decibels converted by hand."""

import math

import numpy as np
import pytest

from hdmrc import HdmrcError, InputWarning

pytestmark = pytest.mark.filterwarnings("error::hdmrc.InputWarning")
DBM = {"noise_dbm": -90}
RADIO = {"power": 10, "noise": 0.01}


@pytest.mark.parametrize(
    ("title", "good", "placeholder", "options"),
    [
        *(("rssi", -70, value, DBM) for value in (0, -1, 1, 127, 255, -128, -999, 65535, 200)),
        *(("snr_db", 20, value, {}) for value in (-128, 127, 255, -999)),
        ("snr", 100, -128, {}),
        ("snr", 20, -128, {"unit": "db"}),
        ("path_loss_db", 10, 0, RADIO),
    ],
)
def test_a_placeholder_is_refused_until_declared(read, title, good, placeholder, options):
    content = f"src,dst,{title}\na,b,{good}\na,b,{placeholder}.0\n"
    with pytest.raises(HdmrcError, match=f"Line 3.*--missing={placeholder} "):
        read(content, **options)
    assert read(content, missing=[placeholder], **options).snr[0, 1] == pytest.approx(100)


def test_a_negative_linear_snr_is_either_decibels_or_a_placeholder(read):
    content = "src,dst,snr\na,b,100\na,b,-1\n"
    with pytest.raises(HdmrcError, match="Line 3.*--unit db .*--missing <number>"):
        read(content)
    assert read(content, missing=-1).snr[0, 1] == 100


def test_placeholders_in_the_other_columns(read):
    noise = "src,dst,rssi,noise\na,b,-70,-90\na,b,-60,0\n"
    zeros = "src,dst,rssi,snr_db\na,b,-70,20\na,b,0,0\n"
    for content in (noise, zeros):
        with pytest.raises(HdmrcError, match="Line 3.*placeholder"):
            read(content)
        assert read(content, missing=0).snr[0, 1] == pytest.approx(100)


def test_readings_that_only_resemble_placeholders(read):
    lora = read("src,dst,rssi\na,b,-128\nb,a,-126\n", noise_dbm=-138)
    assert lora.snr[0, 1] == pytest.approx(10)
    assert read("src,dst,snr\na,b,255\nb,a,127\n").snr.tolist() == [[0, 255], [127, 0]]
    assert read("src,dst,rssi,snr_db\na,b,-95,0\n").snr[0, 1] == 1


@pytest.mark.parametrize("blank", ["", "NaN", "nan", "NA", "N/A", "#N/A", "null", "None", "-"])
def test_no_reading_is_skipped_and_counted(read, report, blank):
    content = f"src,dst,snr\na,b,{blank}\na,b,4\nb,c,{blank}\n"
    net = read(content)
    assert net.labels == ("a", "b", "c")  # the destination does not change for being unheard
    assert net.snr.sum() == 4
    assert "2 rows with no reading (first on line 2)" in report(content)[0]


@pytest.mark.parametrize(
    ("columns", "options"),
    [
        ("sinr_db\na,b,20", {}),
        ("SINR\na,b,100", {"unit": "linear"}),
        ("snr_db\na,b,20 dB", {}),
        ("snr\na,b,20dB", {}),
        ("rssi\na,b,-70 dBm", DBM),
        ("path_loss\na,b,10 dB", RADIO),
        ("rssi_db\na,b,-70", {"unit": "dbm", **DBM}),
        ("Path loss (dB)\na,b,10", RADIO),
        ("pathloss\na,b,10", {"unit": "db", **RADIO}),
        ("path_gain_db\na,b,-10", RADIO),
        ("channel_gain\na,b,0.1", {"unit": "linear", **RADIO}),
        ("loss_db,snr\na,b,10,1", RADIO),
        ("loss_db,snr\na,b,10,100", {}),
        ("pl_db\na,b,30", {"power": [1000, 7], "noise": [5, 0.01]}),
    ],
)
def test_quantities(read, columns, options):
    assert read(f"src,dst,{columns}\n", **options).snr[0, 1] == pytest.approx(100)


@pytest.mark.parametrize(
    ("columns", "options", "cause"),
    [
        ("sinr\na,b,20", {}, "has no unit"),
        ("path_loss\na,b,80", RADIO, "has no unit"),
        ("path_loss_db\na,b,80", {}, "needs power and noise"),
        ("path_loss_db\na,b,-80", RADIO, "Line 2.*path_gain"),
        ("path_gain_db\na,b,80", RADIO, "Line 2.*path_loss"),
        ("snr_db\na,b,20", {"unit": "linear"}, "says dB"),
        ("snr\na,b,20", {"unit": "dbm"}, "linear or in dB"),
        ("snr\na,b,20", {"unit": "bel"}, "unit must be"),
        ("snr\na,b,20 dB\na,b,100", {}, "Line 2.*differs in unit"),
        ("snr\na,b,20 dB", {"unit": "linear"}, "says dB"),
        ("snr\na,b,100\na,b,-1", {}, "Line 3.*negative.*missing"),
        ("snr\na,b,", {}, "No link has a reading"),
        ("snr\na,b,1", {"missing": "0"}, "missing must be"),
        ("snr\na,b,1", {"symmetric": "no"}, "True or False"),
        ("snr\na,b,1", {"sheet": "one"}, "not one"),
        ("rssi,noise\na,b,-70,95", {}, "Line 2.*sign"),
    ],
)
def test_unclear_quantities(read, columns, options, cause):
    with pytest.raises(HdmrcError, match=cause):
        read(f"src,dst,{columns}\n", **options)


def test_a_link_from_a_node_to_itself_plays_no_part(read):
    net = read("src,dst,rssi\nz,Z,0\na,b,-70\nb,b,-20\ny,y,-60\n", **DBM)
    assert net.labels == ("a", "b")
    assert net.snr == pytest.approx(np.array([[0, 100], [0, 0]]))


def test_symmetric_fills_only_what_was_not_measured(read):
    net = read("src,dst,snr\na,b,5\nb,a,0\nb,c,7\nc,b,2\na,c,1\nc,a,\n", symmetric=True)
    assert net.snr.tolist() == [[0, 5, 1], [0, 0, 7], [1, 2, 0]]


def test_comments_and_names_that_start_with_a_hash(read):
    assert read("name,x\n#7,0\n# b,5\n#\n% c,6\n// d,7\ne,9\n", **RADIO).labels == ("#7", "e")
    assert read("name x\na 0\n# b 5\n#8 9\n", **RADIO).labels == ("a", "#8")
    assert read("name,x\n#a,0\n#b,5\n", **RADIO).labels == ("#a", "#b")
    assert read("t,src,dst,snr\n1,a,b,2\n#2,a,b,99\n").snr[0, 1] == 2
    with pytest.warns(InputWarning, match="Line 3.*'#b'.*comment"):
        assert read("name,x\na,0\n#b,5\nc,9\n", **RADIO).labels == ("a", "c")


@pytest.mark.parametrize(
    "names",
    ["7,7.0", "07,7", "birch,brich", "birch,bich", "Café,cafe", "node-1,node 1", "aa:01,aa-01"]
    + ["farm house,farmhouse", "#7,7"],
)
def test_names_that_nearly_match(read, names):
    with pytest.warns(InputWarning, match="nearly match"):
        assert len(read(f"snr,src,dst\n1,{names}\n")) == 2


@pytest.mark.parametrize(
    "names",
    ["node1,node2", "nodeA,nodeB", "1.1,11", "-1,1", "northeast,northwest", "tower,lower", "ab,ba"]
    + ["12-91-b2-ce,12-91-b2-cf", "abcdef,abdcef", "1-12,11-2", "relay_a_west,relay_b_west"],
)
def test_names_that_differ_on_purpose(read, names):
    assert len(read(f"src,dst,snr\n{names},1\n")) == 2


@pytest.mark.parametrize(
    ("content", "options", "warning"),
    [
        ("src,dst,snr\na,^all,1\n", {}, "broadcast"),
        ("src,dst,snr\nNaN,b,1\n", {}, "no node"),
        ("src,dst,rssi\na,b,25\n", DBM, "Line 2.*above 0 dBm"),
        ("Readings in dB\nsrc,dst,snr\na,b,25\n", {}, "mentions dB"),
        ("name,x\na,0\nb,0.5\nc,9\n", RADIO, "1 of the 3 distances.*0.5, from 'a' to 'b'"),
        # Each pair once, but b is nearer the source than a: the best route needs b to reach a.
        ("src,dst,snr\ns,a,1\ns,b,90\na,b,90\na,d,90\nb,d,1\n", {}, "No link has a reverse"),
    ],
)
def test_surprises(read, content, options, warning):
    with pytest.warns(InputWarning, match=warning) as caught:
        read(content, **options)
    assert len(caught) == 1


def test_links_written_from_source_to_destination_get_only_a_note(report):
    text, warnings = report("src,dst,snr\ns,a,90\na,b,90\ns,b,1\na,d,1\nb,d,90\n")
    assert "No link has a reverse" in text and not warnings


def test_repeated_readings_against_numpy(read):
    rng = np.random.default_rng(1)
    decibels = rng.uniform(-20, 40, (5, 5, 30)).round(3)
    decibels[rng.random(decibels.shape) < 0.3] = math.nan
    rows = [f"{i},{k},{v}" for (i, k, _), v in np.ndenumerate(decibels) if i != k]
    expected = np.nanmean(10 ** (decibels / 10), axis=2) * (1 - np.eye(5))
    assert read("\n".join(["src,dst,snr_db", *rows])).snr == pytest.approx(expected)
