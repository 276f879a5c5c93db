"""Advice is tried before it is given, and a refusal names its cause."""

import io
import itertools
import json
import math
import random
import re
import shlex

import numpy as np
import pytest

from hdmrc import HdmrcError, read_network
from hdmrc._cli import main

RADIO = {"power": 1e4, "noise": 1}
ADVICE = re.compile(r"(--[a-z].*?) \(in Python, (.*?)\)(?=\.|$)")


def suggestions(message):
    """Each suggestion that has no blanks but for the radio's own numbers, in both spellings."""
    for flags, keywords in ADVICE.findall(message):
        flags = flags.replace("dbm <number>", "dbm=-90").replace("<number>", "2")
        keywords = keywords.replace("dbm=<number>", "dbm=-90").replace("<number>", "2")
        if "<" not in flags:
            yield shlex.split(flags), eval(f"dict({keywords})", {"math": math})


def invented(rng):
    """A small table with doubtful titles and cells, and options that may not suit it."""

    def numbers(low, high, odd=()):
        cells = [str(rng.randint(low, high)) for _ in range(4)]
        return cells[:3] + [rng.choice([cells[3], *odd])]

    if rng.random() < 0.5:
        src, dst = rng.choice(["src dst", "src neighbor", "node peer", "from to_farm"]).split()
        columns = {src: list("abca"), dst: list("bcbb")}
        for title in rng.sample(["snr", "snr_db", "snr_foo", "lqi", "sinr"], rng.randint(0, 2)):
            columns[title] = numbers(1, 9, ["-3", "-32", "-128", "127", "oops"])
        for title in rng.sample(["rssi", "rssi_db", "signal_dbm", "noise"], rng.randint(0, 2)):
            columns[title] = numbers(-90, -60, ["0", "-128", "200"])
        options = rng.choice([{}, {}, {"noise_dbm": -95}, {"unit": "db"}, {"missing": [0]}])
    else:
        columns = {"name": rng.choice([list("abcd"), list("7392")]), "kind": ["mast"] * 4}
        for pair in rng.sample(["x y", "east north", "lat lon", "x_foo y_bar"], rng.randint(1, 2)):
            scale = rng.choice([1, 0.01])
            for title in pair.split():
                columns[title] = [f"{50 + rng.randint(0, 30) * scale:g}" for _ in range(4)]
        for title in rng.sample(["alt", "mast_height", "up"], rng.randint(0, 2)):
            columns[title] = numbers(0, 40, [""])
        options = rng.choice([RADIO, RADIO, {}, RADIO | {"columns": "name=name"}])
    rows = [list(columns), *zip(*columns.values(), strict=True)][rng.random() < 0.15 :]
    return "".join(",".join(row) + "\n" for row in rows), options


@pytest.mark.parametrize("seed", [0, pytest.param(1, marks=pytest.mark.exhaustive)])
@pytest.mark.filterwarnings("ignore::hdmrc.InputWarning")
def test_every_suggestion_reads_the_file(save, report, seed):
    rng, tried = random.Random(seed), 0
    for _ in range(600 if seed else 120):
        content, options = invented(rng)
        try:
            lines, warnings = report(content, **options)
            messages = [*lines.splitlines(), *warnings]
        except HdmrcError as error:
            messages = [str(error)]
        for flags, keywords in itertools.chain(*map(suggestions, messages)):
            read_network(path := save(content), **options | keywords)
            tried += 1
            if tried % 10 == 0:
                given = [f"--{n.replace('_', '-')}={v}".strip("]") for n, v in options.items()]
                given = [flag.replace("[", "") for flag in given]
                assert main(["solve", str(path), *given, *flags, "--max-relays=0"]) == 0
    assert tried > 40


