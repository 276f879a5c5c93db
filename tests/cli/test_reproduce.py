import csv
import json

import numpy as np
import pytest
from matplotlib.figure import Figure
from PIL import Image

from hdmrc import cutset_bound, paper
from hdmrc._cli import main, reproduce
from hdmrc.display import _figures
from hdmrc.paper._claims import bounds


@pytest.mark.exhaustive
def test_every_figure_is_written_and_every_verdict_stands(tmp_path, capsys):
    assert main(["reproduce", "--out", str(tmp_path)]) == 0
    for name in ("1", "2a", "2b", "3a", "3b", "4"):
        assert (tmp_path / f"figure{name}.png").read_bytes().startswith(b"\x89PNG")
        assert (tmp_path / f"figure{name}.pdf").read_bytes().startswith(b"%PDF")
        assert (tmp_path / f"figure{name}.csv").stat().st_size
    last = list(csv.DictReader((tmp_path / "figure4.csv").read_text().splitlines()))[-1]
    assert float(last["half_unit"]) == pytest.approx(1.905409228)  # an independent linear program
    out, err = capsys.readouterr()
    assert "[6/6]" in err and "Theorem 2 as printed, which is not always a bound" in out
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


def test_figure_2b_can_be_the_corrected_one(tmp_path, capsys, monkeypatch):
    titles = []
    monkeypatch.setattr(_figures, "SHAPES", {"figure2b": _figures.SHAPES["figure2b"]})
    monkeypatch.setattr(reproduce, "_compute", lambda _: {"figure2b": paper.figure2_data(50)})
    monkeypatch.setattr(Figure, "savefig", lambda f, *_, **__: titles.append(f.axes[0].get_title()))
    assert main(["reproduce", "--out", str(tmp_path), "--power", "1000", "--corrected"]) == 0
    assert "corrected" in titles[0] and "as printed" not in capsys.readouterr().out


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        ("--power=0", "--power is 0, but it must be positive"),
        ("--noise=-90", "--noise is -90, but it must be positive"),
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
