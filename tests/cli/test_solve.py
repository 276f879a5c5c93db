import inspect
import json
import math

import pytest

from hdmrc import read_network
from hdmrc._cli import main
from hdmrc._cli.printout import result_lines

TABLE = "name,x\nhome,0\n$far_$,66\n<near>,40\nend,100\n"
COMMAND = ["solve", "net.csv", "--power", "10", "--noise", "0.01"]


@pytest.fixture(autouse=True)
def table(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "net.csv").write_text(TABLE)


def test_route_json_and_plot(tmp_path, capsys):
    assert main([*COMMAND, "--json", "out.json", "--plot", "out.svg"]) == 0
    out = capsys.readouterr().out
    assert "home > <near> > $far_$ > end (the best of all routes)" in out
    assert "(proven optimal" in out
    report = json.loads((tmp_path / "out.json").read_text())
    assert " ".join(report) == "format route search rate upper gap schedule reception_rates"
    assert report["rate"] == pytest.approx(0.508969131)  # an independent linear program
    assert {entry["state"]: entry["transmit"] for entry in report["schedule"]}["LT"] == [
        "home",
        "$far_$",
    ]
    assert (tmp_path / "out.svg").stat().st_size  # "$far_$" is an error if it is read as maths


@pytest.mark.parametrize(
    "options",
    [
        ["--kappa", "-40dB"],
        ["--kappa=1e-4", "--power", "23 dBm", "--columns", "power=,noise=", "--noise", "-96dbm"],
    ],
    ids=["from the columns", "from the options"],
)
def test_a_link_budget_in_decibels(options, tmp_path):
    rows = "farm,0,23,-96\nelm,130,17,-96\nfir,260,17,-96\ntown,400,17,-90\n"
    (tmp_path / "net.csv").write_text("name,x,power_dbm,noise_dbm\n" + rows)
    command = ["solve", "net.csv", "--eta", "3.5", "--keep-order", "--json", "out.json"]
    assert main([*command, *options]) == 0
    rate = json.loads((tmp_path / "out.json").read_text())["rate"]
    # From a linear program over every state.
    assert rate == pytest.approx(0.204510859 if len(options) == 2 else 1.059176928, rel=1e-8)


def test_every_released_option_is_a_documented_keyword_and_a_flag(capsys):
    released = "source destination power noise kappa eta noise_dbm encoding decimal columns unit"
    with pytest.raises(SystemExit):
        main(["solve", "--help"])
    flags = capsys.readouterr().out
    keywords = inspect.signature(read_network).parameters
    for name in [*released.split(), "missing", "symmetric", "sheet"]:
        assert keywords[name].kind is inspect.Parameter.KEYWORD_ONLY
        assert f"\n    {name}: " in read_network.__doc__
        assert f"--{name.replace('_', '-')} " in flags
    assert (keywords["kappa"].default, keywords["eta"].default) == (1, 2)


def test_keep_order(capsys):
    assert main([*COMMAND, "--keep-order"]) == 0
    assert "Rate:  0.29815201" in capsys.readouterr().out


def test_the_report_comes_before_the_result(capsys):
    assert main(COMMAND) == 0
    assert capsys.readouterr().out.splitlines()[:3] == [
        "Read:  4 nodes and 12 links, from positions",
        "Used:  'name' as the name; 'x' as x",
        "Route: home > <near> > $far_$ > end (the best of all routes)",
    ]


def test_a_budget_of_relays(capsys):
    assert main([*COMMAND, "--max-relays", "0"]) == 0
    out = capsys.readouterr().out
    assert "Route: home > end (the best of all routes with at most 0 relays)" in out
    assert "Rate:  0.13750352" in out  # log2(1 + 1000 / 100**2)


@pytest.mark.parametrize("start", ["14-15-92-00-12-91-", ""])
@pytest.mark.parametrize("nodes", [50, 250])
def test_a_long_result_fits_two_screens_and_its_names_stay_distinct(start, nodes):
    route = [f"{start}{number:03}-node" for number in range(nodes)]
    schedule = [{"fraction": 1 / nodes, "transmit": route[:-1]}] * nodes
    result = {"route": route, "search": "heuristic", "rate": 1, "gap": 0, "schedule": schedule}
    lines = result_lines(result, None)
    assert sum(math.ceil(len(line) / 100) for line in lines) <= 60
    names = lines[0].removeprefix("Route: ").split(" (heuristic")[0].split(" > ")
    listed = [name.replace("…", start) for name in names if not name.endswith(" more)")]
    assert listed == [*route[: len(listed) - 1], route[-1]] and len(listed) >= 50
    assert len(listed) == nodes or f"({nodes - len(listed)} more)" in names
    shares = [float(line.split()[0]) for line in lines if line.startswith("  ")]
    assert sum(shares) == pytest.approx(1)
    assert "--json" in lines[-1]


