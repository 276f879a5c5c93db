import csv
import json
import re

import numpy as np
import pytest
from matplotlib.figure import Figure
from PIL import Image

from hdmrc import cutset_bound, decode_forward, paper
from hdmrc._cli import main, reproduce
from hdmrc.display import _figures
from hdmrc.paper._claims import bounds


@pytest.mark.exhaustive
def test_every_figure_is_written_and_every_verdict_stands(tmp_path, capsys):
    assert main(["reproduce", "--out", str(tmp_path)]) == 0
    for name in ("1", "2a", "2b", "2b_printed", "3a", "3b", "4"):
        assert (tmp_path / f"figure{name}.png").read_bytes().startswith(b"\x89PNG")
        assert (tmp_path / f"figure{name}.pdf").read_bytes().startswith(b"%PDF")
        assert (tmp_path / f"figure{name}.csv").stat().st_size
    last = list(csv.DictReader((tmp_path / "figure4.csv").read_text().splitlines()))[-1]
    assert float(last["half_unit"]) == pytest.approx(1.905409228)  # an independent linear program
    out, err = capsys.readouterr()
    assert "[7/7]" in err and "Theorem 2 as printed, which is not always a bound" in out
    saved = (tmp_path / "claims.csv").read_text(encoding="utf-8")
    assert saved.startswith("place,statement,chapter,evidence,verdict,book_verdict\n")
    assert not set("$\\") & set(out + saved)  # no raw TeX
    assert max(map(len, out.splitlines())) <= 100


def test_a_changed_verdict_fails(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(reproduce, "_compute", lambda channel: {})
    monkeypatch.setattr(reproduce, "_write_figures", lambda *_: None)
    monkeypatch.setattr(reproduce.paper, "claims", bounds.claim.run)
    monkeypatch.setattr(bounds, "cutset_bound", lambda net, **_: cutset_bound(net))
    assert main(["reproduce", "--out", str(tmp_path), "--power", "10"]) == 1  # the paper's own
    assert "Theorem 2 now gives 'holds', but the book says 'wrong'" in capsys.readouterr().err


@pytest.mark.exhaustive
def test_other_settings_are_used_and_recorded_at_a_column_s_width(tmp_path, capsys):
    settings = ["--power", "300", "--kappa", "0.5", "--eta", "3", "--width", "3.5"]
    assert main(["reproduce", "--out", str(tmp_path), *settings]) == 0
    assert "claims were not checked" in capsys.readouterr().out
    assert not (tmp_path / "claims.csv").exists()
    saved = json.loads((tmp_path / "settings.json").read_text())
    assert saved["figure2"] == {"power": 300, "noise": 0.01, "kappa": 0.5, "eta": 3}
    assert saved["figure4"]["noise"] == 1
    first = next(csv.DictReader((tmp_path / "figure4.csv").read_text().splitlines()))
    assert float(first["half_fixed"]) == pytest.approx(np.log2(1 + 0.5 * 300 / 20**3))
    for name in ("1", "2a", "2b", "3a", "3b", "4"):
        pdf = (tmp_path / f"figure{name}.pdf").read_bytes()
        assert b"/MediaBox [ 0 0 252 " in pdf  # in points
        assert b"/FontFile2" in pdf and b"/Type3" not in pdf
        with Image.open(tmp_path / f"figure{name}.png") as image:
            pixels = np.asarray(image.convert("L"))
        assert pixels[[0, -1]].min() == pixels[:, [0, -1]].min() == 255  # nothing is cut off


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("--relay-power 10dB", {"figure2b": "corrected", "figure2b_printed": "as printed"}),
        ("--corrected", {"figure2b": "corrected"}),
        ("--power 1000", {"figure2b": "corrected"}),
        ("--length 100", {"figure2b": "corrected"}),  # Figure 4's is 20
        ("--power 1000 --as-printed", {"figure2b": "as printed"}),
    ],
)
def test_figure_2b_is_corrected_and_at_the_papers_settings_also_printed(
    options, expected, tmp_path, monkeypatch
):
    titles = {}

    def save(figure, path, **_):
        titles[path.stem] = re.search("corrected|as printed", figure.axes[0].get_title())[0]

    monkeypatch.setattr(_figures, "SHAPES", {"figure2b": _figures.SHAPES["figure2b"]})
    monkeypatch.setattr(reproduce, "_compute", lambda _: {"figure2b": paper.figure2_data(50)})
    monkeypatch.setattr(reproduce.paper, "observations", lambda **_: [])
    monkeypatch.setattr(reproduce.paper, "claims", list)
    monkeypatch.setattr(Figure, "savefig", save)
    assert main(["reproduce", "--out", str(tmp_path), *options.split()]) == 0
    assert titles == expected


def test_a_link_budget_is_recorded_and_the_observations_are_judged(tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(reproduce, "_compute", lambda channel: {})
    monkeypatch.setattr(reproduce, "_write_figures", lambda *_: None)
    budget = """--power 23dBm --relay-power 17dBm --noise -96dBm --destination-noise=-90dBm
        --kappa -40dB --eta 3.5 --length 400 --spacing 100"""
    assert main(["reproduce", "--out", str(tmp_path), *budget.split()]) == 0
    assert re.findall("(?m)^fails  (.*):", capsys.readouterr().out) == ["Figure 3(b)", "Figure 4"]
    rows = csv.DictReader((tmp_path / "observations.csv").read_text().splitlines())
    assert [row["key"] for row in rows if row["holds"] == "False"] == ["tt_unused", "flat"]
    saved = json.loads((tmp_path / "settings.json").read_text())["figure2"]
    rate = decode_forward(paper.four_nodes(130, 260, **saved)).rate
    assert rate == pytest.approx(0.204510859)  # an independent linear program


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        ("--power=0", "--power is 0, but it must be positive"),
        ("--noise=-90", "For decibels, write -90dBm"),
        ("--relay-power=23 watts", "no level such as"),
        ("--destination-noise=-400dBm", "--kappa times --power over --noise"),
        ("--length=0", "--length is 0"),
        ("--eta=nan", "--eta is nan"),
        ("--kappa=1e308", "--kappa times --power over --noise"),
        ("--eta=400", "an SNR below 1e-250"),
        ("--width=89", "from 3 to 20 inches"),
        ("--width=nan", "from 3 to 20 inches"),
        ("--gain=2", "unrecognized arguments: --gain"),
    ],
)
def test_a_bad_setting_is_named_and_nothing_is_written(option, cause, tmp_path, capsys):
    assert main(["reproduce", "--out", str(tmp_path / "new"), option]) == 2
    assert cause in capsys.readouterr().err
    assert not (tmp_path / "new").exists()