@pytest.mark.parametrize(
    ("content", "options", "advice"),
    [
        ("src,neighbor,snr\na,b,3\n", {}, "--columns dst=neighbor"),
        ("src,peer,snr\na,b,-3\n", {}, "--columns dst=peer --unit db"),
        ("src,dst,snr_foo\na,b,3\n", {}, "--columns snr=snr_foo"),
        ("src,dst,rx_power_dbm\na,b,-70\n", {}, "--columns rssi=rx_power_dbm --noise-dbm <number>"),
        ("src,dst,signal\na,b,-70 dBm\n", {"noise_dbm": -90}, "--columns rssi=signal"),
        ("u,dst,snr_foo\na,b,3\n", {"columns": "src=u"}, "--columns src=u,snr=snr_foo"),
        ("src,dst,rssi\na,b,-70\na,b,0\na,b,127\n", {"noise_dbm": -90}, "--missing=0,127"),
        ("name,east,north,up\na,0,0,0\nb,3,4,9\n", RADIO, "--columns x=east,y=north,z=up"),
        ("name,x,y,alt\na,0,0,\nb,3,4,12\n", RADIO, "--columns z="),
        ("a,0,0,new\nb,3,4,old\n", RADIO, "--columns name,x,y,_"),
        ("name,x\na,0\nb,3\n", {"power": 1}, "--noise <number>"),
    ],
)
def test_the_one_likely_reading_is_suggested(read, content, options, advice):
    with pytest.raises(HdmrcError) as error:
        read(content, **options)
    assert ADVICE.search(str(error.value))[1] == advice


def array(rows):
    np.save(file := io.BytesIO(), rows)
    return file.getvalue()


@pytest.mark.parametrize(
    ("content", "options"),
    [
        *((f"src,dst,{title}\na,b,20\n", {}) for title in ("lqi", "hops", "snr_std", "gain_db")),
        ("src,dst,tx_power_dbm\na,b,14\n", {"noise_dbm": -90}),
        ("src,dst,snr_back\na,b,1\n", {}),
        ("src,dst,snr_a,snr_b\na,b,1,2\n", {}),
        ("node,neighbour,snr\na,b,1\n", {}),
        ("from,snr,payload\na,1,hello\nb,2,there\n", {}),
        ("src,peer,snr\na,b,1\na,b,oops\n", {}),  # the likely choice does not read it
        ("a b 20\n", {}),
        ("a,b,20\nb,c,30\n", RADIO),
        ("name,x_true,x_est\na,0,0\nb,3,4\n", RADIO),
        ("name,p,q\na,0,0\nb,3,4\n", RADIO),
        (array([[0, 0, 1.5], [40, 5, 2], [90, 0, 3], [120, 4, 4]]), RADIO),
    ],
)
def test_otherwise_there_is_a_row_and_blanks(read, content, options):
    with pytest.raises(HdmrcError, match="first row is '.*--columns '.*<(title|role)>") as error:
        read(content, **options)
    assert not list(suggestions(str(error.value)))


NODES = [{"name": "a", "x": 0, "y": 0}, {"name": "b", "x": 3, "y": 4}]


@pytest.mark.parametrize("options", [{}, RADIO])
@pytest.mark.parametrize(
    ("content", "cause"),
    [
        *((json.dumps(NODES, indent=indent), "JSON") for indent in (None, 2)),
        ("\n".join(map(json.dumps, NODES)), "JSON"),
        (json.dumps(NODES * 3000), "JSON"),
        (json.dumps([[0, 1], [2, 0]], indent=1), "JSON"),
        ('{"src": "a", "dst": "b", "snr": 5}\n{"src": "b", "dst": "c", "snr": 6}\n', "JSON"),
        ('<gpx>\n <wpt lat="1" lon="2"/>\n <wpt lat="3" lon="4"/>\n</gpx>\n', "XML"),
        ("╒══╤══╕\n│ name │ x │\n╞══╪══╡\n│ a │ 0 │\n│ b │ 3 │\n╘══╧══╛\n", "boxes"),
        ("id;geom;alt\n1;SRID=4326;3\n".replace("SRID=4326", "POINT Z (5 52 3)"), "WKT"),
    ],
    ids=lambda value: repr(value)[:24],
)
def test_a_file_that_is_no_table(read, content, cause, options):
    with pytest.raises(HdmrcError, match=f"{cause}.*Export a table"):
        read(content, **options)


@pytest.mark.parametrize("name", ["Access point (roof)", "Checkpoint (2)", "String (3rd floor)"])
def test_a_name_with_brackets_is_no_shape(read, name):
    table = f"id,east,nord\n{name},0,0\ngate,41.5,-12\n"
    with pytest.raises(HdmrcError, match="no two columns clearly go together as x and y"):
        read(table, **RADIO)
    network = read(table, columns="name,x,y", **RADIO)
    assert network.labels[0] == name and network.positions.tolist() == [[0, 0], [41.5, -12]]


def test_a_line_of_json_above_a_table_is_not_blamed(read):
    with pytest.raises(HdmrcError, match="Line 4.*placeholder"):
        read('{"site": "x"}\nsrc,dst,rssi\na,b,-70\na,b,0\n', noise_dbm=-90)