def test_two_nodes_with_no_positions(tmp_path, capsys):
    (tmp_path / "links.csv").write_text("src,dst,rssi\na,b,-90\n")
    assert main(["solve", "links.csv", "--noise-dbm", "-90", "--plot", "out.png"]) == 0
    assert "Rate:  1 bits" in capsys.readouterr().out


@pytest.mark.filterwarnings("default::hdmrc.GapWarning")
def test_a_time_limit_warns_and_does_not_claim_a_proof(tmp_path, capsys):
    (tmp_path / "net.csv").write_text("name,x\n" + "".join(f"n{i},{i}\n" for i in range(40)))
    assert main([*COMMAND, "--keep-order", "--time-limit", "1e-9"]) == 0
    out, err = capsys.readouterr()
    assert "not proven" in out
    assert err.startswith("hdmrc: warning: time_limit")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([], "required"),
        (["solve", "none.csv"], "Cannot read"),
        (["solve", "net.csv"], "power and noise"),
        ([*COMMAND, "--eta", "two"], "invalid float"),
        ([*COMMAND, "--missing", "0,lost"], "invalid numbers"),
        ([*COMMAND, "--max-relays", "-1"], "max_relays"),
        ([*COMMAND, "--max-relays", "1", "--keep-order"], "not allowed"),
        ([*COMMAND, "--source", "moon"], "'moon'"),
        ([*COMMAND, "--encoding", "hex"], "hex"),
        ([*COMMAND, "--encoding", "utf-16"], "utf-16"),
        ([*COMMAND, "--json", "net.csv"], "named twice"),
        ([*COMMAND, "--json", "no/out.json"], "folder"),
        ([*COMMAND, "--plot", "out.doc"], ".png"),
        (["reproduce", "--out", "net.csv"], "Cannot write"),
    ],
)
def test_errors_are_one_line(arguments, cause, tmp_path, capsys):
    assert main(arguments) == 2
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line
    assert (tmp_path / "net.csv").read_text() == TABLE


@pytest.mark.parametrize(
    ("flag", "writer"),
    [("--json", "pathlib.Path.write_text"), ("--plot", "matplotlib.figure.Figure.savefig")],
)
def test_a_full_disk_is_named_and_keeps_the_result(flag, writer, monkeypatch, capsys):
    def full(*_, **__):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(writer, full)
    assert main([*COMMAND, flag, "out.svg"]) == 2
    out, err = capsys.readouterr()
    assert err == "hdmrc: error: Cannot write the output: No space left on device.\n"
    assert "Rate:  0.50896913" in out


def test_letters_that_the_font_lacks_bring_one_line(tmp_path, capsys):
    (tmp_path / "net.csv").write_text("name,x\n東京,0\n京都,50\nOsaka,90\n", encoding="utf-8")
    assert main([*COMMAND, "--plot", "out.png"]) == 0
    (line,) = capsys.readouterr().err.splitlines()
    assert "'東京都', which its font, Book Sans, lacks" in line
    assert (tmp_path / "out.png").read_bytes().startswith(b"\x89PNG")


def test_a_pdf_has_no_type_3_fonts_which_publishers_refuse(tmp_path):
    assert main([*COMMAND, "--plot", "out.pdf"]) == 0
    content = (tmp_path / "out.pdf").read_bytes()
    assert b"/Font" in content and b"/Type3" not in content


def test_a_map_too_wide_to_draw_is_refused_after_the_result(tmp_path, capsys):
    (tmp_path / "net.csv").write_text("name,x\na,-1e308\nb,1e308\n")
    assert main([*COMMAND, "--plot", "out.png"]) == 2
    out, err = capsys.readouterr()
    assert "Rate:  0 bits" in out and "coordinates beyond 1e300" in err.splitlines()[-1]


def test_an_error_spells_a_name_as_the_file_does(tmp_path, capsys):
    (tmp_path / "net.csv").write_text(TABLE.replace("home", "Home"))
    assert main([*COMMAND, "--destination", "HOME"]) == 2
    assert "'Home' is both" in capsys.readouterr().err
